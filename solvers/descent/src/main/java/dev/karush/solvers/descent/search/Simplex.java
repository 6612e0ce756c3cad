package dev.karush.solvers.descent.search;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * The simplex of Nelder and Mead, with the rules of Lagarias, Reeds, Wright and Wright (1998) and the coefficients of
 * Gao and Han (2012), which are the usual ones for two variables and keep it from flattening in many.
 */
final class Simplex {
    /** The edges of a new simplex, as a share of each variable's size. */
    private static final double EDGE = 0.05;

    /** The edge for a variable at or near zero. */
    private static final double MIN_EDGE = 2.5e-4;
    /** Multiples of the step tolerance at which a converged simplex is checked, near first and then far. */
    private static final double[] PROBE_DISTANCES = {10, -10, 1000, -1000};

    /** Near a minimum, a shorter relative step changes the value only by rounding. */
    private static final double MIN_PROBE_STEP = 1e-8;

    /** A probe restarts the search if it gains this fraction of the function tolerance, and more than rounding. */
    private static final double PROBE_REDUCTION = 1e-3;

    private static final double VALUE_ROUNDING = 1e-14;

    private final NonlinearModel model;
    private final int n;
    private final double expansion;
    private final double contraction;
    private final double shrinkage;

    /** From best to worst. */
    private final double[][] vertices;

    private final double[] values;
    private final double[] centroid;
    private final double[] reflected;
    private final double[] other;

    /** A simplex of which only the best vertex, the start point, is placed. */
    Simplex(NonlinearModel model) {
        this.model = model;
        n = model.variables();
        double dimension = Math.max(2, n);
        expansion = 1 + 2 / dimension;
        contraction = 0.75 - 0.5 / dimension;
        shrinkage = 1 - 1 / dimension;
        vertices = new double[n + 1][n];
        values = new double[n + 1];
        centroid = new double[n];
        reflected = new double[n];
        other = new double[n];
        vertices[0] = model.start();
        values[0] = value(vertices[0]);
    }

    double[] best() {
        return vertices[0];
    }

    double bestValue() {
        return values[0];
    }

    /** Places the other vertices along the axes from the best. */
    void surroundBest() {
        for (int j = 0; j < n; j++) {
            double x = vertices[0][j];
            System.arraycopy(vertices[0], 0, vertices[j + 1], 0, n);
            vertices[j + 1][j] += Math.copySign(Math.max(MIN_EDGE, EDGE * Math.abs(x)), x);
        }
        evaluateOthers();
    }

    /** Makes one iteration, and names the move. */
    String step() {
        Arrays.fill(centroid, 0);
        for (int i = 0; i < n; i++) {
            Vectors.axpy(1.0 / n, vertices[i], centroid);
        }
        double atReflected = valueBeyondCentroid(1, reflected);
        if (atReflected < values[0]) {
            double atExpanded = valueBeyondCentroid(expansion, other);
            if (atExpanded < atReflected) {
                return replaceWorst(other, atExpanded, "expand");
            }
        }
        if (atReflected < values[n - 1]) {
            return replaceWorst(reflected, atReflected, "reflect");
        }
        boolean outside = atReflected < values[n];
        double atContracted = valueBeyondCentroid(outside ? contraction : -contraction, other);
        if (outside ? atContracted <= atReflected : atContracted < values[n]) {
            return replaceWorst(other, atContracted, outside ? "contract outside" : "contract inside");
        }
        for (int i = 1; i <= n; i++) {
            for (int j = 0; j < n; j++) {
                vertices[i][j] = vertices[0][j] + shrinkage * (vertices[i][j] - vertices[0][j]);
            }
        }
        evaluateOthers();
        return "shrink";
    }

    /** Whether both tolerances hold, or rounding leaves no room to contract, as at a jump or with noisy values. */
    boolean hasContracted(double stepTolerance, double functionTolerance) {
        double rounding = 4 * n * Math.ulp(1.0);
        boolean level = values[n] - values[0] <= functionTolerance * Math.max(1, Math.abs(values[0]));
        double allowed = level ? Math.max(stepTolerance, rounding) : rounding;
        for (int i = n; i > 0; i--) {
            for (int j = 0; j < n; j++) {
                if (Math.abs(vertices[i][j] - vertices[0][j]) > allowed * Math.max(1, Math.abs(vertices[0][j]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * A simplex can collapse where there is no minimum (McKinnon 1998), so the axes are probed (O'Neill 1971). A lower
     * point becomes the best vertex.
     */
    boolean findsLowerNeighbour(double stepTolerance, double functionTolerance) {
        double enough = values[0]
                - Math.max(PROBE_REDUCTION * functionTolerance, VALUE_ROUNDING) * Math.max(1, Math.abs(values[0]));
        for (double distance : PROBE_DISTANCES) {
            double share = Math.max(-EDGE, Math.min(EDGE, distance * Math.max(stepTolerance, MIN_PROBE_STEP)));
            for (int j = 0; j < n; j++) {
                System.arraycopy(vertices[0], 0, other, 0, n);
                other[j] += share * Math.max(1, Math.abs(other[j]));
                double value = value(other);
                if (value < enough) {
                    replaceWorst(other, value, "");
                    return true;
                }
            }
        }
        return false;
    }

    private double valueBeyondCentroid(double distance, double[] point) {
        for (int j = 0; j < n; j++) {
            point[j] = centroid[j] + distance * (centroid[j] - vertices[n][j]);
        }
        return value(point);
    }

    /** An undefined point is worse than any other. */
    private double value(double[] point) {
        double value = Vectors.allFinite(point) ? model.objective(point) : Double.NaN;
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    private String replaceWorst(double[] point, double value, String move) {
        System.arraycopy(point, 0, vertices[n], 0, n);
        values[n] = value;
        sortIn(n);
        return move;
    }

    private void evaluateOthers() {
        for (int i = 1; i <= n; i++) {
            values[i] = value(vertices[i]);
            sortIn(i);
        }
    }

    /** Moves a vertex ahead of those that are worse. */
    private void sortIn(int index) {
        double[] vertex = vertices[index];
        double value = values[index];
        int i = index;
        for (; i > 0 && values[i - 1] > value; i--) {
            vertices[i] = vertices[i - 1];
            values[i] = values[i - 1];
        }
        vertices[i] = vertex;
        values[i] = value;
    }
}

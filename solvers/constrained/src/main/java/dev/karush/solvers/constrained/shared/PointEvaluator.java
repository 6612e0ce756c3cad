package dev.karush.solvers.constrained.shared;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates and measures the points of a method that steps by subproblems. It never leaves the bounds. */
public final class PointEvaluator {
    /** Keeps a row that is very steep at the start from being ignored. */
    private static final double SMALLEST_WEIGHT = 1e-8;

    private final NonlinearModel model;
    private final Optimality optimality;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] weights;

    public PointEvaluator(NonlinearModel model) {
        this.model = model;
        optimality = new Optimality(model);
        lower = model.lower();
        upper = model.upper();
        rowLower = model.rowLower();
        rowUpper = model.rowUpper();
        weights = new double[model.rows()];
        Arrays.fill(weights, 1);
    }

    /** The weights of the rows in a point's infeasibility: all 1 unless {@link #weighRows} was called. */
    public double[] weights() {
        return weights;
    }

    /** Weighs each row that is steep at a point so that its violation is a distance, and measures the point anew. */
    public Linearization weighRows(Linearization at) {
        Arrays.setAll(weights, i -> Math.max(SMALLEST_WEIGHT, Math.min(1, 1 / at.rowNorm(i))));
        TrialPoint point = at.point();
        return new Linearization(measure(point.x(), point.objective(), point.rows()), at.gradient(), at.jacobian());
    }

    /** The values at x, or null where they are undefined. */
    public @Nullable TrialPoint at(double[] x) {
        double objective = model.objective(x);
        double[] rows = new double[weights.length];
        if (!Double.isFinite(objective) || !model.constraints(x, rows)) {
            return null;
        }
        return measure(x, objective, rows);
    }

    /** The values after a fraction of a step, which is cut off at the bounds. */
    public @Nullable TrialPoint after(double[] x, double fraction, double[] step) {
        double[] next = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double move = fraction * step[j];
            // A step that was meant to reach a bound lands on it exactly.
            next[j] = move <= lower[j] - x[j] ? lower[j] : move >= upper[j] - x[j] ? upper[j] : x[j] + move;
            next[j] = Math.max(lower[j], Math.min(upper[j], next[j]));
        }
        return Vectors.allFinite(next) ? at(next) : null;
    }

    private TrialPoint measure(double[] x, double objective, double[] rows) {
        return new TrialPoint(x, objective, rows, optimality.violation(x, rows), violationSum(rows, weights));
    }

    /** The point with its derivatives, or null where they are undefined. */
    public @Nullable Linearization linearize(@Nullable TrialPoint point) {
        double[] gradient = new double[lower.length];
        if (point == null || !model.gradient(point.x(), gradient)) {
            return null;
        }
        SparseMatrix jacobian = model.jacobian(point.x());
        return jacobian == null ? null : new Linearization(point, gradient, jacobian.copy());
    }

    /** The host's first-order error. */
    public double error(Linearization at, double[] multipliers) {
        return optimality.error(at.x(), at.gradient(), at.point().rows(), at.jacobian(), multipliers);
    }

    /** By how much a row with this value is over its upper limit, or, with a minus sign, under its lower one. */
    public double excess(int row, double value) {
        return value - Math.max(rowLower[row], Math.min(rowUpper[row], value));
    }

    public double violationSum(double[] rows, double[] rowWeights) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += rowWeights[i] * Math.abs(excess(i, rows[i]));
        }
        return sum;
    }

    /** The largest violation among rows with these values. */
    public double worstExcess(double[] rows) {
        double worst = 0;
        for (int i = 0; i < rows.length; i++) {
            worst = Math.max(worst, Math.abs(excess(i, rows[i])));
        }
        return worst;
    }

    /** Whether a step from x takes variable j to one of its bounds. */
    public boolean reachesBound(double[] x, double[] step, int j) {
        return step[j] <= lower[j] - x[j] || step[j] >= upper[j] - x[j];
    }

    /**
     * The lower limits on a step from x and on its product with the Jacobian, for rows with these values. The step is
     * also kept to a {@link #relativeSize} of {@code radius}.
     */
    public double[] leastChange(double[] x, double[] rows, double radius) {
        return distances(lower, x, rowLower, rows, radius);
    }

    /** The upper limits that go with {@link #leastChange}. */
    public double[] mostChange(double[] x, double[] rows, double radius) {
        return distances(upper, x, rowUpper, rows, radius);
    }

    /** The largest entry of a step, each relative to its variable where that exceeds 1. */
    public static double relativeSize(double[] step, double[] x) {
        double size = 0;
        for (int j = 0; j < x.length; j++) {
            size = Math.max(size, Math.abs(step[j]) / Math.max(1, Math.abs(x[j])));
        }
        return size;
    }

    private static double[] distances(double[] bounds, double[] x, double[] limits, double[] rows, double radius) {
        double[] distances = new double[x.length + rows.length];
        for (int j = 0; j < x.length; j++) {
            double reach = radius * Math.max(1, Math.abs(x[j]));
            distances[j] = Math.max(-reach, Math.min(reach, bounds[j] - x[j]));
        }
        for (int i = 0; i < rows.length; i++) {
            distances[x.length + i] = limits[i] - rows[i];
        }
        return distances;
    }
}

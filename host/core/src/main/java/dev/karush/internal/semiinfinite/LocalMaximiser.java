package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import java.util.Arrays;

/**
 * Polishes a point into a local maximum on the unit box, by projected Newton steps in a trust region. The Newton
 * equations are solved by truncated conjugate gradients (Steihaug 1983), which also leave a valley or a flat.
 */
final class LocalMaximiser {
    /** In a cell of a logarithmic grid, difference steps may shrink to this share of it. */
    private static final double OF_FIRST_RADIUS = 1e-3;
    /** The share of the squared residual at which conjugate gradients end. */
    private static final double SOLVED = 1e-20;

    private static final int MOST_STEPS = 100;
    private static final double DIFFERENCE_STEP = 1e-5;
    private static final double LEAST_DIFFERENCE_STEP = 1e-8;
    private static final double ROUNDING = 1e-15;

    private final int constraint;
    private final int dimensions;
    private final double[] gradient;
    private final double[][] hessian;
    private final boolean[] held;
    private final double[] step;
    private final double[] direction;
    private final double[] residual;
    private final double[] bend;
    private final double[] trial;

    LocalMaximiser(int constraint, int dimensions) {
        this.constraint = constraint;
        this.dimensions = dimensions;
        gradient = new double[dimensions];
        hessian = new double[dimensions][dimensions];
        held = new boolean[dimensions];
        step = new double[dimensions];
        direction = new double[dimensions];
        residual = new double[dimensions];
        bend = new double[dimensions];
        trial = new double[dimensions];
    }

    /** The peak uphill from a start, or the first point met where the value is NaN. */
    Peak climb(UnitBoxFunction function, double[] start, double firstRadius) {
        double[] u = start.clone();
        double value = function.value(u);
        double radius = firstRadius;
        double differenceStep = 0;
        boolean moved = true;
        for (int count = 0; count < MOST_STEPS && !Double.isNaN(value); count++) {
            // A difference must not step over a peak that is as narrow as the trust region.
            double wanted = Math.max(
                    Math.min(LEAST_DIFFERENCE_STEP, OF_FIRST_RADIUS * firstRadius),
                    Math.min(DIFFERENCE_STEP, radius / 4));
            if (moved || wanted < differenceStep / 8) {
                boolean exact = function.derivatives(u, gradient, hessian);
                differenceStep = exact ? 0 : wanted;
                if (!exact && !difference(function, u, value, wanted)) {
                    break;
                }
            }
            findStep(u, radius);
            double length = project(u);
            double noise = ROUNDING * Math.max(1, Math.abs(value));
            // Values cannot tell the last step's gain from rounding, but it still doubles the digits of the place.
            boolean last = Math.abs(dot(gradient, step)) <= noise;
            double reached = length == 0 ? value : function.value(trial);
            moved = !(reached <= value) || (last && length < radius / 2 && reached >= value - noise);
            if (moved) {
                System.arraycopy(trial, 0, u, 0, dimensions);
                value = reached;
            }
            if (last || length == 0) {
                break;
            }
            radius = moved ? Math.max(radius, 2 * length) : length / 4;
        }
        return new Peak(constraint, u, value, 0);
    }

    private void findStep(double[] u, double radius) {
        for (int k = 0; k < dimensions; k++) {
            held[k] = (u[k] == 0 && gradient[k] <= 0) || (u[k] == 1 && gradient[k] >= 0);
            step[k] = 0;
            residual[k] = held[k] ? 0 : gradient[k];
            direction[k] = residual[k];
        }
        double squares = dot(residual, residual);
        double enough = SOLVED * squares;
        for (int count = 0; count < dimensions && squares > enough; count++) {
            for (int k = 0; k < dimensions; k++) {
                bend[k] = held[k] ? 0 : -dot(hessian[k], direction);
            }
            double curvature = dot(direction, bend);
            double toEdge = lengthToEdge(radius);
            if (!(curvature * toEdge > squares)) {
                add(toEdge, direction, step);
                return;
            }
            add(squares / curvature, direction, step);
            add(-squares / curvature, bend, residual);
            double previous = squares;
            squares = dot(residual, residual);
            for (int k = 0; k < dimensions; k++) {
                direction[k] = residual[k] + squares / previous * direction[k];
            }
        }
    }

    private double lengthToEdge(double radius) {
        double length = Double.MAX_VALUE;
        for (int k = 0; k < dimensions; k++) {
            if (direction[k] != 0) {
                length = Math.min(length, (Math.copySign(radius, direction[k]) - step[k]) / direction[k]);
            }
        }
        return length;
    }

    /** Sets the trial point within the box, and returns its distance. */
    private double project(double[] u) {
        double length = 0;
        for (int k = 0; k < dimensions; k++) {
            trial[k] = Math.max(0, Math.min(1, u[k] + step[k]));
            length = Math.max(length, Math.abs(trial[k] - u[k]));
        }
        return length;
    }

    /** Central differences about the nearest point that has room for them, carried back to u by the Hessian. */
    private boolean difference(UnitBoxFunction function, double[] u, double value, double h) {
        double[] centre = direction;
        for (int k = 0; k < dimensions; k++) {
            centre[k] = Math.max(h, Math.min(1 - h, u[k]));
            step[k] = u[k] - centre[k];
        }
        double middle = Arrays.equals(centre, u) ? value : function.value(centre);
        for (int i = 0; i < dimensions; i++) {
            double ahead = beside(function, centre, i, i, h);
            double behind = beside(function, centre, i, i, -h);
            gradient[i] = (ahead - behind) / (2 * h);
            hessian[i][i] = (ahead - 2 * middle + behind) / (h * h);
            for (int j = 0; j < i; j++) {
                double diagonal = beside(function, centre, i, j, h) - 2 * middle + beside(function, centre, i, j, -h);
                hessian[i][j] = (diagonal / (h * h) - hessian[i][i] - hessian[j][j]) / 2;
                hessian[j][i] = hessian[i][j];
            }
        }
        for (int k = 0; k < dimensions; k++) {
            gradient[k] += dot(hessian[k], step);
        }
        return Double.isFinite(dot(gradient, gradient));
    }

    private double beside(UnitBoxFunction function, double[] centre, int firstAxis, int secondAxis, double offset) {
        System.arraycopy(centre, 0, trial, 0, dimensions);
        trial[firstAxis] = centre[firstAxis] + offset;
        trial[secondAxis] = centre[secondAxis] + offset;
        return function.value(trial);
    }

    private void add(double factor, double[] term, double[] sum) {
        for (int k = 0; k < dimensions; k++) {
            sum[k] += factor * term[k];
        }
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < dimensions; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}

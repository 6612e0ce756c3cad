package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;

/** The bounds and rows of a problem under one numbering, variables first, with their values at the current point. */
final class Constraints {
    /** How far a step may overshoot a limit for the sake of a larger pivot. */
    private static final double WORKING_TOLERANCE = 1e-11;

    /** The rounding error of a constraint's value, relative to the sizes of its terms. */
    private static final double ROUNDING = 2e-15;

    /** Over many steps, a violation of this multiple of the rounding in one evaluation can build up. */
    private static final double ROUNDING_GROWTH = 1e3;

    final int variables;
    final int count;
    final SparseMatrix rows;
    final double[] x;
    final Activity[] activity;
    final double[] lower;
    final double[] upper;
    final double[] value;
    final double[] norm;
    final double[] tolerance;
    private final double[] rounding;
    private final double[] penalty;
    private boolean phaseOne;

    Constraints(Qp problem, QpPoint point) {
        rows = problem.rows();
        x = point.x();
        activity = point.activity();
        variables = x.length;
        count = activity.length;
        lower = problem.lower().clone();
        upper = problem.upper().clone();
        value = new double[count];
        tolerance = new double[count];
        rounding = new double[count];
        penalty = new double[count];
        Arrays.fill(penalty, Double.POSITIVE_INFINITY);
        if (problem.penalty() != null) {
            System.arraycopy(problem.penalty(), 0, penalty, variables, rows.rows());
        }
        norm = new double[count];
        Arrays.fill(norm, 0, variables, 1);
        int[] start = rows.pattern().rowStart();
        for (int i = 0; i < rows.rows(); i++) {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                sum += rows.values()[k] * rows.values()[k];
            }
            norm[variables + i] = sum > 0 ? Math.sqrt(sum) : 1;
        }
    }

    boolean isHard(int k) {
        return penalty[k] == Double.POSITIVE_INFINITY;
    }

    boolean isEquality(int k) {
        return lower[k] == upper[k];
    }

    /** The limit at which a member of the working set is held. */
    double target(int k) {
        return activity[k] == Activity.UPPER ? upper[k] : lower[k];
    }

    double violation(int k) {
        return Math.max(0, Math.max(lower[k] - value[k], value[k] - upper[k]));
    }

    /** In phase 1 only the hard constraints count, each by its distance. */
    void setPhaseOne(boolean inPhaseOne) {
        phaseOne = inPhaseOne;
    }

    /** The slope of the objective in the violation of a constraint that is violated. */
    double price(int k) {
        if (phaseOne) {
            return isHard(k) ? 1 / norm[k] : 0;
        }
        return penalty[k];
    }

    /** The multiplier beyond which it pays to violate a constraint that holds. */
    double multiplierLimit(int k) {
        return isHard(k) ? Double.POSITIVE_INFINITY : price(k);
    }

    /** Computes the values afresh, with the tolerances that rounding allows at x. */
    void evaluate() {
        int[] start = rows.pattern().rowStart();
        int[] column = rows.pattern().columnIndex();
        for (int j = 0; j < variables; j++) {
            value[j] = x[j];
            rounding[j] = ROUNDING * Math.abs(x[j]);
        }
        for (int i = 0; i < rows.rows(); i++) {
            double sum = 0;
            double size = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                double term = rows.values()[k] * x[column[k]];
                sum += term;
                size += Math.abs(term);
            }
            value[variables + i] = sum;
            rounding[variables + i] = ROUNDING * size;
        }
        for (int k = 0; k < count; k++) {
            tolerance[k] = WORKING_TOLERANCE * Math.min(1, norm[k]) + rounding[k];
        }
    }

    /** Marks each constraint outside the working set as free or violated. One that is on its limit stays as it is. */
    void classify(double slack) {
        for (int k = 0; k < count; k++) {
            if (activity[k].isHeld()) {
                continue;
            }
            double margin = slack * tolerance[k];
            if (value[k] < lower[k] + (activity[k] == Activity.BELOW ? margin : -margin)) {
                activity[k] = Activity.BELOW;
            } else if (value[k] > upper[k] - (activity[k] == Activity.ABOVE ? margin : -margin)) {
                activity[k] = Activity.ABOVE;
            } else {
                activity[k] = Activity.FREE;
            }
        }
    }

    /** Frees the hard constraints that have come to hold, and tells whether all of them do. */
    boolean releaseSatisfied(double slack) {
        boolean all = true;
        for (int k = 0; k < count; k++) {
            if (activity[k].isViolated() && isHard(k)) {
                if (violation(k) <= slack * tolerance[k]) {
                    activity[k] = Activity.FREE;
                } else {
                    all = false;
                }
            }
        }
        return all;
    }

    /** If no hard constraint is violated by more than the allowance, moves the violated limits to x. */
    boolean shiftViolatedLimits(double allowance) {
        for (int k = 0; k < count; k++) {
            if (isHard(k) && activity[k].isViolated() && violation(k) > allowance + ROUNDING_GROWTH * rounding[k]) {
                return false;
            }
        }
        for (int k = 0; k < count; k++) {
            if (isHard(k) && activity[k].isViolated()) {
                lower[k] = Math.min(lower[k], value[k]);
                upper[k] = Math.max(upper[k], value[k]);
                activity[k] = Activity.FREE;
            }
        }
        return true;
    }

    /** Adds the slope of a violated constraint to a gradient. */
    void addPrice(int k, double[] gradient, double[] magnitude) {
        double slope = signedPrice(k);
        if (k < variables) {
            gradient[k] += slope;
            magnitude[k] += Math.abs(slope);
            return;
        }
        int[] start = rows.pattern().rowStart();
        int[] column = rows.pattern().columnIndex();
        for (int e = start[k - variables]; e < start[k - variables + 1]; e++) {
            double term = slope * rows.values()[e];
            gradient[column[e]] += term;
            magnitude[column[e]] += Math.abs(term);
        }
    }

    /** The multiplier of a violated constraint. */
    double signedPrice(int k) {
        return activity[k] == Activity.ABOVE ? price(k) : -price(k);
    }

    /** The product of a constraint's normal with a vector. */
    double along(int k, double[] p) {
        if (k < variables) {
            return p[k];
        }
        int[] start = rows.pattern().rowStart();
        int[] column = rows.pattern().columnIndex();
        double[] values = rows.values();
        double sum = 0;
        for (int e = start[k - variables]; e < start[k - variables + 1]; e++) {
            sum += values[e] * p[column[e]];
        }
        return sum;
    }
}

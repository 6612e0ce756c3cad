package dev.karush.api.spi;

/**
 * The measures by which the host judges a point. An algorithm that stops on them gets flag 1. An instance keeps work
 * space, so it serves one thread.
 */
public final class Optimality {
    /** A limit beyond this size gets a tolerance in proportion, since rounding alone would break an absolute one. */
    private static final double LARGE_LIMIT = 1e6;

    /** The residual of an equality is a matter of feasibility first, and counts for optimality only with great force. */
    private static final double EQUALITY_WEIGHT = 0.02;

    /** Multipliers carry the rounding of the largest entry of the gradient, so no entry counts as less than this share of it. */
    private static final double ROUNDING = 1e-9;

    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] residual;
    private final double[] terms;

    public Optimality(Model model) {
        lower = model.lower();
        upper = model.upper();
        rowLower = model.rowLower();
        rowUpper = model.rowUpper();
        residual = new double[model.variables()];
        terms = new double[model.variables()];
    }

    /** The most by which x breaks a bound or its rows break a limit, to compare with {@code ConstraintTolerance}. */
    public double violation(double[] x, double[] rows) {
        double worst = 0;
        for (int j = 0; j < lower.length; j++) {
            worst = Math.max(worst, violation(x[j], lower[j], upper[j]));
        }
        for (int i = 0; i < rowLower.length; i++) {
            worst = Math.max(worst, violation(rows[i], rowLower[i], rowUpper[i]));
        }
        return worst;
    }

    /** How far one value lies outside its limits. */
    public static double violation(double value, double least, double most) {
        double nearest = Math.max(least, Math.min(most, value));
        return Math.abs(value - nearest) / Math.max(1, Math.abs(nearest) / LARGE_LIMIT);
    }

    /**
     * The first-order error, to compare with {@code OptimalityTolerance}. What the rows' multipliers leave of the
     * gradient is taken as the multipliers of the bounds. The error is then the largest force of a multiplier times the
     * relative distance, at most 1, to the limit it presses on. Each entry of a force is relative to the terms
     * of that entry of the Lagrangian's gradient, if they exceed 1, so a large force on one variable hides none on another.
     */
    public double error(double[] x, double[] gradient, double[] rows, SparseMatrix jacobian, double[] multipliers) {
        int[] start = jacobian.pattern().rowStart();
        int[] column = jacobian.pattern().columnIndex();
        double[] entries = jacobian.values();
        double largest = 1;
        for (int j = 0; j < residual.length; j++) {
            residual[j] = gradient[j];
            terms[j] = Math.abs(gradient[j]);
            largest = Math.max(largest, terms[j]);
        }
        for (int i = 0; i < rowLower.length; i++) {
            for (int k = start[i]; k < start[i + 1] && multipliers[i] != 0; k++) {
                residual[column[k]] += entries[k] * multipliers[i];
                terms[column[k]] += Math.abs(entries[k] * multipliers[i]);
            }
        }
        double worst = 0;
        for (int j = 0; j < residual.length; j++) {
            // Multipliers that cancel each other can be as large as they like, so they excuse no more than the
            // gradient.
            terms[j] = Math.max(Math.max(1, ROUNDING * largest), Math.min(largest, terms[j]));
            worst = Math.max(worst, complementarity(-residual[j], x[j], lower[j], upper[j]) / terms[j]);
        }
        for (int i = 0; i < rowLower.length; i++) {
            double normal = 1 / largest;
            for (int k = start[i]; k < start[i + 1]; k++) {
                normal = Math.max(normal, Math.abs(entries[k]) / terms[column[k]]);
            }
            worst = Math.max(worst, normal * complementarity(multipliers[i], rows[i], rowLower[i], rowUpper[i]));
        }
        return worst;
    }

    private static double complementarity(double multiplier, double value, double least, double most) {
        double slack = (multiplier > 0 ? most - value : value - least) * (least == most ? EQUALITY_WEIGHT : 1);
        return Math.abs(multiplier) * Math.max(0, Math.min(1, slack / Math.max(1, Math.abs(value))));
    }
}

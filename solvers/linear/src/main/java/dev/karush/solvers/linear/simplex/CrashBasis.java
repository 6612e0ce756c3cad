package dev.karush.solvers.linear.simplex;

import java.util.Arrays;

/**
 * Makes a basis from a vertex and its duals: the variables off their bounds, then those with the smallest reduced costs.
 * The factorisation replaces any that turn out dependent.
 */
final class CrashBasis {
    /** Keeps a variable on its bound behind those strictly between theirs, whose rank is zero. */
    private static final double MIN_RANK = 1e-12;

    private CrashBasis() {}

    static void install(Tableau tableau, double[] z, double[] duals) {
        ScaledModel model = tableau.model;
        double[] priced = new double[model.variables];
        model.columns.multiply(duals, priced);
        long[] order = new long[model.variables];
        for (int j = 0; j < model.variables; j++) {
            double aboveLower = z[j] - model.lower[j];
            double belowUpper = model.upper[j] - z[j];
            boolean inside = Math.min(aboveLower, belowUpper) > tableau.primalTolerance;
            float rank = inside ? 0 : (float) Math.max(MIN_RANK, Math.abs(model.cost[j] - priced[j]));
            order[j] = Pivoting.sortKey(rank, j);
            tableau.setNonbasic(j, belowUpper < aboveLower);
        }
        Arrays.sort(order);
        Arrays.setAll(tableau.basic, position -> (int) order[position]);
        tableau.basisChanged();
    }
}

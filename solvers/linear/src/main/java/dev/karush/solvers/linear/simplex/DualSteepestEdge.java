package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;

/**
 * Chooses the leaving row: the largest squared infeasibility over the squared norm of that row of the basis inverse
 * (Forrest and Goldfarb 1992, "Steepest-edge simplex algorithms for linear programming").
 *
 * <p>Only rows whose merit passes a cutoff are searched, so a hyper-sparse iteration does not pay for all the rows.
 */
final class DualSteepestEdge {
    /** The cutoff is set so that about this many rows pass it. */
    private static final int CANDIDATES = 64;

    /** A row whose updated weight is below this fraction of the true one was overrated, and pricing is repeated. */
    private static final double MIN_WEIGHT_RATIO = 0.25;

    private final Tableau tableau;
    private final double[] weight;
    private final double[] merit;
    private final int[] candidates;
    private final boolean[] listed;
    private final double[] sample = new double[2 * CANDIDATES];
    private int listLength;
    private double cutoff;

    DualSteepestEdge(Tableau tableau) {
        this.tableau = tableau;
        int rows = tableau.model.rows;
        weight = new double[rows];
        merit = new double[rows];
        candidates = new int[rows];
        listed = new boolean[rows];
        Arrays.fill(weight, 1);
    }

    void updateAllMerits() {
        for (int position = 0; position < merit.length; position++) {
            updateMerit(position);
        }
        rebuildCandidates();
    }

    void updateMerit(int position) {
        double value = tableau.basicValue[position];
        double below = tableau.basicLower[position] - value;
        double above = value - tableau.basicUpper[position];
        double infeasibility = below > above ? below : above;
        if (infeasibility > tableau.primalTolerance) {
            double newMerit = infeasibility * infeasibility / weight[position];
            merit[position] = newMerit;
            if (newMerit > cutoff && !listed[position]) {
                listed[position] = true;
                candidates[listLength++] = position;
            }
        } else {
            merit[position] = 0;
        }
    }

    /** Passes a row over until its value changes. */
    void skipRow(int position) {
        merit[position] = 0;
    }

    /** The best row, or -1 if all are feasible. */
    int choose() {
        int best = searchCandidates();
        if (best < 0 && cutoff > 0) {
            rebuildCandidates();
            best = searchCandidates();
        }
        return best;
    }

    private int searchCandidates() {
        int best = -1;
        double bestMerit = cutoff;
        int kept = 0;
        for (int k = 0; k < listLength; k++) {
            int position = candidates[k];
            double newMerit = merit[position];
            if (newMerit > cutoff) {
                candidates[kept++] = position;
                if (newMerit > bestMerit) {
                    bestMerit = newMerit;
                    best = position;
                }
            } else {
                listed[position] = false;
            }
        }
        listLength = kept;
        return best;
    }

    private void rebuildCandidates() {
        listLength = 0;
        for (int position = 0; position < merit.length; position++) {
            listed[position] = merit[position] > 0;
            if (listed[position]) {
                candidates[listLength++] = position;
            }
        }
        cutoff = 0;
        if (listLength > 2 * sample.length) {
            for (int k = 0; k < sample.length; k++) {
                sample[k] = merit[candidates[(int) ((long) k * listLength / sample.length)]];
            }
            Arrays.sort(sample);
            int rank = Math.max(2, CANDIDATES * sample.length / listLength);
            cutoff = Math.nextDown(sample[sample.length - rank]);
        }
    }

    /** Replaces a row's updated weight with its true one; false if the row was chosen on far too low a weight. */
    boolean correctWeight(int position, double trueWeight) {
        boolean accurate = weight[position] >= MIN_WEIGHT_RATIO * trueWeight;
        weight[position] = trueWeight;
        updateMerit(position);
        return accurate;
    }

    /** Moves the basic values against a solved column. */
    void stepValues(IndexedVector column, double step) {
        for (int k = 0; k < column.count; k++) {
            int position = column.index[k];
            tableau.basicValue[position] -= step * column.value[position];
            updateMerit(position);
        }
    }

    /**
     * As {@link #stepValues} for the entering column, and updates the weights for the exchange.
     *
     * @param tau the solution of B tau = the leaving row of the inverse
     */
    void stepValuesAndWeights(IndexedVector column, double step, int leaving, IndexedVector tau) {
        double pivot = column.value[leaving];
        double pivotWeight = weight[leaving] / (pivot * pivot);
        double cross = -2 / pivot;
        for (int k = 0; k < column.count; k++) {
            int position = column.index[k];
            double entry = column.value[position];
            double updated = weight[position] + entry * (entry * pivotWeight + cross * tau.value[position]);
            weight[position] = updated > Pivoting.MIN_WEIGHT ? updated : Pivoting.MIN_WEIGHT;
            tableau.basicValue[position] -= step * entry;
            updateMerit(position);
        }
        weight[leaving] = Math.max(Pivoting.MIN_WEIGHT, pivotWeight);
    }
}

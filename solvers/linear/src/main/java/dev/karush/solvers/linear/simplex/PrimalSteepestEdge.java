package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;

/**
 * Chooses the entering variable: the largest squared reduced cost over the squared length of its edge, measured in a
 * reference set of variables (Forrest and Goldfarb 1992, projected steepest edge). With the nonbasic variables as the
 * reference every weight starts at exactly 1, whatever the basis.
 */
final class PrimalSteepestEdge {
    private final Tableau tableau;
    private final double[] weight;
    private final boolean[] inReference;
    private final IndexedVector projected;

    PrimalSteepestEdge(Tableau tableau) {
        this.tableau = tableau;
        weight = new double[tableau.model.variables];
        inReference = new boolean[weight.length];
        projected = new IndexedVector(tableau.model.rows);
    }

    void resetReference() {
        Arrays.fill(weight, 1);
        for (int j = 0; j < weight.length; j++) {
            inReference[j] = !tableau.isBasic[j];
        }
    }

    /** The best variable, or -1 if none improves the objective. */
    int choose() {
        int best = -1;
        double bestMerit = 0;
        for (int j = 0; j < weight.length; j++) {
            double dualInfeasibility = tableau.dualInfeasibility(j);
            if (dualInfeasibility * Math.abs(dualInfeasibility) > bestMerit * weight[j]
                    && dualInfeasibility > tableau.dualTolerance
                    && tableau.mayEnter(j)) {
                bestMerit = dualInfeasibility * dualInfeasibility / weight[j];
                best = j;
            }
        }
        return best;
    }

    /** Updates the weights for an exchange, before it is made and with the pivot row computed. */
    void update(int entering, IndexedVector column, int position) {
        projected.clear();
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            if (inReference[tableau.basic[i]]) {
                projected.put(i, column.value[i]);
            }
        }
        double own = inReference[entering] ? 1 : 0;
        double enteringWeight = own + projected.squaredNorm();
        tableau.factor.solveTransposed(projected);
        double pivot = column.value[position];
        PivotRow row = tableau.pivotRow;
        for (int k = 0; k < row.count; k++) {
            int j = row.variable[k];
            double ratio = row.value[k] / pivot;
            double updated = weight[j] + ratio * (ratio * enteringWeight - 2 * dot(j));
            weight[j] = Math.max(updated, (inReference[j] ? 1 : Pivoting.MIN_WEIGHT) + own * ratio * ratio);
        }
        weight[tableau.basic[position]] = Math.max(enteringWeight / (pivot * pivot), Pivoting.MIN_WEIGHT);
    }

    private double dot(int j) {
        int[] start = tableau.model.columns.pattern().rowStart();
        int[] row = tableau.model.columns.pattern().columnIndex();
        double[] entry = tableau.model.columns.values();
        double sum = 0;
        for (int k = start[j]; k < start[j + 1]; k++) {
            sum += entry[k] * projected.value[row[k]];
        }
        return sum;
    }
}

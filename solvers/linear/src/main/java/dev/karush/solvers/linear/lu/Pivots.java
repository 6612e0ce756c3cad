package dev.karush.solvers.linear.lu;

import java.util.Arrays;

/**
 * What Gaussian elimination produces. Step k pivots on {@code row[k]} and {@code column[k]}; it leaves line k of {@code
 * lower}, the multipliers by row, and line k of {@code upper}, the rest of the pivot row by column.
 */
final class Pivots {
    /** Smaller entries are never pivots: a column without a larger one counts as dependent. */
    static final double PIVOT_TOLERANCE = 1e-10;

    final int[] row;
    final int[] column;
    final double[] diagonal;
    final SparseLines lower;
    final SparseLines upper;

    /** The step that took each row, or -1. */
    final int[] stepOfRow;

    /** The step that took each column, or -1. */
    final int[] stepOfColumn;

    int count;

    /** A count of the entries touched, which stands in for time so that runs repeat exactly. */
    long work;

    Pivots(int size, int spareSteps) {
        row = new int[size];
        column = new int[size + spareSteps];
        diagonal = new double[size + spareSteps];
        lower = new SparseLines(size);
        upper = new SparseLines(size + spareSteps);
        stepOfRow = new int[size];
        stepOfColumn = new int[size];
    }

    void clear() {
        Arrays.fill(stepOfRow, -1);
        Arrays.fill(stepOfColumn, -1);
        lower.clear();
        upper.clear();
        count = 0;
        work = 0;
    }

    /** Records a pivot, opens its two lines and returns its step. */
    int take(int pivotRow, int pivotColumn, double pivot, int multipliers, int rowEntries) {
        row[count] = pivotRow;
        column[count] = pivotColumn;
        diagonal[count] = pivot;
        stepOfRow[pivotRow] = count;
        stepOfColumn[pivotColumn] = count;
        lower.open(count, multipliers);
        upper.open(count, rowEntries);
        return count++;
    }
}

package dev.karush.solvers.linear.lu;

import java.util.Arrays;

/** Finishes an elimination that has filled in, on full columns with partial pivoting, the sparsest column first. */
final class DenseElimination {
    private final Pivots pivots;
    private final int size;
    private final int[] rowAt;
    private final int[] columnAt;
    private final double[][] block;

    DenseElimination(SparseLines columns, Pivots pivots) {
        this.pivots = pivots;
        int all = pivots.stepOfRow.length;
        size = all - pivots.count;
        rowAt = new int[size];
        columnAt = new int[size];
        block = new double[size][size];
        int[] placeOfRow = new int[all];
        long[] byCount = new long[size];
        for (int k = 0, rows = 0, found = 0; k < all; k++) {
            if (pivots.stepOfRow[k] < 0) {
                placeOfRow[k] = rows;
                rowAt[rows++] = k;
            }
            if (pivots.stepOfColumn[k] < 0) {
                byCount[found++] = (long) columns.length(k) << 32 | k;
            }
        }
        Arrays.sort(byCount);
        for (int place = 0; place < size; place++) {
            int j = (int) byCount[place];
            columnAt[place] = j;
            for (int k = columns.start[j]; k < columns.end[j]; k++) {
                block[place][placeOfRow[columns.index[k]]] = columns.value[k];
            }
        }
    }

    void eliminate() {
        int open = size;
        for (int place = 0; place < size; place++) {
            double[] column = block[place];
            int best = 0;
            for (int i = 1; i < open; i++) {
                if (Math.abs(column[i]) > Math.abs(column[best])) {
                    best = i;
                }
            }
            if (Math.abs(column[best]) >= Pivots.PIVOT_TOLERANCE) {
                pivot(place, best, --open);
            }
        }
    }

    /** The last open row moves into the pivot row's place, so that the open rows stay the first ones. */
    private void pivot(int place, int pivotPlace, int open) {
        double[] multipliers = block[place];
        double pivot = multipliers[pivotPlace];
        int step = pivots.take(rowAt[pivotPlace], columnAt[place], pivot, open, size - place);
        rowAt[pivotPlace] = rowAt[open];
        multipliers[pivotPlace] = multipliers[open];
        for (int i = 0; i < open; i++) {
            multipliers[i] = Math.abs(multipliers[i]) < IndexedVector.DROP_TOLERANCE ? 0 : multipliers[i] / pivot;
            if (multipliers[i] != 0) {
                pivots.lower.put(step, rowAt[i], multipliers[i]);
            }
        }
        for (int later = place + 1; later < size; later++) {
            double[] column = block[later];
            double entry = column[pivotPlace];
            column[pivotPlace] = column[open];
            if (Math.abs(entry) >= IndexedVector.DROP_TOLERANCE) {
                pivots.upper.put(step, columnAt[later], entry);
                subtract(column, entry, multipliers, open);
                pivots.work += open / 4 + 4;
            }
        }
    }

    private static void subtract(double[] column, double factor, double[] multipliers, int length) {
        for (int i = 0; i < length; i++) {
            column[i] -= factor * multipliers[i];
        }
    }
}

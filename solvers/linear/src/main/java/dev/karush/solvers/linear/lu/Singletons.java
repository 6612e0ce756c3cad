package dev.karush.solvers.linear.lu;

/**
 * Peels off the triangular part of a basis, which needs no arithmetic and is usually most of it (Suhl and Suhl 1990,
 * "Computing sparse LU factorizations for large-scale linear programming bases").
 */
final class Singletons {
    private final int size;
    private final SparseLines rows;
    private final int[] remaining;
    private final int[] queue;

    Singletons(int size) {
        this.size = size;
        rows = new SparseLines(size);
        remaining = new int[size];
        queue = new int[size];
    }

    void eliminate(SparseLines columns, Pivots pivots) {
        rows.transpose(columns, size, 0);
        takeColumnSingletons(columns, pivots);
        takeRowSingletons(columns, pivots);
    }

    private void takeColumnSingletons(SparseLines columns, Pivots pivots) {
        int queued = 0;
        for (int j = 0; j < size; j++) {
            remaining[j] = columns.length(j);
            if (remaining[j] == 1) {
                queue[queued++] = j;
            }
        }
        for (int next = 0; next < queued; next++) {
            int j = queue[next];
            int position = firstOpen(columns, j, pivots.stepOfRow);
            if (position < 0) {
                continue;
            }
            int i = columns.index[position];
            int step = pivots.take(i, j, columns.value[position], 0, rows.length(i) + 1);
            for (int k = rows.start[i]; k < rows.end[i]; k++) {
                int other = rows.index[k];
                if (other != j) {
                    pivots.upper.put(step, other, rows.value[k]);
                    if (--remaining[other] == 1) {
                        queue[queued++] = other;
                    }
                }
            }
        }
    }

    private void takeRowSingletons(SparseLines columns, Pivots pivots) {
        int queued = 0;
        for (int i = 0; i < size; i++) {
            // A column singleton has no entry in a row that is still open, so these rows are whole.
            remaining[i] = rows.length(i);
            if (remaining[i] == 1 && pivots.stepOfRow[i] < 0) {
                queue[queued++] = i;
            }
        }
        for (int next = 0; next < queued; next++) {
            int i = queue[next];
            int position = firstOpen(rows, i, pivots.stepOfColumn);
            if (position < 0) {
                continue;
            }
            int j = rows.index[position];
            double pivot = rows.value[position];
            int step = pivots.take(i, j, pivot, columns.length(j), 0);
            for (int k = columns.start[j]; k < columns.end[j]; k++) {
                int other = columns.index[k];
                if (pivots.stepOfRow[other] < 0) {
                    pivots.lower.put(step, other, columns.value[k] / pivot);
                    if (--remaining[other] == 1) {
                        queue[queued++] = other;
                    }
                }
            }
            pivots.lower.close(step);
        }
    }

    /** The position of the line's entry that no step has taken, or -1 if there is none fit to be a pivot. */
    private static int firstOpen(SparseLines lines, int line, int[] stepOf) {
        for (int k = lines.start[line]; k < lines.end[line]; k++) {
            if (stepOf[lines.index[k]] < 0) {
                return Math.abs(lines.value[k]) < Pivots.PIVOT_TOLERANCE ? -1 : k;
            }
        }
        return -1;
    }
}

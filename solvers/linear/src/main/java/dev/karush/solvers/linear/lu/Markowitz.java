package dev.karush.solvers.linear.lu;

/**
 * Sparse elimination of the nucleus that the singletons leave. Each pivot has the least product of row and column counts
 * (Markowitz 1957) among a few short lines, and is not small against its column. Values are kept by column; the rows
 * hold only the pattern.
 */
final class Markowitz {
    /** The search ends after this many rows and columns, since a longer one saves little fill. */
    private static final int LINES_SEARCHED = 4;
    /** An active submatrix this full, and not tiny, is cheaper to eliminate as a dense one. */
    private static final double DENSE_FRACTION = 0.5;

    private static final int SMALLEST_DENSE_SIZE = 24;

    private final int size;
    private final SparseLines columns;
    private final SparseLines rows;
    private final CountLists columnsByCount;
    private final CountLists rowsByCount;

    /** The largest magnitude in each column, or -1 where it has to be found again. */
    private final double[] largest;

    private final double[] multiplier;
    private final int[] updatedIn;
    private int updateStamp;
    private long entries;
    private double threshold;
    private int pivotRow;
    private int pivotColumn;
    private long pivotMerit;

    Markowitz(int size) {
        this.size = size;
        columns = new SparseLines(size);
        rows = new SparseLines(size);
        columnsByCount = new CountLists(size);
        rowsByCount = new CountLists(size);
        largest = new double[size];
        multiplier = new double[size];
        updatedIn = new int[size];
    }

    /** Takes pivots until none is left; fewer than {@code size} in all means that the basis is singular. */
    void eliminate(SparseLines basis, Pivots pivots, double relativePivot) {
        threshold = relativePivot;
        load(basis, pivots);
        while (pivots.count < size) {
            int open = size - pivots.count;
            if (open >= SMALLEST_DENSE_SIZE && entries > DENSE_FRACTION * open * open) {
                new DenseElimination(columns, pivots).eliminate();
                return;
            }
            if (!findPivot(open)) {
                return;
            }
            pivot(pivots);
        }
    }

    private void load(SparseLines basis, Pivots pivots) {
        columns.clear();
        columnsByCount.clear();
        rowsByCount.clear();
        entries = 0;
        for (int j = 0; j < size; j++) {
            if (pivots.stepOfColumn[j] >= 0) {
                columns.open(j, 0);
                continue;
            }
            columns.open(j, basis.length(j) + 4);
            for (int k = basis.start[j]; k < basis.end[j]; k++) {
                if (pivots.stepOfRow[basis.index[k]] < 0) {
                    columns.put(j, basis.index[k], basis.value[k]);
                }
            }
            largest[j] = -1;
            entries += columns.length(j);
            columnsByCount.insert(j, columns.length(j));
        }
        rows.transpose(columns, size, 4);
        for (int i = 0; i < size; i++) {
            updatedIn[i] = 0;
            if (pivots.stepOfRow[i] < 0) {
                rowsByCount.insert(i, rows.length(i));
            }
        }
        updateStamp = 0;
    }

    private boolean findPivot(int open) {
        pivotMerit = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= open; count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int j = columnsByCount.first[count]; j >= 0; j = columnsByCount.next[j]) {
                searchColumn(j, count);
                if (pivotMerit <= unbeatable || (++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
            for (int i = rowsByCount.first[count]; i >= 0; i = rowsByCount.next[i]) {
                searchRow(i, count);
                if (pivotMerit <= unbeatable + count - 1
                        || (++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
        }
        return pivotMerit < Long.MAX_VALUE;
    }

    private void searchColumn(int j, int count) {
        double least = pivotTolerance(j);
        for (int k = columns.start[j]; k < columns.end[j]; k++) {
            long merit = (long) (count - 1) * (rows.length(columns.index[k]) - 1);
            if (merit < pivotMerit && Math.abs(columns.value[k]) >= least) {
                propose(columns.index[k], j, merit);
            }
        }
    }

    private void searchRow(int i, int count) {
        for (int k = rows.start[i]; k < rows.end[i]; k++) {
            int j = rows.index[k];
            long merit = (long) (count - 1) * (columns.length(j) - 1);
            if (merit < pivotMerit && Math.abs(columns.value[columns.find(j, i)]) >= pivotTolerance(j)) {
                propose(i, j, merit);
            }
        }
    }

    private void propose(int i, int j, long merit) {
        pivotRow = i;
        pivotColumn = j;
        pivotMerit = merit;
    }

    private double pivotTolerance(int j) {
        if (largest[j] < 0) {
            double most = 0;
            for (int k = columns.start[j]; k < columns.end[j]; k++) {
                double magnitude = Math.abs(columns.value[k]);
                if (magnitude > most) {
                    most = magnitude;
                }
            }
            largest[j] = most;
        }
        return Math.max(Pivots.PIVOT_TOLERANCE, threshold * largest[j]);
    }

    private void pivot(Pivots pivots) {
        double pivot = extract(pivotColumn, pivotRow);
        rows.removeAt(pivotRow, rows.find(pivotRow, pivotColumn));
        columnsByCount.remove(pivotColumn);
        rowsByCount.remove(pivotRow);
        int step = pivots.take(pivotRow, pivotColumn, pivot, columns.length(pivotColumn), rows.length(pivotRow) + 2);
        SparseLines lower = pivots.lower;
        for (int k = columns.start[pivotColumn]; k < columns.end[pivotColumn]; k++) {
            int i = columns.index[k];
            multiplier[i] = columns.value[k] / pivot;
            lower.put(step, i, multiplier[i]);
            rows.removeAt(i, rows.find(i, pivotColumn));
            pivots.work += rows.length(i) / 2;
        }
        entries -= lower.length(step);
        for (int k = rows.start[pivotRow]; k < rows.end[pivotRow]; k++) {
            int j = rows.index[k];
            double entry = extract(j, pivotRow);
            pivots.upper.put(step, j, entry);
            if (lower.length(step) > 0) {
                subtractPivotColumn(j, entry, lower, step);
            }
            largest[j] = -1;
            columnsByCount.remove(j);
            columnsByCount.insert(j, columns.length(j));
            pivots.work += 2L * columns.length(j) + 10;
        }
        for (int k = lower.start[step]; k < lower.end[step]; k++) {
            int i = lower.index[k];
            multiplier[i] = 0;
            rowsByCount.remove(i);
            rowsByCount.insert(i, rows.length(i));
        }
        pivots.work += 60;
    }

    private double extract(int j, int i) {
        int position = columns.find(j, i);
        double entry = columns.value[position];
        columns.removeAt(j, position);
        entries--;
        return entry;
    }

    private void subtractPivotColumn(int j, double factor, SparseLines lower, int step) {
        int stamp = ++updateStamp;
        int[] index = columns.index;
        double[] value = columns.value;
        int before = columns.length(j);
        for (int k = columns.end[j] - 1, first = columns.start[j]; k >= first; k--) {
            int i = index[k];
            double updated = value[k] - factor * multiplier[i];
            value[k] = updated;
            updatedIn[i] = stamp;
            if (Math.abs(updated) < IndexedVector.DROP_TOLERANCE && multiplier[i] != 0) {
                columns.removeAt(j, k);
                rows.removeAt(i, rows.find(i, j));
            }
        }
        for (int k = lower.start[step]; k < lower.end[step]; k++) {
            int i = lower.index[k];
            if (updatedIn[i] != stamp) {
                columns.add(j, i, -factor * lower.value[k]);
                rows.add(i, j, 0);
            }
        }
        entries += columns.length(j) - before;
    }
}

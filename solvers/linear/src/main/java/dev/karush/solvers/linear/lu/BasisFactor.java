package dev.karush.solvers.linear.lu;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;

/**
 * The factors of a simplex basis B, kept up to date as its columns are replaced (Forrest and Tomlin 1972).
 *
 * <p>Rows and columns are renumbered by elimination step, so that L and U are triangular as stored. An update retires
 * the step of the column that leaves and appends a new one: the entering column, solved with L and the earlier updates,
 * becomes the last column of U, and a row transformation moves the retired row to the end. A retired step gets a zero
 * inverse diagonal, which discards whatever its stale entries add to it.
 */
public final class BasisFactor {
    /** Bounds the storage for updates; {@link #shouldRefactorise} usually ends them sooner. */
    private static final int MAX_UPDATES = 1000;

    /** The time of an entry touched in a factorisation, over that of one touched in a solve. */
    private static final double FACTORISATION_COST_RATIO = 1.5;

    /** The range of the threshold for partial pivoting: a low one favours sparsity, a high one stability. */
    private static final double LOOSEST_THRESHOLD = 0.1;

    private static final double STRICTEST_THRESHOLD = 0.9;

    /** Takes the threshold through its range in two steps. */
    private static final double THRESHOLD_GROWTH = 3;

    /** Fixed costs in entries touched: of each update in the solves, and of each entry and row in a factorisation. */
    private static final int WORK_PER_UPDATE = 8;

    private static final long WORK_PER_ENTRY = 10;
    private static final long WORK_PER_ROW = 40;

    private final int size;
    private final int updateLimit;
    private final SparseLines basis;
    private final Singletons singletons;
    private final Markowitz nucleus;
    private final Pivots pivots;
    private final SparseLines lowerRows;
    private final SparseLines upperColumns;
    private final SparseLines rowTransformations;
    private final int[] retired;
    private final double[] inverseDiagonal;
    private final double[] ones;
    private final Substitution vector;
    private double threshold = LOOSEST_THRESHOLD;
    private int updates;

    private final int[] spikePlace;
    private final double[] spikeValue;
    private int spikeCount;

    private long factorEntries;
    private long updateEntries;
    private double workLostToUpdates;

    public BasisFactor(int size) {
        this.size = size;
        updateLimit = Math.min(MAX_UPDATES, 50 + size / 4);
        int capacity = size + updateLimit;
        basis = new SparseLines(size);
        singletons = new Singletons(size);
        nucleus = new Markowitz(size);
        pivots = new Pivots(size, updateLimit);
        lowerRows = new SparseLines(size);
        upperColumns = new SparseLines(capacity);
        rowTransformations = new SparseLines(updateLimit);
        retired = new int[updateLimit];
        inverseDiagonal = new double[capacity];
        ones = new double[size];
        Arrays.fill(ones, 1);
        vector = new Substitution(capacity);
        spikePlace = new int[capacity];
        spikeValue = new double[capacity];
    }

    /**
     * Factorises the basis. Dependent columns are replaced, in {@code basic} too, by unit columns.
     *
     * @param columns row j is column j of the matrix; the last {@code size} are the unit columns in order
     * @param basic the column at each position of the basis
     * @return whether the basis was kept as given
     */
    public boolean factorise(SparseMatrix columns, int[] basic) {
        boolean kept = true;
        while (!eliminate(columns, basic)) {
            kept = false;
            for (int position = 0, row = 0; position < size; position++) {
                if (pivots.stepOfColumn[position] < 0) {
                    while (pivots.stepOfRow[row] >= 0) {
                        row++;
                    }
                    basic[position] = columns.rows() - size + row++;
                }
            }
        }
        factorEntries = renumber(pivots.lower, pivots.stepOfRow) + renumber(pivots.upper, pivots.stepOfColumn) + size;
        lowerRows.transpose(pivots.lower, size, 0);
        upperColumns.transpose(pivots.upper, size, 0);
        for (int step = 0; step < size; step++) {
            inverseDiagonal[step] = 1 / pivots.diagonal[step];
        }
        rowTransformations.clear();
        updates = 0;
        updateEntries = 0;
        workLostToUpdates = 0;
        return kept;
    }

    private boolean eliminate(SparseMatrix columns, int[] basic) {
        int[] start = columns.pattern().rowStart();
        int[] index = columns.pattern().columnIndex();
        double[] value = columns.values();
        basis.clear();
        for (int position = 0; position < size; position++) {
            int j = basic[position];
            basis.open(position, start[j + 1] - start[j]);
            for (int k = start[j]; k < start[j + 1]; k++) {
                basis.put(position, index[k], value[k]);
            }
        }
        pivots.clear();
        singletons.eliminate(basis, pivots);
        if (pivots.count < size) {
            nucleus.eliminate(basis, pivots, threshold);
        }
        return pivots.count == size;
    }

    private long renumber(SparseLines factor, int[] stepOf) {
        long entries = 0;
        for (int step = 0; step < size; step++) {
            for (int k = factor.start[step]; k < factor.end[step]; k++) {
                factor.index[k] = stepOf[factor.index[k]];
            }
            entries += factor.length(step);
        }
        return entries;
    }

    /** Trades sparsity for accuracy in later factorisations. Returns false if there is nothing left to trade. */
    public boolean raisePivotThreshold() {
        double old = threshold;
        threshold = Math.min(STRICTEST_THRESHOLD, THRESHOLD_GROWTH * threshold);
        return threshold > old;
    }

    /** FTRAN: replaces b, indexed by row, with the solution of B x = b, indexed by position. */
    public void solve(IndexedVector b) {
        solve(b, false);
    }

    /** As {@link #solve}, for the column that the next {@link #update} brings in. */
    public void solveEntering(IndexedVector column) {
        solve(column, true);
    }

    private void solve(IndexedVector b, boolean keepSpike) {
        vector.load(b, pivots.stepOfRow);
        vector.sweepUp(pivots.lower, ones, size);
        for (int update = 0; update < updates; update++) {
            double moved = vector.value[retired[update]] - vector.dot(rowTransformations, update);
            vector.value[retired[update]] = 0;
            if (Math.abs(moved) >= IndexedVector.DROP_TOLERANCE) {
                vector.set(size + update, moved);
                vector.foundPlace[vector.found++] = size + update;
            }
        }
        if (keepSpike) {
            spikeCount = 0;
            for (int k = 0; k < vector.found; k++) {
                int place = vector.foundPlace[k];
                if (vector.value[place] != 0) {
                    spikePlace[spikeCount] = place;
                    spikeValue[spikeCount++] = vector.value[place];
                }
            }
        }
        vector.sweepDown(upperColumns, inverseDiagonal, size + updates);
        vector.unload(b, pivots.column);
    }

    /** BTRAN: replaces c, indexed by position, with the solution of B' y = c, indexed by row. */
    public void solveTransposed(IndexedVector c) {
        vector.load(c, pivots.stepOfColumn);
        vector.sweepUp(pivots.upper, inverseDiagonal, size + updates);
        finishTransposed(c);
    }

    /** Finds the row of the inverse at the position that the next {@link #update} replaces. */
    public void solveLeaving(int position, IndexedVector row) {
        row.clear();
        row.put(position, 1);
        vector.load(row, pivots.stepOfColumn);
        vector.sweepUp(pivots.upper, inverseDiagonal, size + updates);
        // That row of the inverse of U holds the multipliers that clear the retired row.
        int step = pivots.stepOfColumn[position];
        rowTransformations.open(updates, vector.found);
        for (int k = 0; k < vector.found; k++) {
            if (vector.foundPlace[k] != step) {
                rowTransformations.put(updates, vector.foundPlace[k], -vector.foundValue[k] * pivots.diagonal[step]);
            }
        }
        finishTransposed(row);
    }

    private void finishTransposed(IndexedVector result) {
        for (int update = updates - 1; update >= 0; update--) {
            double moved = vector.value[size + update];
            if (moved != 0) {
                vector.value[size + update] = 0;
                vector.set(retired[update], moved);
                vector.subtract(rowTransformations, update, moved);
            }
        }
        vector.sweepDown(lowerRows, ones, size);
        vector.unload(result, pivots.row);
    }

    /**
     * Replaces a column, after {@link #solveLeaving} and {@link #solveEntering}.
     *
     * @param pivot the entry of the solved entering column at that position
     */
    public void update(int position, double pivot) {
        int old = pivots.stepOfColumn[position];
        int step = size + updates;
        inverseDiagonal[old] = 0;
        upperColumns.open(step, spikeCount);
        pivots.upper.open(step, 4);
        for (int k = 0; k < spikeCount; k++) {
            if (spikePlace[k] != old) {
                upperColumns.put(step, spikePlace[k], spikeValue[k]);
                pivots.upper.add(spikePlace[k], step, spikeValue[k]);
            }
        }
        pivots.diagonal[step] = pivots.diagonal[old] * pivot;
        inverseDiagonal[step] = 1 / pivots.diagonal[step];
        pivots.column[step] = position;
        pivots.stepOfColumn[position] = step;
        updateEntries += spikeCount + rowTransformations.length(updates);
        retired[updates++] = old;
        workLostToUpdates +=
                (double) vector.work * updateEntries / (updateEntries + factorEntries) + WORK_PER_UPDATE * updates;
        vector.work = 0;
    }

    /** The number of updates since the last factorisation. */
    public int updates() {
        return updates;
    }

    /**
     * Whether to factorise again. When each update slows the solves by about the same amount, the mean cost of an
     * iteration is least if that is done as soon as the time lost equals its price.
     *
     * @param otherWork what the caller spends at each factorisation, in entries touched
     */
    public boolean shouldRefactorise(long otherWork) {
        return updates == updateLimit
                || workLostToUpdates
                        > FACTORISATION_COST_RATIO
                                * (pivots.work + WORK_PER_ENTRY * factorEntries + WORK_PER_ROW * size + otherWork);
    }
}

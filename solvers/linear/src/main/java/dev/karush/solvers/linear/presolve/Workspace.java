package dev.karush.solvers.linear.presolve;

import dev.karush.api.Matrix;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The problem as it shrinks, with the elementary changes that reductions are made of. */
final class Workspace {
    /** Differences below this, relative to the numbers compared, are taken for rounding errors. */
    private static final double ROUNDING = 1e-11;

    /** A sum below this fraction of its first term is taken for exact cancellation. */
    private static final double CANCELLATION = 1e-13;

    private static final Terms NO_TERMS = new Terms(new int[0], new double[0]);

    final LinkedMatrix matrix;
    final LinkedMatrix.Lines rows;
    final LinkedMatrix.Lines columns;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    final boolean[] rowIsGone;
    final boolean[] columnIsGone;
    final Activities least;
    final Activities greatest;
    final Worklist changedRows;
    final Worklist changedColumns;
    final List<PostsolveStep> postsolveStack = new ArrayList<>();
    double constant;

    /** The number of rows and columns removed. */
    int removed;

    /** Set by a reduction that finds the problem to have no optimum. */
    boolean hasNoOptimum;

    /** Whether a merger gave a free variable, and whether a free variable was fixed for lack of anything to hold it. */
    boolean madeFreeVariable;

    boolean fixedFreeVariable;

    private final SparseMatrix hessian;
    private final int[] curvatureEntries;

    Workspace(QuadraticModel model) {
        cost = model.cost().clone();
        constant = model.constant();
        lower = model.lower().clone();
        upper = model.upper().clone();
        rowLower = model.rowLower().clone();
        rowUpper = model.rowUpper().clone();
        rowIsGone = new boolean[model.rows()];
        columnIsGone = new boolean[model.variables()];
        least = new Activities(model.rows(), -1);
        greatest = new Activities(model.rows(), 1);
        changedRows = new Worklist(model.rows());
        changedColumns = new Worklist(model.variables());
        matrix =
                new LinkedMatrix(model.rows(), model.variables(), model.matrix().values().length);
        rows = matrix.rows;
        columns = matrix.columns;
        model.matrix().forEach((i, j, value) -> {
            if (value != 0) {
                count(matrix.add(i, j, value), 1);
            }
        });
        hessian = Matrix.symmetric(model.hessian()).toSparse();
        curvatureEntries = new int[model.variables()];
        for (int j : hessian.pattern().columnIndex()) {
            curvatureEntries[j]++;
        }
    }

    /** Whether a exceeds b by more than rounding explains. */
    static boolean exceeds(double a, double b) {
        return a > b && a - b >= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }

    /** The sum, or zero if it is only what rounding left of a cancellation. */
    static double sum(double a, double b) {
        double sum = a + b;
        return Math.abs(sum) < CANCELLATION * Math.abs(a) ? 0 : sum;
    }

    /** Arguments from the sign of a cost hold only for a variable without curvature. */
    boolean isLinear(int j) {
        return curvatureEntries[j] == 0;
    }

    boolean isEquation(int i) {
        return rowLower[i] == rowUpper[i];
    }

    Interval bounds(int j) {
        return new Interval(lower[j], upper[j]);
    }

    Interval limits(int i) {
        return new Interval(rowLower[i], rowUpper[i]);
    }

    /** Ends that differ by rounding alone are made equal. */
    private Interval checked(double from, double to) {
        hasNoOptimum |= exceeds(from, to) && from - to > ROUNDING;
        return exceeds(to, from) ? new Interval(from, to) : new Interval(to, to);
    }

    void setBounds(int j, double from, double to) {
        Interval bounds = checked(from, to);
        if (bounds.lower() == lower[j] && bounds.upper() == upper[j]) {
            return;
        }
        for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
            count(e, -1);
        }
        lower[j] = bounds.lower();
        upper[j] = bounds.upper();
        for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
            count(e, 1);
            changedRows.add(rows.of[e]);
        }
        changedColumns.add(j);
    }

    void setLimits(int i, double from, double to) {
        Interval limits = checked(from, to);
        rowLower[i] = limits.lower();
        rowUpper[i] = limits.upper();
        changedRows.add(i);
    }

    /** Sums a row's activities afresh, free of the rounding errors that updates gather. */
    void recount(int i) {
        least.clear(i);
        greatest.clear(i);
        for (int e = rows.first[i]; e >= 0; e = rows.next[e]) {
            count(e, 1);
        }
    }

    private void count(int entry, int times) {
        int j = columns.of[entry];
        least.count(rows.of[entry], matrix.value[entry], lower[j], upper[j], times);
        greatest.count(rows.of[entry], matrix.value[entry], lower[j], upper[j], times);
    }

    void addToEntry(int i, int j, double term) {
        int entry = matrix.find(i, j);
        double value = entry < 0 ? term : sum(matrix.value[entry], term);
        if (entry >= 0) {
            removeEntry(entry);
        }
        if (value != 0) {
            count(matrix.add(i, j, value), 1);
        }
    }

    private void removeEntry(int entry) {
        count(entry, -1);
        matrix.remove(entry);
        changedRows.add(rows.of[entry]);
        changedColumns.add(columns.of[entry]);
    }

    /** Takes a constant term out of a row. */
    void moveToLimits(int i, double term) {
        rowLower[i] = sum(rowLower[i], -term);
        rowUpper[i] = sum(rowUpper[i], -term);
    }

    /** Adds to the objective a multiple of (row i - its right-hand side), which is zero for an equation. */
    void addEquationToCost(int i, double multiple) {
        if (multiple == 0) {
            return;
        }
        for (int e = rows.first[i]; e >= 0; e = rows.next[e]) {
            cost[columns.of[e]] = sum(cost[columns.of[e]], multiple * matrix.value[e]);
            changedColumns.add(columns.of[e]);
        }
        constant -= multiple * rowUpper[i];
    }

    void removeRow(int i) {
        for (int e = rows.first[i]; e >= 0; e = rows.next[e]) {
            removeEntry(e);
        }
        rowIsGone[i] = true;
        removed++;
    }

    void removeColumn(int j) {
        for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
            removeEntry(e);
        }
        columnIsGone[j] = true;
        removed++;
    }

    /** Fixing a variable at infinity means that the objective is unbounded below. */
    void fix(int j, double value) {
        if (Double.isInfinite(value)) {
            hasNoOptimum = true;
            return;
        }
        fixedFreeVariable |= bounds(j).isFree();
        Terms curvature = curvature(j);
        postsolveStack.add(new PostsolveStep.FixedColumn(j, value, cost[j], matrix.copy(columns, j, -1), curvature));
        constant += cost[j] * value;
        for (int k = 0; k < curvature.index().length; k++) {
            int other = curvature.index()[k];
            double slope = curvature.value()[k] * value;
            constant += other == j ? slope * value / 2 : 0;
            cost[other] += slope;
            curvatureEntries[other]--;
            changedColumns.add(other);
        }
        for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
            moveToLimits(rows.of[e], matrix.value[e] * value);
        }
        removeColumn(j);
    }

    private Terms curvature(int j) {
        if (isLinear(j)) {
            return NO_TERMS;
        }
        int[] start = hessian.pattern().rowStart();
        int[] index = Arrays.stream(hessian.pattern().columnIndex(), start[j], start[j + 1])
                .filter(other -> !columnIsGone[other])
                .toArray();
        return new Terms(
                index,
                Arrays.stream(index).mapToDouble(other -> hessian.get(j, other)).toArray());
    }

    /** Solves an equation for one of its variables, and puts the result in that variable's place everywhere. */
    void substitute(int entry) {
        int i = rows.of[entry];
        int j = columns.of[entry];
        double pivot = matrix.value[entry];
        Terms row = matrix.copy(rows, i, entry);
        Terms column = matrix.copy(columns, j, entry);
        postsolveStack.add(new PostsolveStep.Substitution(i, j, pivot, rowUpper[i], cost[j], row, column));
        addEquationToCost(i, -cost[j] / pivot);
        removeRow(i);
        removeColumn(j);
        for (int r = 0; r < column.index().length; r++) {
            double multiple = column.value()[r] / pivot;
            moveToLimits(column.index()[r], multiple * rowUpper[i]);
            for (int k = 0; k < row.index().length; k++) {
                addToEntry(column.index()[r], row.index()[k], -multiple * row.value()[k]);
            }
        }
    }
}

package dev.karush.solvers.linear.presolve;

/** Removes empty, singleton, redundant and forcing rows, and equations with two variables. */
final class RowReductions {
    /** The least size of the coefficient that a doubleton is divided by, relative to its other one. */
    private static final double MIN_PIVOT = 1e-3;

    /** A row that misses its limit by less than this is not declared infeasible. */
    private static final double ROUNDING = 1e-9;

    private final Workspace work;
    private final LinkedMatrix matrix;

    RowReductions(Workspace work) {
        this.work = work;
        matrix = work.matrix;
    }

    void reduce(int i) {
        int length = work.rows.length[i];
        if (length == 0) {
            work.hasNoOptimum |= work.rowLower[i] > ROUNDING || work.rowUpper[i] < -ROUNDING;
            work.removeRow(i);
        } else if (length == 1) {
            tightenBounds(work.rows.first[i], work.limits(i), -1);
            work.removeRow(i);
        } else if (looksRedundantOrForcing(i)) {
            work.recount(i);
            useActivities(i);
        }
        if (work.rows.length[i] == 2 && work.isEquation(i)) {
            eliminateDoubleton(i);
        }
    }

    private boolean looksRedundantOrForcing(int i) {
        return isRedundant(i) || isForcedUp(i) || isForcedDown(i);
    }

    private boolean isRedundant(int i) {
        return !Workspace.exceeds(work.rowLower[i], work.least.of(i))
                && !Workspace.exceeds(work.greatest.of(i), work.rowUpper[i]);
    }

    private boolean isForcedDown(int i) {
        return !Workspace.exceeds(work.rowUpper[i], work.least.of(i));
    }

    private boolean isForcedUp(int i) {
        return !Workspace.exceeds(work.greatest.of(i), work.rowLower[i]);
    }

    private void useActivities(int i) {
        if (isRedundant(i)) {
            work.removeRow(i);
        } else if (isForcedDown(i)) {
            force(i, 1, work.least.of(i) - work.rowUpper[i]);
        } else if (isForcedUp(i)) {
            force(i, -1, work.rowLower[i] - work.greatest.of(i));
        }
    }

    /** The row can meet its upper (side 1) or lower (-1) limit only with every variable on one bound. */
    private void force(int i, int side, double miss) {
        work.hasNoOptimum |= miss > ROUNDING;
        Terms row = matrix.copy(work.rows, i, -1);
        work.postsolveStack.add(new PostsolveStep.ForcingRow(i, side, row));
        work.removeRow(i);
        for (int k = 0; k < row.index().length; k++) {
            int j = row.index()[k];
            work.fix(j, side * row.value()[k] > 0 ? work.lower[j] : work.upper[j]);
        }
    }

    /** Moves the bounds of one variable to the other, which leaves the first free to be substituted. */
    private void eliminateDoubleton(int i) {
        int first = work.rows.first[i];
        int second = work.rows.next[first];
        boolean firstIsShorter =
                work.columns.length[work.columns.of[first]] < work.columns.length[work.columns.of[second]];
        boolean takeFirst = canPivot(first, second) && (firstIsShorter || !canPivot(second, first));
        int pivot = takeFirst ? first : second;
        int other = takeFirst ? second : first;
        if (canPivot(pivot, other)) {
            Interval term = work.bounds(work.columns.of[pivot]).times(-matrix.value[pivot]);
            tightenBounds(other, term.plus(work.limits(i)), pivot);
            work.substitute(pivot);
        }
    }

    private boolean canPivot(int entry, int other) {
        return work.isLinear(work.columns.of[entry])
                && Math.abs(matrix.value[entry]) >= MIN_PIVOT * Math.abs(matrix.value[other]);
    }

    /** Confines an entry's term to a range that its row implies; {@code other} is the row's other entry, or -1. */
    private void tightenBounds(int entry, Interval term, int other) {
        int j = work.columns.of[entry];
        Interval implied = term.times(1 / matrix.value[entry]);
        boolean newLower = Workspace.exceeds(implied.lower(), work.lower[j]);
        boolean newUpper = Workspace.exceeds(work.upper[j], implied.upper());
        if (newLower || newUpper) {
            work.postsolveStack.add(new PostsolveStep.BoundsFromRow(
                    work.rows.of[entry],
                    j,
                    matrix.value[entry],
                    newLower,
                    newUpper,
                    other < 0 ? -1 : work.columns.of[other],
                    other < 0 ? 0 : matrix.value[other]));
            work.setBounds(j, newLower ? implied.lower() : work.lower[j], newUpper ? implied.upper() : work.upper[j]);
        }
    }
}

package dev.karush.solvers.linear.presolve;

/** Removes fixed, empty and singleton columns, those that dual fixing settles, and those whose bounds are implied. */
final class ColumnReductions {
    /** The least size of a pivot, relative to the largest entry of its row. */
    private static final double MIN_PIVOT = 1e-2;

    /** How many entries one substitution may add to the matrix, net. */
    private static final int MAX_FILL = 0;

    /** Substitutions that would update more entries than this are not looked into. */
    private static final int MAX_UPDATES = 400;

    private final Workspace work;
    private final LinkedMatrix matrix;

    ColumnReductions(Workspace work) {
        this.work = work;
        matrix = work.matrix;
    }

    void reduce(int j) {
        if (work.lower[j] == work.upper[j]) {
            work.fix(j, work.lower[j]);
        } else if (work.isLinear(j) && !fixByDualArgument(j) && work.columns.length[j] == 1) {
            eliminateIfFree(work.columns.first[j]);
        }
    }

    /** Dual fixing: a variable goes to a bound if that neither raises the cost nor can violate a row. */
    private boolean fixByDualArgument(int j) {
        boolean mayFall = work.cost[j] >= 0;
        boolean mayRise = work.cost[j] <= 0;
        for (int e = work.columns.first[j]; e >= 0 && (mayFall || mayRise); e = work.columns.next[e]) {
            boolean noLower = work.rowLower[work.rows.of[e]] == Double.NEGATIVE_INFINITY;
            boolean noUpper = work.rowUpper[work.rows.of[e]] == Double.POSITIVE_INFINITY;
            mayFall &= matrix.value[e] > 0 ? noLower : noUpper;
            mayRise &= matrix.value[e] > 0 ? noUpper : noLower;
        }
        if (!mayFall && !mayRise) {
            return false;
        }
        Interval bounds = work.bounds(j);
        double value = mayFall && mayRise ? bounds.endWithin(bounds) : mayFall ? bounds.lower() : bounds.upper();
        if (Double.isInfinite(value) && work.cost[j] == 0) {
            return false;
        }
        work.fix(j, value);
        return true;
    }

    /** A free singleton fixes its row's multiplier, and so the limit at which the row ends. */
    private void eliminateIfFree(int entry) {
        int i = work.rows.of[entry];
        int j = work.columns.of[entry];
        if (!isImpliedFree(j)) {
            return;
        }
        double multiplier = -work.cost[j] / matrix.value[entry];
        boolean atUpper = multiplier == 0 ? work.rowUpper[i] < Double.POSITIVE_INFINITY : multiplier > 0;
        double limit = atUpper ? work.rowUpper[i] : work.rowLower[i];
        if (Double.isFinite(limit) && isStable(entry, MIN_PIVOT * MIN_PIVOT)) {
            work.setLimits(i, limit, limit);
            work.substitute(entry);
        }
    }

    /** Lets a singleton serve as the slack of its equation, which becomes an inequality. */
    void turnIntoSlack(int j) {
        int entry = work.columns.first[j];
        if (work.columns.length[j] != 1 || !work.isLinear(j)) {
            return;
        }
        int i = work.rows.of[entry];
        double coefficient = matrix.value[entry];
        if (work.isEquation(i) && isStable(entry, MIN_PIVOT * MIN_PIVOT)) {
            Terms row = matrix.copy(work.rows, i, entry);
            work.postsolveStack.add(
                    new PostsolveStep.Slack(i, j, coefficient, work.cost[j], work.limits(i), work.bounds(j), row));
            work.addEquationToCost(i, -work.cost[j] / coefficient);
            Interval limits = work.limits(i).plus(work.bounds(j).times(-coefficient));
            work.removeColumn(j);
            work.setLimits(i, limits.lower(), limits.upper());
        }
    }

    /** Substitutes a variable whose bounds the rows imply, with the shortest equation that adds few entries. */
    void substituteIfFree(int j) {
        int best = -1;
        int others = work.columns.length[j] - 1;
        for (int e = work.columns.first[j]; e >= 0; e = work.columns.next[e]) {
            int length = work.rows.length[work.rows.of[e]];
            if (work.isEquation(work.rows.of[e])
                    && (long) others * (length - 1) <= MAX_UPDATES
                    && (best < 0 || length < work.rows.length[work.rows.of[best]])
                    && others > 0
                    && isStable(e, MIN_PIVOT)) {
                best = e;
            }
        }
        if (best >= 0 && work.isLinear(j) && isImpliedFree(j) && fill(best) <= MAX_FILL) {
            work.substitute(best);
        }
    }

    private boolean isStable(int entry, double fraction) {
        return Math.abs(matrix.value[entry]) >= fraction * matrix.largest(work.rows, work.rows.of[entry]);
    }

    private int fill(int pivot) {
        int i = work.rows.of[pivot];
        int j = work.columns.of[pivot];
        int fill = 1 - work.rows.length[i] - work.columns.length[j];
        for (int down = work.columns.first[j]; down >= 0; down = work.columns.next[down]) {
            for (int along = work.rows.first[i]; along >= 0 && down != pivot; along = work.rows.next[along]) {
                fill += matrix.find(work.rows.of[down], work.columns.of[along]) < 0 ? 1 : 0;
            }
        }
        return fill;
    }

    /** Whether the rows, with the bounds of the other variables, keep this one within its own. */
    private boolean isImpliedFree(int j) {
        double lower = work.lower[j];
        double upper = work.upper[j];
        boolean lowerIsImplied = lower == Double.NEGATIVE_INFINITY;
        boolean upperIsImplied = upper == Double.POSITIVE_INFINITY;
        for (int e = work.columns.first[j]; e >= 0; e = work.columns.next[e]) {
            int i = work.rows.of[e];
            double entry = matrix.value[e];
            double fromLower = (work.rowLower[i] - work.greatest.without(i, entry, lower, upper)) / entry;
            double fromUpper = (work.rowUpper[i] - work.least.without(i, entry, lower, upper)) / entry;
            lowerIsImplied |= !Workspace.exceeds(lower, entry > 0 ? fromLower : fromUpper);
            upperIsImplied |= !Workspace.exceeds(entry > 0 ? fromUpper : fromLower, upper);
        }
        return lowerIsImplied && upperIsImplied;
    }
}

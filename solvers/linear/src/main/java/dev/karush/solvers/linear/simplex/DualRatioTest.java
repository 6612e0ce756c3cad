package dev.karush.solvers.linear.simplex;

import java.util.Arrays;

/**
 * Chooses the entering variable of the dual method: the bound-flipping ratio test with Harris's tolerance (Koberstein
 * 2005, "The dual simplex method, techniques for a fast and stable implementation").
 *
 * <p>Along the dual step the objective is concave and piecewise linear, with a breakpoint where a reduced cost changes
 * sign. A boxed variable's breakpoint can be passed by flipping it to its other bound, which lowers the slope.
 * Breakpoints that the dual tolerance cannot tell apart form a group, from which the largest pivot is taken.
 */
final class DualRatioTest {
    /** The fraction of the dual tolerance that every reduced cost may move, so that the step is positive. */
    private static final double MIN_SLACK = 0.1;

    /** Breakpoints are gathered in ranges that grow by this factor, so that distant ones are never sorted. */
    private static final double REACH_GROWTH = 4;

    int entering;

    /** The entering variable's entry in the pivot row. */
    double pivot;

    /** The variables to flip. */
    final int[] flips;

    int flipCount;

    private final Tableau tableau;

    /** For each candidate: its place in the pivot row, its entry's size, and its reduced cost's distance from zero. */
    private final int[] place;

    private final double[] size;
    private final double[] slack;
    private int candidates;

    /** The candidates within reach, as sort keys of their ratios. */
    private final long[] order;

    private final double[] stepLimit;
    private final int[] groupStart;

    DualRatioTest(Tableau tableau) {
        this.tableau = tableau;
        int variables = tableau.model.variables;
        flips = new int[variables];
        place = new int[variables];
        size = new double[variables];
        slack = new double[variables];
        order = new long[variables];
        stepLimit = new double[variables + 1];
        groupStart = new int[variables + 1];
    }

    /**
     * Returns false if nothing can enter.
     *
     * @param violation the leaving variable's signed distance from the bound it violates
     */
    boolean choose(double violation, double pivotTolerance) {
        double firstStep = collect(Math.signum(violation), pivotTolerance);
        if (candidates == 0) {
            return false;
        }
        flipCount = 0;
        double slope = Math.abs(violation);
        if (!chooseFromFirstGroup(firstStep, slope)) {
            chooseFromGroups(formGroups(sortWithinReach(firstStep, slope), slope));
        }
        return true;
    }

    /** Keeps the breakpoints that may come before the first impassable one, and returns where the first group ends. */
    private double collect(double sign, double pivotTolerance) {
        PivotRow row = tableau.pivotRow;
        double[] move = tableau.move;
        double[] reducedCost = tableau.reducedCost;
        double tolerance = tableau.dualTolerance;
        double firstStep = Double.POSITIVE_INFINITY;
        double lastStep = Double.POSITIVE_INFINITY;
        int found = 0;
        for (int k = 0; k < row.count; k++) {
            int j = row.variable[k];
            double entry = sign * row.value[k];
            double direction = move[j] == 0 ? Math.copySign(1, entry) : move[j];
            double magnitude = direction * entry;
            double distance = direction * reducedCost[j];
            // The rarer condition first: the sign of an entry cannot be predicted.
            if (distance <= lastStep * magnitude && magnitude > pivotTolerance) {
                place[found] = k;
                size[found] = magnitude;
                slack[found++] = distance;
                double step = Math.max(distance + tolerance, MIN_SLACK * tolerance) / magnitude;
                firstStep = step < firstStep ? step : firstStep;
                if (step < lastStep && !tableau.isBoxed(j)) {
                    lastStep = step;
                }
            }
        }
        candidates = found;
        return firstStep;
    }

    /** The common case, which needs no sorting: the slope is spent within the first group. */
    private boolean chooseFromFirstGroup(double step, double slope) {
        int best = -1;
        double drop = 0;
        for (int c = 0; c < candidates; c++) {
            if (slack[c] <= step * size[c]) {
                drop += slopeDrop(c);
                best = best < 0 || size[c] > size[best] ? c : best;
            }
        }
        if (drop < slope) {
            return false;
        }
        select(best);
        return true;
    }

    private int sortWithinReach(double firstStep, double slope) {
        int reached = 0;
        double drop = 0;
        double passed = Double.NEGATIVE_INFINITY;
        for (double reach = REACH_GROWTH * firstStep; drop < slope && reached < candidates; reach *= REACH_GROWTH) {
            double nearestBeyond = Double.POSITIVE_INFINITY;
            for (int c = 0; c < candidates; c++) {
                double ratio = slack[c] / size[c];
                if (ratio > reach) {
                    nearestBeyond = ratio < nearestBeyond ? ratio : nearestBeyond;
                } else if (ratio > passed) {
                    drop += slopeDrop(c);
                    order[reached++] = Pivoting.sortKey(ratio > 0 ? (float) ratio : 0, c);
                }
            }
            passed = reach;
            reach = Math.max(reach, nearestBeyond);
        }
        Arrays.sort(order, 0, reached);
        return reached;
    }

    /** Returns the number of groups up to the one in which the slope is spent. */
    private int formGroups(int reached, double slope) {
        stepLimit[reached] = Double.POSITIVE_INFINITY;
        for (int k = reached - 1; k >= 0; k--) {
            int c = (int) order[k];
            stepLimit[k] = Math.min(stepLimit[k + 1], Math.max(slack[c] + tableau.dualTolerance, 0) / size[c]);
        }
        int groups = 0;
        int k = 0;
        for (double drop = 0; drop < slope && k < reached; ) {
            double limit = stepLimit[k];
            groupStart[groups++] = k;
            do {
                drop += slopeDrop((int) order[k++]);
            } while (k < reached && slack[(int) order[k]] <= limit * size[(int) order[k]]);
        }
        groupStart[groups] = k;
        return groups;
    }

    private void chooseFromGroups(int groups) {
        double wanted = Math.min(1, Pivoting.STABLE_FRACTION * size[largest(0, groupStart[groups])]);
        int group = groups - 1;
        while (size[largest(groupStart[group], groupStart[group + 1])] < wanted) {
            group--;
        }
        select(largest(groupStart[group], groupStart[group + 1]));
        for (int k = 0; k < groupStart[group]; k++) {
            flips[flipCount++] = tableau.pivotRow.variable[place[(int) order[k]]];
        }
    }

    private int largest(int from, int to) {
        int best = (int) order[from];
        for (int k = from + 1; k < to; k++) {
            best = size[(int) order[k]] > size[best] ? (int) order[k] : best;
        }
        return best;
    }

    private double slopeDrop(int candidate) {
        int j = tableau.pivotRow.variable[place[candidate]];
        return size[candidate] * (tableau.upper[j] - tableau.lower[j]);
    }

    private void select(int candidate) {
        entering = tableau.pivotRow.variable[place[candidate]];
        pivot = tableau.pivotRow.value[place[candidate]];
    }
}

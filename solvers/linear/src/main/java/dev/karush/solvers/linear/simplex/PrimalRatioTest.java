package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;

/**
 * Chooses the leaving row of the primal method in two passes (Harris 1973, "Pivot selection methods of the Devex LP
 * code"). In phase 1 the step goes on through the points where violated bounds become satisfied, for as long as the sum
 * of infeasibilities falls (Wolfe 1965, "The composite simplex algorithm").
 */
final class PrimalRatioTest {
    /** The first pass relaxes bounds by this fraction of the tolerance, which leaves the rest for rounding. */
    private static final double HARRIS_FRACTION = 0.5;

    /** The position that leaves, or -1 if no basic variable blocks the step. */
    int leaving;

    boolean leavesOnUpper;

    /** The distance that the entering variable moves; slightly negative if the leaving one is just past its bound. */
    double step;

    private final Tableau tableau;

    /** The violated bounds within reach, as sort keys of the step that satisfies each. */
    private final long[] breakpoints;

    PrimalRatioTest(Tableau tableau) {
        this.tableau = tableau;
        breakpoints = new long[tableau.model.rows];
    }

    /**
     * @param direction 1 if the entering variable rises, -1 if it falls
     * @param slope the rate at which the sum of infeasibilities falls in phase 1; zero in phase 2
     */
    void choose(IndexedVector column, double direction, double pivotTolerance, double slope) {
        boolean phaseOne = slope > 0;
        double limit = longestStep(column, direction, pivotTolerance, phaseOne);
        leaving = -1;
        step = Double.POSITIVE_INFINITY;
        double largest = pivotTolerance;
        for (int k = 0; k < column.count; k++) {
            int position = column.index[k];
            double rate = -direction * column.value[position];
            if (Math.abs(rate) > largest) {
                double room = room(position, rate, phaseOne);
                if (room <= limit * Math.abs(rate) && room < Double.POSITIVE_INFINITY) {
                    largest = Math.abs(rate);
                    select(position, rate > 0, room / largest);
                }
            }
        }
        if (phaseOne) {
            stopWhereSlopeEnds(column, direction, pivotTolerance, slope);
        }
    }

    private double longestStep(IndexedVector column, double direction, double pivotTolerance, boolean phaseOne) {
        double limit = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int position = column.index[k];
            double rate = -direction * column.value[position];
            if (Math.abs(rate) > pivotTolerance) {
                double relaxed =
                        Math.max(0, room(position, rate, phaseOne) + HARRIS_FRACTION * tableau.primalTolerance);
                if (relaxed < limit * Math.abs(rate)) {
                    limit = Math.nextUp(relaxed / Math.abs(rate));
                }
            }
        }
        return limit;
    }

    /** The distance to the bound ahead. In phase 1 a bound that is already violated blocks nothing. */
    private double room(int position, double rate, boolean phaseOne) {
        double value = tableau.basicValue[position];
        double room = rate > 0 ? tableau.basicUpper[position] - value : value - tableau.basicLower[position];
        return phaseOne && room < -tableau.primalTolerance ? Double.POSITIVE_INFINITY : room;
    }

    private void stopWhereSlopeEnds(IndexedVector column, double direction, double pivotTolerance, double slope) {
        int count = 0;
        for (int k = 0; k < column.count; k++) {
            int position = column.index[k];
            double rate = -direction * column.value[position];
            double violation = tableau.violation(position);
            if (Math.abs(violation) > tableau.primalTolerance && Math.abs(rate) > pivotTolerance) {
                double reached = -violation / rate;
                if (reached > 0 && reached <= step) {
                    breakpoints[count++] = Pivoting.sortKey((float) reached, position);
                }
            }
        }
        Arrays.sort(breakpoints, 0, count);
        int passed = 0;
        double drop = 0;
        double largest = 0;
        while (passed < count && drop < slope) {
            double size = Math.abs(column.value[(int) breakpoints[passed++]]);
            drop += size;
            largest = Math.max(largest, size);
        }
        if (passed == 0
                || (drop < slope
                        && leaving >= 0
                        && Math.abs(column.value[leaving]) >= Pivoting.STABLE_FRACTION * largest)) {
            return;
        }
        while (Math.abs(column.value[(int) breakpoints[passed - 1]]) < Pivoting.STABLE_FRACTION * largest) {
            passed--;
        }
        int position = (int) breakpoints[passed - 1];
        double violation = tableau.violation(position);
        select(position, violation > 0, Math.abs(violation / column.value[position]));
    }

    private void select(int position, boolean onUpper, double distance) {
        leaving = position;
        leavesOnUpper = onUpper;
        step = distance;
    }
}

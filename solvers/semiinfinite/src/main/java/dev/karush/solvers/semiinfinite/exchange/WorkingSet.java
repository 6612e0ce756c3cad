package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.Peak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The points at which the constraints are held: a coarse grid that stays, and past peaks that stay while they matter. */
final class WorkingSet {
    /**
     * The grid has about two points for each variable, within these limits, so that the first relaxation is usually bounded.
     */
    private static final int MAX_GRID_POINTS = 256;

    private static final int MIN_GRID_POINTS = 16;
    /** Points closer than this give the same row to rounding. */
    private static final double SAME_PLACE = 1e-10;

    /** There is room for the points of this many rounds before idle ones are dropped. */
    private static final int ROUNDS_KEPT = 10;

    private static final class Member {
        final Peak point;
        int lastUseful;

        Member(Peak point, int lastUseful) {
            this.point = point;
            this.lastUseful = lastUseful;
        }
    }

    private final List<Member> members = new ArrayList<>();
    private final int newPerRound;
    private final int capacity;
    private int round;

    WorkingSet(int[] dimensions, int variables) {
        int points = Math.max(MIN_GRID_POINTS, Math.min(MAX_GRID_POINTS, 2 * variables));
        for (int constraint = 0; constraint < dimensions.length; constraint++) {
            addGrid(constraint, dimensions[constraint], points);
        }
        newPerRound = 10 + 2 * variables + dimensions.length;
        capacity = members.size() + ROUNDS_KEPT * newPerRound;
    }

    List<Peak> points() {
        return members.stream().map(member -> member.point).toList();
    }

    /** The first of the peaks, which come highest first, that are above a level or undefined. */
    List<Peak> highest(List<Peak> peaks, double level) {
        return peaks.stream()
                .filter(peak -> !(peak.value() <= level))
                .limit(newPerRound)
                .toList();
    }

    /** Adds the highest peaks above a level, and returns whether any was new. */
    boolean add(List<Peak> peaks, double level) {
        int before = members.size();
        for (Peak peak : highest(peaks, level)) {
            if (members.stream().noneMatch(member -> isNear(member.point, peak, SAME_PLACE))) {
                members.add(new Member(peak, round));
            }
        }
        return members.size() > before;
    }

    /** Notes which points bore a multiplier, and drops the longest idle while there are too many. */
    void age(List<Peak> active) {
        round++;
        for (Member member : members) {
            if (active.stream().anyMatch(point -> isNear(member.point, point, SAME_PLACE))) {
                member.lastUseful = Math.max(member.lastUseful, round);
            }
        }
        if (members.size() > capacity) {
            members.sort(Comparator.comparingInt(member -> -member.lastUseful));
            members.subList(capacity, members.size()).clear();
        }
    }

    /** The points farther than a distance from all of some peaks. */
    List<Peak> awayFrom(List<Peak> peaks, double distance) {
        return points().stream()
                .filter(point -> peaks.stream().noneMatch(peak -> isNear(point, peak, distance)))
                .toList();
    }

    private void addGrid(int constraint, int dimensions, int points) {
        int cells = (int) Math.ceil(Math.pow(points, 1.0 / dimensions) - 1e-9);
        for (int index = 0; index < Math.pow(cells + 1, dimensions); index++) {
            double[] w = new double[dimensions];
            for (int axis = 0, rest = index; axis < dimensions; axis++, rest /= cells + 1) {
                w[axis] = (double) (rest % (cells + 1)) / cells;
            }
            members.add(new Member(new Peak(constraint, w, Double.NaN, 0), Integer.MAX_VALUE));
        }
    }

    private static boolean isNear(Peak a, Peak b, double distance) {
        if (a.constraint() != b.constraint()) {
            return false;
        }
        int axis = 0;
        while (axis < a.w().length && Math.abs(a.w()[axis] - b.w()[axis]) <= distance) {
            axis++;
        }
        return axis == a.w().length;
    }
}

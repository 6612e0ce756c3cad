package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Orders and merges peaks. */
final class Peaks {
    /** Within the inverse of this from zero, places are compared by their ratio. */
    private static final double CROWDING = 1e3;

    /** Climbs that end this close together have reached the same peak. Near zero, where decades crowd, it is less. */
    private static final double SAME_PLACE = 1e-6;

    /** NaN comes before all. */
    static final Comparator<Peak> HIGHEST_FIRST = (a, b) -> Double.compare(b.value(), a.value());

    private Peaks() {}

    /** How many local maxima of one constraint are polished. A solution needs no more than one for each variable. */
    static int worthPolishing(int variables) {
        return 100 + 3 * variables;
    }

    /** Highest first, with the multipliers of those in one place added up. */
    static List<Peak> distinct(List<Peak> found) {
        List<Peak> sorted = new ArrayList<>(found);
        sorted.sort(HIGHEST_FIRST);
        List<Peak> distinct = new ArrayList<>();
        for (Peak peak : sorted) {
            int twin = 0;
            while (twin < distinct.size() && !coincide(distinct.get(twin), peak)) {
                twin++;
            }
            if (twin == distinct.size()) {
                distinct.add(peak);
            } else {
                Peak kept = distinct.get(twin);
                distinct.set(twin, withMultiplier(kept, kept.multiplier() + peak.multiplier()));
            }
        }
        return distinct;
    }

    static Peak withMultiplier(Peak peak, double multiplier) {
        return new Peak(peak.constraint(), peak.w(), peak.value(), multiplier);
    }

    static boolean coincide(Peak a, Peak b) {
        boolean same = a.constraint() == b.constraint();
        for (int axis = 0; same && axis < a.w().length; axis++) {
            same = Math.abs(a.w()[axis] - b.w()[axis])
                    <= SAME_PLACE * Math.min(1, CROWDING * Math.max(a.w()[axis], b.w()[axis]) + SAME_PLACE);
        }
        return same;
    }
}

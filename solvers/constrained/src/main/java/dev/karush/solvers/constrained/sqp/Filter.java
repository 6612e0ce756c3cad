package dev.karush.solvers.constrained.sqp;

import dev.karush.solvers.constrained.shared.TrialPoint;
import java.util.ArrayList;
import java.util.List;

/** Pairs of infeasibility and objective that a new point must improve on (Fletcher, Leyffer and Toint 2002). */
final class Filter {
    /** beta and gamma, the margins that keep iterates from converging to an infeasible entry. */
    private static final double INFEASIBILITY_SHARE = 0.999;

    private static final double OBJECTIVE_MARGIN = 1e-5;
    /** The upper limit on the infeasibility leaves at least this much room to a feasible start. */
    private static final double LEAST_VIOLATION_LIMIT = 100;
    /** Otherwise it is this multiple of the first infeasibility. */
    private static final double VIOLATION_GROWTH = 1.25;

    private record Entry(double infeasibility, double objective) {
        boolean admits(TrialPoint point) {
            return point.infeasibility() < INFEASIBILITY_SHARE * infeasibility
                    || point.objective() <= objective - OBJECTIVE_MARGIN * point.infeasibility();
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final double largestViolation;

    Filter(TrialPoint start) {
        largestViolation = Math.max(LEAST_VIOLATION_LIMIT, VIOLATION_GROWTH * start.infeasibility());
    }

    /** Whether a trial point would pass a filter that held only the given point. */
    static boolean improvesOn(TrialPoint point, TrialPoint trial) {
        return new Entry(point.infeasibility(), point.objective()).admits(trial);
    }

    boolean admits(TrialPoint point) {
        for (Entry entry : entries) {
            if (!entry.admits(point)) {
                return false;
            }
        }
        return point.infeasibility() <= largestViolation;
    }

    void add(TrialPoint point) {
        entries.removeIf(e -> e.infeasibility >= point.infeasibility() && e.objective >= point.objective());
        entries.add(new Entry(point.infeasibility(), point.objective()));
    }

    void clear() {
        entries.clear();
    }
}

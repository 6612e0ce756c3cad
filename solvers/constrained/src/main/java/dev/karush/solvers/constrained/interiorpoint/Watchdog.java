package dev.karush.solvers.constrained.interiorpoint;

/**
 * After many shortened steps in a row, lets a few full ones pass unchecked, and goes back if they do not lead to progress
 * (Chamberlain, Powell, Lemarechal and Pedersen 1982).
 */
final class Watchdog {
    /** The shortened steps in a row that suggest the Maratos effect. */
    private static final int TRIGGER = 10;

    private static final int FREE_STEPS = 3;

    private final LineSearchFilter filter;
    private final Point reference;
    private int shortenedSteps;
    private int freeSteps;

    Watchdog(BarrierProblem problem, LineSearchFilter filter) {
        this.filter = filter;
        reference = problem.newPoint();
    }

    boolean isActive() {
        return freeSteps > 0;
    }

    /** Searches along a Newton step, or takes it whole while the watchdog is active. */
    boolean advance(StepSearch search, Point point, Direction step, double mu, NewtonStep newton, Point next) {
        if (!isActive() && shortenedSteps < TRIGGER) {
            boolean found = search.alongLine(point, step, mu, newton, next);
            shortenedSteps = search.wasShortened() ? shortenedSteps + 1 : 0;
            return found;
        }
        if (!isActive()) {
            reference.copyFrom(point);
            search.begin(point, step, mu);
            shortenedSteps = 0;
        }
        boolean moved = search.takeUnchecked(point, step, mu, next);
        if (moved && filter.accepts(next, mu, search.length())) {
            filter.take(next, mu, search.length());
            freeSteps = 0;
        } else if (!moved || ++freeSteps > FREE_STEPS) {
            backtrack(next);
            newton.resetShift();
        }
        return true;
    }

    void reset() {
        shortenedSteps = 0;
        freeSteps = 0;
    }

    /** Goes back to where the free steps began. */
    void backtrack(Point next) {
        next.copyFrom(reference);
        freeSteps = 0;
    }
}

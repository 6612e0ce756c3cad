package dev.karush.solvers.linear.simplex;

/**
 * Detects cycling caused by rounding. It follows a measure that never decreases in exact arithmetic, and reports a
 * stall when that has had no new maximum for more iterations than degeneracy explains.
 */
final class StallDetector {
    /** A degenerate vertex may take a few pivots for each row to leave; small models get this many besides. */
    private static final long BASE_ITERATIONS = 200;

    private final long maxIdleIterations;
    private double highest = Double.NEGATIVE_INFINITY;
    private long idleIterations;
    private boolean stalled;

    StallDetector(int rows) {
        maxIdleIterations = BASE_ITERATIONS + 2L * rows;
    }

    void countIteration() {
        idleIterations++;
    }

    /** Takes a value that was computed from fresh factors. */
    void observe(double measure) {
        if (measure > highest) {
            highest = measure;
            idleIterations = 0;
        }
        stalled = idleIterations > maxIdleIterations;
    }

    boolean isStalled() {
        return stalled;
    }

    void reset() {
        highest = Double.NEGATIVE_INFINITY;
        idleIterations = 0;
        stalled = false;
    }
}

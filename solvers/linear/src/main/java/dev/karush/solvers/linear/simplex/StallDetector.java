package dev.karush.solvers.linear.simplex;

/**
 * Watches a measure that no iteration lowers in exact arithmetic. When it sets no new high for longer than degeneracy
 * explains, rounding errors are leading the method in circles.
 */
final class StallDetector {
    private final long maxIdleIterations;
    private double highest = Double.NEGATIVE_INFINITY;
    private long idleIterations;
    private boolean stalled;

    StallDetector(int rows) {
        maxIdleIterations = 200 + 2L * rows;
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

package dev.karush.solvers.constrained.interiorpoint;

/** Notices that the steps lead nowhere, as at a kink, in the noise of a function, or with a wrong gradient. */
final class SmallStepTest {
    /** Small steps end the run once there are so many in a row. */
    private static final int SMALL_STEPS = 5;

    /** A step that the search had to cut to this share of its length is small at a coarser tolerance. */
    private static final double SHORT_STEP_LENGTH = 1e-3;

    private static final double COARSE_TOLERANCE_FACTOR = 1e4;
    /** Keeps the coarser tolerance from calling a useful step small. */
    private static final double LARGEST_COARSE_TOLERANCE = 1e-6;

    private final double stepTolerance;
    private int smallSteps;
    private double travelled = Double.POSITIVE_INFINITY;

    SmallStepTest(double stepTolerance) {
        this.stepTolerance = stepTolerance;
    }

    /** Notes a step by its size relative to the point, and by the share of the search direction that it took. */
    void record(double size, double length) {
        boolean backtracked = length <= SHORT_STEP_LENGTH && size <= coarseTolerance();
        smallSteps = size <= stepTolerance || backtracked ? smallSteps + 1 : 0;
        travelled += size;
    }

    boolean isRepeated() {
        return smallSteps > 1;
    }

    boolean isStalled() {
        return smallSteps >= SMALL_STEPS;
    }

    /** Restarts the count of small steps. */
    void reset() {
        smallSteps = 0;
    }

    /** Whether the point has really moved since this was last asked, so that the same remedy may help again. */
    boolean hasMovedSinceLastAsked() {
        boolean moved = travelled > 2 * SMALL_STEPS * coarseTolerance();
        travelled = 0;
        return moved;
    }

    private double coarseTolerance() {
        return Math.max(stepTolerance, Math.min(LARGEST_COARSE_TOLERANCE, COARSE_TOLERANCE_FACTOR * stepTolerance));
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;

/**
 * Notices the signs of constraints that cannot be met: the least violation so far stands still, and the multipliers grow
 * without bound. The filter alone would let the iterates circle there for long, trading violation against objective.
 */
final class InfeasibilityTest {
    private static final int MOST_IDLE_ITERATIONS = 40;
    /** An iteration is idle unless it lowers the least violation to this share. */
    private static final double PROGRESS = 0.99;

    private static final double HUGE_MULTIPLIER = 1e8;

    private final Optimality measures;
    private final double tolerance;
    private double least = Double.POSITIVE_INFINITY;
    private int idleIterations;
    private boolean diverged;

    InfeasibilityTest(BarrierProblem problem, Run run) {
        measures = new Optimality(problem.model);
        tolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
    }

    void record(Point point) {
        double violation = measures.violation(point.x, point.rows);
        if (violation < PROGRESS * least) {
            least = violation;
            idleIterations = 0;
            diverged = false;
        }
        idleIterations++;
        diverged |= Vectors.normInf(point.y) > HUGE_MULTIPLIER;
    }

    boolean isSuspected() {
        return least > tolerance && diverged && idleIterations > MOST_IDLE_ITERATIONS;
    }

    /** The violation on which a restoration has to improve. */
    double violationToBeat() {
        return isSuspected() ? least : Double.POSITIVE_INFINITY;
    }
}

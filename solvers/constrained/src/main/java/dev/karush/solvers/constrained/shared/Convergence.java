package dev.karush.solvers.constrained.shared;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Run;

/** The host's tests of feasibility and of a solution. */
public final class Convergence {
    /** Keeps steps accurate under a loose constraint tolerance. */
    private static final double LARGEST_SUBPROBLEM_TOLERANCE = 1e-8;
    /** Leaves most of the constraint tolerance to the error of the linearisation. */
    private static final double SUBPROBLEM_SHARE = 1e-2;

    private final double optimalityTolerance;
    private final double constraintTolerance;

    public Convergence(Run run) {
        optimalityTolerance = run.option(StandardOptions.OPTIMALITY_TOLERANCE);
        constraintTolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
    }

    public double constraintTolerance() {
        return constraintTolerance;
    }

    /** The violation that a subproblem may leave in a linearised constraint. */
    public double subproblemTolerance() {
        return Math.min(LARGEST_SUBPROBLEM_TOLERANCE, SUBPROBLEM_SHARE * constraintTolerance);
    }

    public boolean isFeasible(TrialPoint point) {
        return point.violation() <= constraintTolerance;
    }

    /** Whether the host would accept a point with this first-order error. */
    public boolean isAcceptable(Linearization at, double error) {
        return isFeasible(at.point()) && error <= optimalityTolerance;
    }
}

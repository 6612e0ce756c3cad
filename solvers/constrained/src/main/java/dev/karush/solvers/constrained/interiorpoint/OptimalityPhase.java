package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The main phase, judged unscaled by the host's own measures. A point that passes them is kept, and the method
 * goes on a little while distances to bounds and their multipliers are both well above the tolerance: their product alone
 * would leave a variable at 1e-3 from a bound that it should reach.
 */
final class OptimalityPhase implements Phase {
    private static final int POLISHING_ITERATIONS = 25;
    /** Within this multiple of the tolerances, differences become central. */
    private static final double NEAR = 100;
    /** An x this large, with an objective that falls in proportion, counts as unbounded. */
    private static final double DIVERGED = 1e20;
    /** The least such proportion. */
    private static final double LEAST_UNBOUNDED_SLOPE = 1e-10;
    /** The violation, relative to x, that rounding explains. */
    private static final double RELATIVE_VIOLATION = 1e-12;
    /** A mu this far below the tolerance no longer affects the test of convergence. */
    private static final double MU_FLOOR_SHARE = 1e-3;
    /** The relative decrease for which a point that passed is given up. */
    private static final double CLEAR_DECREASE = 1e-4;

    private final BarrierProblem problem;
    private final Run run;
    private final Optimality measures;
    private final double optimalityTolerance;
    private final double constraintTolerance;
    private final double objectiveLimit;
    private final double[] multipliers;
    private @Nullable Solution kept;
    private double keptObjective;
    private int polished;

    OptimalityPhase(BarrierProblem problem, Run run) {
        this.problem = problem;
        this.run = run;
        measures = new Optimality(problem.model);
        optimalityTolerance = run.option(StandardOptions.OPTIMALITY_TOLERANCE);
        constraintTolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        objectiveLimit = run.option(StandardOptions.OBJECTIVE_LIMIT);
        multipliers = new double[problem.m];
    }

    @Override
    public @Nullable StopReason review(Point point, Residuals residuals, Iterate step) {
        double violation = measures.violation(point.x, point.rows);
        double error = error(point);
        boolean mayGoOn = run.proceed(step.violation(violation).optimality(error));
        boolean passes = violation <= constraintTolerance && error <= optimalityTolerance;
        if (!passes && error <= NEAR * optimalityTolerance && violation <= NEAR * constraintTolerance) {
            // The next point may be the last, and that one needs central differences anyway.
            problem.model.sharpenDerivatives();
        }
        if (passes) {
            kept = solutionAt(StopReason.CONVERGED, point);
            keptObjective = point.objective;
        }
        polished += passes || polished > 0 ? 1 : 0;
        if (!mayGoOn) {
            return run.stopReason();
        }
        if ((passes && isComplementary(point)) || polished > POLISHING_ITERATIONS) {
            polished = 0;
            return StopReason.CONVERGED;
        }
        return isUnbounded(point, violation) ? StopReason.UNBOUNDED : null;
    }

    private double error(Point point) {
        problem.unscaleMultipliers(point, multipliers);
        return measures.error(point.x, point.modelGradient, point.rows, point.jacobian, multipliers);
    }

    /** Whether the point still passes, after its derivatives have been made more exact. */
    boolean stillPasses(Point point) {
        kept = isFeasible(point) && error(point) <= optimalityTolerance
                ? solutionAt(StopReason.CONVERGED, point)
                : null;
        return kept != null;
    }

    /** Whether each bound is either active or has a negligible multiplier, and together they cost the objective next to nothing. */
    private boolean isComplementary(Point point) {
        Box box = problem.box;
        double multiplierTolerance = optimalityTolerance * gradientSize(point);
        double gap = 0;
        for (int j = 0; j < problem.size; j++) {
            boolean atLower = point.zLower[j] > point.zUpper[j];
            double multiplier = atLower ? point.zLower[j] : point.zUpper[j];
            if (multiplier > 0) {
                double distance = atLower ? box.fromLower(point.w, j) : box.fromUpper(point.w, j);
                if (multiplier > multiplierTolerance
                        && distance > optimalityTolerance * Math.max(1, Math.abs(point.w[j]))) {
                    return false;
                }
                gap += multiplier * distance;
            }
        }
        return gap <= optimalityTolerance * Math.max(problem.objectiveScale, Math.abs(point.f));
    }

    private double gradientSize(Point point) {
        return problem.objectiveScale * Math.max(1, Vectors.normInf(point.modelGradient));
    }

    /** Far out, rounding alone breaks the constraints, so there they are judged relative to x. */
    private boolean isUnbounded(Point point, double violation) {
        double size = Vectors.normInf(point.x);
        return (point.objective < objectiveLimit
                        || (size > DIVERGED
                                && point.objective < -LEAST_UNBOUNDED_SLOPE * size
                                && objectiveLimit >= -DIVERGED))
                && violation <= Math.max(constraintTolerance, RELATIVE_VIOLATION * size);
    }

    @Override
    public double smallestUsefulMu(Point point) {
        double floor = MU_FLOOR_SHARE * optimalityTolerance * Math.min(1, gradientSize(point));
        return polished > 0 ? optimalityTolerance * floor : floor;
    }

    @Override
    public boolean isFeasible(Point point) {
        return measures.violation(point.x, point.rows) <= constraintTolerance;
    }

    /** The kept point, unless the run has since found a clearly lower feasible one or was stopped. */
    Solution conclude(StopReason reason, Point point) {
        boolean surpassed = isFeasible(point)
                && point.objective < keptObjective - CLEAR_DECREASE * Math.max(1, Math.abs(keptObjective));
        if (kept != null && !surpassed && reason != StopReason.STOPPED && reason != StopReason.UNBOUNDED) {
            return kept;
        }
        problem.unscaleMultipliers(point, multipliers);
        return solutionAt(reason, point);
    }

    private Solution solutionAt(StopReason reason, Point point) {
        return Solution.of(reason, point.x.clone()).multipliers(multipliers.clone());
    }
}

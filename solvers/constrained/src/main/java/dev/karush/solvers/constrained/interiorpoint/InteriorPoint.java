package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.constrained.shared.LeastViolation;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import java.util.Arrays;

/**
 * The {@code interior-point} algorithm of {@code fmincon}: see {@link BarrierMethod} for the method.
 */
public final class InteriorPoint extends DeclaredAlgorithm<NonlinearModel> {
    /** The relative distances of the start from its bounds, tried in turn until the functions are defined. */
    private static final double[] BOUND_PUSHES = {1e-2, 9e-3, 1e-3, 1e-4, 1e-6, 1e-9};

    private static final int MOST_SADDLES = 10;

    /** For {@link java.util.ServiceLoader}. */
    public InteriorPoint() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder(
                                "interior-point",
                                "Primal-dual barrier method with a filter, for small and large sparse problems",
                                SolverFunction.FMINCON)
                        .allSmoothConstraints()
                        .options(
                                StandardOptions.STEP_TOLERANCE.withDefault(1e-10),
                                StandardOptions.OBJECTIVE_LIMIT,
                                StandardOptions.SCALE_PROBLEM,
                                StandardOptions.SEED,
                                StandardOptions.HESSIAN_FCN,
                                StandardOptions.HESSIAN_MULTIPLY_FCN,
                                InteriorPointOptions.HESSIAN_APPROXIMATION,
                                InteriorPointOptions.SUBPROBLEM_ALGORITHM,
                                InteriorPointOptions.HONOR_BOUNDS,
                                InteriorPointOptions.INIT_BARRIER_PARAM,
                                InteriorPointOptions.INIT_TRUST_REGION_RADIUS,
                                InteriorPointOptions.MAX_PROJ_CG_ITER,
                                InteriorPointOptions.TOL_PROJ_CG,
                                InteriorPointOptions.TOL_PROJ_CG_ABS));
    }

    @Override
    public Solution solve(NonlinearModel given, Run run) {
        NonlinearModel model = run.option(InteriorPointOptions.HONOR_BOUNDS) ? given : new BoundsAsRows(given);
        Solution solution = solveFrom(model, model.start(), run);
        if (solution.reason() == StopReason.INFEASIBLE) {
            solution = new LeastViolation(model, run, new PointEvaluator(model))
                    .reconsider(solution, start -> solveFrom(model, start.x(), run));
        }
        return solution.multipliers(Arrays.copyOf(solution.multipliers(), given.rows()));
    }

    private static Solution solveFrom(NonlinearModel model, double[] x0, Run run) {
        BarrierProblem problem = BarrierProblem.unscaled(model);
        Point start = problem.newPoint();
        if (!enterInterior(problem, x0, start)) {
            return Solution.of(StopReason.UNDEFINED, x0);
        }
        if (run.option(StandardOptions.SCALE_PROBLEM)) {
            problem = problem.scaledAt(start);
        }
        problem.placeSlacks(start, BOUND_PUSHES[0]);
        problem.scaleGradient(start);
        double mu = run.option(InteriorPointOptions.INIT_BARRIER_PARAM);
        problem.box.centreMultipliers(start, mu, 1, 1);
        var phase = new OptimalityPhase(problem, run);
        var method = new BarrierMethod(problem, start, mu, phase, run);
        StopReason reason = method.iterate();
        for (int saddles = 0; reason == StopReason.CONVERGED; reason = method.iterate()) {
            boolean refuted = method.sharpen() && !phase.stillPasses(method.point());
            if (!refuted && (saddles++ == MOST_SADDLES || !method.leaveSaddle())) {
                break;
            }
        }
        return phase.conclude(reason, method.point()).hessian(method.hessianEstimate());
    }

    /** Moves the start point off its bounds, less far if the functions are undefined there. */
    private static boolean enterInterior(BarrierProblem problem, double[] x0, Point start) {
        for (double push : BOUND_PUSHES) {
            for (int j = 0; j < problem.n; j++) {
                start.w[j] = problem.box.pushedInside(j, x0[j], push);
            }
            if (problem.evaluate(start) && problem.linearize(start)) {
                return true;
            }
        }
        return false;
    }
}

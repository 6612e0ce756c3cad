package dev.karush.plugins.example;

import dev.karush.api.Option;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;

/**
 * The augmented-Lagrangian method (Birgin and Martinez, "Practical Augmented Lagrangian Methods for Constrained
 * Optimization", 2014, algorithm 4.1). Each iteration minimises a {@link Subproblem} within the bounds, takes its
 * estimate of the multipliers, and raises the penalty unless the constraints have come much nearer to being met.
 */
public final class AugmentedLagrangian extends DeclaredAlgorithm<NonlinearModel> {
    private static final Option<Double> INITIAL_PENALTY = Option.positive(
                    "InitialPenalty", "The first weight of the squared constraint violation.")
            .withDefault(10.0);

    private static final double PENALTY_GROWTH = 10;
    private static final double LARGEST_PENALTY = 1e12;
    private static final double WANTED_DECREASE = 0.5;
    private static final int ITERATIONS_WITHOUT_A_MOVE = 5;

    /** For {@link java.util.ServiceLoader}. */
    public AugmentedLagrangian() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder(
                                "augmented-lagrangian",
                                "A penalty method that needs no factorisation.",
                                SolverFunction.FMINCON)
                        .allSmoothConstraints()
                        .options(INITIAL_PENALTY, StandardOptions.OBJECTIVE_LIMIT));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        double feasibility = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        double optimality = run.option(StandardOptions.OPTIMALITY_TOLERANCE);
        Subproblem subproblem = new Subproblem(model, run.option(INITIAL_PENALTY));
        ProjectedGradient minimiser = new ProjectedGradient(subproblem, model, run);
        double[] x = model.start();
        double innerTolerance = Math.sqrt(optimality);
        double previousShift = Double.POSITIVE_INFINITY;
        for (int idle = 0; ; ) {
            Iterate iterate = subproblem.measure(x);
            boolean mayGoOn = run.proceed(iterate);
            boolean feasible = iterate.violation() <= feasibility;
            if (feasible && iterate.optimality() <= optimality) {
                return subproblem.solution(StopReason.CONVERGED, x);
            }
            if (!mayGoOn) {
                return subproblem.solution(run.stopReason(), x);
            }
            if (feasible && iterate.objective() < run.option(StandardOptions.OBJECTIVE_LIMIT)) {
                return subproblem.solution(StopReason.UNBOUNDED, x);
            }
            boolean stuck = subproblem.penalty() > LARGEST_PENALTY || (feasible && idle >= ITERATIONS_WITHOUT_A_MOVE);
            if (stuck) {
                return subproblem.solution(feasible ? StopReason.NO_PROGRESS : StopReason.INFEASIBLE, x);
            }

            idle = minimiser.minimise(x, innerTolerance) || model.sharpenDerivatives() ? 0 : idle + 1;
            double shift = subproblem.updateMultipliers(x);
            if (shift > Math.max(WANTED_DECREASE * previousShift, 0.1 * feasibility)) {
                subproblem.multiplyPenalty(PENALTY_GROWTH);
            }
            previousShift = shift;
            innerTolerance *= 0.1;
        }
    }
}

package dev.karush.solvers.constrained.activeset;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.constrained.shared.HessianEstimate;
import dev.karush.solvers.constrained.shared.LeastViolation;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import java.util.Optional;

/** The {@code active-set} algorithm of {@code fmincon}: see {@link HanPowell} for the method. */
public final class ActiveSet extends DeclaredAlgorithm<NonlinearModel> {
    /** For {@link java.util.ServiceLoader}. */
    public ActiveSet() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder(
                                "active-set",
                                "Han and Powell's line-search SQP with BFGS, for small problems; needs no second derivatives",
                                SolverFunction.FMINCON)
                        .allSmoothConstraints()
                        .options(
                                StandardOptions.STEP_TOLERANCE.withDefault(1e-12),
                                StandardOptions.FUNCTION_TOLERANCE.withDefault(0.0),
                                StandardOptions.OBJECTIVE_LIMIT,
                                StandardOptions.SEED,
                                Directions.MAX_SQP_ITER,
                                Directions.TOL_CON_SQP,
                                StepBound.BOUND,
                                StepBound.DURATION));
    }

    @Override
    public Optional<String> refusal(NonlinearModel model) {
        return HessianEstimate.refusal(model.variables());
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        var evaluator = new PointEvaluator(model);
        var bound = new StepBound(model, run);
        return new LeastViolation(model, run, evaluator)
                .solve(start -> new HanPowell(model, run, evaluator, bound, start).solve());
    }
}

package dev.karush.solvers.constrained.sqp;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.constrained.shared.Convergence;
import dev.karush.solvers.constrained.shared.HessianEstimate;
import dev.karush.solvers.constrained.shared.LeastViolation;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import java.util.Optional;

/** The {@code sqp} algorithm of {@code fmincon}: see {@link FilterSqp} for the method. */
public final class Sqp extends DeclaredAlgorithm<NonlinearModel> {
    /** Beyond this many variables, sparse subproblems are the quicker. */
    private static final int MOST_FOR_DENSE_FACTORS = 300;

    /** For {@link java.util.ServiceLoader}. */
    public Sqp() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder(
                                "sqp",
                                "Sequential quadratic programming with a trust region and a filter; few evaluations",
                                SolverFunction.FMINCON)
                        .aliases("sqp-legacy")
                        .allSmoothConstraints()
                        .options(
                                StandardOptions.STEP_TOLERANCE.withDefault(1e-12),
                                StandardOptions.OBJECTIVE_LIMIT,
                                StandardOptions.SCALE_PROBLEM,
                                StandardOptions.SEED));
    }

    @Override
    public Optional<String> refusal(NonlinearModel model) {
        return model.hasHessian() ? Optional.empty() : HessianEstimate.refusal(model.variables());
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        var evaluator = new PointEvaluator(model);
        double feasibility = new Convergence(run).subproblemTolerance();
        QpSolver solver = model.variables() > MOST_FOR_DENSE_FACTORS
                ? new SparseQpSolver(run, feasibility)
                : new DenseQpSolver(run, feasibility);
        boolean scaled = run.option(StandardOptions.SCALE_PROBLEM);
        return new LeastViolation(model, run, evaluator)
                .solve(start -> new FilterSqp(
                                model, run, evaluator, solver, scaled ? evaluator.weighRows(start) : start)
                        .solve());
    }
}

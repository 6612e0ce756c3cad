package dev.karush.solvers.descent.reflective;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import java.util.Optional;
import java.util.stream.IntStream;

/** The reflective method on a user's objective. */
public abstract class NonlinearReflective extends DeclaredAlgorithm<NonlinearModel> {
    private NonlinearReflective(AlgorithmInfo.Builder declaration) {
        super(
                NonlinearModel.class,
                declaration.options(
                        ReflectiveMethod.STEP_TOLERANCE,
                        ReflectiveMethod.FUNCTION_TOLERANCE,
                        StandardOptions.OBJECTIVE_LIMIT,
                        StandardOptions.SEED,
                        StandardOptions.HESSIAN_FCN,
                        StandardOptions.HESSIAN_MULTIPLY_FCN,
                        StandardOptions.HESS_PATTERN));
    }

    @Override
    public final Optional<String> refusal(NonlinearModel model) {
        return IntStream.range(0, model.rows()).allMatch(model::isLinear)
                ? FeasibleStart.refusal(model)
                : Optional.of("it takes no nonlinear constraints");
    }

    @Override
    public final Solution solve(NonlinearModel model, Run run) {
        double[] start = model.start();
        double[] values = new double[model.rows()];
        SparseMatrix rows = model.constraints(start, values) ? model.jacobian(start) : null;
        if (rows == null) {
            return Solution.of(StopReason.UNDEFINED, start);
        }
        // The rows have a constant term if variables were fixed.
        double[] target = new double[values.length];
        rows.multiply(start, target);
        Steps.between(target, values, values);
        Steps.between(values, model.rowLower(), target);
        var objective = new NonlinearObjective(model, run);
        return FeasibleStart.minimise(objective, model, rows, target, run).hessian(objective.estimate());
    }

    /** The {@code trust-region-reflective} algorithm of {@code fmincon}. */
    public static final class Constrained extends NonlinearReflective {
        public Constrained() {
            super(AlgorithmInfo.builder(
                            "trust-region-reflective",
                            "Subspace trust-region method for large problems with bounds or with linear equalities",
                            SolverFunction.FMINCON)
                    .features(Feature.BOUNDS, Feature.LINEAR_EQUALITIES)
                    .options(SubproblemOptions.preferringConjugateGradients()));
        }
    }

    /** The {@code trust-region} algorithm of {@code fminunc}. */
    public static final class Unconstrained extends NonlinearReflective {
        public Unconstrained() {
            super(AlgorithmInfo.builder("trust-region", "Newton's method within a trust region", SolverFunction.FMINUNC)
                    .options(SubproblemOptions.preferringFactorisation()));
        }
    }
}

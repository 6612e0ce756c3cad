package dev.karush.solvers.fitting;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.VectorModel;
import dev.karush.solvers.linalg.Vectors;

/** The {@code interior-point} algorithm of least squares: {@code fmincon}'s, on the sum of squares. */
public final class ConstrainedFit extends DeclaredAlgorithm<VectorModel> {
    /** The error in the parameters can be many times the first-order error, so the aim is this share of its tolerance. */
    private static final double TOLERANCE_FACTOR = 1e-2;

    /** J'J is a poor Hessian for large residuals, so if it has not done by then, secant updates take over. */
    private static final int GAUSS_NEWTON_ITERATIONS = 100;

    public ConstrainedFit() {
        super(
                VectorModel.class,
                AlgorithmInfo.builder(
                                "interior-point",
                                "The barrier method of fmincon on the sum of squares, for any constraints",
                                SolverFunction.LSQNONLIN,
                                SolverFunction.LSQCURVEFIT)
                        .allSmoothConstraints()
                        .options(StandardOptions.STEP_TOLERANCE.withDefault(1e-10)));
    }

    @Override
    public Solution solve(VectorModel model, Run run) {
        var start = new ResidualPoint(model.function(), model.start());
        if (!start.evaluate() || !start.linearise()) {
            return Solution.of(StopReason.UNDEFINED, start.x);
        }
        // The inner tolerances are absolute, so data in small units is magnified.
        double size = Math.max(start.norm(), start.sensitivity());
        double weight = size > 0 && size < 1 ? 1 / (size * size) : 1;
        var squares = new SumOfSquaresModel(model, start.x, weight, true);
        boolean gaussNewton = squares.hasHessian() && !model.function().hasHessian();
        int allowed = run.option(StandardOptions.MAX_ITERATIONS);
        boolean capped = gaussNewton && allowed > GAUSS_NEWTON_ITERATIONS;
        Solution inner = delegate(squares, weight, capped ? GAUSS_NEWTON_ITERATIONS : allowed, run);
        if (capped && (inner.reason() == StopReason.ITERATION_LIMIT || inner.reason() == StopReason.NO_PROGRESS)) {
            inner = delegate(new SumOfSquaresModel(model, inner.x(), weight, false), weight, allowed, run);
        }
        Vectors.scale(1 / weight, inner.multipliers());
        return inner;
    }

    private static Solution delegate(SumOfSquaresModel squares, double weight, int iterations, Run run) {
        Options settings = Options.defaults()
                .with(StandardOptions.ALGORITHM, "interior-point")
                .with(StandardOptions.MAX_ITERATIONS, iterations)
                .with(StandardOptions.STEP_TOLERANCE, run.option(StandardOptions.STEP_TOLERANCE))
                .with(StandardOptions.CONSTRAINT_TOLERANCE, run.option(StandardOptions.CONSTRAINT_TOLERANCE))
                .with(
                        StandardOptions.OPTIMALITY_TOLERANCE,
                        TOLERANCE_FACTOR * run.option(StandardOptions.OPTIMALITY_TOLERANCE));
        return run.delegate(
                SolverFunction.FMINCON,
                squares,
                settings,
                iterate -> iterate.movedTo(iterate.x(), iterate.objective() / weight));
    }
}

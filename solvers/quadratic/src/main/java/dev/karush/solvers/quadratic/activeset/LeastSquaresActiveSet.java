package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.SolverFunction;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.LinearLeastSquaresModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import java.util.Optional;

/**
 * The {@code active-set} algorithm of {@code lsqlin} and {@code lsqnonneg}: {@link ActiveSetQp} on a {@link
 * SumOfSquares}. From x = 0 with every bound held, its steps are those of Lawson and Hanson's NNLS (1974, chapter 23).
 */
public final class LeastSquaresActiveSet extends DeclaredAlgorithm<LinearLeastSquaresModel> {
    /** For {@link java.util.ServiceLoader}. */
    public LeastSquaresActiveSet() {
        super(
                LinearLeastSquaresModel.class,
                ActiveSetSolve.declaration(
                        "Dense null-space method that never forms C'C; variables at a bound are exactly there.",
                        SolverFunction.LSQLIN,
                        SolverFunction.LSQNONNEG));
    }

    /** A variable leaves its bound only if it adds to the rank, so a wide C needs few columns in the factors. */
    @Override
    public Optional<String> refusal(LinearLeastSquaresModel model) {
        long loose = (long) model.design().rows() + model.rows();
        for (int j = 0; j < model.variables(); j++) {
            loose += model.start()[j] == model.lower()[j] || model.start()[j] == model.upper()[j] ? 0 : 1;
        }
        return ActiveSetSolve.refusal(model.variables(), Math.min(model.variables(), loose));
    }

    @Override
    public Solution solve(LinearLeastSquaresModel model, Run run) {
        Quadratic objective = Quadratic.leastSquares(model.design(), model.target());
        return new ActiveSetSolve(model, model.matrix(), objective, x -> value(model, x), run).solve();
    }

    private static double value(LinearLeastSquaresModel model, double[] x) {
        double[] residual = new double[model.target().length];
        model.design().multiply(x, residual);
        Vectors.axpy(-1, model.target(), residual);
        return Vectors.dot(residual, residual) / 2;
    }
}

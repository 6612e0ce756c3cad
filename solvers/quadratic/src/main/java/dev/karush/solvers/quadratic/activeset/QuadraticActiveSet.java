package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.SolverFunction;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import java.util.Optional;

/** The {@code active-set} algorithm of {@code quadprog} and {@code linprog}: see {@link ActiveSetQp} for the method. */
public final class QuadraticActiveSet extends DeclaredAlgorithm<QuadraticModel> {
    /** For {@link java.util.ServiceLoader}. */
    public QuadraticActiveSet() {
        super(
                QuadraticModel.class,
                ActiveSetSolve.declaration(
                        "Dense null-space method for small problems; starts from the constraints active at x0.",
                        SolverFunction.QUADPROG,
                        SolverFunction.LINPROG));
    }

    @Override
    public Optional<String> refusal(QuadraticModel model) {
        return ActiveSetSolve.refusal(model.variables(), model.variables());
    }

    @Override
    public Solution solve(QuadraticModel model, Run run) {
        Quadratic objective = Quadratic.of(model.hessian(), model.cost());
        return new ActiveSetSolve(model, model.matrix(), objective, x -> value(model, x), run).solve();
    }

    private static double value(QuadraticModel model, double[] x) {
        double[] product = new double[x.length];
        model.hessian().multiplySymmetric(x, product);
        return Vectors.dot(x, product) / 2 + Vectors.dot(model.cost(), x) + model.constant();
    }
}

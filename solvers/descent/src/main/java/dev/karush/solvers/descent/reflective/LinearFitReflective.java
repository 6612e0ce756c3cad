package dev.karush.solvers.descent.reflective;

import dev.karush.api.SolverFunction;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.LinearLeastSquaresModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.descent.subproblem.NormalMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code trust-region-reflective} algorithm of {@code lsqlin}. */
public final class LinearFitReflective extends DeclaredAlgorithm<LinearLeastSquaresModel> {
    public LinearFitReflective() {
        super(
                LinearLeastSquaresModel.class,
                QuadraticReflective.declaration(
                        "Trust-region method for bounds or for equalities", SolverFunction.LSQLIN));
    }

    @Override
    public Optional<String> refusal(LinearLeastSquaresModel model) {
        return FeasibleStart.refusal(model);
    }

    @Override
    public Solution solve(LinearLeastSquaresModel model, Run run) {
        return FeasibleStart.minimise(new Squares(model), model, model.matrix(), model.rowLower(), run);
    }

    /** The gradient comes from the residual, so repeated steps refine away what forming C'C loses. */
    private static final class Squares implements Objective {
        private final LinearLeastSquaresModel model;
        private final NormalMatrix normal;
        private final double[] residual;

        Squares(LinearLeastSquaresModel model) {
            this.model = model;
            normal = new NormalMatrix(model.design());
            residual = new double[model.target().length];
        }

        @Override
        public double value(double[] x) {
            findResidual(x);
            return Vectors.dot(residual, residual) / 2;
        }

        @Override
        public boolean gradient(double[] x, double[] gradient) {
            findResidual(x);
            Arrays.fill(gradient, 0);
            model.design().addTransposeProduct(residual, gradient);
            return true;
        }

        private void findResidual(double[] x) {
            model.design().multiply(x, residual);
            Vectors.axpy(-1, model.target(), residual);
        }

        @Override
        public void multiply(double[] v, double[] product) {
            normal.multiply(v, product);
        }

        @Override
        public @Nullable SparseMatrix matrix(int bandwidth) {
            return normal.matrix(bandwidth);
        }
    }
}

package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.SolverFunction;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.LinearLeastSquaresModel;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linear.presolve.Presolve;

/** The convex interior-point method, as the algorithms of three functions. */
public abstract class InteriorPointAlgorithm<M extends Model> extends DeclaredAlgorithm<M> {
    private InteriorPointAlgorithm(Class<M> modelType, AlgorithmInfo.Builder declaration) {
        super(modelType, declaration.features(Feature.BOUNDS, Feature.LINEAR_INEQUALITIES, Feature.LINEAR_EQUALITIES));
    }

    /** The default of {@code quadprog}. */
    public static final class Quadprog extends InteriorPointAlgorithm<QuadraticModel> {
        public Quadprog() {
            super(
                    QuadraticModel.class,
                    AlgorithmInfo.builder(
                                    "interior-point-convex",
                                    "Sparse predictor-corrector method for convex problems of any size.",
                                    SolverFunction.QUADPROG)
                            .options(Presolve.OPTION));
        }

        @Override
        public Solution solve(QuadraticModel model, Run run) {
            return ConvexSolver.solve(model, Monitor.of(run), run.option(Presolve.OPTION));
        }
    }

    /** The algorithm {@code interior-point} of {@code linprog}. */
    public static final class Linprog extends InteriorPointAlgorithm<QuadraticModel> {
        public Linprog() {
            super(
                    QuadraticModel.class,
                    AlgorithmInfo.builder(
                                    "interior-point",
                                    "Sparse predictor-corrector method; the solution need not be a vertex.",
                                    SolverFunction.LINPROG)
                            .aliases("interior-point-legacy")
                            .options(Presolve.OPTION));
        }

        @Override
        public Solution solve(QuadraticModel model, Run run) {
            return ConvexSolver.solve(model, Monitor.of(run), run.option(Presolve.OPTION));
        }
    }

    /** The default of {@code lsqlin}. */
    public static final class Lsqlin extends InteriorPointAlgorithm<LinearLeastSquaresModel> {
        public Lsqlin() {
            super(
                    LinearLeastSquaresModel.class,
                    AlgorithmInfo.builder(
                            "interior-point",
                            "Sparse predictor-corrector method that works on C itself, not on C'C.",
                            SolverFunction.LSQLIN));
        }

        @Override
        public Solution solve(LinearLeastSquaresModel model, Run run) {
            return ResidualForm.solve(model, Monitor.of(run));
        }
    }
}

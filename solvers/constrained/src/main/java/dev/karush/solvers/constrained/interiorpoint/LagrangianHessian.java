package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.quasinewton.DenseBfgs;
import dev.karush.solvers.linalg.quasinewton.LimitedMemoryBfgs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Hessian of the scaled Lagrangian in the model's variables: exact, estimated, or known through products alone. */
interface LagrangianHessian {
    /** Beyond this many variables a dense estimate costs more than all the rest. */
    int MOST_DENSE_VARIABLES = 1000;

    static LagrangianHessian of(BarrierProblem problem, InteriorPointOptions.Approximation approximation) {
        NonlinearModel model = problem.model;
        String kind = approximation.kind();
        if (kind.equals("finite-difference")) {
            return new FiniteDifferenceHessian(problem);
        }
        if (kind.equals("automatic") && (model.hasHessian() || model.hasHessianProduct())) {
            return new ExactHessian(problem);
        }
        boolean dense = kind.equals("bfgs") || (kind.equals("automatic") && problem.n <= MOST_DENSE_VARIABLES);
        return new QuasiNewtonHessian(
                problem, dense ? new DenseBfgs(problem.n) : new LimitedMemoryBfgs(problem.n, approximation.memory()));
    }

    /** Moves to a point, which must stay as it is while this is used. */
    void moveTo(Point point);

    /** The lower triangle, apart from {@link #terms}; null if there are only products. */
    @Nullable
    SparseMatrix matrix();

    /** Vectors v whose v v' are added to the matrix and subtracted from it in turn. */
    default List<double[]> terms() {
        return List.of();
    }

    /** Sets {@code product = H v}, for arrays of the model's size. */
    void multiply(double[] v, double[] product);

    /** Learns from a step. */
    default void update(Point from, Point to) {}

    /** Forgets what was learnt, and says whether there was anything. */
    default boolean reset() {
        return false;
    }

    default boolean isExact() {
        return false;
    }
}

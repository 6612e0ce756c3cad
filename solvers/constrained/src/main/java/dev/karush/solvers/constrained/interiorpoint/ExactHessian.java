package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The model's own Hessian. Where it is undefined the step is taken without curvature. */
final class ExactHessian implements LagrangianHessian {
    private final BarrierProblem problem;
    private final boolean hasMatrix;
    private final double[] x;
    private final double[] multipliers;
    private SparseMatrix matrix;

    ExactHessian(BarrierProblem problem) {
        this.problem = problem;
        hasMatrix = problem.model.hasHessian();
        x = new double[problem.n];
        multipliers = new double[problem.m];
        matrix = new SparseMatrix(SparsityPattern.empty(problem.n, problem.n));
    }

    @Override
    public void moveTo(Point point) {
        Point.copy(point.x, x);
        Point.copy(problem.modelMultipliers(point.y), multipliers);
        if (hasMatrix) {
            SparseMatrix found = problem.model.hessian(x, problem.objectiveScale, multipliers);
            matrix = found == null ? new SparseMatrix(matrix.pattern()) : found;
        }
    }

    @Override
    public @Nullable SparseMatrix matrix() {
        return hasMatrix ? matrix : null;
    }

    @Override
    public void multiply(double[] v, double[] product) {
        if (hasMatrix) {
            matrix.multiplySymmetric(v, product);
        } else if (!problem.model.hessianProduct(x, problem.objectiveScale, multipliers, v, product)) {
            Arrays.fill(product, 0);
        }
    }

    @Override
    public boolean isExact() {
        return true;
    }
}

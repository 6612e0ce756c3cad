package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linalg.quasinewton.DenseBfgs;
import dev.karush.solvers.linalg.quasinewton.LimitedMemoryBfgs;
import dev.karush.solvers.linalg.quasinewton.SecantHessian;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A damped BFGS estimate, dense or with limited memory. */
final class QuasiNewtonHessian implements LagrangianHessian {
    /** The range of the first estimate, s'y / s's times the identity, which one step may get far wrong. */
    private static final double SMALLEST_SCALE = 1e-8;

    private static final double LARGEST_SCALE = 1e8;
    private final BarrierProblem problem;
    private final SecantHessian estimate;
    private final SparseMatrix diagonal;
    private final double[] step;
    private final double[] change;
    private final double[] before;
    private int updates;

    QuasiNewtonHessian(BarrierProblem problem, SecantHessian estimate) {
        this.problem = problem;
        this.estimate = estimate;
        int n = problem.n;
        diagonal = new SparseMatrix(new SparsityPattern(
                n, IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray()));
        step = new double[n];
        change = new double[n];
        before = new double[n];
    }

    /** The gradient of the part of the Lagrangian whose curvature is unknown. */
    static void modelLagrangianGradient(BarrierProblem problem, Point point, double[] y, double[] result) {
        for (int j = 0; j < problem.n; j++) {
            result[j] = problem.objectiveScale * point.modelGradient[j];
        }
        point.jacobian.addTransposeProduct(problem.modelMultipliers(y), result);
    }

    @Override
    public void moveTo(Point point) {
        if (estimate instanceof LimitedMemoryBfgs limited) {
            Arrays.fill(diagonal.values(), limited.diagonal());
        }
    }

    @Override
    public SparseMatrix matrix() {
        return estimate instanceof DenseBfgs dense ? dense.matrix() : diagonal;
    }

    @Override
    public List<double[]> terms() {
        return estimate instanceof LimitedMemoryBfgs limited ? limited.terms() : List.of();
    }

    @Override
    public void multiply(double[] v, double[] product) {
        estimate.multiply(v, product);
    }

    @Override
    public void update(Point from, Point to) {
        modelLagrangianGradient(problem, from, to.y, before);
        modelLagrangianGradient(problem, to, to.y, change);
        Vectors.axpy(-1, before, change);
        Point.copy(to.x, step);
        Vectors.axpy(-1, from.x, step);
        double observed = Vectors.dot(step, change);
        if (updates == 0 && observed > 0) {
            estimate.reset(Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, observed / Vectors.dot(step, step))));
        }
        estimate.damp(step, change);
        updates += estimate.update(step, change) ? 1 : 0;
    }

    @Override
    public boolean reset() {
        boolean learnt = updates > 1;
        estimate.reset(1);
        updates = 0;
        return learnt;
    }
}

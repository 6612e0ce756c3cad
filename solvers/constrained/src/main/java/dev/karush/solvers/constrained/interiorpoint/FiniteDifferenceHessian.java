package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Hessian products as differences of the gradient of the Lagrangian (Nocedal and Wright 2006, eq. 8.20). */
final class FiniteDifferenceHessian implements LagrangianHessian {
    /** The relative step, near the square root of the error of an exact gradient. */
    private static final double STEP = 1e-7;
    /** The same for a gradient that is itself a difference. */
    private static final double STEP_FOR_DIFFERENCES = 1e-4;

    private final BarrierProblem problem;
    private final Point shifted;
    private final double[] direction;
    private final double[] base;
    private Point point;

    FiniteDifferenceHessian(BarrierProblem problem) {
        this.problem = problem;
        shifted = problem.newPoint();
        point = shifted;
        direction = new double[problem.size];
        base = new double[problem.n];
    }

    @Override
    public void moveTo(Point at) {
        point = at;
        QuasiNewtonHessian.modelLagrangianGradient(problem, at, at.y, base);
    }

    @Override
    public @Nullable SparseMatrix matrix() {
        return null;
    }

    @Override
    public void multiply(double[] v, double[] product) {
        double relative = problem.model.hasExactGradients() ? STEP : STEP_FOR_DIFFERENCES;
        double length = relative * Math.max(1, Vectors.normInf(point.x)) / Vectors.normInf(v);
        Arrays.fill(product, 0);
        if (!Double.isFinite(length)) {
            return;
        }
        // Of the two sides, the one with more room inside the bounds.
        double forward = room(v, length);
        double backward = room(v, -length);
        double step = forward >= backward ? forward * length : -backward * length;
        Arrays.setAll(shifted.x, j -> point.x[j] + step * v[j]);
        if (problem.linearize(shifted)) {
            QuasiNewtonHessian.modelLagrangianGradient(problem, shifted, point.y, product);
            Vectors.axpy(-1, base, product);
            Vectors.scale(1 / step, product);
        }
    }

    private double room(double[] v, double length) {
        for (int j = 0; j < v.length; j++) {
            direction[j] = length * v[j];
        }
        return problem.box.maxPrimalStep(point.w, direction, 1);
    }
}

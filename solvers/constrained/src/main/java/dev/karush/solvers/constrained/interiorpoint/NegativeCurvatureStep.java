package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Looks for negative curvature along the constraints at a stationary point, by inverse iteration with the shifted
 * primal-dual matrix, and steps along it.
 */
final class NegativeCurvatureStep {
    private static final int INVERSE_ITERATIONS = 30;
    private static final int LENGTHS = 8;
    /** The least relative decrease for which a stationary point is left. */
    private static final double SIGNIFICANT = 1e-6;
    /** The fraction to the boundary; the method must be able to go on from the new point. */
    private static final double TAU = 0.9;
    /** Shortens a step that failed in both senses. */
    private static final double BACKTRACKING = 0.25;
    /** The share of the predicted decrease that must be achieved. */
    private static final double SUFFICIENT_DECREASE = 0.5;
    /** The violation allowed, relative to the step, which is only tangent to the constraints. */
    private static final double VIOLATION_SHARE = 0.1;

    private final BarrierProblem problem;
    private final LagrangianHessian lagrangianHessian;
    private final NewtonStep newton;
    private final Direction direction;

    NegativeCurvatureStep(BarrierProblem problem, LagrangianHessian lagrangianHessian, NewtonStep newton) {
        this.problem = problem;
        this.lagrangianHessian = lagrangianHessian;
        this.newton = newton;
        direction = new Direction(problem);
    }

    /** Fills the next point, and returns true, if there is a way down. */
    boolean find(Point point, double mu, Point next) {
        if (!newton.needsShift(point, mu, direction)) {
            return false;
        }
        double along = lowestCurvature(point);
        double length = Math.max(1, Vectors.normInf(point.x));
        double[] step = direction.w;
        Vectors.scale(length, step);
        for (int attempt = 0; attempt < 2 * LENGTHS && along < 0; attempt++) {
            double alpha = problem.box.maxPrimalStep(point.w, step, TAU);
            double predicted = -0.5 * along * (alpha * length) * (alpha * length);
            if (predicted > SIGNIFICANT * Math.max(problem.objectiveScale, Math.abs(point.f))
                    && descends(point, alpha, predicted, next)) {
                return true;
            }
            // Each length is tried in both senses.
            double factor = attempt % 2 == 0 ? 1 : BACKTRACKING;
            length *= factor;
            Vectors.scale(-factor, step);
        }
        return false;
    }

    /** Leaves a direction of unit length, and returns the curvature of the barrier Lagrangian along it. */
    private double lowestCurvature(Point point) {
        double[] rhs = new SplittableRandom(0).doubles(problem.size, -1, 1).toArray();
        for (int k = 0; k < INVERSE_ITERATIONS; k++) {
            newton.solveForGradient(rhs, direction);
            Vectors.scale(1 / Vectors.norm2(direction.w), direction.w);
            Point.copy(direction.w, rhs);
        }
        double[] modelPart = Arrays.copyOf(direction.w, problem.n);
        double[] image = new double[problem.n];
        lagrangianHessian.multiply(modelPart, image);
        double along = Vectors.dot(modelPart, image);
        problem.box.barrierHessian(point, rhs);
        for (int j = 0; j < problem.size; j++) {
            along += rhs[j] * direction.w[j] * direction.w[j];
        }
        return along;
    }

    /** Whether the Lagrangian falls about as predicted, at a violation that is small beside the step. */
    private boolean descends(Point point, double alpha, double predicted, Point next) {
        next.copyFrom(point);
        problem.box.move(point.w, alpha, direction.w, next.w);
        return problem.evaluate(next)
                && next.f + Vectors.dot(point.y, next.h)
                        <= point.f + Vectors.dot(point.y, point.h) - SUFFICIENT_DECREASE * predicted
                && Vectors.normInf(next.h) <= VIOLATION_SHARE * Math.min(1, alpha * Vectors.normInf(direction.w))
                && problem.linearize(next);
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Least-squares problems with the Jacobian A in the norm of a positive diagonal M: shortest steps towards the equations,
 * projections onto the null space of A, and multiplier estimates (Gould, Hribar and Nocedal 2001, section 3.2).
 */
final class Projector {
    private static final double ROW_SHIFT = 1e-8;
    private static final double LARGEST_FIRST_MULTIPLIER = 1e3;

    private final BarrierProblem problem;
    private final CondensedKktSystem system;
    private final double[] noGradient;
    private final double[] noViolation;

    Projector(BarrierProblem problem) {
        this.problem = problem;
        system = new CondensedKktSystem(problem);
        noGradient = new double[problem.size];
        noViolation = new double[problem.m];
    }

    /** Takes M = I + sigma. */
    void factor(Point point, double[] sigma) {
        if (system.factor(point, null, sigma, 1, 0).negative() != problem.m) {
            system.factor(point, null, sigma, 1, ROW_SHIFT);
        }
    }

    /** The shortest step with {@code A w = -h}. */
    void towards(double[] h, Direction step) {
        system.solve(noGradient, h, step);
    }

    /** The steepest descent within the null space, and the multipliers that leave the least of the gradient. */
    void descend(double[] gradient, Direction step) {
        system.solve(gradient, noViolation, step);
    }

    /** Gives the point least-squares multipliers, or zeros if those are huge (Waechter and Biegler 2006, eq. 36). */
    void estimateMultipliers(Point point) {
        Arrays.fill(point.y, 0);
        if (problem.m == 0) {
            return;
        }
        double[] gradient = point.gradient.clone();
        Vectors.axpy(-1, point.zLower, gradient);
        Vectors.axpy(1, point.zUpper, gradient);
        var fit = new Direction(problem);
        factor(point, noGradient);
        descend(gradient, fit);
        if (Vectors.normInf(fit.y) <= LARGEST_FIRST_MULTIPLIER) {
            Point.copy(fit.y, point.y);
        }
    }
}

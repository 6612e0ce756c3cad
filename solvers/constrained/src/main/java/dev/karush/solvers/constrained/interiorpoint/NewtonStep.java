package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Inertia;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linalg.kkt.InertiaCorrection;
import java.util.Arrays;

/** The direct step: the primal-dual system with its inertia corrected (Waechter and Biegler 2006, algorithm IC). */
final class NewtonStep {
    private static final double FIRST_SHIFT = 1e-4;
    private static final double SMALLEST_SHIFT = 1e-20;
    private static final double LARGEST_SHIFT = 1e30;
    private static final double SHIFT_GROWTH = 8;
    private static final double FAST_SHIFT_GROWTH = 100;
    private static final double ROW_SHIFT = 1e-8;
    private static final double ACCURATE = 1e-8;
    private static final double USABLE = 1e-4;

    /** After so many iterations in a row with dependent rows, they are regularised without a first try. */
    private static final int DEPENDENT_ITERATIONS = 3;

    /** From this order on, a factorisation saved is worth more than the few iterations that needless shifts cost. */
    private static final int COSTLY_ORDER = 300;

    private final BarrierProblem problem;
    private final Curvature curvature;
    private final CondensedKktSystem system;
    private final InertiaCorrection correction = new InertiaCorrection(SHIFT_GROWTH, FAST_SHIFT_GROWTH);
    private final double[] sigma;
    private final double[] gradient;
    private final double[] noViolation;
    private double shift;
    private int dependentIterations;

    /** For so many more iterations no factorisation is spent on a zero shift, since a small one has just failed. */
    private int unshiftedIsHopeless;

    NewtonStep(BarrierProblem problem, Curvature curvature) {
        this.problem = problem;
        this.curvature = curvature;
        system = new CondensedKktSystem(problem);
        sigma = new double[problem.size];
        gradient = new double[problem.size];
        noViolation = new double[problem.m];
    }

    /** Factors at the point and finds the step for this mu; false if no shift gives a usable one. */
    boolean compute(Point point, double mu, Direction step) {
        return compute(point, mu, step, false);
    }

    /** Whether the Hessian at the point needs a shift, whatever it needed before. It is left factored. */
    boolean needsShift(Point point, double mu, Direction step) {
        return compute(point, mu, step, true) && shift > 0;
    }

    private boolean compute(Point point, double mu, Direction step, boolean afresh) {
        problem.box.barrierCurvature(point, sigma);
        problem.lagrangianGradient(point, mu, gradient);
        double regularisation = ROW_SHIFT * Math.pow(mu, 0.25);
        double rowShift = dependentIterations >= DEPENDENT_ITERATIONS ? regularisation : 0;
        double lowered = correction.reduced(SMALLEST_SHIFT);
        shift = unshiftedIsHopeless > 0 && !afresh ? lowered : 0;
        while (shift <= LARGEST_SHIFT) {
            Inertia inertia = system.factor(point, curvature, sigma, shift, rowShift);
            boolean right = inertia.positive() == problem.n && inertia.negative() == problem.m;
            double error = right ? system.solve(gradient, point.h, step) : 0;
            if (right && !(error <= ACCURATE) && system.tightenPivoting()) {
                continue;
            }
            if (right && error <= USABLE && Vectors.allFinite(step.w)) {
                unshiftedIsHopeless = correction.hasShifted() && shift > lowered && problem.n + problem.m > COSTLY_ORDER
                        ? 2
                        : Math.max(0, unshiftedIsHopeless - 1);
                correction.accept(shift);
                dependentIterations = rowShift > 0 ? dependentIterations + 1 : 0;
                return true;
            }
            if (rowShift == 0 && problem.m > 0 && (right || inertia.negative() < problem.m)) {
                rowShift = regularisation;
            } else {
                shift = correction.next(shift, FIRST_SHIFT, SMALLEST_SHIFT);
            }
        }
        forgetShift();
        return false;
    }

    /** Lets the next shift start afresh, after a jump to another region. */
    void forgetShift() {
        correction.reset();
        unshiftedIsHopeless = 0;
    }

    /** Whether the last Hessian had to be shifted, not being positive definite along the constraints. */
    boolean wasShifted() {
        return shift > 0;
    }

    /** The step from the same factors for another mu and other violations. */
    void resolve(Point point, double mu, double[] h, Direction step) {
        problem.lagrangianGradient(point, mu, gradient);
        system.solve(gradient, h, step);
    }

    /** The step that keeps the violations as they are, for any gradient. */
    void respond(double[] force, Direction step) {
        system.solve(force, noViolation, step);
    }

    /** How the step changes with mu. */
    void centring(Point point, Direction step) {
        Arrays.fill(gradient, 0);
        problem.box.addBarrierGradient(point.w, 1, gradient);
        respond(gradient, step);
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Inertia;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linalg.kkt.InertiaCorrection;
import java.util.Arrays;

/** The direct step: the primal-dual system with its inertia corrected (Waechter and Biegler 2006, algorithm IC). */
final class NewtonStep {
    /** The shifts of the Hessian, delta_w in the paper, and their rates of growth. */
    private static final double FIRST_SHIFT = 1e-4;

    private static final double SMALLEST_SHIFT = 1e-20;
    private static final double LARGEST_SHIFT = 1e30;
    private static final double SHIFT_GROWTH = 8;
    private static final double FAST_SHIFT_GROWTH = 100;
    /** delta_c, which regularises dependent rows, is this times a power of mu, and so vanishes with mu. */
    private static final double ROW_SHIFT = 1e-8;
    /** A solve with a larger relative residual is repeated with stricter pivoting. */
    private static final double ACCURATE_RESIDUAL = 1e-8;
    /** With a larger one still, the matrix counts as singular. */
    private static final double USABLE_RESIDUAL = 1e-4;

    /** After so many iterations in a row with dependent rows, they are regularised without a first try. */
    private static final int DEPENDENT_ITERATIONS = 3;

    /** From this order on, a factorisation saved is worth more than the few iterations that needless shifts cost. */
    private static final int COSTLY_ORDER = 300;
    /** kappa_c, the power of mu in delta_c. */
    private static final double ROW_SHIFT_POWER = 0.25;
    /** The iterations that go without a try of zero after a reduced shift has failed. */
    private static final int ZERO_SHIFT_SKIPS = 2;

    private final BarrierProblem problem;
    private final LagrangianHessian lagrangianHessian;
    private final CondensedKktSystem system;
    private final InertiaCorrection correction = new InertiaCorrection(SHIFT_GROWTH, FAST_SHIFT_GROWTH);
    private final double[] sigma;
    private final double[] gradient;
    private final double[] noViolation;
    private double shift;
    private int dependentIterations;

    /** For so many more iterations no factorisation is spent on a zero shift, since a small one has just failed. */
    private int zeroShiftSkips;

    NewtonStep(BarrierProblem problem, LagrangianHessian lagrangianHessian) {
        this.problem = problem;
        this.lagrangianHessian = lagrangianHessian;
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
        problem.box.barrierHessian(point, sigma);
        problem.lagrangianGradient(point, mu, gradient);
        double regularisation = ROW_SHIFT * Math.pow(mu, ROW_SHIFT_POWER);
        double rowShift = dependentIterations >= DEPENDENT_ITERATIONS ? regularisation : 0;
        double lowered = correction.reduced(SMALLEST_SHIFT);
        shift = zeroShiftSkips > 0 && !afresh ? lowered : 0;
        while (shift <= LARGEST_SHIFT) {
            Inertia inertia = system.factor(point, lagrangianHessian, sigma, shift, rowShift);
            boolean rightInertia = inertia.positive() == problem.n && inertia.negative() == problem.m;
            double error = rightInertia ? system.solve(gradient, point.h, step) : 0;
            if (rightInertia && !(error <= ACCURATE_RESIDUAL) && system.tightenPivoting()) {
                continue;
            }
            if (rightInertia && error <= USABLE_RESIDUAL && Vectors.allFinite(step.w)) {
                zeroShiftSkips = correction.hasShifted() && shift > lowered && problem.n + problem.m > COSTLY_ORDER
                        ? ZERO_SHIFT_SKIPS
                        : Math.max(0, zeroShiftSkips - 1);
                correction.accept(shift);
                dependentIterations = rowShift > 0 ? dependentIterations + 1 : 0;
                return true;
            }
            if (rowShift == 0 && problem.m > 0 && (rightInertia || inertia.negative() < problem.m)) {
                rowShift = regularisation;
            } else {
                shift = correction.next(shift, FIRST_SHIFT, SMALLEST_SHIFT);
            }
        }
        resetShift();
        return false;
    }

    /** Lets the next shift start afresh, after a jump to another region. */
    void resetShift() {
        correction.reset();
        zeroShiftSkips = 0;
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
    void solveForGradient(double[] rhs, Direction step) {
        system.solve(rhs, noViolation, step);
    }

    /** How the step changes with mu. */
    void centring(Point point, Direction step) {
        Arrays.fill(gradient, 0);
        problem.box.addBarrierGradient(point.w, 1, gradient);
        solveForGradient(gradient, step);
    }
}

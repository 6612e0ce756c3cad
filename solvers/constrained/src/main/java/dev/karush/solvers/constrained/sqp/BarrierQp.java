package dev.karush.solvers.constrained.sqp;

import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.quadratic.activeset.Activity;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A sparse subproblem by Mehrotra's predictor-corrector method (Nocedal and Wright 2006, section 16.6).
 *
 * <pre>
 * minimise c'd + d'Hd / 2  subject to the equations and limits of a {@link BarrierForm}
 *
 * z      the multipliers of the limits        mu   the mean of gap times z, where a gap is the distance to a limit
 * sigma  the barrier's Hessian, z / gap       tau  the fraction to the boundary
 * </pre>
 *
 * <p>Where H is not positive definite on the null space of the rows it is shifted, and mu is lowered more slowly. All
 * variables are bounded, so no line search is used. If the last step needed a shift, the point is a saddle point, and one
 * more step is taken along a direction of negative curvature.
 */
final class BarrierQp {
    private static final int MOST_ITERATIONS = 150;
    /** The problem counts as infeasible after this many steps in a row without sufficient reduction of the residual. */
    private static final int MOST_SLOW_STEPS = 12;
    /** The final mu, and the final error of the gradient, relative to those at the start. */
    private static final double FINAL_MU = 1e-15;

    private static final double FINAL_ERROR = 1e-10;
    /** Keeps the matrix regular when rows depend on each other. */
    private static final double REGULARISATION = 1e-16;

    /** A variable within this share of its range from a limit is put on it. */
    private static final double ON_LIMIT = 1e-13;

    private static final int INVERSE_ITERATIONS = 60;
    /** The share to which the rows' residual must fall for a step not to be slow. */
    private static final double SUFFICIENT_REDUCTION = 0.7;
    /** With mu this far below its final value, more steps cannot remove the residuals. */
    private static final double MU_OVERSHOOT = 1e-6;
    /** Inverse iteration stops when the negative curvature grows by less than this factor. */
    private static final double CURVATURE_GROWTH = 1.1;
    /** The least centring parameter, which keeps the iterates near the central path. */
    private static final double LEAST_CENTRING = 1e-4;
    /** The same after a shift, when the predictor is not a Newton step and overestimates the fall of mu. */
    private static final double LEAST_SHIFTED_CENTRING = 0.3;
    /** The fraction to the boundary after a shift. */
    private static final double SHIFTED_TAU = 0.95;
    /** Without a shift, tau rises from this towards 1 as mu falls. */
    private static final double LEAST_TAU = 0.99;
    /** Keeps tau below 1. */
    private static final double LEAST_BOUNDARY_GAP = 1e-4;
    /** The rounding error allowed for in a row, relative to the row's range. */
    private static final double ROUNDING = 1e-14;
    /** Keeps a slack without limits from dividing by zero. */
    private static final double SMALLEST_SIGMA = 1e-200;
    /** The first shift, relative to the largest entry of H. */
    private static final double SMALLEST_SHIFT = 1e-8;

    private final QpSolver.Problem problem;
    private final QpKktSystem system;
    private final BarrierForm form;
    private final BarrierVariables variables;
    private final int n;
    private final double[] move;
    private final double[] multipliers;
    /** The gradient of the Lagrangian without the limits' multipliers. */
    private final double[] gradient;

    private final double[] residual;
    private final double[] sigma;
    private final double[] work;
    private final double[] rhs;
    private final double[] solution;
    /** What the last factorisation added to the Hessian's diagonal. */
    private double shift;

    BarrierQp(QpSolver.Problem problem, QpKktSystem system) {
        this.problem = problem;
        this.system = system;
        form = new BarrierForm(problem);
        variables = form.variables;
        n = problem.linear().length;
        move = new double[n];
        multipliers = new double[form.target.length];
        residual = new double[multipliers.length];
        gradient = new double[variables.value.length];
        sigma = new double[gradient.length];
        work = new double[gradient.length];
        rhs = new double[n + multipliers.length];
        solution = new double[rhs.length];
    }

    /** Stores the answer, and returns false if it does not meet the rows. */
    boolean solve(QpPoint point, double feasibility, BooleanSupplier interrupted) {
        evaluate();
        double firstError = Math.max(dualError(), Vectors.normInf(gradient));
        double referenceInfeasibility = Double.POSITIVE_INFINITY;
        int slowSteps = 0;
        for (int k = 0; k < MOST_ITERATIONS && slowSteps < MOST_SLOW_STEPS && !interrupted.getAsBoolean(); k++) {
            double mu = variables.complementarity(0, 0);
            boolean feasible = isFeasible(feasibility);
            boolean solved = mu <= FINAL_MU * form.objectiveScale && dualError() <= FINAL_ERROR * firstError;
            if ((feasible && solved) || mu < MU_OVERSHOOT * FINAL_MU * form.objectiveScale || !step(mu)) {
                break;
            }
            evaluate();
            double infeasibility = Vectors.norm1(residual);
            slowSteps = feasible || infeasibility < SUFFICIENT_REDUCTION * referenceInfeasibility ? 0 : slowSteps + 1;
            referenceInfeasibility = slowSteps == 0 ? infeasibility : referenceInfeasibility;
        }
        boolean usable = problem.penalty() != null || isFeasible(feasibility);
        if (usable && shift > 0 && problem.penalty() == null && findNegativeCurvature(interrupted)) {
            stepToNearestLimit();
        }
        store(point);
        return usable;
    }

    /** Inverse iteration with the shifted KKT matrix, whose solutions lie in the null space of the rows. */
    private boolean findNegativeCurvature(BooleanSupplier interrupted) {
        double[] direction = variables.step;
        var random = new SplittableRandom(0);
        Arrays.setAll(direction, k -> random.nextDouble(-1, 1));
        Arrays.fill(residual, 0);
        double curvature = Double.POSITIVE_INFINITY;
        for (int k = 0; k < INVERSE_ITERATIONS && !interrupted.getAsBoolean(); k++) {
            Arrays.setAll(work, j -> j < n ? direction[j] : 0);
            solveNewtonSystem();
            Vectors.scale(1 / Vectors.norm2(direction), direction);
            double before = curvature;
            problem.hessian().multiplySymmetric(direction, move);
            curvature = Vectors.dot(move, direction);
            if (curvature < 0 && curvature > CURVATURE_GROWTH * before) {
                break;
            }
        }
        return curvature < 0;
    }

    /** Moves along the step, with the sign that does not ascend, to the first inactive limit. */
    private void stepToNearestLimit() {
        double[] direction = variables.step;
        System.arraycopy(variables.value, 0, work, 0, n);
        problem.hessian().multiplySymmetric(work, move);
        Vectors.axpy(1, problem.linear(), move);
        double sense = Vectors.dot(move, direction) > 0 ? -1 : 1;
        double length = Double.POSITIVE_INFINITY;
        for (int k = 0; k < direction.length; k++) {
            double change = sense * direction[k];
            double limit = (change > 0 ? problem.upper() : problem.lower())[indexOf(k)];
            // The step is zero at an active limit up to rounding; the margin keeps that error from blocking it.
            double room = Math.abs(limit - variables.value[k]) + ON_LIMIT * rangeOf(k);
            length = Math.min(length, room / Math.abs(change));
        }
        Vectors.axpy(sense * length, direction, variables.value);
    }

    /** The place of a variable or slack among the problem's limits. */
    private int indexOf(int k) {
        return k < n ? k : n + form.rowOf[k];
    }

    private double rangeOf(int k) {
        return k < n ? problem.upper()[k] - problem.lower()[k] : form.rowRange[form.rowOf[k]];
    }

    /** Stores the answer. A limit is active if sigma times the squared range exceeds the scale of the objective. */
    private void store(QpPoint point) {
        System.arraycopy(multipliers, 0, point.multipliers(), n, multipliers.length);
        Arrays.fill(point.activity(), Activity.FREE);
        for (int k = 0; k < sigma.length; k++) {
            int index = indexOf(k);
            double least = problem.lower()[index];
            double most = problem.upper()[index];
            double range = rangeOf(k);
            double value = Math.max(least, Math.min(most, variables.value[k]));
            double nearest = value - least < most - value ? least : most;
            if (problem.penalty() == null && sigma[k] * range * range > form.objectiveScale) {
                point.activity()[index] = nearest == least ? Activity.LOWER : Activity.UPPER;
            }
            if (k < n) {
                point.x()[k] = Math.abs(value - nearest) <= ON_LIMIT * range ? nearest : value;
            }
        }
    }

    private boolean step(double mu) {
        shift = factor();
        if (Double.isNaN(shift)) {
            return false;
        }
        direction(0, 0);
        double primal = variables.maxPrimalStep(1);
        double dual = variables.maxDualStep(1);
        double centring = Math.min(1, Math.pow(variables.complementarity(primal, dual) / mu, 3));
        centring = Math.max(centring, shift > 0 ? LEAST_SHIFTED_CENTRING : LEAST_CENTRING);
        direction(centring * mu, shift > 0 ? 0 : primal * dual);
        if (!Vectors.allFinite(solution)) {
            return false;
        }
        double tau = shift > 0 ? SHIFTED_TAU : Math.max(LEAST_TAU, 1 - mu / form.objectiveScale - LEAST_BOUNDARY_GAP);
        primal = variables.maxPrimalStep(tau);
        variables.advance(primal, variables.maxDualStep(tau));
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] += primal * solution[n + i];
        }
        return true;
    }

    private void evaluate() {
        System.arraycopy(variables.value, 0, move, 0, n);
        problem.hessian().multiplySymmetric(move, gradient);
        problem.rows().addTransposeProduct(multipliers, gradient);
        problem.rows().multiply(move, residual);
        Vectors.axpy(-1, form.target, residual);
        for (int k = 0; k < gradient.length; k++) {
            if (k < n) {
                gradient[k] += form.cost[k];
            } else {
                gradient[k] = form.cost[k] + form.sign[k] * multipliers[form.rowOf[k]];
                residual[form.rowOf[k]] += form.sign[k] * variables.value[k];
            }
        }
    }

    private boolean isFeasible(double feasibility) {
        for (int i = 0; i < residual.length; i++) {
            if (!(Math.abs(residual[i]) <= feasibility + ROUNDING * form.rowRange[i])) {
                return false;
            }
        }
        return true;
    }

    private double dualError() {
        System.arraycopy(gradient, 0, work, 0, work.length);
        variables.addMultipliers(work);
        return Vectors.normInf(work);
    }

    /** Eliminates the extra variables into the diagonal of their rows. */
    private double factor() {
        Arrays.fill(sigma, 0);
        variables.addBarrierHessian(sigma);
        System.arraycopy(sigma, 0, rhs, 0, n);
        for (int i = 0; i < residual.length; i++) {
            rhs[n + i] = -REGULARISATION * form.rowRange[i] * form.rowRange[i] / form.objectiveScale;
        }
        for (int k = n; k < sigma.length; k++) {
            sigma[k] = Math.max(sigma[k], SMALLEST_SIGMA);
            rhs[n + form.rowOf[k]] -= 1 / sigma[k];
        }
        double smallestShift =
                SMALLEST_SHIFT * Vectors.normInf(problem.hessian().values());
        return system.factor(problem.hessian(), problem.rows(), rhs, smallestShift);
    }

    private void direction(double mu, double secondOrder) {
        System.arraycopy(gradient, 0, work, 0, work.length);
        variables.addBarrierGradient(mu, secondOrder, work);
        solveNewtonSystem();
        variables.completeStep();
    }

    /** Sets the variables' step that cancels the gradient in {@code work} and the rows' residual. */
    private void solveNewtonSystem() {
        for (int k = 0; k < rhs.length; k++) {
            rhs[k] = k < n ? -work[k] : -residual[k - n];
        }
        for (int k = n; k < work.length; k++) {
            rhs[n + form.rowOf[k]] += form.sign[k] * work[k] / sigma[k];
        }
        system.solve(rhs, solution);
        System.arraycopy(solution, 0, variables.step, 0, n);
        for (int k = n; k < work.length; k++) {
            variables.step[k] = -(work[k] + form.sign[k] * solution[n + form.rowOf[k]]) / sigma[k];
        }
    }
}

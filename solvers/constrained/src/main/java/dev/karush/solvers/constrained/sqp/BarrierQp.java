package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.quadratic.activeset.Activity;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One sparse subproblem by Mehrotra's predictor-corrector. Where the Hessian is not convex on the constraints it is
 * shifted and the barrier falls more slowly; the box keeps every such step finite, so no line search is needed. If the
 * last step still needed a shift, the path has ended at a saddle point, which is left along negative curvature.
 */
final class BarrierQp {
    private static final int ITERATIONS = 150;
    /** The problem counts as infeasible after this many steps that together leave most of the rows' residual. */
    private static final int PATIENCE = 12;
    /** The final barrier, and the final error of the gradient, relative to those at the start. */
    private static final double FINAL_BARRIER = 1e-15;

    private static final double FINAL_ERROR = 1e-10;
    /** Keeps the matrix regular when rows depend on each other. */
    private static final double REGULARISATION = 1e-16;

    /** A variable within this share of its range from a limit is put on it. */
    private static final double ON_LIMIT = 1e-13;

    private static final int INVERSE_ITERATIONS = 60;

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
    private final double[] curvature;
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
        curvature = new double[gradient.length];
        work = new double[gradient.length];
        rhs = new double[n + multipliers.length];
        solution = new double[rhs.length];
    }

    /** Stores the answer, and returns false if it does not meet the rows. */
    boolean solve(QpPoint point, double feasibility, Run run) {
        evaluate();
        double firstError = Math.max(dualError(), Vectors.normInf(gradient));
        double milestone = Double.POSITIVE_INFINITY;
        int slowSteps = 0;
        for (int k = 0; k < ITERATIONS && slowSteps < PATIENCE && !run.isInterrupted(); k++) {
            double mu = variables.complementarity(0, 0);
            boolean feasible = isFeasible(feasibility);
            boolean solved = mu <= FINAL_BARRIER * form.objectiveUnit && dualError() <= FINAL_ERROR * firstError;
            if ((feasible && solved) || mu < 1e-6 * FINAL_BARRIER * form.objectiveUnit || !step(mu)) {
                break;
            }
            evaluate();
            double infeasibility = Vectors.norm1(residual);
            slowSteps = feasible || infeasibility < 0.7 * milestone ? 0 : slowSteps + 1;
            milestone = slowSteps == 0 ? infeasibility : milestone;
        }
        boolean usable = problem.penalty() != null || isFeasible(feasibility);
        if (usable && shift > 0 && problem.penalty() == null && aimAlongNegativeCurvature(run)) {
            followToLimit();
        }
        store(point);
        return usable;
    }

    /** Inverse iteration with the shifted matrix, whose solutions keep the rows as they are. */
    private boolean aimAlongNegativeCurvature(Run run) {
        double[] direction = variables.step;
        var random = new SplittableRandom(0);
        Arrays.setAll(direction, k -> random.nextDouble(-1, 1));
        Arrays.fill(residual, 0);
        double bend = Double.POSITIVE_INFINITY;
        for (int k = 0; k < INVERSE_ITERATIONS && !run.isInterrupted(); k++) {
            Arrays.setAll(work, j -> j < n ? direction[j] : 0);
            respond();
            Vectors.scale(1 / Vectors.norm2(direction), direction);
            double before = bend;
            problem.hessian().multiplySymmetric(direction, move);
            bend = Vectors.dot(move, direction);
            if (bend < 0 && bend > 1.1 * before) {
                break;
            }
        }
        return bend < 0;
    }

    /** Goes along the step, in the sense that does not climb, until a limit that was not active stops it. */
    private void followToLimit() {
        double[] direction = variables.step;
        System.arraycopy(variables.value, 0, work, 0, n);
        problem.hessian().multiplySymmetric(work, move);
        Vectors.axpy(1, problem.linear(), move);
        double sense = Vectors.dot(move, direction) > 0 ? -1 : 1;
        double length = Double.POSITIVE_INFINITY;
        for (int k = 0; k < direction.length; k++) {
            double change = sense * direction[k];
            double limit = (change > 0 ? problem.upper() : problem.lower())[indexOf(k)];
            // An active limit holds the step back by itself, but for a trace that rounding may leave.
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
        return k < n ? problem.upper()[k] - problem.lower()[k] : form.rowReach[form.rowOf[k]];
    }

    /** A limit is active if the barrier is stiffer there than the objective is over the whole range. */
    private void store(QpPoint point) {
        System.arraycopy(multipliers, 0, point.multipliers(), n, multipliers.length);
        Arrays.fill(point.activity(), Activity.FREE);
        for (int k = 0; k < curvature.length; k++) {
            int index = indexOf(k);
            double least = problem.lower()[index];
            double most = problem.upper()[index];
            double range = rangeOf(k);
            double value = Math.max(least, Math.min(most, variables.value[k]));
            double nearest = value - least < most - value ? least : most;
            if (problem.penalty() == null && curvature[k] * range * range > form.objectiveUnit) {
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
        double primal = variables.primalReach(1);
        double dual = variables.dualReach(1);
        double centring = Math.min(1, Math.pow(variables.complementarity(primal, dual) / mu, 3));
        centring = Math.max(centring, shift > 0 ? 0.3 : 1e-4);
        direction(centring * mu, shift > 0 ? 0 : primal * dual);
        if (!Vectors.allFinite(solution)) {
            return false;
        }
        double share = shift > 0 ? 0.95 : Math.max(0.99, 1 - mu / form.objectiveUnit - 1e-4);
        primal = variables.primalReach(share);
        variables.advance(primal, variables.dualReach(share));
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
            if (!(Math.abs(residual[i]) <= feasibility + 1e-14 * form.rowReach[i])) {
                return false;
            }
        }
        return true;
    }

    private double dualError() {
        System.arraycopy(gradient, 0, work, 0, work.length);
        variables.addForces(work);
        return Vectors.normInf(work);
    }

    /** Eliminates the extra variables into the diagonal of their rows. */
    private double factor() {
        Arrays.fill(curvature, 0);
        variables.addCurvature(curvature);
        System.arraycopy(curvature, 0, rhs, 0, n);
        for (int i = 0; i < residual.length; i++) {
            rhs[n + i] = -REGULARISATION * form.rowReach[i] * form.rowReach[i] / form.objectiveUnit;
        }
        for (int k = n; k < curvature.length; k++) {
            curvature[k] = Math.max(curvature[k], 1e-200);
            rhs[n + form.rowOf[k]] -= 1 / curvature[k];
        }
        double smallestShift = 1e-8 * Vectors.normInf(problem.hessian().values());
        return system.factor(problem.hessian(), problem.rows(), rhs, smallestShift);
    }

    private void direction(double mu, double secondOrder) {
        System.arraycopy(gradient, 0, work, 0, work.length);
        variables.aim(mu, secondOrder, work);
        respond();
        variables.completeStep();
    }

    /** Sets the variables' step that cancels the gradient in {@code work} and the rows' residual. */
    private void respond() {
        for (int k = 0; k < rhs.length; k++) {
            rhs[k] = k < n ? -work[k] : -residual[k - n];
        }
        for (int k = n; k < work.length; k++) {
            rhs[n + form.rowOf[k]] += form.sign[k] * work[k] / curvature[k];
        }
        system.solve(rhs, solution);
        System.arraycopy(solution, 0, variables.step, 0, n);
        for (int k = n; k < work.length; k++) {
            variables.step[k] = -(work[k] + form.sign[k] * solution[n + form.rowOf[k]]) / curvature[k];
        }
    }
}

package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.quadratic.activeset.Activity;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import java.util.Arrays;

/**
 * Solves a sparse subproblem with one factorisation if its working set is known, and with a few if that is nearly
 * right: violated limits are added, and those whose multipliers have the wrong sign dropped
 * (Hintermueller, Ito and Kunisch 2002). The method need not converge, so it gives up early.
 */
final class PrimalDualActiveSet {
    private static final int MOST_ROUNDS = 8;
    /** The share of the gradient's size that counts as rounding. */
    private static final double NOISE = 1e-10;
    /** A limit is added once it is violated by this share of the tolerance. */
    private static final double VIOLATION_SHARE = 1e-3;

    private final QpSolver.Problem problem;
    private final QpKktSystem system;
    private final double feasibility;
    private final int n;
    private final Activity[] activity;
    private final double[] move;
    private final double[] rows;
    private final double[] rowMultipliers;
    /** The gradient of the Lagrangian without the bounds' multipliers. */
    private final double[] gradient;

    private final boolean[] absent;
    private final double[] rhs;
    private final double[] solution;

    PrimalDualActiveSet(QpSolver.Problem problem, QpKktSystem system, double feasibility, Activity[] guess) {
        this.problem = problem;
        this.system = system;
        this.feasibility = feasibility;
        n = problem.linear().length;
        activity = guess.clone();
        move = new double[n];
        gradient = new double[n];
        rows = new double[activity.length - n];
        rowMultipliers = new double[rows.length];
        absent = new boolean[activity.length];
        rhs = new double[activity.length];
        solution = new double[activity.length];
        for (int k = 0; k < activity.length; k++) {
            activity[k] = isEquality(k) ? Activity.LOWER : activity[k];
        }
    }

    /** Stores a local minimiser and returns true, or leaves the point alone. */
    boolean solve(QpPoint point, Run run) {
        int before = Integer.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && !run.isInterrupted() && minimiseOnWorkingSet(); round++) {
            int changes = revise();
            if (changes == 0) {
                System.arraycopy(move, 0, point.x(), 0, n);
                System.arraycopy(activity, 0, point.activity(), 0, activity.length);
                System.arraycopy(rowMultipliers, 0, point.multipliers(), n, rows.length);
                return true;
            }
            if (changes >= before) {
                break;
            }
            before = changes;
        }
        return false;
    }

    /** False if the model is not strictly convex on the working set, or that cannot be met. */
    private boolean minimiseOnWorkingSet() {
        for (int k = 0; k < activity.length; k++) {
            absent[k] = activity[k].isHeld() == (k < n);
        }
        if (!system.factorWithout(absent, problem.hessian(), problem.rows())) {
            return false;
        }
        Arrays.setAll(move, j -> absent[j] ? limit(j) : 0);
        Arrays.fill(rowMultipliers, 0);
        evaluate();
        Arrays.setAll(rhs, k -> absent[k] ? 0 : k < n ? -gradient[k] : limit(k) - rows[k - n]);
        double size = Math.max(Vectors.normInf(rhs), feasibility);
        system.solve(rhs, solution);
        Arrays.setAll(move, j -> absent[j] ? move[j] : solution[j]);
        Arrays.setAll(rowMultipliers, i -> absent[n + i] ? 0 : solution[n + i]);
        evaluate();
        for (int k = 0; k < activity.length; k++) {
            double residual = absent[k] ? 0 : k < n ? gradient[k] : limit(k) - rows[k - n];
            if (!(Math.abs(residual) <= feasibility + NOISE * size)) {
                return false;
            }
        }
        return true;
    }

    private void evaluate() {
        problem.hessian().multiplySymmetric(move, gradient);
        Vectors.axpy(1, problem.linear(), gradient);
        problem.rows().addTransposeProduct(rowMultipliers, gradient);
        problem.rows().multiply(move, rows);
    }

    /** Returns the number of changes to the working set. */
    private int revise() {
        double noise = NOISE * Vectors.normInf(problem.linear());
        int changes = 0;
        for (int k = 0; k < activity.length; k++) {
            Activity next = activity[k].isHeld() ? dropIfWrongSign(k, noise) : addIfViolated(k);
            changes += next == activity[k] ? 0 : 1;
            activity[k] = next;
        }
        return changes;
    }

    private Activity dropIfWrongSign(int k, double noise) {
        double multiplier = k < n ? -gradient[k] : rowMultipliers[k - n];
        double wrongSignPart = activity[k] == Activity.LOWER ? multiplier : -multiplier;
        return wrongSignPart > noise && !isEquality(k) ? Activity.FREE : activity[k];
    }

    private Activity addIfViolated(int k) {
        double value = k < n ? move[k] : rows[k - n];
        double allowed = VIOLATION_SHARE * feasibility;
        if (value < problem.lower()[k] - allowed) {
            return Activity.LOWER;
        }
        return value > problem.upper()[k] + allowed ? Activity.UPPER : Activity.FREE;
    }

    private boolean isEquality(int k) {
        return problem.lower()[k] == problem.upper()[k];
    }

    private double limit(int k) {
        return activity[k] == Activity.UPPER ? problem.upper()[k] : problem.lower()[k];
    }
}

package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.constrained.shared.Convergence;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.TrialPoint;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.quadratic.activeset.Activity;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import org.jspecify.annotations.Nullable;

/**
 * States and solves the quadratic programs of a run. The trust region is the box {@code |d[j]| <= radius * max(1,
 * |x[j]|)}, and each program starts from the working set of the one before.
 */
final class Subproblems {
    private final PointEvaluator evaluator;
    private final Convergence convergence;
    private final QpSolver solver;
    private final boolean convex;
    private Activity @Nullable [] workingSet;

    Subproblems(PointEvaluator evaluator, Convergence convergence, QpSolver solver, boolean convex) {
        this.evaluator = evaluator;
        this.convergence = convergence;
        this.solver = solver;
        this.convex = convex;
    }

    /** The step that minimises the model under the linearised constraints, or null if the region holds none. */
    @Nullable
    Step towardsOptimum(Linearization at, SparseMatrix hessian, double radius) {
        double[] rows = at.point().rows();
        var problem = state(at, rows, hessian, at.gradient(), radius, null);
        Step step = solve(at, problem, warmStart(at));
        boolean feasible = convergence.isFeasible(at.point());
        if (step != null && !convex && step.predictedReduction(1) < 0 && feasible) {
            // A warm start can end in a local minimum that is worse than standing still.
            Step cold = solve(at, problem, coldStart(at));
            step = cold != null && cold.predictedReduction(1) > step.predictedReduction(1) ? cold : step;
        }
        if (step == null && feasible) {
            double[] met = rows.clone();
            for (int i = 0; i < met.length; i++) {
                met[i] -= evaluator.excess(i, met[i]);
            }
            step = solve(at, state(at, met, hessian, at.gradient(), radius, null), coldStart(at));
        }
        if (step != null) {
            remember(at, step);
        }
        return step;
    }

    /** The same step for a region so wide that it may not matter, or null unless it is cheap to find. */
    @Nullable
    Step newton(Linearization at, SparseMatrix hessian, double radius) {
        var problem = state(at, at.point().rows(), hessian, at.gradient(), radius, null);
        QpPoint point = warmStart(at);
        if (!solver.solveIfCheap(problem, point)) {
            return null;
        }
        Step step = describe(at, problem, point);
        if (step.predictedReduction(1) < 0 && convergence.isFeasible(at.point())) {
            return null;
        }
        remember(at, step);
        return step;
    }

    /** The step again, with the constraints' curvature as seen at its end (Fletcher 1987, section 14.4). */
    @Nullable
    Step corrected(Linearization at, SparseMatrix hessian, double radius, Step step, TrialPoint end) {
        return solve(at, state(at, bent(at, step, end), hessian, at.gradient(), radius, null), resume(step));
    }

    /** Values for the rows at x that make their linearisations exact at the end of a step. */
    private static double[] bent(Linearization at, Step step, TrialPoint end) {
        double[] rows = new double[end.rows().length];
        at.jacobian().multiply(step.move(), rows);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = end.rows()[i] - rows[i];
        }
        return rows;
    }

    private static QpPoint resume(Step step) {
        QpPoint answer = step.answer();
        return new QpPoint(answer.x().clone(), answer.activity().clone(), new double[answer.activity().length]);
    }

    /** The step that minimises {@code d'Hd/2} plus the weighted violations of the linearised rows. */
    @Nullable
    Step elastic(Linearization at, SparseMatrix hessian, double radius) {
        double[] none = new double[at.x().length];
        return solve(at, state(at, at.point().rows(), hessian, none, radius, evaluator.weights()), coldStart(at));
    }

    private QpSolver.Problem state(
            Linearization at,
            double[] rows,
            SparseMatrix hessian,
            double[] linear,
            double radius,
            double @Nullable [] penalty) {
        double[] lower = evaluator.leastChange(at.x(), rows, radius);
        double[] upper = evaluator.mostChange(at.x(), rows, radius);
        return new QpSolver.Problem(hessian, convex, linear, at.jacobian(), lower, upper, penalty);
    }

    private @Nullable Step solve(Linearization at, QpSolver.Problem problem, QpPoint point) {
        return solver.solve(problem, point) ? describe(at, problem, point) : null;
    }

    private static Step describe(Linearization at, QpSolver.Problem problem, QpPoint point) {
        double[] move = point.x();
        double[] product = new double[move.length];
        problem.hessian().multiplySymmetric(move, product);
        return new Step(
                point,
                PointEvaluator.relativeSize(move, at.x()),
                Vectors.dot(problem.linear(), move),
                Vectors.dot(move, product));
    }

    private static QpPoint coldStart(Linearization at) {
        return new QpPoint(at.x().length, at.point().rows().length);
    }

    private QpPoint warmStart(Linearization at) {
        QpPoint start = coldStart(at);
        if (workingSet != null) {
            System.arraycopy(workingSet, 0, start.activity(), 0, workingSet.length);
        }
        return start;
    }

    /** Keeps the working set without the faces of the trust region, which move. */
    private void remember(Linearization at, Step step) {
        workingSet = step.answer().activity().clone();
        for (int j = 0; j < at.x().length; j++) {
            if (!evaluator.reachesBound(at.x(), step.move(), j)) {
                workingSet[j] = Activity.FREE;
            }
        }
    }
}

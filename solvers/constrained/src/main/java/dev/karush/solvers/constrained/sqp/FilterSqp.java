package dev.karush.solvers.constrained.sqp;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.constrained.shared.Convergence;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.Move;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.Position;
import dev.karush.solvers.constrained.shared.StagnationTest;
import dev.karush.solvers.constrained.shared.TrialPoint;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming from one start (Fletcher and Leyffer, "Nonlinear programming without a penalty
 * function", 2002). Each step minimises a quadratic model of the Lagrangian under the linearised constraints within a
 * box. An exact Hessian is used as it is, so steps follow negative curvature and saddle points are left. A filter judges
 * the steps, and while the subproblem is infeasible a {@link Restoration} takes elastic ones. See also Nocedal
 * and Wright (2006), chapter 18.
 *
 * <pre>
 * minimise g'd + d'Hd / 2  subject to  rowLower &lt;= c + A d &lt;= rowUpper,  the bounds on x + d,  |d| &lt;= radius
 *
 * g, H  the gradient of the objective and the Hessian of the Lagrangian
 * c, A  the constraints (rows) and their Jacobian
 * |d|   the largest entry of the step, relative to the size of x
 * </pre>
 */
final class FilterSqp {
    /** The relative gain for which a first-order point is given up. */
    private static final double SIGNIFICANT_DECREASE = 1e-6;
    /** Widens the box for a second try at an infeasible convex subproblem. */
    private static final double CONVEX_RADIUS_FACTOR = 10;

    private final Run run;
    private final PointEvaluator evaluator;
    private final Position position;
    private final SubproblemHessian hessians;
    private final Subproblems subproblems;
    private final Filter filter;
    private final StepSearch search;
    private final StagnationTest stagnation = new StagnationTest();
    private final double stepTolerance;
    private @Nullable Restoration restoration;
    private @Nullable Move saddle;

    FilterSqp(NonlinearModel model, Run run, PointEvaluator evaluator, QpSolver solver, Linearization start) {
        this.run = run;
        this.evaluator = evaluator;
        position = new Position(model, run, evaluator, start);
        var convergence = new Convergence(run);
        hessians = model.hasHessian() ? new ExactSubproblemHessian(model) : new BfgsSubproblemHessian(start);
        subproblems = new Subproblems(evaluator, convergence, solver, !hessians.isExact());
        filter = new Filter(start.point());
        search = new StepSearch(evaluator, subproblems, convergence, filter, run, hessians.isExact());
        stepTolerance = run.option(StandardOptions.STEP_TOLERANCE);
    }

    Solution solve() {
        StopReason reason = position.follow(this::iterate);
        if (saddle != null && !isBetterThan(saddle.to().point(), 0)) {
            return Solution.of(StopReason.CONVERGED, saddle.to().x()).multipliers(saddle.multipliers());
        }
        return position.solution(reason).hessian(hessians.estimate());
    }

    /** Moves to a new point and returns null, or says why the run ends here. */
    private @Nullable StopReason iterate() {
        if (!hessians.isExact() && position.isConfirmed()) {
            return StopReason.CONVERGED;
        }
        boolean sharpened = position.sharpenAfterShortStep();
        if (!sharpened && position.lastStep() <= stepTolerance && position.isFeasible()) {
            return StopReason.SMALL_STEP;
        }
        boolean stuck = stagnation.isReached(position.point(), position.error());
        while (!stuck || recover()) {
            SparseMatrix hessian = hessians.ofLagrangian(position.at(), position.multipliers());
            Step step = optimalityStep(hessian);
            if (step != null) {
                position.consider(step.multipliers());
            }
            if (position.isConfirmed()) {
                return step != null && leaveSaddle() ? null : StopReason.CONVERGED;
            }
            if ((step != null && advance(hessian, step)) || restore()) {
                return null;
            }
            if (run.isInterrupted()) {
                return run.stopReason();
            }
            stuck = true;
        }
        return position.isFeasible() ? StopReason.SMALL_STEP : StopReason.INFEASIBLE;
    }

    /** The subproblem's step, or null if it has none or restoration has not yet satisfied the filter. */
    private @Nullable Step optimalityStep(SparseMatrix hessian) {
        if (restoration != null && !filter.admits(position.point())) {
            if (!position.isFeasible()) {
                return null;
            }
            filter.clear();
        }
        Step step = hessians.isExact() ? subproblems.newton(position.at(), hessian, StepSearch.LARGEST_RADIUS) : null;
        step = step != null ? step : subproblems.towardsOptimum(position.at(), hessian, search.radius());
        if (step == null && restoration == null && !hessians.isExact()) {
            // With a convex model the line search is the safeguard, so the box need not stand in the way.
            return subproblems.towardsOptimum(position.at(), hessian, CONVEX_RADIUS_FACTOR * search.radius());
        }
        return step;
    }

    /** From a first-order point, follows negative curvature if there is any and it leads clearly downhill. */
    private boolean leaveSaddle() {
        Linearization at = position.at();
        double gain = SIGNIFICANT_DECREASE * Math.max(Math.abs(at.point().objective()), 1);
        if (!hessians.isExact() || (saddle != null && !isBetterThan(saddle.to().point(), gain))) {
            return false;
        }
        SparseMatrix hessian = hessians.ofLagrangian(at, position.multipliers());
        search.resetRadius();
        Step escape = subproblems.towardsOptimum(at, hessian, search.radius());
        if (escape == null || escape.curvature() >= -gain || escape.predictedReduction(1) <= gain) {
            return false;
        }
        Move move = search.from(at, hessian, escape);
        if (move == null || move.to().point().objective() >= at.point().objective() - gain) {
            return false;
        }
        saddle = new Move(at, position.multipliers(), 0, "");
        position.take(new Move(move.to(), move.multipliers(), move.fraction(), "negative curvature"));
        return true;
    }

    private boolean advance(SparseMatrix hessian, Step step) {
        Move move = search.from(position.at(), hessian, step);
        if (move == null) {
            return false;
        }
        restoration = null;
        hessians.observe(position.at(), move.to(), move.multipliers());
        position.take(move);
        return true;
    }

    private boolean restore() {
        if (position.isFeasible()) {
            return false;
        }
        if (restoration == null) {
            filter.add(position.point());
            search.resetRadius();
            restoration = new Restoration(evaluator, subproblems, hessians, run, position.point(), search.radius());
        }
        Linearization next = restoration.from(position.at());
        if (next != null) {
            position.take(new Move(next, new double[position.multipliers().length], 1, "elastic"));
        }
        return next != null;
    }

    /** When no step helps: sharper derivatives, or else a fresh estimate of the Hessian. False if neither is left. */
    private boolean recover() {
        if (position.isAcceptable()
                || !(position.sharpenDerivatives() || (restoration == null && hessians.restart(position.at())))) {
            return false;
        }
        restoration = null;
        stagnation.reset();
        filter.clear();
        search.resetRadius();
        return true;
    }

    private boolean isBetterThan(TrialPoint other, double margin) {
        return position.isFeasible() && position.point().objective() < other.objective() - margin;
    }
}

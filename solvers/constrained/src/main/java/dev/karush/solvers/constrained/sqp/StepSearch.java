package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.constrained.shared.Convergence;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.Move;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.TrialPoint;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a subproblem's step into a point that the filter admits, and keeps the trust region. A step that fails is first
 * corrected to second order. Then it is shortened: by solving again in a smaller region if the Hessian is exact, and
 * along its own line if the Hessian is an estimate, the step is undefined or still beyond the region, or the smaller
 * region is infeasible.
 */
final class StepSearch {
    static final double LARGEST_RADIUS = 1e3;

    private static final double FIRST_RADIUS = 1;
    private static final double SMALLEST_STEP = 1e-15;
    /** Below this fraction of a step, restoration does more for feasibility. */
    private static final double SHORTEST_FRACTION = 1e-3;
    /** The relative rounding error allowed for in the objective. */
    private static final double ROUNDING = 1e-14;
    /** A step that lowered the infeasibility to this share did not fail by the Maratos effect. */
    private static final double CORRECTION_THRESHOLD = 0.5;
    /** A correction beyond this share of the step is not of second order. */
    private static final double LARGEST_CORRECTION = 0.5;
    /** The least ratio of actual to predicted reduction, with an exact Hessian. */
    private static final double LEAST_RATIO = 0.1;
    /** The same with an estimate, whose prediction is less reliable. */
    private static final double ARMIJO = 1e-4;
    /** From this ratio on, a step on the boundary doubles the radius. */
    private static final double GOOD_RATIO = 0.3;
    /** A step of this share of the radius counts as on the boundary. */
    private static final double ON_BOUNDARY = 0.9;
    /** One shortened step shrinks the radius to no less than this share. */
    private static final double LEAST_RADIUS_SHARE = 0.1;
    /** Safeguards interpolation, with an exact Hessian: a step keeps at least this share. */
    private static final double LEAST_EXACT_BACKTRACKING = 0.25;
    /** The same with an estimate, whose steps may be far too long. */
    private static final double LEAST_BACKTRACKING = 0.1;
    /** A violation below this, and well below the tolerance, does not enter the filter. */
    private static final double NEGLIGIBLE_VIOLATION = 1e-9;
    /** The share of the tolerance that is well below it. */
    private static final double NEGLIGIBLE_TOLERANCE_SHARE = 1e-3;

    private final PointEvaluator evaluator;
    private final Subproblems subproblems;
    private final Convergence convergence;
    private final Filter filter;
    private final Run run;
    private final boolean exact;
    private double radius = FIRST_RADIUS;

    StepSearch(
            PointEvaluator evaluator,
            Subproblems subproblems,
            Convergence convergence,
            Filter filter,
            Run run,
            boolean exact) {
        this.evaluator = evaluator;
        this.subproblems = subproblems;
        this.convergence = convergence;
        this.filter = filter;
        this.run = run;
        this.exact = exact;
    }

    double radius() {
        return radius;
    }

    /** Forgets that the region has shrunk. */
    void resetRadius() {
        radius = Math.max(radius, FIRST_RADIUS);
    }

    /** The accepted move, or null if shortening the step does not help. */
    @Nullable
    Move from(Linearization at, SparseMatrix hessian, Step first) {
        Step step = first;
        double fraction = 1;
        while (!run.isInterrupted()) {
            TrialPoint trial = evaluator.after(at.x(), fraction, step.move());
            Move move = accept(at, trial, step, fraction, "");
            if (move == null && trial != null && fraction == 1) {
                move = correct(at, hessian, step, trial);
            }
            if (move != null) {
                resize(at.point(), move, step, step == first);
                return move;
            }
            double shorter = fraction * shortening(at.point(), trial, step, fraction);
            if (shorter * step.size() < SMALLEST_STEP) {
                return null;
            }
            double reach = shorter * step.size();
            boolean entersRegion = reach <= radius && (fraction == 1 || fraction * step.size() > radius);
            boolean solveAgain = exact && trial != null && entersRegion;
            Step smaller = solveAgain ? subproblems.towardsOptimum(at, hessian, reach) : null;
            if (smaller != null) {
                radius = reach;
                step = smaller;
                fraction = 1;
            } else if (needsRestoration(at.point(), step, shorter)) {
                return null;
            } else {
                fraction = shorter;
            }
        }
        return null;
    }

    private boolean needsRestoration(TrialPoint point, Step step, double fraction) {
        return fraction < SHORTEST_FRACTION
                && !convergence.isFeasible(point)
                && (exact || !isFType(point, step, fraction));
    }

    /** Tries a second-order correction, if the constraints' curvature may be what spoilt the step. */
    private @Nullable Move correct(Linearization at, SparseMatrix hessian, Step step, TrialPoint rejected) {
        if (rejected.infeasibility() <= CORRECTION_THRESHOLD * at.point().infeasibility() || isWellFeasible(rejected)) {
            return null;
        }
        Step corrected = subproblems.corrected(at, hessian, Math.max(radius, step.size()), step, rejected);
        if (corrected == null) {
            return null;
        }
        double[] correction = corrected.move().clone();
        Vectors.axpy(-1, step.move(), correction);
        if (!exact && PointEvaluator.relativeSize(correction, at.x()) > LARGEST_CORRECTION * step.size()) {
            return null;
        }
        return accept(at, evaluator.after(at.x(), 1, corrected.move()), step, 1, "corrected");
    }

    private @Nullable Move accept(
            Linearization at, @Nullable TrialPoint trial, Step step, double fraction, String procedure) {
        TrialPoint point = at.point();
        if (trial == null || !filter.admits(trial)) {
            return null;
        }
        double decrease = point.objective() - trial.objective() + ROUNDING * Math.abs(point.objective());
        boolean fType = isFType(point, step, fraction);
        boolean acceptable = fType
                ? decrease >= (exact ? LEAST_RATIO : ARMIJO) * step.predictedReduction(fraction)
                : Filter.improvesOn(point, trial) || (decrease >= 0 && isWellFeasible(trial));
        Linearization to = acceptable ? evaluator.linearize(trial) : null;
        if (to == null) {
            return null;
        }
        if (!fType && !isWellFeasible(point)) {
            filter.add(point);
        }
        return new Move(to, step.multipliers(), fraction, procedure);
    }

    private boolean isWellFeasible(TrialPoint point) {
        return point.violation()
                <= Math.min(NEGLIGIBLE_VIOLATION, NEGLIGIBLE_TOLERANCE_SHARE * convergence.constraintTolerance());
    }

    /** The switching condition: an f-type step is judged by the objective rather than by feasibility. */
    private static boolean isFType(TrialPoint point, Step step, double fraction) {
        return step.predictedReduction(fraction) > point.infeasibility() * point.infeasibility();
    }

    /** The factor by which to shorten a failed step: to the minimum of a parabola, if the objective was at fault. */
    private double shortening(TrialPoint point, @Nullable TrialPoint trial, Step step, double fraction) {
        double slope = fraction * step.slope();
        double rise = trial == null ? 0 : trial.objective() - point.objective() - slope;
        return slope < 0 && rise > 0
                ? Math.max(exact ? LEAST_EXACT_BACKTRACKING : LEAST_BACKTRACKING, Math.min(0.5, -slope / (2 * rise)))
                : 0.5;
    }

    private void resize(TrialPoint from, Move move, Step step, boolean atOnce) {
        if (move.fraction() < 1) {
            if (exact) {
                radius = Math.min(radius, Math.max(2 * move.fraction() * step.size(), LEAST_RADIUS_SHARE * radius));
            }
        } else if (atOnce && step.size() > ON_BOUNDARY * radius) {
            double decrease = from.objective() - move.to().point().objective();
            if (!isFType(from, step, 1) || decrease >= GOOD_RATIO * step.predictedReduction(1)) {
                radius = Math.min(LARGEST_RADIUS, 2 * radius);
            }
        }
    }
}

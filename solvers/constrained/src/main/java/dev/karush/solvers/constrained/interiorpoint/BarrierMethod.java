package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual barrier method of Waechter and Biegler (2006), with the trust-region step of Waltz, Morales, Nocedal
 * and Orban (2006) for when there is no Hessian matrix or the line search fails. See also Nocedal and Wright (2006),
 * chapter 19.
 *
 * <pre>
 * minimise f(w)  subject to  h(w) = 0,  lower &lt;= w &lt;= upper
 *
 * w      the variables x, then the slacks    y, z   the multipliers of h and of the bounds
 * mu     the barrier parameter               phi    the barrier objective, f - mu sum log(distance to a bound)
 * theta  the violation, the 1-norm of h      sigma  the barrier's diagonal Hessian, z / distance
 * alpha  the step length                     tau    the fraction to the boundary
 * </pre>
 */
final class BarrierMethod {

    /** Ends a run in which resetting the estimate of the Hessian only postpones failure. */
    private static final int MOST_HESSIAN_RESETS = 20;

    /** An estimated Hessian says nothing about far places, so its steps are cut to this multiple of the size of x. */
    private static final double QUASI_NEWTON_STEP_BOUND = 2;

    /** After a line search that kept less than this share of its step, the trust region goes first (Waltz et al., section 2). */
    private static final double TRUST_REGION_THRESHOLD = 1e-5;
    /** The filter rejects a violation above this multiple of the first. */
    private static final double VIOLATION_GROWTH = 1e2;
    /** The same in restoration, which starts with its own equations met. */
    private static final double ELASTIC_VIOLATION_GROWTH = 1e8;
    /** After a saddle point mu is at least this share of the decrease, so that the iterates can leave their bounds. */
    private static final double SADDLE_MU_SHARE = 1e-3;

    private final BarrierProblem problem;
    private final Phase phase;
    private final Run run;
    private final LagrangianHessian lagrangianHessian;
    private final Projector projector;
    private final NewtonStep newton;
    private final TrustRegionStep region;
    private final Residuals residuals;
    private final LineSearchFilter filter;
    private final StepSearch search;
    private final Watchdog watchdog;
    private final BarrierParameter barrier;
    private final Direction step;
    private final boolean direct;
    private final SmallStepTest smallStepTest;
    private final InfeasibilityTest infeasibility;
    private Point point;
    private Point next;
    private Iterate report;

    private int resets;

    /** Starts from an evaluated and linearised interior point with bound multipliers. */
    BarrierMethod(BarrierProblem problem, Point start, double mu, Phase phase, Run run) {
        this.problem = problem;
        this.phase = phase;
        this.run = run;
        lagrangianHessian = LagrangianHessian.of(
                problem,
                run.options()
                        .find(InteriorPointOptions.HESSIAN_APPROXIMATION)
                        .orElse(InteriorPointOptions.automatic()));
        direct = lagrangianHessian.matrix() != null
                && run.option(InteriorPointOptions.SUBPROBLEM_ALGORITHM).equals("factorization");
        smallStepTest = new SmallStepTest(run.option(StandardOptions.STEP_TOLERANCE));
        infeasibility = new InfeasibilityTest(problem, run);
        projector = new Projector(problem);
        newton = new NewtonStep(problem, lagrangianHessian);
        region = new TrustRegionStep(problem, lagrangianHessian, projector, run);
        residuals = new Residuals(problem);
        filter = new LineSearchFilter(start.theta, problem.isElastic() ? ELASTIC_VIOLATION_GROWTH : VIOLATION_GROWTH);
        search = new StepSearch(
                problem,
                filter,
                lagrangianHessian.isExact() ? Double.POSITIVE_INFINITY : QUASI_NEWTON_STEP_BOUND,
                run.options()
                        .find(InteriorPointOptions.INIT_TRUST_REGION_RADIUS)
                        .orElse(Math.sqrt(problem.n)));
        watchdog = new Watchdog(problem, filter);
        barrier = new BarrierParameter(problem, residuals, filter, mu, direct && !problem.isElastic());
        step = new Direction(problem);
        point = start;
        next = problem.newPoint();
        report = Iterate.at(point.x, point.objective);
        if (!problem.isElastic()) {
            projector.estimateMultipliers(point);
        }
    }

    /** Iterates until the phase ends it or nothing more can be done. */
    StopReason iterate() {
        while (true) {
            residuals.measure(point);
            StopReason end = phase.review(point, residuals, report);
            if (end != null) {
                return end;
            }
            reviewBarrier();
            if (!problem.isElastic()) {
                infeasibility.record(point);
            }
            if (infeasibility.isSuspected()) {
                end = restore();
            } else if (smallStepTest.isStalled() || !advance()) {
                end = recover();
            }
            if (end != null) {
                return end;
            }
        }
    }

    private void reviewBarrier() {
        if (watchdog.isActive()) {
            return;
        }
        double floor = phase.smallestUsefulMu(point);
        if (smallStepTest.isRepeated() && barrier.canFall(floor) && problem.box.count() > 0 && search.length() == 1) {
            // Full steps that move nothing: the barrier problem is solved as well as it can be.
            barrier.lower(floor);
            smallStepTest.reset();
        }
        barrier.review(floor);
        if (problem.isElastic()) {
            problem.setProximalWeights(barrier.mu(), point);
        }
    }

    private boolean advance() {
        lagrangianHessian.moveTo(point);
        boolean regionFirst = search.wasShortened() && search.length() < TRUST_REGION_THRESHOLD && !watchdog.isActive();
        return regionFirst ? advanceWithinRegion() || advanceAlongLine() : advanceAlongLine() || advanceWithinRegion();
    }

    private boolean advanceAlongLine() {
        boolean found = direct && takeNewtonStep();
        if (found) {
            moveOn(watchdog.isActive() ? "watchdog" : newton.wasShifted() ? "Hessian shifted" : "");
        }
        return found;
    }

    private boolean advanceWithinRegion() {
        boolean found = search.withinRegion(point, step, barrier.mu(), region, projector, next);
        if (found) {
            moveOn(direct ? "trust-region step" : "");
            report.radius(search.radius());
        }
        return found;
    }

    private boolean takeNewtonStep() {
        if (!newton.compute(point, barrier.mu(), step)) {
            boolean wasActive = watchdog.isActive();
            if (wasActive) {
                watchdog.backtrack(next);
            }
            return wasActive;
        }
        if (!watchdog.isActive()) {
            barrier.adapt(point, newton, step, phase.smallestUsefulMu(point));
        }
        if (watchdog.advance(search, point, step, barrier.mu(), newton, next)) {
            return true;
        }
        return barrier.switchToMonotone() && takeNewtonStep();
    }

    private void moveOn(String procedure) {
        lagrangianHessian.update(point, next);
        double squares = 0;
        double relative = 0;
        for (int j = 0; j < problem.size; j++) {
            double change = next.w[j] - point.w[j];
            squares += j < problem.n ? change * change : 0;
            relative = Math.max(relative, Math.abs(change) / (1 + Math.abs(point.w[j])));
        }
        smallStepTest.record(relative, search.length());

        Point previous = point;
        point = next;
        next = previous;
        report = Iterate.at(point.x, point.objective)
                .stepSize(Math.sqrt(squares))
                .stepLength(search.length())
                .cgIterations(region.takeIterations())
                .procedure(procedure);
    }

    /** Tries the remedies for a failed step, cheapest first; returns null if there is a way on. */
    private @Nullable StopReason recover() {
        smallStepTest.reset();

        if (run.isInterrupted()) {
            return run.stopReason();
        }
        if (sharpen()) {
            return null;
        }
        if (resets < MOST_HESSIAN_RESETS && smallStepTest.hasMovedSinceLastAsked() && lagrangianHessian.reset()) {
            resets++;
            filter.clear();
            return remark("Hessian reset");
        }
        return problem.isElastic() || phase.isFeasible(point) ? StopReason.SMALL_STEP : restore();
    }

    private @Nullable StopReason restore() {
        search.begin(point, step, barrier.mu());
        filter.augment();
        StopReason end = new RestorationPhase(problem, filter, barrier.mu(), infeasibility.violationToBeat(), run)
                .restore(point);
        if (end != null) {
            return end;
        }
        projector.estimateMultipliers(point);
        newton.resetShift();
        watchdog.reset();
        return remark("restored");
    }

    /** Goes over to central differences, and says whether that changed anything. */
    boolean sharpen() {
        if (!problem.model.sharpenDerivatives() || !problem.linearize(point)) {
            return false;
        }
        filter.clear();
        remark("central differences");
        return true;
    }

    /** Moves off a saddle point if this is one, and says whether it did. */
    boolean leaveSaddle() {
        if (!direct || !lagrangianHessian.isExact()) {
            return false;
        }
        lagrangianHessian.moveTo(point);
        if (!new NegativeCurvatureStep(problem, lagrangianHessian, newton).find(point, barrier.mu(), next)) {
            return false;
        }
        barrier.restart(Math.max(barrier.mu(), SADDLE_MU_SHARE * (point.f - next.f)));
        filter.clear();
        moveOn("negative curvature");
        return true;
    }

    private @Nullable StopReason remark(String procedure) {
        report = Iterate.at(point.x, point.objective).procedure(procedure);
        return null;
    }

    Point point() {
        return point;
    }

    /** The dense estimate of the Hessian in the model's units, if one was kept. */
    @Nullable
    SparseMatrix hessianEstimate() {
        SparseMatrix matrix =
                lagrangianHessian.isExact() || !lagrangianHessian.terms().isEmpty() ? null : lagrangianHessian.matrix();
        SparseMatrix estimate = matrix == null ? null : matrix.copy();
        if (estimate != null) {
            Vectors.scale(1 / problem.objectiveScale, estimate.values());
        }
        return estimate;
    }
}

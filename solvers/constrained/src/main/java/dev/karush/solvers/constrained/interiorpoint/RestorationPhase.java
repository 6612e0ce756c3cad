package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The restoration phase: the same method on the elastic problem, until it reaches a point that the filter of the original
 * problem accepts (Waechter and Biegler 2006, section 3.3).
 */
final class RestorationPhase implements Phase {
    /** kappa_resto: the phase must lower the violation to this share. */
    private static final double REQUIRED_REDUCTION = 0.9;
    /** An optimality error this small marks a stationary point of the violation. */
    private static final double STATIONARY = 1e-7;

    /** Differences or rounding may keep the error above that. It then counts when the violation has long stood still. */
    private static final double NEARLY_STATIONARY = 1e-3;

    private static final int MOST_IDLE_ITERATIONS = 10;
    /** An iteration with a smaller relative change of the violation is idle. */
    private static final double IDLE_CHANGE = 1e-10;
    /** Caps mu / distance for a variable that the phase leaves next to a bound. */
    private static final double LARGEST_BOUND_MULTIPLIER = 1e3;
    /** Small enough for the barrier not to hide a stationary point. */
    private static final double SMALLEST_MU = 0.1 * STATIONARY;

    private final BarrierProblem original;
    private final LineSearchFilter filter;
    private final double mu;
    private final double violationToBeat;
    private final Run run;
    private final Optimality measures;
    private final Point candidate;
    private double firstTheta;
    private boolean started;
    private int idleIterations;

    RestorationPhase(BarrierProblem original, LineSearchFilter filter, double mu, double violationToBeat, Run run) {
        this.violationToBeat = violationToBeat;
        this.original = original;
        this.filter = filter;
        this.mu = mu;
        this.run = run;
        measures = new Optimality(original.model);
        candidate = original.newPoint();
    }

    /** Moves the point as far as the phase gets; returns null if the original method can go on from there. */
    @Nullable
    StopReason restore(Point point) {
        firstTheta = point.theta;
        candidate.copyFrom(point);
        double elasticMu = Math.max(mu, Vectors.normInf(point.h));
        BarrierProblem elastic = original.elasticAt(point);
        Point start = elastic.newPoint();
        start.copyFrom(point);
        Arrays.fill(start.y, 0);
        elastic.placeElastics(start, point.h, elasticMu);
        elastic.setProximalWeights(elasticMu, start);
        elastic.box.centreMultipliers(start, elasticMu, 0, BarrierProblem.ELASTIC_COST);
        StopReason end = new BarrierMethod(elastic, start, elasticMu, this, run).iterate();
        if (!original.linearize(candidate)) {
            return StopReason.UNDEFINED;
        }
        point.copyFrom(candidate);
        original.box.centreMultipliers(point, mu, 0, LARGEST_BOUND_MULTIPLIER);
        if (end == StopReason.CONVERGED) {
            return null;
        }
        if (end != StopReason.INFEASIBLE && end != StopReason.SMALL_STEP) {
            return end;
        }
        if (measures.violation(point.x, point.rows) > run.option(StandardOptions.CONSTRAINT_TOLERANCE)) {
            return StopReason.INFEASIBLE;
        }
        // Feasible, yet no better than what the filter remembers: start afresh from here.
        filter.clear();
        return null;
    }

    @Override
    public @Nullable StopReason review(Point point, Residuals residuals, Iterate step) {
        if (!started) {
            started = true;
            return null;
        }
        Point.copy(point.w, candidate.w);
        Point.copy(point.x, candidate.x);
        Point.copy(point.rows, candidate.rows);
        candidate.objective = point.objective;
        double before = candidate.theta;
        original.measure(candidate);
        idleIterations = Math.abs(candidate.theta - before) <= IDLE_CHANGE * before ? idleIterations + 1 : 0;
        double violation = measures.violation(point.x, point.rows);
        if (!run.proceed(step.violation(violation).procedure("restoration"))) {
            return run.stopReason();
        }
        if (candidate.theta <= REQUIRED_REDUCTION * firstTheta
                && violation <= REQUIRED_REDUCTION * violationToBeat
                && filter.admits(candidate, mu)) {
            return StopReason.CONVERGED;
        }
        double tolerance = idleIterations > MOST_IDLE_ITERATIONS ? NEARLY_STATIONARY : STATIONARY;
        return residuals.error(0) <= tolerance ? StopReason.INFEASIBLE : null;
    }

    @Override
    public double smallestUsefulMu(Point point) {
        return SMALLEST_MU;
    }

    @Override
    public boolean isFeasible(Point point) {
        return true;
    }
}

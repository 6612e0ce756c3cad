package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** Finds the next point along Newton steps or trust-region steps, as the filter accepts them. */
final class StepSearch {
    /** Each second-order correction costs an evaluation and a solve. */
    private static final int MOST_CORRECTIONS = 4;

    private static final int MOST_RADII = 12;
    /** A relative step this small is lost in rounding, so the filter cannot judge it. */
    private static final double NEGLIGIBLE_STEP = 10 * Math.ulp(1.0);
    /** kappa_soc: corrections go on only while each lowers the violation to this share. */
    private static final double CORRECTION_PROGRESS = 0.99;
    /** The least radius after a step accepted at once, as a multiple of its length. */
    private static final double RADIUS_GROWTH = 3;
    /** The radius after a rejected step, as a share of its length. */
    private static final double RADIUS_REDUCTION = 0.25;
    /** tau_min, the fraction to the boundary while mu is large. */
    private static final double LEAST_TAU = 0.99;
    /** Keeps tau below 1, so that rounding cannot put a variable on its bound. */
    private static final double LEAST_BOUNDARY_GAP = 1e-8;

    /** Finds the step for other violations from the factors at hand. */
    private interface Corrector {
        void correct(double[] violations, Direction corrected);
    }

    private final BarrierProblem problem;
    private final Box box;
    private final LineSearchFilter filter;
    private final double stepBound;
    private final Direction corrected;
    private final double[] gradient;
    private final double[] violations;
    private double radius;
    private double length;
    private boolean shortened;

    StepSearch(BarrierProblem problem, LineSearchFilter filter, double stepBound, double radius) {
        this.stepBound = stepBound;
        this.problem = problem;
        this.filter = filter;
        this.radius = radius;
        box = problem.box;
        corrected = new Direction(problem);
        gradient = new double[problem.size];
        violations = new double[problem.m];
    }

    /** The fraction of the last step that was taken. */
    double length() {
        return length;
    }

    /** Whether the filter refused the longest step that the bounds allowed. */
    boolean wasShortened() {
        return shortened;
    }

    double radius() {
        return radius;
    }

    /** Backtracks along a Newton step, with second-order corrections (Waechter and Biegler 2006, step A-5). */
    boolean alongLine(Point point, Direction step, double mu, NewtonStep newton, Point next) {
        begin(point, step, mu);
        double longest = Math.min(box.maxPrimalStep(point.w, step.w, tau(mu)), lengthWithinStepBound(point, step));
        double size = relativeSize(step.w, point.w);
        shortened = false;
        if (size <= NEGLIGIBLE_STEP && takeUnchecked(point, step, mu, next)) {
            return true;
        }
        if (tryFull(point, step, longest, mu, (h, result) -> newton.resolve(point, mu, h, result), next)) {
            return true;
        }
        shortened = true;
        double shortest = Math.max(filter.shortestStep(), NEGLIGIBLE_STEP / size);
        for (double alpha = longest / 2; alpha > shortest; alpha /= 2) {
            if (evaluate(point, step, alpha, next) && accept(point, step, alpha, alpha, mu, next)) {
                return true;
            }
        }
        return false;
    }

    private double lengthWithinStepBound(Point point, Direction step) {
        double size = 0;
        for (int j = 0; j < problem.n; j++) {
            size = Math.max(size, Math.abs(step.w[j]));
        }
        return stepBound * Math.max(1, Vectors.normInf(point.x)) / size;
    }

    /** Takes the longest step that the bounds allow, whatever the filter would say. */
    boolean takeUnchecked(Point point, Direction step, double mu, Point next) {
        double alpha = box.maxPrimalStep(point.w, step.w, tau(mu));
        return evaluate(point, step, alpha, next) && complete(point, step, alpha, mu, next);
    }

    /** Shrinks the trust region until its step is accepted, and widens it after a step that was at once. */
    boolean withinRegion(
            Point point, Direction step, double mu, TrustRegionStep region, Projector projector, Point next) {
        region.moveTo(point);
        double first = radius;
        shortened = false;
        Corrector corrector = (h, result) -> {
            projector.towards(next.h, result);
            Arrays.fill(result.y, 0);
            result.add(box.maxPrimalStep(point.w, step.w, tau(mu)), step);
            Point.copy(step.y, result.y);
        };
        for (int attempt = 0; attempt < MOST_RADII; attempt++) {
            region.compute(point, mu, radius, step);
            begin(point, step, mu);
            double alpha = box.maxPrimalStep(point.w, step.w, tau(mu));
            if (relativeSize(step.w, point.w) <= NEGLIGIBLE_STEP) {
                return attempt == 0 && takeUnchecked(point, step, mu, next);
            }
            if (tryFull(point, step, alpha, mu, corrector, next)) {
                radius = attempt == 0 ? Math.max(radius, RADIUS_GROWTH * alpha * region.length(step.w)) : radius;
                return true;
            }
            radius = RADIUS_REDUCTION * alpha * region.length(step.w);
        }
        radius = first;
        return false;
    }

    /** Makes the point the one that the filter compares with. */
    void begin(Point point, Direction step, double mu) {
        Point.copy(point.gradient, gradient);
        box.addBarrierGradient(point.w, mu, gradient);
        filter.startFrom(point, mu, Vectors.dot(gradient, step.w));
    }

    private boolean tryFull(Point point, Direction step, double alpha, double mu, Corrector corrector, Point next) {
        if (!evaluate(point, step, alpha, next)) {
            return false;
        }
        if (accept(point, step, alpha, alpha, mu, next)) {
            return true;
        }
        Point.copy(point.h, violations);
        double taken = alpha;
        double previous = Double.POSITIVE_INFINITY;
        boolean curved = next.theta >= point.theta && next.theta > NEGLIGIBLE_STEP;
        for (int k = 0; curved && k < MOST_CORRECTIONS && next.theta <= CORRECTION_PROGRESS * previous; k++) {
            previous = next.theta;
            Vectors.scale(taken, violations);
            Vectors.axpy(1, next.h, violations);
            corrector.correct(violations, corrected);
            taken = box.maxPrimalStep(point.w, corrected.w, tau(mu));
            if (!evaluate(point, corrected, taken, next)) {
                return false;
            }
            if (accept(point, corrected, taken, alpha, mu, next)) {
                return true;
            }
        }
        return false;
    }

    private boolean evaluate(Point point, Direction step, double alpha, Point next) {
        box.move(point.w, alpha, step.w, next.w);
        return problem.evaluate(next);
    }

    private boolean accept(Point point, Direction step, double alpha, double judgedAs, double mu, Point next) {
        if (!filter.accepts(next, mu, judgedAs) || !complete(point, step, alpha, mu, next)) {
            return false;
        }
        filter.take(next, mu, judgedAs);
        return true;
    }

    private boolean complete(Point point, Direction step, double alpha, double mu, Point next) {
        Point.copy(point.y, next.y);
        Vectors.axpy(alpha, step.y, next.y);
        box.moveMultipliers(point, step.w, mu, tau(mu), next);
        length = alpha;
        return problem.linearize(next);
    }

    /** The fraction of the way to a bound that a step may go (eq. 8). */
    static double tau(double mu) {
        return Math.max(LEAST_TAU, 1 - Math.max(mu, LEAST_BOUNDARY_GAP));
    }

    private static double relativeSize(double[] step, double[] w) {
        double size = 0;
        for (int j = 0; j < w.length; j++) {
            size = Math.max(size, Math.abs(step[j]) / (1 + Math.abs(w[j])));
        }
        return size;
    }
}

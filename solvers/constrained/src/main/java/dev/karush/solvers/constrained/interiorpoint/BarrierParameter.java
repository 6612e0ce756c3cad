package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Steers mu. While the residuals keep falling it is chosen afresh in each iteration, to minimise a linear prediction of
 * them; otherwise it is held until its barrier problem is solved (Nocedal, Waechter and Waltz 2009, sections 4 and 5).
 */
final class BarrierParameter {
    private static final double SMALLEST = 1e-20;
    /** kappa_epsilon: a barrier problem is solved when its error is within this multiple of mu. */
    private static final double SUBPROBLEM_TOLERANCE = 10;
    /** How far above the mean product, when the free choice begins, mu may ever rise. */
    private static final double MOST_GROWTH = 1e3;

    /** Progress is judged against the worst of so many iterates, so it need not be monotone. */
    private static final int REFERENCES = 4;

    private static final double[] CENTRING_CHOICES = {1e-6, 1e-4, 1e-3, 1e-2, 0.03, 0.1, 0.2, 0.35, 0.6, 1, 3, 10};
    /** The free mode lasts while the squared residuals stay below this share of the reference. */
    private static final double SUFFICIENT_PROGRESS = 0.9999;
    /** The monotone mode starts at this share of the mean complementarity. */
    private static final double MONOTONE_START = 0.8;
    /** kappa_mu: the decrease while mu is large. */
    private static final double LINEAR_DECREASE = 0.2;
    /** theta_mu: the exponent that gives fast local convergence. */
    private static final double SUPERLINEAR_DECREASE = 1.5;
    /** Below the floor only a few more digits are wanted, so the decrease is linear. */
    private static final double DECREASE_BELOW_FLOOR = 0.1;

    private final Box box;
    private final Residuals residuals;
    private final LineSearchFilter filter;
    private final boolean adaptive;
    private final Direction centring;
    private final double[] candidate;
    private final double[] references = new double[REFERENCES];
    private int freeIterations;
    private boolean free;
    private double mu;
    private double largest;

    BarrierParameter(
            BarrierProblem problem, Residuals residuals, LineSearchFilter filter, double first, boolean adaptive) {
        this.residuals = residuals;
        this.filter = filter;
        this.adaptive = adaptive && problem.box.count() > 0;
        box = problem.box;
        centring = new Direction(problem);
        candidate = new double[problem.size];
        mu = first;
        largest = first;
        Arrays.fill(references, Double.POSITIVE_INFINITY);
    }

    double mu() {
        return mu;
    }

    /** Reviews mu before a step. It falls at most to the floor, unless the barrier problem is solved even there. */
    void review(double floor) {
        boolean progress = residuals.squares() <= SUFFICIENT_PROGRESS * largestReference();
        if (free && !progress) {
            switchToMonotone();
        } else if (!free && residuals.error(mu) <= SUBPROBLEM_TOLERANCE * mu) {
            do {
                lower(floor);
            } while (canFall(floor) && residuals.error(mu) <= SUBPROBLEM_TOLERANCE * mu);
            free = adaptive && progress;
        }
        if (free) {
            if (freeIterations == 0) {
                Arrays.fill(references, residuals.squares());
                largest = Math.max(largest, MOST_GROWTH * residuals.meanComplementarity());
            }
            references[freeIterations++ % REFERENCES] = residuals.squares();
        }
    }

    private double largestReference() {
        return Vectors.normInf(references);
    }

    /** Ends the free choice of mu, and says whether it was free. */
    boolean switchToMonotone() {
        boolean wasFree = free;
        if (free) {
            free = false;
            set(Math.min(largest, MONOTONE_START * residuals.meanComplementarity()));
        }
        return wasFree;
    }

    boolean canFall(double floor) {
        return mu > Math.max(floor, SMALLEST);
    }

    /** One superlinear decrease (Waechter and Biegler 2006, eq. 7). */
    void lower(double floor) {
        double next = Math.min(LINEAR_DECREASE * mu, Math.pow(mu, SUPERLINEAR_DECREASE));
        set(mu > floor ? Math.max(floor, next) : DECREASE_BELOW_FLOOR * mu);
    }

    /** Holds mu at this value from now until its barrier problem is solved. */
    void restart(double value) {
        free = false;
        freeIterations = 0;
        Arrays.fill(references, Double.POSITIVE_INFINITY);
        set(value);
    }

    private void set(double value) {
        mu = Math.max(SMALLEST, value);
        // Without bounds the barrier objective does not depend on mu, and the filter stays true.
        if (box.count() > 0) {
            filter.clear();
        }
    }

    /** If mu is free, chooses it and changes the Newton step to match. */
    void adapt(Point point, NewtonStep newton, Direction step, double floor) {
        if (!free) {
            return;
        }
        newton.centring(point, centring);
        double least = Math.min(floor, mu);
        double best = mu;
        double bestQuality = Double.POSITIVE_INFINITY;
        for (double sigma : CENTRING_CHOICES) {
            double trial = Math.max(least, Math.min(largest, sigma * residuals.meanComplementarity()));
            double quality = quality(point, step, trial);
            if (quality < bestQuality) {
                best = trial;
                bestQuality = quality;
            }
        }
        set(best);
        newton.resolve(point, mu, point.h, step);
    }

    /** The predicted squared residuals after the longest step for a trial value of mu (eq. 4.2). */
    private double quality(Point point, Direction step, double trial) {
        Point.copy(step.w, candidate);
        Vectors.axpy(trial - mu, centring.w, candidate);
        double primal = box.maxPrimalStep(point.w, candidate, StepSearch.tau(trial));
        double dual = box.maxDualStep(point, candidate, trial, StepSearch.tau(trial));
        double squares = 0;
        for (int j : box.below) {
            double product = (box.fromLower(point.w, j) + primal * candidate[j])
                    * (point.zLower[j] + dual * box.lowerChange(point, candidate, trial, j));
            squares += product * product;
        }
        for (int j : box.above) {
            double product = (box.fromUpper(point.w, j) - primal * candidate[j])
                    * (point.zUpper[j] + dual * box.upperChange(point, candidate, trial, j));
            squares += product * product;
        }
        return residuals.linearSquaresAfter(primal, dual) + squares / box.count();
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import java.util.Arrays;

/** Decides whether a trial point is progress in violation or barrier objective (Waechter and Biegler 2006, section 2.3). */
final class LineSearchFilter {
    /** gamma_theta and gamma_phi: the least progress in either measure, relative to theta. */
    private static final double THETA_MARGIN = 1e-5;

    private static final double PHI_MARGIN = 1e-8;
    /** eta_phi: the share of the predicted decrease that an f-type step must achieve. */
    private static final double ARMIJO = 1e-8;
    /** s_theta and s_phi, the exponents of the switching condition. */
    private static final double THETA_POWER = 1.1;

    private static final double PHI_POWER = 2.3;
    /** The relative rounding error allowed for in phi. */
    private static final double ROUNDING = 10 * Math.ulp(1.0);

    /** The filter is emptied after it has rejected a trial in this many searches in a row (section 3.2). */
    private static final int BLOCKED_SEARCHES = 5;

    private static final int MOST_RESETS = 5;
    /** theta_min, relative to the first violation: only below it does the Armijo condition apply. */
    private static final double SMALL_THETA_SHARE = 1e-4;
    /** gamma_alpha: allows for the error of the linear models that predict the shortest step. */
    private static final double SHORTEST_STEP_SAFETY = 0.05;
    /** No gain in feasibility justifies a rise of phi by this multiple of its size. */
    private static final double LARGEST_PHI_GROWTH = 1e5;

    private final double smallTheta;
    private final double largestTheta;
    private double[] entries = new double[16];
    private int size;
    private double theta;
    private double phi;
    private double slope;
    private boolean blocked;
    private int blockedSearches;
    private int resets;

    /** No point is taken whose violation is more than {@code growth} times the first. */
    LineSearchFilter(double firstTheta, double growth) {
        smallTheta = SMALL_THETA_SHARE * Math.max(1, firstTheta);
        largestTheta = growth * Math.max(1, firstTheta);
    }

    void clear() {
        size = 0;
    }

    /** Sets the point that trials are compared with, and the slope of the barrier objective along the step. */
    void startFrom(Point point, double mu, double slopeAlongStep) {
        theta = point.theta;
        phi = point.phi(mu);
        slope = slopeAlongStep;
        blocked = false;
    }

    /** The step length below which no trial can be accepted any more (eq. 23). */
    double shortestStep() {
        double shortest = THETA_MARGIN;
        if (slope < 0) {
            shortest = Math.min(shortest, PHI_MARGIN * theta / -slope);
            if (theta <= smallTheta) {
                shortest = Math.min(shortest, Math.pow(theta, THETA_POWER) / Math.pow(-slope, PHI_POWER));
            }
        }
        return SHORTEST_STEP_SAFETY * shortest;
    }

    boolean accepts(Point trial, double mu, double alpha) {
        double trialPhi = trial.phi(mu);
        boolean progress = (theta <= smallTheta && meetsSwitchingCondition(alpha))
                ? hasArmijoDecrease(trialPhi, alpha)
                : trial.theta <= (1 - THETA_MARGIN) * theta || atMost(trialPhi, phi - PHI_MARGIN * theta);
        boolean objectiveJumps = trialPhi - phi > LARGEST_PHI_GROWTH * Math.max(10, Math.abs(phi));
        if (!progress || objectiveJumps || trial.theta > largestTheta) {
            blocked = false;
            return false;
        }
        boolean admitted = admits(trial, mu);
        blocked |= !admitted;
        return admitted;
    }

    /** Whether no entry is better in both measures. */
    boolean admits(Point trial, double mu) {
        for (int k = 0; k < size; k += 2) {
            if (trial.theta > entries[k] && !atMost(trial.phi(mu), entries[k + 1])) {
                return false;
            }
        }
        return true;
    }

    /** Ends a search with this trial taken (eq. 22). */
    void take(Point trial, double mu, double alpha) {
        if (!meetsSwitchingCondition(alpha) || !hasArmijoDecrease(trial.phi(mu), alpha)) {
            augment();
        }
        blockedSearches = blocked ? blockedSearches + 1 : 0;
        if (blockedSearches >= BLOCKED_SEARCHES && resets < MOST_RESETS) {
            resets++;
            blockedSearches = 0;
            clear();
        }
    }

    /** Bars a return to the neighbourhood of the point that the search started from. */
    void augment() {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = (1 - THETA_MARGIN) * theta;
        entries[size++] = phi - PHI_MARGIN * theta;
    }

    /** The switching condition (eq. 19). */
    private boolean meetsSwitchingCondition(double alpha) {
        return slope < 0 && alpha * Math.pow(-slope, PHI_POWER) > Math.pow(theta, THETA_POWER);
    }

    private boolean hasArmijoDecrease(double trialPhi, double alpha) {
        return atMost(trialPhi, phi + ARMIJO * alpha * slope);
    }

    private boolean atMost(double value, double limit) {
        return value - limit <= ROUNDING * Math.abs(phi);
    }
}

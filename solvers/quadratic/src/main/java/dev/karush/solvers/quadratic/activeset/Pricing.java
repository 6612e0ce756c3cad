package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** The gradient and the multipliers at the current point, and the choice of the constraint to drop. */
final class Pricing {
    static final int NONE = -1;
    /** A slope counts if it exceeds this share of the terms that were summed to give it. */
    private static final double SIGNIFICANT = 1e-12;

    /** The factor by which the noise level rises each time that it proves too low. */
    private static final double NOISE_GROWTH = 4;

    final double[] gradient;
    private final double[] magnitude;
    private final double[] multipliers;
    private final Constraints constraints;
    private final WorkingSet workingSet;
    private final boolean[] probed;
    private double significant = SIGNIFICANT;
    private double noise;

    Pricing(Constraints constraints, WorkingSet workingSet, double[] multipliers) {
        this.constraints = constraints;
        this.workingSet = workingSet;
        this.multipliers = multipliers;
        gradient = new double[constraints.variables];
        magnitude = new double[constraints.variables];
        probed = new boolean[constraints.count];
    }

    /** Takes the gradient of the objective and the priced violations. */
    void update(Quadratic objective) {
        objective.gradient(constraints.x, gradient, magnitude);
        addViolations();
    }

    /** Takes the gradient of the priced violations alone. */
    void updateForFeasibility() {
        Arrays.fill(gradient, 0);
        Arrays.fill(magnitude, 0);
        addViolations();
    }

    /** Brings the gradient up to date after a constraint was dropped. */
    void noteRelease(int k) {
        if (constraints.activity[k].isViolated()) {
            constraints.addPrice(k, gradient, magnitude);
        }
        estimateNoise();
    }

    private void addViolations() {
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.activity[k].isViolated()) {
                constraints.addPrice(k, gradient, magnitude);
            }
        }
        estimateNoise();
    }

    private void estimateNoise() {
        double largest = 0;
        for (int j = 0; j < gradient.length; j++) {
            if (magnitude[j] > largest && !constraints.activity[j].isHeld()) {
                largest = magnitude[j];
            }
        }
        noise = significant * largest;
    }

    /** The slope along p as a multiple of its rounding error. */
    double relativeSlope(double[] p) {
        double slope = Vectors.dot(gradient, p);
        return slope == 0 ? 0 : slope / (noise * Vectors.norm2(p));
    }

    /** The column of Z in a range along which the objective is steepest, or {@link #NONE} if it is level on all. */
    int steepestColumn(int from, int to) {
        int best = NONE;
        double steepest = noise;
        for (int c = from; c < to; c++) {
            double slope = Math.abs(Vectors.dot(workingSet.column(c), gradient));
            if (slope > steepest) {
                steepest = slope;
                best = c;
            }
        }
        return best;
    }

    /** Computes all multipliers; they mean something where the reduced gradient is zero. */
    void computeMultipliers() {
        workingSet.multipliers(gradient, multipliers);
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.activity[k].isViolated()) {
                multipliers[k] = constraints.signedPrice(k);
            }
        }
    }

    /** The member of the working set whose multiplier is furthest out of its range, or {@link #NONE}. */
    int worstMultiplier() {
        computeMultipliers();
        int worst = NONE;
        double largest = 0;
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.activity[k].isHeld()) {
                double excess = Math.abs(multipliers[k] - admissible(k)) * constraints.norm[k];
                if (excess > largest && excess > noiseOf(k)) {
                    largest = excess;
                    worst = k;
                }
            }
        }
        return worst;
    }

    /** What a member of the working set becomes when it is dropped for its multiplier. */
    Activity destination(int k) {
        if (hasWrongSign(k)) {
            return Activity.FREE;
        }
        return multipliers[k] > 0 ? Activity.ABOVE : Activity.BELOW;
    }

    /** An inequality held with a zero multiplier, which may hide negative curvature. Each is offered once. */
    int nextWeaklyActive() {
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.activity[k].isHeld()
                    && !probed[k]
                    && !constraints.isEquality(k)
                    && Math.abs(multipliers[k]) * constraints.norm[k] <= noiseOf(k)) {
                probed[k] = true;
                return k;
            }
        }
        return NONE;
    }

    /** For a slope above the noise level that gave no progress, which shows that the level is too low. */
    void raiseNoiseLevel() {
        significant *= NOISE_GROWTH;
    }

    void resetNoiseLevel() {
        significant = SIGNIFICANT;
    }

    /** Moves every multiplier into its range, which at a minimiser removes only rounding. */
    void cleanMultipliers() {
        for (int k = 0; k < constraints.count; k++) {
            if (constraints.activity[k].isHeld()) {
                multipliers[k] = admissible(k);
            }
        }
    }

    private double noiseOf(int k) {
        return k < magnitude.length ? noise + significant * magnitude[k] : noise;
    }

    private boolean hasWrongSign(int k) {
        return !constraints.isEquality(k) && (constraints.activity[k] == Activity.LOWER) == (multipliers[k] > 0);
    }

    private double admissible(int k) {
        double limit = constraints.multiplierLimit(k);
        return hasWrongSign(k) ? 0 : Math.max(-limit, Math.min(limit, multipliers[k]));
    }
}

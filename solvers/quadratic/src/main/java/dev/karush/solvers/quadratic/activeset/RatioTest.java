package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;

/**
 * Finds how far a direction can be followed. Harris's two passes prefer a large pivot among near ties, and the
 * tolerance grows a little with every step so that no step is zero, which prevents cycling (EXPAND: Gill, Murray,
 * Saunders and Wright 1989).
 */
final class RatioTest {
    static final int NONE = -1;
    /** The fraction of its tolerance by which each constraint is further relaxed at every step. */
    private static final double GROWTH = 1e-3;
    /** A constraint at a smaller cosine to the direction is taken to depend on the working set. */
    private static final double SMALLEST_PIVOT = 1e-13;

    /** A slope that has shrunk to this fraction of its first value counts as zero. */
    private static final double SPENT_SLOPE = 1e-6;

    private final Constraints constraints;
    private final double[] rate;
    private final int[] candidates;
    private int candidateCount;
    private double slack = 1;
    private double step;
    private int blocking;

    RatioTest(Constraints constraints) {
        this.constraints = constraints;
        rate = new double[constraints.count];
        candidates = new int[constraints.count];
    }

    /** The multiple of its tolerance by which a constraint may now be violated. */
    double slack() {
        return slack;
    }

    double step() {
        return step;
    }

    /** The constraint that ends the step, or {@link #NONE}. */
    int blocking() {
        return blocking;
    }

    /** The limit that the blocking constraint reaches. */
    Activity side() {
        return switch (constraints.activity[blocking]) {
            case BELOW -> Activity.LOWER;
            case ABOVE -> Activity.UPPER;
            default -> rate[blocking] > 0 ? Activity.UPPER : Activity.LOWER;
        };
    }

    /** Finds the first limit along p, up to the longest step. */
    void run(double[] p, double longest) {
        slack += GROWTH;
        double smallest = SMALLEST_PIVOT * Vectors.normInf(p);
        candidateCount = 0;
        for (int k = 0; k < constraints.count; k++) {
            rate[k] = constraints.activity[k].isHeld() ? 0 : constraints.along(k, p);
            if (Math.abs(rate[k]) > smallest * constraints.norm[k] && constraints.price(k) > 0) {
                candidates[candidateCount++] = k;
            }
        }
        choose(longest);
    }

    /** On a ray, goes on past violated constraints that come to hold for as long as the objective falls. */
    void passBreakpoints(double slope) {
        double remaining = slope;
        while (blocking != NONE && constraints.activity[blocking].isViolated()) {
            remaining += constraints.price(blocking) * Math.abs(rate[blocking]);
            if (remaining >= SPENT_SLOPE * slope) {
                return;
            }
            int passed = blocking;
            Activity before = constraints.activity[passed];
            double reached = step;
            constraints.activity[passed] = Activity.FREE;
            choose(Double.POSITIVE_INFINITY);
            if (blocking == NONE && constraints.isHard(passed)) {
                // The violations are bounded below, so what is left of the slope is rounding.
                constraints.activity[passed] = before;
                blocking = passed;
                step = reached;
                return;
            }
            step = Math.max(step, reached);
        }
    }

    /** Takes the step. */
    void advance(double[] p) {
        Vectors.axpy(step, p, constraints.x);
        Vectors.axpy(step, rate, constraints.value);
    }

    private void choose(double longest) {
        double furthest = Double.POSITIVE_INFINITY;
        for (int c = 0; c < candidateCount; c++) {
            int k = candidates[c];
            double reach = (room(k) + slack * constraints.tolerance[k]) / Math.abs(rate[k]);
            if (reach < furthest) {
                furthest = Math.max(0, reach);
            }
        }
        blocking = NONE;
        step = longest;
        if (furthest >= longest) {
            return;
        }
        double bestPivot = 0;
        for (int c = 0; c < candidateCount; c++) {
            int k = candidates[c];
            double speed = Math.abs(rate[k]);
            if (speed > bestPivot * constraints.norm[k] && room(k) / speed <= furthest) {
                bestPivot = speed / constraints.norm[k];
                blocking = k;
            }
        }
        double distance = Math.max(room(blocking), GROWTH * constraints.tolerance[blocking]);
        step = Math.min(furthest, distance / Math.abs(rate[blocking]));
    }

    /** How far a constraint's value can move at its rate before its state changes. */
    private double room(int k) {
        double value = constraints.value[k];
        Activity activity = constraints.activity[k];
        if (activity == Activity.FREE) {
            return rate[k] > 0 ? constraints.upper[k] - value : value - constraints.lower[k];
        }
        if (activity == Activity.BELOW) {
            return rate[k] > 0 ? constraints.lower[k] - value : Double.POSITIVE_INFINITY;
        }
        return rate[k] < 0 ? value - constraints.upper[k] : Double.POSITIVE_INFINITY;
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import java.util.Arrays;

/** The bounds on all variables, and what the logarithmic barrier makes of them (Waechter and Biegler 2006, section 2). */
final class Box {
    /** A linear term for a variable with one bound, whose barrier alone is unbounded below (section 3.7). */
    private static final double DAMPING = 1e-5;

    /** How far a bound multiplier may stray from mu over the distance (eq. 16). */
    private static final double MULTIPLIER_RANGE = 1e10;
    /** Keeps the logarithm and the quotients finite on a bound. */
    private static final double SMALLEST_DISTANCE = 1e-100;

    final double[] lower;
    final double[] upper;

    /** The variables that have a lower bound, and those that have an upper one. */
    final int[] below;

    final int[] above;

    Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        below = finiteEntries(lower);
        above = finiteEntries(upper);
    }

    private static int[] finiteEntries(double[] bounds) {
        int[] found = new int[bounds.length];
        int count = 0;
        for (int j = 0; j < bounds.length; j++) {
            if (Double.isFinite(bounds[j])) {
                found[count++] = j;
            }
        }
        return Arrays.copyOf(found, count);
    }

    int count() {
        return below.length + above.length;
    }

    /** The value moved inside its bounds by a relative distance (section 3.6). */
    double pushedInside(int j, double value, double push) {
        double width = push * (upper[j] - lower[j]);
        double pushed = value;
        if (Double.isFinite(lower[j])) {
            pushed = Math.max(pushed, lower[j] + Math.min(width, push * Math.max(1, Math.abs(lower[j]))));
        }
        if (Double.isFinite(upper[j])) {
            pushed = Math.min(pushed, upper[j] - Math.min(width, push * Math.max(1, Math.abs(upper[j]))));
        }
        return pushed;
    }

    double fromLower(double[] w, int j) {
        return Math.max(w[j] - lower[j], SMALLEST_DISTANCE);
    }

    double fromUpper(double[] w, int j) {
        return Math.max(upper[j] - w[j], SMALLEST_DISTANCE);
    }

    /** Sets {@code next = w + alpha d}, kept off the bounds where rounding would put it on one. */
    void move(double[] w, double alpha, double[] d, double[] next) {
        for (int j = 0; j < w.length; j++) {
            double moved = w[j] + alpha * d[j];
            next[j] = moved > lower[j] && moved < upper[j] ? moved : w[j];
        }
    }

    double barrier(double[] w) {
        double sum = 0;
        for (int j : below) {
            double distance = fromLower(w, j);
            sum += (Double.isFinite(upper[j]) ? 0 : DAMPING * distance) - Math.log(distance);
        }
        for (int j : above) {
            double distance = fromUpper(w, j);
            sum += (Double.isFinite(lower[j]) ? 0 : DAMPING * distance) - Math.log(distance);
        }
        return sum;
    }

    void addBarrierGradient(double[] w, double mu, double[] sum) {
        for (int j : below) {
            sum[j] += mu * ((Double.isFinite(upper[j]) ? 0 : DAMPING) - 1 / fromLower(w, j));
        }
        for (int j : above) {
            sum[j] -= mu * ((Double.isFinite(lower[j]) ? 0 : DAMPING) - 1 / fromUpper(w, j));
        }
    }

    /** The primal-dual Hessian of the barrier, which is diagonal (eq. 11). */
    void barrierHessian(Point point, double[] sigma) {
        Arrays.fill(sigma, 0);
        for (int j : below) {
            sigma[j] += point.zLower[j] / fromLower(point.w, j);
        }
        for (int j : above) {
            sigma[j] += point.zUpper[j] / fromUpper(point.w, j);
        }
    }

    /** The longest step up to 1 that uses at most the fraction tau of the distance to any bound (eq. 15a). */
    double maxPrimalStep(double[] w, double[] d, double tau) {
        double alpha = 1;
        for (int j : below) {
            if (-d[j] * alpha > tau * fromLower(w, j)) {
                alpha = tau * fromLower(w, j) / -d[j];
            }
        }
        for (int j : above) {
            if (d[j] * alpha > tau * fromUpper(w, j)) {
                alpha = tau * fromUpper(w, j) / d[j];
            }
        }
        return alpha;
    }

    /** The same for the bound multipliers (eq. 15b). */
    double maxDualStep(Point point, double[] d, double mu, double tau) {
        double alpha = 1;
        for (int j : below) {
            double change = lowerChange(point, d, mu, j);
            if (-change * alpha > tau * point.zLower[j]) {
                alpha = tau * point.zLower[j] / -change;
            }
        }
        for (int j : above) {
            double change = upperChange(point, d, mu, j);
            if (-change * alpha > tau * point.zUpper[j]) {
                alpha = tau * point.zUpper[j] / -change;
            }
        }
        return alpha;
    }

    /** The Newton change of a lower bound's multiplier (eq. 12). */
    double lowerChange(Point point, double[] d, double mu, int j) {
        return (mu - point.zLower[j] * d[j]) / fromLower(point.w, j) - point.zLower[j];
    }

    double upperChange(Point point, double[] d, double mu, int j) {
        return (mu + point.zUpper[j] * d[j]) / fromUpper(point.w, j) - point.zUpper[j];
    }

    /** Gives the next point the bound multipliers that go with a step along d. */
    void moveMultipliers(Point point, double[] d, double mu, double tau, Point next) {
        double alpha = maxDualStep(point, d, mu, tau);
        for (int j : below) {
            next.zLower[j] = near(point.zLower[j] + alpha * lowerChange(point, d, mu, j), mu / fromLower(next.w, j));
        }
        for (int j : above) {
            next.zUpper[j] = near(point.zUpper[j] + alpha * upperChange(point, d, mu, j), mu / fromUpper(next.w, j));
        }
    }

    private static double near(double multiplier, double central) {
        return Math.max(central / MULTIPLIER_RANGE, Math.min(central * MULTIPLIER_RANGE, multiplier));
    }

    /** Sets every bound multiplier to mu over its distance, within a range. */
    void centreMultipliers(Point point, double mu, double least, double most) {
        for (int j : below) {
            point.zLower[j] = Math.max(least, Math.min(most, mu / fromLower(point.w, j)));
        }
        for (int j : above) {
            point.zUpper[j] = Math.max(least, Math.min(most, mu / fromUpper(point.w, j)));
        }
    }
}

package dev.karush.solvers.descent.quasinewton;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;

/**
 * Finds a step length that meets the strong Wolfe conditions, by bracketing and cubic interpolation (Nocedal, Wright
 * 2006, algorithms 3.5 and 3.6). An undefined point counts as too far.
 *
 * <p>With phi(alpha) = f(x + alpha p), the conditions are {@code phi(alpha) <= phi(0) + c1 alpha phi'(0)} and {@code
 * |phi'(alpha)| <= c2 |phi'(0)|}. In the code alpha is {@code length}, phi is {@code value} and phi' is {@code slope}.
 */
final class WolfeSearch {
    /** The usual constant of the sufficient decrease condition. */
    private static final double C1 = 1e-4;

    /** Values within this share of each other may differ by rounding, so the slopes decide (Hager, Zhang 2005). */
    private static final double NOISE = 1e-12;

    /** Ends a search that noise keeps from meeting the conditions. */
    private static final int MAX_TRIALS = 60;

    /** Until there is a bracket, the length grows by a factor in this range. */
    private static final double MIN_EXPANSION = 2;

    private static final double MAX_EXPANSION = 10;

    /** A trial keeps this fraction of the bracket from either end, so that the bracket shrinks. */
    private static final double SAFEGUARD = 0.1;

    /** The fraction of the bracket tried when its far end is undefined and nothing can be interpolated. */
    private static final double BACKTRACK = 0.3;

    /** A length with the value and slope there, either of which may be NaN. */
    private record Trial(double length, double value, double slope) {}

    /** The point found, with its gradient. */
    final double[] point;

    final double[] gradient;

    private final NonlinearModel model;
    private final double c2;
    private final double stepTolerance;
    private final double objectiveLimit;
    private final double[] trialPoint;
    private final double[] trialGradient;
    private Trial best = new Trial(0, Double.NaN, Double.NaN);
    private boolean metUndefined;

    WolfeSearch(NonlinearModel model, double c2, double stepTolerance, double objectiveLimit) {
        this.model = model;
        this.c2 = c2;
        this.stepTolerance = stepTolerance;
        this.objectiveLimit = objectiveLimit;
        int n = model.variables();
        point = new double[n];
        gradient = new double[n];
        trialPoint = new double[n];
        trialGradient = new double[n];
    }

    /** Searches along a direction of descent, and says whether it found a lower point, even if the conditions fail there. */
    boolean search(double[] x, double value, double slope, double[] direction, double firstLength) {
        var origin = new Trial(0, value, slope);
        best = origin;
        System.arraycopy(x, 0, point, 0, x.length);
        Trial other = null;
        double length = firstLength;
        for (int k = 0; k < MAX_TRIALS && moveTo(x, direction, length, other != null); k++) {
            Trial previous = best;
            Trial trial = evaluate(origin, direction, length);
            if (!improves(origin, trial)) {
                other = trial;
            } else {
                keep(trial);
                if (Math.abs(trial.slope) <= -c2 * slope || trial.value < objectiveLimit) {
                    break;
                }
                other = trial.slope * (trial.length - previous.length) >= 0 ? previous : other;
            }
            length = other == null ? extrapolate(previous, best) : interpolate(best, other);
        }
        return best.length > 0;
    }

    private boolean moveTo(double[] x, double[] direction, double length, boolean bracketed) {
        for (int j = 0; j < x.length; j++) {
            trialPoint[j] = x[j] + length * direction[j];
        }
        return Vectors.allFinite(trialPoint) && !Steps.isNegligible(point, trialPoint, bracketed ? stepTolerance : 0);
    }

    /** A gradient from differences is too costly to take at a point that its value already rules out. */
    private Trial evaluate(Trial origin, double[] direction, double length) {
        double value = model.objective(trialPoint);
        metUndefined = Double.isNaN(value);
        boolean wanted = !metUndefined && (model.hasExactGradients() || hasSufficientDecrease(origin, length, value));
        boolean sloped = wanted && model.gradient(trialPoint, trialGradient);
        return new Trial(length, value, sloped ? Vectors.dot(trialGradient, direction) : Double.NaN);
    }

    private boolean hasSufficientDecrease(Trial origin, double length, double value) {
        return value < best.value && value <= origin.value + C1 * length * origin.slope;
    }

    private boolean improves(Trial origin, Trial trial) {
        boolean level = Math.abs(trial.value - origin.value) <= NOISE * Math.abs(origin.value);
        return Double.isFinite(trial.slope)
                && (hasSufficientDecrease(origin, trial.length, trial.value)
                        || (level && Math.abs(trial.slope) < Math.abs(best.slope)));
    }

    private void keep(Trial trial) {
        best = trial;
        System.arraycopy(trialPoint, 0, point, 0, point.length);
        System.arraycopy(trialGradient, 0, gradient, 0, point.length);
    }

    private static double extrapolate(Trial previous, Trial last) {
        double guess = cubicMinimum(previous, last);
        return guess > last.length
                ? Math.max(MIN_EXPANSION * last.length, Math.min(MAX_EXPANSION * last.length, guess))
                : MAX_EXPANSION * last.length;
    }

    private static double interpolate(Trial low, Trial other) {
        double width = other.length - low.length;
        double share = (cubicMinimum(low, other) - low.length) / width;
        if (Double.isNaN(share)) {
            share = -low.slope * width / (2 * (other.value - low.value - low.slope * width));
        }
        return low.length
                + width * (Double.isNaN(share) ? BACKTRACK : Math.max(SAFEGUARD, Math.min(1 - SAFEGUARD, share)));
    }

    /** Equation 3.59, or NaN if the cubic has no minimum. */
    private static double cubicMinimum(Trial a, Trial b) {
        double d1 = a.slope + b.slope - 3 * (a.value - b.value) / (a.length - b.length);
        double d2 = Math.copySign(Math.sqrt(d1 * d1 - a.slope * b.slope), b.length - a.length);
        return b.length - (b.length - a.length) * (b.slope + d2 - d1) / (b.slope - a.slope + 2 * d2);
    }

    double length() {
        return best.length;
    }

    double value() {
        return best.value;
    }

    /** Whether the last point tried had no value. */
    boolean metUndefined() {
        return metUndefined;
    }
}

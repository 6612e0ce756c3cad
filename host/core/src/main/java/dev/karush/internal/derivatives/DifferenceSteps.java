package dev.karush.internal.derivatives;

import dev.karush.api.KarushException;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.StandardOptions;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Chooses difference steps from the options, inside the bounds. */
public final class DifferenceSteps {
    private static final double FORWARD = Math.sqrt(Math.ulp(1.0));
    private static final double CENTRAL = Math.cbrt(Math.ulp(1.0));

    /** A variable that has left the place where it was measured is taken to be as large as this share of the way. */
    private static final double TRAVEL = 0.1;
    /** Steps shrink with a start value below 1, but no further than this. */
    private static final double LEAST_TYPICAL_SIZE = 1e-4;

    private final double[] lower;
    private final double[] upper;
    private final double[] typical;
    private final double[] relative;
    /** Where each variable was measured and the size that it had there, or NaN. */
    private final double[] measuredAt;

    private final double[] measuredSize;
    private final double least;
    private final double most;

    public DifferenceSteps(Options options, double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        typical = perVariable(options, StandardOptions.TYPICAL_X, 1);
        relative = perVariable(options, StandardOptions.FINITE_DIFFERENCE_STEP_SIZE, Double.NaN);
        least = options.get(StandardOptions.DIFF_MIN_CHANGE);
        most = options.get(StandardOptions.DIFF_MAX_CHANGE);
        measuredAt = new double[lower.length];
        measuredSize = new double[lower.length];
        reset();
        if (least > most || most == 0) {
            throw new KarushException("DiffMaxChange must be above 0 and at least DiffMinChange. Raise it.");
        }
    }

    private DifferenceSteps(DifferenceSteps variables, double[] boxLower, double[] boxUpper) {
        double[] width = new double[boxLower.length];
        Arrays.setAll(width, k -> boxUpper[k] > boxLower[k] ? boxUpper[k] - boxLower[k] : 1);
        double[] unset = new double[width.length];
        Arrays.fill(unset, Double.NaN);
        lower = joined(variables.lower, boxLower);
        upper = joined(variables.upper, boxUpper);
        typical = joined(variables.typical, width);
        relative = joined(variables.relative, unset);
        measuredAt = variables.measuredAt;
        measuredSize = variables.measuredSize;
        least = variables.least;
        most = variables.most;
    }

    /** The steps for these variables followed by parameters in a box. */
    DifferenceSteps withParameters(double[] boxLower, double[] boxUpper) {
        return new DifferenceSteps(this, boxLower, boxUpper);
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private double[] perVariable(Options options, Option<double[]> option, double absent) {
        return Inputs.perVariable(option.name(), options.find(option).orElse(new double[0]), lower.length, absent);
    }

    /** Takes a variable's size from a measurement at x, unless the user has set its step. */
    void resize(int j, double x, double size) {
        if (Double.isNaN(relative[j])) {
            measuredAt[j] = x;
            measuredSize[j] = size;
        }
    }

    void shortenFor(double[] start) {
        Arrays.setAll(typical, j -> start[j] == 0 ? 1 : Math.max(LEAST_TYPICAL_SIZE, Math.min(1, Math.abs(start[j]))));
    }

    void reset() {
        Arrays.fill(measuredSize, Double.NaN);
    }

    /** The factor by which steps grow for values that are known to this share of their variation, and not to all digits. */
    static double widening(double precision, boolean central) {
        double loss = Math.max(1, precision / Math.ulp(1.0));
        return central ? Math.cbrt(loss) : Math.sqrt(loss);
    }

    /** The size of a step in one variable, at least {@code widening} times the usual one. */
    double size(int j, double x, boolean central, double widening) {
        double scale = scale(j, x);
        double factor = Double.isNaN(relative[j]) ? (central ? CENTRAL : FORWARD) : relative[j];
        double forOrigin = Math.abs(x) > scale ? widening(Math.ulp(x) / scale, central) : 1;
        return Math.max(least, Math.min(most, Math.max(widening, forOrigin) * factor * scale));
    }

    double scale(int j, double x) {
        return j >= measuredSize.length || Double.isNaN(measuredSize[j])
                ? Math.max(Math.abs(x), Math.abs(typical[j]))
                : Math.max(measuredSize[j], TRAVEL * Math.abs(x - measuredAt[j]));
    }

    /** A step of at most this size that stays in the bounds: away from zero if there is room, else the longer way. */
    double oneSided(int j, double x, double size) {
        double away = x < 0 ? -1 : 1;
        double ahead = room(j, x, away);
        double behind = room(j, x, -away);
        return ahead >= size || ahead >= behind ? away * Math.min(size, ahead) : -away * Math.min(size, behind);
    }

    /** How far the variable may move in a direction. One that is already outside its bounds is not held by them. */
    double room(int j, double x, double direction) {
        if (x < lower[j] || x > upper[j]) {
            return Double.POSITIVE_INFINITY;
        }
        return direction > 0 ? upper[j] - x : x - lower[j];
    }

    /** x + step, kept from crossing a bound by rounding. */
    double move(int j, double x, double step) {
        boolean inside = x >= lower[j] && x <= upper[j];
        return inside ? Math.max(lower[j], Math.min(upper[j], x + step)) : x + step;
    }
}

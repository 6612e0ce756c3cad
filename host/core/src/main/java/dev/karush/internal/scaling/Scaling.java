package dev.karush.internal.scaling;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the {@link Units} of a problem, and sets its difference steps by them. At x0 it leaves a problem alone that looks
 * ordinary, and spends next to nothing on it. Where a check fails, it measures everything, noise included.
 */
public final class Scaling {
    /** Sizes within this factor of 1 are ordinary. */
    private static final double ORDINARY = 1e3;

    private static final double EXTREME = 1e6;

    /** A function that varies by less than this would pass an absolute tolerance too easily. */
    public static final double SMALL = 1e-2;

    /** Below this a variation is taken for none. */
    public static final double TINY = 1e-100;
    /** A variation below this share of the value leaves too few digits for the tolerances. */
    private static final double LAST_DIGITS = 1e-5;
    /** An objective varies more around a start than around its minimum, by about this factor. */
    private static final double FROM_AFAR = 32;

    /** A profile costs a few evaluations for each variable, and memory for each variable and row. */
    private static final int FEW_VARIABLES = 100;

    private static final int MOST_VARIABLES = 1000;
    private static final long MOST_ENTRIES = 2_000_000;

    /** The sizes of a noisy function's variables change it by this multiple of the noise. */
    private static final double ABOVE_NOISE = 1e3;

    /** The distance, in sizes, over which the variation of a function is sampled. */
    private static final double SOME_WAY = 0.5;

    /** A limit beyond this has fewer digits to spare than the constraint tolerance asks for. */
    private static final double LARGEST_LIMIT = 1e8;

    private final Derivatives derivatives;
    private final Model region;
    private final Sampling sampling;
    private final double[] start;
    private final double[] typical;
    private final Units atStart;

    /** For each row, the most that it has been seen to vary. */
    private final double[] rowSpans;

    private double[] noise;
    private double variationAtStart = Double.NaN;
    private @Nullable Units latest;
    private double[] latestPoint = {};

    public Scaling(Call call, Model region, SmoothFunction objective, SmoothFunction rows, Derivatives derivatives) {

        this.derivatives = derivatives;
        this.region = region;
        sampling = new Sampling(region, objective, rows, call.budget());
        start = region.start();
        typical = Inputs.perVariable(
                "TypicalX", call.options().find(StandardOptions.TYPICAL_X).orElse(new double[0]), start.length, 0);
        rowSpans = new double[region.rows()];
        noise = new double[sampling.groups()];
        Units units = Units.given(region);
        try {
            units = measureAtStart();
        } catch (Halt spent) {
            // The algorithm will find the budget spent, and say so.
        }
        atStart = units;
    }

    public Units atStart() {
        return atStart;
    }

    /** The most noise that has been found in a row or a vector objective, unless that is negligible beside a tolerance. */
    public double noiseOfVectors(double tolerance) {
        double most =
                Arrays.stream(noise).skip(sampling.isScalar() ? 1 : 0).max().orElse(0);
        return most > SMALL * tolerance * Math.min(1, atStart.objective().variation()) ? most : 0;
    }

    /** The user's own variables and rows. A small objective stays magnified. */
    public Units asGiven() {
        derivatives.resetSteps();
        latest = null;
        return Units.given(region).with(atStart.objective());
    }

    private Units measureAtStart() {
        double[] values = sampling.at(start);
        if (values == null) {
            return Units.given(region);
        }
        double[] sizes = guesses(start);
        boolean small = sampling.lengths(i -> values[i])[0] < SMALL;
        // Zeros tell nothing of the sizes, and without those it cannot be told whether a small value means a small
        // function.
        boolean blind = small
                && sampling.isScalar()
                && Arrays.stream(start).allMatch(value -> value == 0)
                && isAffordable(FEW_VARIABLES)
                && curvesAtOnce(values[0], sizes);
        boolean measured = blind || isWorthMeasuring(sizes);
        if (measured) {
            var found = new Sizes(sampling, start, values, sizes.clone(), noise, new double[noise.length]);
            Arrays.setAll(sizes, j -> typical[j] != 0 ? sizes[j] : found.of(j, blind ? 0 : Math.min(1, sizes[j])));
        }
        for (int j = 0; j < sizes.length; j++) {
            boolean known = measured || typical[j] != 0 || sampling.upper[j] - sampling.lower[j] < 1 / EXTREME;
            sizes[j] = known && !isWithin(ORDINARY, sizes[j]) ? Units.powerOfTwo(sizes[j]) : 1;
        }
        double[] origin = origin(start, sizes, measured);
        for (int j = 0; j < sizes.length; j++) {
            if (typical[j] == 0 && (sizes[j] != 1 || origin[j] != 0)) {
                derivatives.resize(j, start[j], sizes[j]);
            }
        }
        double variation = small ? variation(values, sizes) : 1;
        double factor = variation < 1 ? 1 / Units.powerOfTwo(variation) : 1;
        return withRows(start, origin, sizes, new ObjectiveScale(factor, variation, values[0], 0, 1));
    }

    /**
     * The units at a point, or those at the start if the functions are undefined there.
     *
     * @param variation of the objective, if that is now known to be less than it seemed at the start
     */
    public Units at(double[] x, double variation) {
        if (latest == null
                || !Arrays.equals(x, latestPoint)
                || variation < latest.objective().variation()) {
            latest = measure(x, variation);
            latestPoint = x.clone();
        }
        return latest;
    }

    private Units measure(double[] x, double variation) {
        double[] values = sampling.at(x);
        if (values == null) {
            return atStart;
        }
        double[] sizes = guesses(x);
        noise = derivatives.areAllTraced() ? noise : noiseAt(x, values[0]);
        ObjectiveScale first = atStart.objective();
        if (Double.isNaN(variationAtStart)) {
            double[] ofStart = first.variation() < 1 || !sampling.isScalar() ? null : sampling.at(start);
            variationAtStart = ofStart == null ? first.variation() : variation(ofStart, atStart.sizes());
        }
        double least = Math.min(variation, variationAtStart);
        double[] spans = new double[noise.length];
        spans[0] = sampling.isScalar()
                ? Math.max(least, first.magnitude(values[0]))
                : Math.max(TINY, sampling.lengths(i -> values[i])[0]);
        Arrays.setAll(
                spans, g -> Math.max(ABOVE_NOISE * noise[g], g == 0 ? spans[0] : 1 / atStart.rowFactors()[g - 1]));
        boolean measured = isAffordable(MOST_VARIABLES);
        if (measured) {
            var found = new Sizes(sampling, x, values, sizes.clone(), noise, spans);
            Arrays.setAll(sizes, j -> sampling.lower[j] < sampling.upper[j] ? Units.powerOfTwo(found.of(j, 0)) : 1);
            adjustSteps(x, sizes, values, found.spans);
        } else {
            Arrays.setAll(
                    sizes, j -> Math.max(atStart.sizes()[j], sizes[j] > ORDINARY ? Units.powerOfTwo(sizes[j]) : 0));
        }
        double factor = 1 / Units.powerOfTwo(measured ? spans[0] : least);
        double shrinkage = IntStream.range(0, x.length)
                        .mapToDouble(j -> atStart.sizes()[j] / sizes[j])
                        .max()
                        .orElse(1)
                * first.factor()
                / factor;
        return withRows(
                x,
                origin(x, sizes, measured),
                sizes,
                new ObjectiveScale(factor, least, first.atStart(), noise[0], shrinkage));
    }

    /** What would drown the whole descent, and is not there at x0, is no noise: it is a pole or a spike. */
    private double[] noiseAt(double[] x, double value) {
        double[] levels = Noise.levels(sampling, x, atStart.sizes(), noise[0] > 0);
        if (sampling.isScalar()
                && levels[0] > SMALL * Math.abs(value - atStart.objective().atStart())
                && levels[0] > ABOVE_NOISE * Noise.levels(sampling, start, atStart.sizes(), true)[0]) {
            levels[0] = 0;
        }
        return levels;
    }

    private void adjustSteps(double[] x, double[] sizes, double[] values, double[] spans) {
        double[] errors = sampling.lengths(i -> Math.ulp(values[i]));
        Arrays.setAll(errors, g -> Math.max(errors[g], noise[g]) / spans[g]);
        derivatives.setPrecision(errors[0], Arrays.stream(errors).skip(1).max().orElse(0));
        for (int j = 0; j < x.length; j++) {
            derivatives.resize(j, x[j], sizes[j]);
        }
    }

    /** The parameters of a vector function are sized by their values, however far they have come from x0. */
    private double[] guesses(double[] x) {
        boolean byValue = !sampling.isScalar();
        double[] guesses = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double size = typical[j] != 0
                    ? Math.abs(typical[j])
                    : byValue && x[j] != 0 ? Math.abs(x[j]) : Math.max(Math.abs(x[j]), Math.abs(start[j]));
            double width = sampling.upper[j] - sampling.lower[j];
            guesses[j] = width == 0 ? 1 : Math.min(width, size > TINY ? size : 1);
        }
        return guesses;
    }

    private boolean isWorthMeasuring(double[] guesses) {
        boolean unusual = false;
        boolean extreme = false;
        for (int j = 0; j < guesses.length; j++) {
            boolean free = sampling.lower[j] < sampling.upper[j];
            double magnitude = free ? Math.max(1, Math.abs(start[j])) : 1;
            unusual |= !isWithin(ORDINARY, guesses[j]) || magnitude > ORDINARY;
            extreme |= !isWithin(EXTREME, guesses[j]) || magnitude > EXTREME;
        }
        return unusual && isAffordable(extreme ? MOST_VARIABLES : FEW_VARIABLES);
    }

    /** Whether the objective's curvature outweighs its slope even over a step that is too short for an ordinary size. */
    private boolean curvesAtOnce(double value, double[] sizes) {
        double[] far = sampling.at(sampling.displaced(start, sizes, SOME_WAY, 0));
        double[] near = sampling.at(sampling.displaced(start, sizes, SOME_WAY / ORDINARY, 0));
        return near == null
                || (far != null && Math.abs(far[0] - value) > ORDINARY * ORDINARY / 2 * Math.abs(near[0] - value));
    }

    private boolean isAffordable(int variables) {
        return start.length <= variables && (long) start.length * sampling.groups() <= MOST_ENTRIES;
    }

    private static boolean isWithin(double factor, double size) {
        return size >= 1 / factor && size <= factor;
    }

    /** Algorithms take a variable's value for its size, so one that is far from zero is counted from x. */
    private double[] origin(double[] x, double[] sizes, boolean measured) {
        double[] origin = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double size = measured ? sizes[j] : sampling.upper[j] - sampling.lower[j];
            origin[j] = size > 0 && Math.abs(x[j]) > ORDINARY * size ? x[j] : 0;
        }
        return origin;
    }

    /** A small objective may just mean a good start point, and a large one a constant term, so it is sampled some way off. */
    private double variation(double[] values, double[] sizes) {
        double size = sampling.lengths(i -> values[i])[0];
        double variation = sampling.isScalar() ? LAST_DIGITS * size : size;
        double enough = size < SMALL ? SMALL : SMALL / 10;
        for (int side = 0; side < 2 && variation < enough; side++) {
            double[] moved = sampling.at(someWayOff(start, sizes, side));
            variation = Math.max(variation, moved == null ? size : sampling.lengths(i -> moved[i] - values[i])[0]);
        }
        return variation < enough && variation > TINY ? variation / (sampling.isScalar() ? FROM_AFAR : 1) : 1;
    }

    /** A size of 1 may just stand for an ordinary one, and a start value below it then tells more. */
    private double[] someWayOff(double[] x, double[] sizes, int side) {
        double[] guesses = guesses(x);
        Arrays.setAll(guesses, j -> sizes[j] == 1 ? Math.max(1 / ORDINARY, Math.min(1, guesses[j])) : sizes[j]);
        return sampling.displaced(x, guesses, side == 0 ? SOME_WAY : -SOME_WAY, side);
    }

    /** Magnifies rows that vary little, and counts those from their limits that are small beside them. */
    private Units withRows(double[] x, double[] origin, double[] sizes, ObjectiveScale objective) {
        Units units = new Units(origin, sizes, new double[0], new double[0], objective).extendedTo(region);
        double[] values = sampling.rowsAt(x);
        if (values == null) {
            return units;
        }
        // To a linear row, a far origin looks just like a large unit, and only the lesser variation is safe.
        double[] near = Arrays.stream(sizes)
                .map(size -> size > 1 ? Math.max(1, size / (10 * ORDINARY)) : size)
                .toArray();
        boolean doubtful = false;
        for (int i = 0; i < values.length; i++) {
            double limit = sampling.limit(i, values[i]);
            rowSpans[i] = Math.max(rowSpans[i], Math.abs(values[i] - limit));
            doubtful |= rowSpans[i] < SMALL || Math.abs(limit) > ORDINARY * rowSpans[i];
        }
        for (int side = 0; side < 2 && doubtful; side++) {
            double[] moved = sampling.rowsAt(someWayOff(x, near, side));
            for (int i = 0; i < values.length; i++) {
                rowSpans[i] = Math.max(rowSpans[i], moved == null ? SMALL : Math.abs(moved[i] - values[i]));
            }
        }
        for (int i = 0; i < values.length; i++) {
            double limit = sampling.limit(i, values[i]);
            double factor = rowSpans[i] < SMALL && rowSpans[i] > TINY ? 1 / Units.powerOfTwo(rowSpans[i] / SMALL) : 1;
            if (Math.abs(limit) > ORDINARY * Math.max(rowSpans[i], 1 / factor)) {
                units.rowOrigin()[i] = limit;
                factor = Math.min(factor, Units.powerOfTwo(LARGEST_LIMIT / Math.abs(limit)));
            }
            units.rowFactors()[i] = factor;
        }
        return units;
    }
}

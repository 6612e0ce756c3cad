package dev.karush.internal.scaling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the noise in a function from the difference table of a few values along a line (More, Wild 2011). Smooth
 * parts die out in the higher differences, and noise changes their signs.
 */
final class Noise {
    private static final int POINTS = 8;
    /** Along one line, the errors of a rounded function may happen to be smooth. */
    private static final int DIRECTIONS = 3;

    /** The length of the line, in sizes. A longer one is tried for a function that is constant on the shorter. */
    private static final double[] LENGTHS = {1e-5, 1e-3, 1e-1};

    private static final int LOWEST_ORDER = 3;
    private static final int HIGHEST_ORDER = 5;

    /** Noise below this share of the values on the line is their rounding. */
    private static final double ROUNDING = 1e-14;

    private Noise() {}

    /**
     * The standard deviation for each group, or 0 for one that shows none.
     *
     * @param expected whether noise has been seen before, so that more lines are worth a try
     */
    static double[] levels(Sampling sampling, double[] x, double[] sizes, boolean expected) {
        // A variable may be far smaller than it was, and a line of the usual length would then take its curves for
        // noise.
        double[] small = IntStream.range(0, x.length)
                .mapToDouble(j -> Math.min(sizes[j], Math.abs(x[j])))
                .toArray();
        double[] levels = new double[sampling.groups()];
        boolean stepped = false;
        for (int direction = 0;
                direction < DIRECTIONS && levels[0] == 0 && (direction == 0 || expected || stepped);
                direction++) {
            double[][] line = sample(sampling, x, sampling.displaced(x, small, LENGTHS[0], direction));
            for (int k = 0; k < LENGTHS.length && line != null && isStepped(sampling, line); k++) {
                stepped = k > 0;
                line = sample(sampling, x, sampling.displaced(x, sizes, LENGTHS[k], direction));
            }
            double[][] values = line;
            levels = values == null ? levels : sampling.lengths(output -> level(values, output));
        }
        return levels;
    }

    /** The line leaves out x itself, where there may be a kink. */
    private static double @Nullable [][] sample(Sampling sampling, double[] x, double[] end) {
        double[][] line = new double[POINTS][];
        for (int k = 0; k < POINTS; k++) {
            double[] point = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                // Whole multiples of the last digit keep the points evenly spaced.
                double digit = 2 * Math.ulp(Math.max(Math.abs(x[j]), Math.abs(end[j])));
                point[j] = x[j] + (k + 1) * digit * (long) ((end[j] - x[j]) / POINTS / digit);
            }
            double[] values = sampling.at(point);
            if (values == null) {
                return null;
            }
            line[k] = values;
        }
        return line;
    }

    private static boolean isStepped(Sampling sampling, double[][] line) {
        long repeats = IntStream.range(1, POINTS)
                .filter(k -> sampling.lengths(i -> line[k][i] - line[k - 1][i])[0] == 0)
                .count();
        return repeats >= POINTS / 2;
    }

    private static double level(double[][] line, int output) {
        double[] column =
                Arrays.stream(line).mapToDouble(values -> values[output]).toArray();
        double size = Arrays.stream(column).map(Math::abs).max().orElseThrow();
        double[] levels = new double[HIGHEST_ORDER + 1];
        double gamma = 1;
        int signChanges = 0;
        for (int order = 1; order <= HIGHEST_ORDER; order++) {
            gamma *= order / (4.0 * order - 2);
            double squares = 0;
            for (int k = 0; k < POINTS - order; k++) {
                column[k] = column[k + 1] - column[k];
                squares += column[k] * column[k];
                signChanges += order == LOWEST_ORDER && k > 0 && column[k] * column[k - 1] < 0 ? 1 : 0;
            }
            levels[order] = Math.sqrt(gamma * squares / (POINTS - order));
        }
        double level = levels[LOWEST_ORDER];
        boolean steady = levels[HIGHEST_ORDER] >= level / 10;
        return signChanges > 0 && steady && level > ROUNDING * size && Double.isFinite(level) ? level : 0;
    }
}

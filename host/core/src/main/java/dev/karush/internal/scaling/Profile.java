package dev.karush.internal.scaling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The slope and curvature of each group of a {@link Sampling} along one variable, as lengths. They come from a step that
 * is adjusted until a second difference stands well above the error in the values, and no further (Gill, Murray,
 * Saunders, Wright 1983), so they need no knowledge of the variable's units.
 *
 * @param room how far the variable can go downhill before it meets a bound
 */
record Profile(double[] slope, double[] curvature, double room) {
    /** The factor on a step that lands where a function is undefined. */
    private static final double MOST_SHRINKAGE = 1e-6;

    private static final int MOST_STEPS = 6;
    private static final double FIRST_STEP = 1e-6;

    /** A second difference is aimed at this multiple of its error, and accepted within a factor of WINDOW. */
    private static final double AIM = 3e3;

    private static final double WINDOW = 100;
    private static final double MOST_GROWTH = 300;
    private static final double EPSILON = Math.ulp(1.0);

    /**
     * @param guess what the variable's size is thought to be
     * @param longest the longest step to try
     * @param noise of each group
     */
    static Profile of(
            Sampling sampling, double[] x, double[] values, int j, double guess, double longest, double[] noise) {
        var profile = new Profile(new double[noise.length], new double[noise.length], 0);
        double shortest = 16 * Math.ulp(x[j]);
        double step = Math.max(shortest, FIRST_STEP * guess);
        boolean shortened = false;
        for (int count = 0; count < MOST_STEPS; count++) {
            Stencil stencil = Stencil.of(sampling, x, values, j, step);
            double ratio = Double.POSITIVE_INFINITY;
            if (stencil != null) {
                double[] error = stencil.error(sampling, noise, x[j]);
                double[] second = stencil.secondDifferences(sampling);
                ratio = IntStream.range(0, error.length)
                        .mapToDouble(g -> second[g] == 0 ? 0 : second[g] / error[g])
                        .max()
                        .orElseThrow();
                if (shortened && ratio < AIM / WINDOW && profile.curvature[0] > 0) {
                    break;
                }
                profile = stencil.profile(sampling, error, second, x, j);
            }
            double factor = Math.max(MOST_SHRINKAGE, Math.min(MOST_GROWTH, Math.sqrt(AIM / ratio)));
            double next = Math.max(shortest, Math.min(longest, step * factor));
            if ((ratio >= AIM / WINDOW && ratio <= AIM * WINDOW) || next == step) {
                break;
            }
            shortened = next < step;
            step = next;
        }
        return profile;
    }

    /** The change of a group when the variable moves so far. */
    double effect(int group, double length) {
        return slope[group] * length + curvature[group] * length * length / 2;
    }

    /** The move that has this effect on a group; infinite if none has. */
    double length(int group, double effect) {
        return 2 * effect / (slope[group] + Math.sqrt(slope[group] * slope[group] + 2 * curvature[group] * effect));
    }

    /** Three evenly spaced values: around the point or, next to a bound, from it inwards. */
    private record Stencil(double[] before, double[] middle, double[] after, double step) {
        static @Nullable Stencil of(Sampling sampling, double[] x, double[] values, int j, double wanted) {
            double below = x[j] - sampling.lower[j];
            double above = sampling.upper[j] - x[j];
            boolean central = Math.min(below, above) >= wanted;
            double length = central ? wanted : Math.min(wanted, Math.max(below, above) / 2);
            double step = (x[j] + (central || above >= below ? length : -length)) - x[j];
            double[] first = step == 0 ? null : moved(sampling, x, j, step);
            double[] second = first == null ? null : moved(sampling, x, j, central ? -step : 2 * step);
            if (first == null || second == null) {
                return null;
            }
            return central ? new Stencil(second, values, first, step) : new Stencil(values, first, second, step);
        }

        private static double @Nullable [] moved(Sampling sampling, double[] x, int j, double step) {
            double[] point = x.clone();
            point[j] = Math.max(sampling.lower[j], Math.min(sampling.upper[j], x[j] + step));
            return sampling.at(point);
        }

        double[] secondDifferences(Sampling sampling) {
            return sampling.lengths(i -> before[i] - 2 * middle[i] + after[i]);
        }

        /** Rounding is that of the values and of the variable's own term in them. */
        double[] error(Sampling sampling, double[] noise, double position) {
            double[] error = sampling.lengths(
                    i -> Math.abs(before[i]) + Math.abs(after[i]) + Math.abs((after[i] - before[i]) * position / step));
            Arrays.setAll(error, g -> Math.max(noise[g], EPSILON * error[g]));
            return error;
        }

        Profile profile(Sampling sampling, double[] error, double[] second, double[] x, int j) {
            double[] slope = sampling.lengths(i -> (after[i] - before[i]) / 2);
            double[] curvature = new double[slope.length];
            for (int g = 0; g < slope.length; g++) {
                slope[g] = slope[g] > 4 * error[g] ? slope[g] / Math.abs(step) : 0;
                curvature[g] = second[g] > AIM / WINDOW * error[g] ? second[g] / (step * step) : 0;
            }
            double downhill = (after[0] - before[0]) * step > 0 ? x[j] - sampling.lower[j] : sampling.upper[j] - x[j];
            return new Profile(slope, curvature, sampling.isScalar() ? downhill : Double.POSITIVE_INFINITY);
        }
    }
}

package dev.karush.internal.scaling;

/**
 * Finds a size for each variable such that all have a like effect on the functions. The value of a variable is only a
 * guess at that: 1e6 may be a large unit or a far origin, and 1e-8 a small unit or a start that is nearly zero. The
 * length of a Newton step tells these apart.
 */
final class Sizes {
    /** A size spans at least so many of its variable's last digits. */
    private static final double LEAST_DIGITS = 1e3;

    /** A size that curvature alone has made small is confirmed, since a kink or noise passes for curvature. */
    private static final double SUSPICIOUSLY_SMALL = 1e-2;

    private static final double GROWTH = 8;

    private final Sampling sampling;
    private final double[] x;
    private final double[] values;
    private final double[] guesses;
    private final Profile[] profiles;

    /** For each group, the largest effect of a variable: the change against which the others are sized. */
    final double[] spans;

    /** @param leastSpans for each group, a change that is known to be no more than a natural one */
    Sizes(Sampling sampling, double[] x, double[] values, double[] guesses, double[] noise, double[] leastSpans) {
        this.sampling = sampling;
        this.x = x;
        this.values = values;
        this.guesses = guesses;
        spans = leastSpans.clone();
        profiles = new Profile[x.length];
        for (int j = 0; j < x.length; j++) {
            profiles[j] = Profile.of(sampling, x, values, j, guesses[j], largest(j) / 4, noise);
            for (int g = 0; g < spans.length; g++) {
                double length = g == 0 ? Math.min(profiles[j].room(), naturalLength(j, g)) : naturalLength(j, g);
                spans[g] = Math.max(spans[g], profiles[j].effect(g, length));
            }
        }
    }

    private double naturalLength(int j, int group) {
        Profile profile = profiles[j];
        return profile.curvature()[group] == 0
                ? guesses[j]
                : Math.min(largest(j), profile.slope()[group] / profile.curvature()[group]);
    }

    private double largest(int j) {
        return Math.min(Math.max(guesses[j], 1), sampling.upper[j] - sampling.lower[j]);
    }

    /** The shortest move of a variable that changes some group by its span, but at least so much. */
    double of(int j, double least) {
        double size = largest(j);
        int group = -1;
        for (int g = 0; g < spans.length; g++) {
            double length = profiles[j].length(g, spans[g]);
            if (length < size) {
                size = length;
                group = g;
            }
        }
        size = group < 0 && !sampling.isScalar() ? guesses[j] : size;
        size = Math.max(size, Math.max(least, LEAST_DIGITS * Math.ulp(x[j])));
        while (group >= 0 && size < SUSPICIOUSLY_SMALL * guesses[j] && !hasEffect(j, group, size)) {
            size *= GROWTH;
        }
        return Math.min(size, largest(j));
    }

    private boolean hasEffect(int j, int group, double size) {
        double[] point = x.clone();
        point[j] += sampling.upper[j] - x[j] >= x[j] - sampling.lower[j] ? size : -size;
        double[] moved = sampling.at(point);
        return moved == null || sampling.lengths(i -> moved[i] - values[i])[group] >= spans[group] / GROWTH;
    }
}

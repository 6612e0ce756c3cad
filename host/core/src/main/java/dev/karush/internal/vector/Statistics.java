package dev.karush.internal.vector;

import dev.karush.api.FitStatistics;
import dev.karush.api.Matrix;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The covariance s^2 (J'J)^-1 of a fit's parameters, with Student's intervals (Seber, Wild 1989, section 5.1).
 */
final class Statistics {
    private static final int MOST_NAMED = 5;

    private final Linearisation point;
    private final Spectrum spectrum;
    private final int[] free;
    private final int rank;

    private Statistics(Linearisation point, Spectrum spectrum) {
        this.point = point;
        this.spectrum = spectrum;
        free = spectrum.variables();
        rank = spectrum.rank();
    }

    /** Null without a {@link Spectrum}, or if the data leave no degree of freedom and nothing open. */
    static @Nullable FitStatistics of(Linearisation point) {
        Spectrum spectrum = point.spectrum(point.freeVariables());
        if (spectrum == null) {
            return null;
        }
        FitStatistics found = new Statistics(point, spectrum).sumUp();
        return found.degreesOfFreedom() > 0 || found.unidentified().length > 0 ? found : null;
    }

    /** A sentence that names the parameters which the data leave open; empty if none is. */
    static String remark(FitStatistics statistics, Region region) {
        int[] open = statistics.unidentified();
        String names = Arrays.stream(open)
                .limit(MOST_NAMED)
                .mapToObj(region::variableName)
                .collect(Collectors.joining(", "));
        return open.length == 0
                ? ""
                : "The data cannot identify " + names + (open.length > MOST_NAMED ? " and others" : "")
                        + ": other values fit as well. Fix or remove a parameter, add data, or start elsewhere.";
    }

    private FitStatistics sumUp() {
        int n = point.x.length;
        int freedom = point.residual.length - rank;
        double variance = freedom > 0 ? point.squares / freedom : Double.NaN;
        boolean[] open = new boolean[free.length];
        for (int a = 0; a < free.length; a++) {
            open[a] = spectrum.isOpen(a);
        }
        double[][] covariance = new double[n][n];
        for (int a = 0; a < free.length; a++) {
            for (int b = 0; b < free.length; b++) {
                double unknown = a == b ? Double.POSITIVE_INFINITY : Double.NaN;
                covariance[free[a]][free[b]] = open[a] || open[b] ? unknown : variance * inverseNormal(a, b);
            }
        }
        double quantile = freedom > 0 ? new TDistribution(null, freedom).inverseCumulativeProbability(0.975) : 1;
        double[] errors = new double[n];
        double[][] intervals = new double[n][];
        Arrays.setAll(errors, j -> Math.sqrt(covariance[j][j]));
        Arrays.setAll(intervals, j ->
                new double[] {point.x[j] - quantile * errors[j], point.x[j] + quantile * errors[j]});
        int[] unidentified = IntStream.range(0, free.length)
                .filter(a -> open[a])
                .map(a -> free[a])
                .toArray();
        return new FitStatistics(Matrix.of(covariance), errors, intervals, freedom, unidentified);
    }

    private double inverseNormal(int a, int b) {
        double[][] vectors = spectrum.vectors();
        double[] singularValues = spectrum.values();
        double sum = 0;
        for (int k = 0; k < rank; k++) {
            sum += vectors[a][k] * vectors[b][k] / (singularValues[k] * singularValues[k]);
        }
        return sum / (point.columnNorms[free[a]] * point.columnNorms[free[b]]);
    }
}

package dev.karush.internal.linear;

import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.validate.Region;

/**
 * Sizes for the variables, and factors for the rows and the objective, that bring the logarithms of all the data of a
 * matrix problem nearest to zero (Curtis, Reid 1972). A change of the user's units changes them in step.
 */
final class Equilibration {
    /** Sizes are rounded to powers of two, so smaller changes of their logarithms do not matter. */
    private static final double SETTLED = 0.01;

    private static final int LEAST_PASSES = 4;
    private static final int MOST_PASSES = 300;
    /** Passes beyond the least may visit this many entries. */
    private static final double MOST_WORK = 1e5;
    /** A bound is often just a large number, so it has less of a say. */
    private static final double BOUND_WEIGHT = 0.1;
    /** A limit beyond this stands for none. */
    private static final double NO_LIMIT = 1e19;

    /** Logarithms to base 2, all. */
    final double[] sizes;

    final double[] rowFactors;
    double objectiveFactor;

    private final SparsityPattern pattern;
    private final double[] entries;
    private final double[] slopes;
    private final double[] curvatures;
    private final double[] bounds;
    private final double[] limits;

    Equilibration(MatrixObjective objective, Region region) {
        pattern = region.matrix().pattern();
        entries = logarithms(region.matrix().values());
        slopes = logarithms(objective.slopes());
        curvatures = logarithms(objective.curvatures());
        bounds = logarithms(nearer(region.lower(), region.upper()));
        limits = logarithms(nearer(region.rowLower(), region.rowUpper()));
        sizes = new double[bounds.length];
        rowFactors = new double[limits.length];
        double passes = Math.min(MOST_PASSES, LEAST_PASSES + MOST_WORK / (entries.length + sizes.length));
        double change = 1;
        for (int pass = 0; pass < passes && change > SETTLED; pass++) {
            fitRows();
            fitObjective();
            change = fitSizes();
        }
    }

    /** NaN for a zero, which has no size. */
    private static double[] logarithms(double[] values) {
        double[] logarithms = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            logarithms[k] = values[k] == 0 ? Double.NaN : Math.getExponent(values[k]);
        }
        return logarithms;
    }

    /** The size of the smaller limit that is neither zero nor missing. */
    private static double[] nearer(double[] least, double[] most) {
        for (int k = 0; k < least.length; k++) {
            double size = Math.min(
                    least[k] == 0 ? NO_LIMIT : Math.abs(least[k]), most[k] == 0 ? NO_LIMIT : Math.abs(most[k]));
            least[k] = size < NO_LIMIT ? size : 0;
        }
        return least;
    }

    private void fitRows() {
        var means = new Means(rowFactors.length);
        for (int i = 0; i < rowFactors.length; i++) {
            means.add(i, -limits[i], 1);
            for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
                means.add(i, -entries[k] - sizes[pattern.columnIndex()[k]], 1);
            }
        }
        means.storeIn(rowFactors);
    }

    private void fitObjective() {
        var mean = new Means(1);
        for (int j = 0; j < sizes.length; j++) {
            mean.add(0, -slopes[j] - sizes[j], 1);
            mean.add(0, -curvatures[j] - 2 * sizes[j], 1);
        }
        double[] factor = {0};
        mean.storeIn(factor);
        objectiveFactor = factor[0];
    }

    private double fitSizes() {
        var means = new Means(sizes.length);
        for (int i = 0; i < rowFactors.length; i++) {
            for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
                means.add(pattern.columnIndex()[k], -entries[k] - rowFactors[i], 1);
            }
        }
        for (int j = 0; j < sizes.length; j++) {
            means.add(j, -slopes[j] - objectiveFactor, 1);
            means.add(j, (-curvatures[j] - objectiveFactor) / 2, 4);
            means.add(j, bounds[j], BOUND_WEIGHT);
        }
        return means.storeIn(sizes);
    }

    private record Means(double[] sums, double[] weights) {
        Means(int count) {
            this(new double[count], new double[count]);
        }

        void add(int place, double value, double weight) {
            if (!Double.isNaN(value)) {
                sums[place] += weight * value;
                weights[place] += weight;
            }
        }

        /** Returns the largest change. */
        double storeIn(double[] means) {
            double change = 0;
            for (int k = 0; k < means.length; k++) {
                double mean = weights[k] == 0 ? 0 : sums[k] / weights[k];
                change = Math.max(change, Math.abs(mean - means[k]));
                means[k] = mean;
            }
            return change;
        }
    }
}

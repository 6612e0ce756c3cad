package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.Peak;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curvature that the height of a peak has because the peak moves with x: g_xw (-g_ww)^-1 g_wx over the axes on which
 * it is free (Hettich, Kortanek 1993, local reduction). Both factors come from central differences in w, which are exact
 * enough for Newton steps and serve interpolated samples too.
 */
final class ReductionCurvature {
    /** The step in w, which lies in the unit box; it balances truncation and rounding in second differences. */
    private static final double STEP = 3e-5;
    /** A smaller second difference may be rounding: the peak is flat along that axis, and has no one place to move. */
    private static final double MIN_SECOND_DIFFERENCE = 1e-14;

    private ReductionCurvature() {}

    /** Adds the lower triangle of that curvature for each peak, times its weight. */
    static void addCurvature(
            SemiInfiniteModel model, double[] x, List<Peak> peaks, double[] weights, Triplets hessian) {
        List<double[]> factors = new ArrayList<>();
        for (int k = 0; k < peaks.size(); k++) {
            if (weights[k] > 0) {
                addFactors(model, x, peaks.get(k), weights[k], factors);
            }
        }
        int[] involved = IntStream.range(0, x.length)
                .filter(j -> factors.stream().anyMatch(factor -> factor[j] != 0))
                .toArray();
        for (int i : involved) {
            double[] row = new double[i + 1];
            for (double[] factor : factors) {
                for (int j = 0; j <= i && factor[i] != 0; j++) {
                    row[j] += factor[i] * factor[j];
                }
            }
            for (int j = 0; j <= i; j++) {
                if (row[j] != 0) {
                    hessian.add(i, j, row[j]);
                }
            }
        }
    }

    /** Adds vectors whose outer products sum to the curvature, by eliminating one axis after another. */
    private static void addFactors(
            SemiInfiniteModel model, double[] x, Peak peak, double weight, List<double[]> factors) {
        int[] free = IntStream.range(0, peak.w().length)
                .filter(axis -> peak.w()[axis] > STEP && peak.w()[axis] < 1 - STEP)
                .toArray();
        double[][] secondDifference = new double[free.length][free.length];
        double[][] mixed = new double[free.length][x.length];
        if (!measure(model, x, peak, free, secondDifference, mixed)) {
            return;
        }
        for (int i = 0; i < free.length; i++) {
            if (secondDifference[i][i] > MIN_SECOND_DIFFERENCE) {
                for (int j = i + 1; j < free.length; j++) {
                    double ratio = secondDifference[j][i] / secondDifference[i][i];
                    Vectors.axpy(-ratio, secondDifference[i], secondDifference[j]);
                    Vectors.axpy(-ratio, mixed[i], mixed[j]);
                }
                Vectors.scale(Math.sqrt(weight / secondDifference[i][i]), mixed[i]);
                factors.add(mixed[i]);
            }
        }
    }

    /** Stores -g_ww times the square of the step and g_wx times the step, and returns false where they are undefined. */
    private static boolean measure(
            SemiInfiniteModel model, double[] x, Peak peak, int[] free, double[][] secondDifference, double[][] mixed) {
        double[] values = new double[2];
        for (int i = 0; i < free.length; i++) {
            SparseMatrix gradients = model.jacobian(x, beside(peak, free[i], free[i]));
            if (gradients == null) {
                return false;
            }
            gradients.addTransposeProduct(new double[] {0.5, -0.5}, mixed[i]);
            for (int j = i; j >= 0; j--) {
                if (!model.values(x, beside(peak, free[i], free[j]), values)) {
                    return false;
                }
                double along = 2 * peak.value() - values[0] - values[1];
                secondDifference[i][j] = i == j ? along : (along - secondDifference[i][i] - secondDifference[j][j]) / 2;
                secondDifference[j][i] = secondDifference[i][j];
            }
        }
        return true;
    }

    /** The points a step ahead and a step behind on one axis, or on two at once. */
    private static List<Peak> beside(Peak peak, int firstAxis, int secondAxis) {
        List<Peak> pair = new ArrayList<>(2);
        for (int side = 1; side >= -1; side -= 2) {
            double[] w = peak.w().clone();
            w[firstAxis] = peak.w()[firstAxis] + side * STEP;
            w[secondAxis] = peak.w()[secondAxis] + side * STEP;
            pair.add(new Peak(peak.constraint(), w, Double.NaN, 0));
        }
        return pair;
    }
}

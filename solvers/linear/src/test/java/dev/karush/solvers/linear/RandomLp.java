package dev.karush.solvers.linear;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.Vectors;
import java.util.Random;

/** A sparse, degenerate linear program in small integers, built around a point and multipliers that are optimal. */
public record RandomLp(QuadraticModel model, double optimum) {
    public static RandomLp of(int seed) {
        var random = new Random(seed);
        int m = 1 + random.nextInt(10);
        int n = 1 + random.nextInt(10);
        var entries = new Triplets(m, n);
        for (int k = 0; k < 3 * m; k++) {
            entries.add(random.nextInt(m), random.nextInt(n), random.nextInt(-3, 4));
        }
        SparseMatrix matrix = entries.toMatrix();
        double[] x = random.ints(n, -3, 4).asDoubleStream().toArray();
        double[] rows = new double[m];
        matrix.multiply(x, rows);
        double[] lower = x.clone();
        double[] upper = x.clone();
        double[] rowUpper = rows.clone();
        double[] cost = openLimits(lower, upper, random);
        matrix.addTransposeProduct(openLimits(rows, rowUpper, random), cost);
        Vectors.scale(-1, cost);
        return new RandomLp(
                new QuadraticModel(
                        new Triplets(n, n).toMatrix(), cost, 0, matrix, rows, rowUpper, lower, upper, new double[n]),
                Vectors.dot(cost, x));
    }

    /** Moves some limits away from the point, and returns multipliers that suit those which stay. */
    private static double[] openLimits(double[] lower, double[] upper, Random random) {
        double[] gaps = {0, 0, 2, POSITIVE_INFINITY};
        double[] multipliers = new double[lower.length];
        for (int k = 0; k < lower.length; k++) {
            double below = gaps[random.nextInt(gaps.length)];
            double above = gaps[random.nextInt(gaps.length)];
            lower[k] -= below;
            upper[k] += above;
            multipliers[k] = random.nextInt(below == 0 ? -2 : 0, above == 0 ? 3 : 1);
        }
        return multipliers;
    }
}

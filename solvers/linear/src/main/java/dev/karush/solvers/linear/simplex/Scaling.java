package dev.karush.solvers.linear.simplex;

import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;

/**
 * Factors that bring the entries of the matrix near 1: a few rounds of geometric means, then equilibration (Tomlin 1975,
 * "On scaling linear programming problems"). All are powers of two, so scaling rounds nothing.
 */
final class Scaling {
    private static final int GEOMETRIC_ROUNDS = 4;

    /**
     * Entries count as at least this fraction of the largest in their line, so that a tiny one cannot inflate the rest.
     */
    private static final double MIN_RELATIVE_ENTRY = 1e-8;

    /** The scaled matrix has the entries {@code row[i] * a[i][j] * column[j]}. */
    final double[] row;

    final double[] column;

    /** The scaled cost is {@code cost * c[j] * column[j]}. */
    final double cost;

    Scaling(QuadraticModel model) {
        SparseMatrix rows = model.matrix();
        SparseMatrix columns = rows.transpose();
        row = new double[model.rows()];
        column = new double[model.variables()];
        Arrays.fill(row, 1);
        Arrays.fill(column, 1);
        for (int round = 0; round < GEOMETRIC_ROUNDS; round++) {
            balance(rows, column, row, true);
            balance(columns, row, column, true);
        }
        balance(rows, column, row, false);
        balance(columns, row, column, false);
        Arrays.setAll(row, i -> nearestPowerOfTwo(row[i]));
        Arrays.setAll(column, j -> nearestPowerOfTwo(column[j]));
        cost = costFactor(model.cost());
    }

    private static void balance(SparseMatrix lines, double[] across, double[] factor, boolean geometric) {
        int[] start = lines.pattern().rowStart();
        int[] index = lines.pattern().columnIndex();
        double[] value = lines.values();
        for (int line = 0; line < factor.length; line++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int k = start[line]; k < start[line + 1]; k++) {
                double size = Math.abs(value[k]) * across[index[k]];
                most = size > most ? size : most;
                least = size < least && size > 0 ? size : least;
            }
            if (most > 0) {

                factor[line] = geometric
                        ? 1 / (Math.sqrt(Math.max(least, MIN_RELATIVE_ENTRY * most)) * Math.sqrt(most))
                        : 1 / most;
            }
        }
    }

    /** Brings the typical cost near 1, where the dual tolerance and the perturbation have their meaning. */
    private double costFactor(double[] costs) {
        long exponents = 0;
        int nonzeros = 0;
        for (int j = 0; j < costs.length; j++) {
            if (costs[j] != 0) {
                exponents += Math.getExponent(costs[j] * column[j]);
                nonzeros++;
            }
        }
        return nonzeros == 0 ? 1 : Math.scalb(1.0, (int) (-exponents / nonzeros));
    }

    private static double nearestPowerOfTwo(double factor) {
        return Math.scalb(1.0, Math.getExponent(factor * Math.sqrt(2)));
    }
}

package dev.karush.internal.vector;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The singular values of a fit's Jacobian with columns of length 1, so that J'J is never formed and units do not affect
 * the rank.
 *
 * @param variables those whose columns it covers
 * @param values falling
 * @param vectors a row for each variable and a column for each value
 * @param projections for each value, the length of the residuals along its left vector, with a sign
 * @param noise the share of the largest value that is within the error of the Jacobian
 */
record Spectrum(int[] variables, double[] values, double[][] vectors, double[] projections, double noise) {
    private static final int MOST_PARAMETERS = 200;
    private static final double MOST_WORK = 5e9;
    private static final int BLOCK = 400;
    private static final double EXACT_NOISE = 1e-12;
    private static final double DIFFERENCED_NOISE = 1e-8;

    /** Null without a Jacobian or variables, and beyond the limits of size. */
    static @Nullable Spectrum of(Linearisation point, int[] variables) {
        int n = variables.length;
        if (point.jacobian == null
                || n == 0
                || point.x.length > MOST_PARAMETERS
                || (double) point.residual.length * n * n > MOST_WORK) {
            return null;
        }
        RealMatrix triangle = triangle(point, point.jacobian, variables);
        var decomposition = new SingularValueDecomposition(triangle.getSubMatrix(0, n - 1, 0, n - 1));
        return new Spectrum(
                variables,
                decomposition.getSingularValues(),
                decomposition.getV().getData(),
                decomposition.getUT().operate(Arrays.copyOf(triangle.getColumn(n), n)),
                point.isExact() ? EXACT_NOISE : DIFFERENCED_NOISE);
    }

    /** R of the scaled Jacobian and the residuals, a block of rows at a time, so that memory does not grow with the data. */
    private static RealMatrix triangle(Linearisation point, SparseMatrix jacobian, int[] variables) {
        int n = variables.length + 1;
        int[] start = jacobian.pattern().rowStart();
        int[] column = jacobian.pattern().columnIndex();
        double[][] stack = new double[n + Math.min(BLOCK, jacobian.rows())][n];
        var rows = new Array2DRowRealMatrix(stack, false);
        for (int first = 0; first < jacobian.rows(); first += BLOCK) {
            for (int i = first; i < Math.min(first + BLOCK, jacobian.rows()); i++) {
                for (int k = start[i]; k < start[i + 1]; k++) {
                    int place = Arrays.binarySearch(variables, column[k]);
                    if (place >= 0 && point.columnNorms[column[k]] > 0) {
                        stack[n + i - first][place] = jacobian.values()[k] / point.columnNorms[column[k]];
                    }
                }
                stack[n + i - first][n - 1] = point.residual[i];
            }
            RealMatrix reduced = new QRDecomposition(rows).getR();
            Arrays.setAll(stack, i -> i < n ? reduced.getRow(i) : new double[n]);
        }
        return rows;
    }

    int rank() {
        return (int)
                Arrays.stream(values).filter(value -> value > noise * values[0]).count();
    }

    /** Whether the variable at this place takes part in a direction that changes nothing. */
    boolean isOpen(int place) {
        return Linearisation.squares(Arrays.copyOfRange(vectors[place], rank(), variables.length)) > noise;
    }
}

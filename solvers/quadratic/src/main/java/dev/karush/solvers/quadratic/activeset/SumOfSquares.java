package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * {@code |Cx - d|^2 / 2}. Gradients come from the residual and curvatures from {@code |Cp|}, so repeated Newton steps
 * are the corrected seminormal equations (Bjorck 1987) and the condition of C is not squared.
 */
final class SumOfSquares extends Quadratic {
    /** The square of the relative error of {@code |Cp|}. */
    private static final double ROUNDING = 1e-27;
    /** The error of the residual lies in the range of C, where it moves x little, so it is given little weight. */
    private static final double RESIDUAL_WEIGHT = 1e-3;

    /** A residual within this share of its target is rounding. */
    private static final double FITTED = 1e-13;

    /** The weight of the error in p itself, which the longest column of C magnifies. */
    private static final double DIRECTION_WEIGHT = 1e-3;

    private final SparseMatrix matrix;
    private final double[] target;
    private final double[] image;
    private final double[] columnSquares;
    private final double largestTarget;
    private boolean fitted;

    SumOfSquares(SparseMatrix matrix, double[] target) {
        this.matrix = matrix;
        this.target = target;
        largestTarget = Vectors.normInf(target);
        image = new double[matrix.rows()];
        columnSquares = new double[matrix.columns()];
        int[] column = matrix.pattern().columnIndex();
        for (int k = 0; k < column.length; k++) {
            columnSquares[column[k]] += matrix.values()[k] * matrix.values()[k];
        }
    }

    @Override
    boolean isLinear() {
        return false;
    }

    @Override
    boolean isConvex() {
        return true;
    }

    @Override
    boolean isFactored() {
        return true;
    }

    @Override
    boolean mayHideSlope() {
        return !fitted;
    }

    @Override
    void gradient(double[] x, double[] gradient, double[] magnitude) {
        matrix.multiply(x, image);
        Arrays.fill(gradient, 0);
        Arrays.fill(magnitude, 0);
        int[] start = matrix.pattern().rowStart();
        int[] column = matrix.pattern().columnIndex();
        double[] values = matrix.values();
        fitted = true;
        for (int i = 0; i < image.length; i++) {
            double residual = image[i] - target[i];
            fitted &= Math.abs(residual) <= FITTED * largestTarget;
            double size = Math.abs(residual) + RESIDUAL_WEIGHT * Math.abs(target[i]);
            for (int k = start[i]; k < start[i + 1]; k++) {
                gradient[column[k]] += values[k] * residual;
                magnitude[column[k]] += Math.abs(values[k]) * size;
            }
        }
    }

    @Override
    double multiply(double[] p, double[] product) {
        matrix.multiply(p, image);
        Arrays.fill(product, 0);
        matrix.addTransposeProduct(image, product);
        return Vectors.dot(image, image);
    }

    @Override
    double curvatureScale(double[] p) {
        double sum = 0;
        for (int j = 0; j < p.length; j++) {
            sum += p[j] * p[j] * columnSquares[j];
        }
        return sum;
    }

    @Override
    double curvatureNoise(double[] p) {
        return ROUNDING * (curvatureScale(p) + DIRECTION_WEIGHT * Vectors.normInf(columnSquares) * Vectors.dot(p, p));
    }
}

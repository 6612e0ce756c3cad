package dev.karush.internal.algebra;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;

/** Arithmetic on vectors and matrices. Results are new arrays. */
public final class Algebra {
    private Algebra() {}

    public static double[] sizes(double[] values) {
        double[] sizes = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            sizes[k] = Math.abs(values[k]);
        }
        return sizes;
    }

    public static SparseMatrix sizes(SparseMatrix matrix) {
        return new SparseMatrix(matrix.pattern(), sizes(matrix.values()));
    }

    public static double[] times(double factor, double[] values) {
        double[] product = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            product[k] = factor * values[k];
        }
        return product;
    }

    public static SparseMatrix times(double factor, SparseMatrix matrix) {
        return new SparseMatrix(matrix.pattern(), times(factor, matrix.values()));
    }

    public static double largest(double[] values) {
        double most = 0;
        for (double value : values) {
            most = Math.max(most, Math.abs(value));
        }
        return most;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    public static double[] product(SparseMatrix matrix, double[] x) {
        double[] product = new double[matrix.rows()];
        matrix.multiply(x, product);
        return product;
    }

    public static double[] transposeProduct(SparseMatrix matrix, double[] y) {
        double[] product = new double[matrix.columns()];
        matrix.addTransposeProduct(y, product);
        return product;
    }

    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** Adds in place. */
    public static void addMultiple(double factor, double[] term, double[] sum) {
        for (int k = 0; k < term.length; k++) {
            sum[k] += factor * term[k];
        }
    }

    /** Entry by entry. */
    public static double[] times(double[] factors, double[] values) {
        double[] product = new double[values.length];
        Arrays.setAll(product, k -> factors[k] * values[k]);
        return product;
    }

    /** Multiplies the rows and columns of a matrix by factors in place, and returns it. */
    public static SparseMatrix scale(SparseMatrix matrix, double[] ofRows, double[] ofColumns) {
        int[] start = matrix.pattern().rowStart();
        int[] column = matrix.pattern().columnIndex();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                matrix.values()[k] *= ofRows[i] * ofColumns[column[k]];
            }
        }
        return matrix;
    }
}

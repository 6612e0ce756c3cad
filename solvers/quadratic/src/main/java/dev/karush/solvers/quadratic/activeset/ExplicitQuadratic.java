package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;

/** A quadratic whose Hessian is stored. */
final class ExplicitQuadratic extends Quadratic {
    /** The rounding error of p'Hp, relative to the sizes of its terms. */
    private static final double ROUNDING = 4e-15;
    /** The square of the error in the entries of a computed direction. */
    private static final double DIRECTION_ERROR = 1e-26;

    private final SparseMatrix hessian;
    private final double[] linear;
    private final boolean convex;
    private final double[] rowSize;
    private final double size;

    ExplicitQuadratic(SparseMatrix hessian, double[] linear, boolean convex) {
        this.hessian = hessian;
        this.linear = linear;
        this.convex = convex;
        rowSize = new double[linear.length];
        int[] start = hessian.pattern().rowStart();
        int[] column = hessian.pattern().columnIndex();
        for (int i = 0; i < rowSize.length; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                double entry = Math.abs(hessian.values()[k]);
                rowSize[i] = Math.max(rowSize[i], entry);
                rowSize[column[k]] = Math.max(rowSize[column[k]], entry);
            }
        }
        size = Vectors.normInf(rowSize);
    }

    @Override
    boolean isLinear() {
        return size == 0;
    }

    @Override
    boolean isConvex() {
        return convex || isLinear();
    }

    @Override
    boolean isFactored() {
        return false;
    }

    @Override
    void gradient(double[] x, double[] gradient, double[] magnitude) {
        int[] start = hessian.pattern().rowStart();
        int[] column = hessian.pattern().columnIndex();
        double[] values = hessian.values();
        for (int i = 0; i < x.length; i++) {
            double sum = linear[i];
            double sizes = Math.abs(sum);
            for (int k = start[i]; k < start[i + 1]; k++) {
                int j = column[k];
                double term = values[k] * x[j];
                sum += term;
                sizes += Math.abs(term);
                if (j != i) {
                    double mirrored = values[k] * x[i];
                    gradient[j] += mirrored;
                    magnitude[j] += Math.abs(mirrored);
                }
            }
            gradient[i] = sum;
            magnitude[i] = sizes;
        }
    }

    @Override
    double multiply(double[] p, double[] product) {
        hessian.multiplySymmetric(p, product);
        return Vectors.dot(p, product);
    }

    @Override
    double curvatureScale(double[] p) {
        double sum = 0;
        for (int j = 0; j < p.length; j++) {
            sum += p[j] * p[j] * rowSize[j];
        }
        return sum;
    }

    @Override
    double curvatureNoise(double[] p) {
        return ROUNDING * curvatureScale(p) + DIRECTION_ERROR * size * Vectors.dot(p, p);
    }
}

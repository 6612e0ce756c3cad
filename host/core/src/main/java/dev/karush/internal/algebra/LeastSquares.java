package dev.karush.internal.algebra;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;

/** The shortest least-squares solution of a sparse system, from products alone (CGLS; Bjorck 1996, section 7.4). */
public final class LeastSquares {
    private static final double CONVERGED = 1e-26;

    private LeastSquares() {}

    /** Minimises |R (A C z - b)| for diagonal R and C, whose zeros leave out rows and columns, and returns C z. */
    public static double[] solve(
            SparseMatrix a, double[] rowWeights, double[] columnWeights, double[] b, int mostSteps) {
        double[] x = new double[a.columns()];
        double[] residual = new double[a.rows()];
        double[] slope = new double[x.length];
        double[] direction = new double[x.length];
        double[] image = new double[residual.length];
        for (int i = 0; i < residual.length; i++) {
            residual[i] = rowWeights[i] * rowWeights[i] * b[i];
        }
        double first = Double.NaN;
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < mostSteps; step++) {
            Arrays.fill(slope, 0);
            a.addTransposeProduct(residual, slope);
            double size = 0;
            for (int j = 0; j < x.length; j++) {
                slope[j] *= columnWeights[j];
                size += slope[j] * slope[j];
            }
            first = step == 0 ? size : first;
            for (int j = 0; j < x.length; j++) {
                direction[j] = slope[j] * columnWeights[j] + size / previous * direction[j];
            }
            a.multiply(direction, image);
            double curvature = 0;
            for (int i = 0; i < image.length; i++) {
                image[i] *= rowWeights[i];
                curvature += image[i] * image[i];
                image[i] *= rowWeights[i];
            }
            if (!(size > CONVERGED * first && curvature > 0)) {
                break;
            }
            Algebra.addMultiple(size / curvature, direction, x);
            Algebra.addMultiple(-size / curvature, image, residual);
            previous = size;
        }
        return x;
    }
}

package dev.karush.solvers.fitting;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** Reduces J to a triangle once, and folds each damping into a copy of that (More 1978, section 3). */
final class DenseSystem implements DampedSystem {
    /** The least damping, as a share of the length of each column. */
    private static final double REGULARISATION = 1e-11;

    private final int n;

    /** Of J with columns of length 1. */
    private final IncrementalQr reduced;

    private final IncrementalQr damped;
    private final double[] lengths;
    private final double[] work;
    private double[] scale = {};
    private double[] diagonal = {};

    DenseSystem(int variables) {
        n = variables;
        reduced = new IncrementalQr(n);
        damped = new IncrementalQr(n);
        lengths = new double[n];
        work = new double[n];
    }

    @Override
    public void load(ResidualPoint point) {
        SparseMatrix jacobian = point.jacobian();
        int[] start = jacobian.pattern().rowStart();
        int[] column = jacobian.pattern().columnIndex();
        System.arraycopy(point.columnNorms, 0, lengths, 0, n);
        Arrays.setAll(work, j -> lengths[j] > 0 ? 1 / lengths[j] : 0);
        reduced.clear();
        for (int i = 0; i < jacobian.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                reduced.set(column[k], jacobian.values()[k] * work[column[k]]);
            }
            reduced.set(n, point.residual[i]);
            reduced.endRow();
        }
        reduced.absorb();
        reduced.dropPivotsBelow(Math.ulp(1.0) * (10 + Math.sqrt(jacobian.rows())));
    }

    @Override
    public void scale(double[] scale, double[] diagonal) {
        this.scale = scale;
        this.diagonal = diagonal;
    }

    @Override
    public boolean factor(double shift) {
        for (int k = 0; k < n; k++) {
            for (int j = k; j < n; j++) {
                damped.rows[k][j] = reduced.rows[k][j] * lengths[j] * scale[j];
            }
            damped.rows[k][n] = reduced.rows[k][n];
        }
        for (int j = 0; j < n; j++) {
            double regularisation = REGULARISATION * lengths[j] * scale[j];
            double damping = diagonal[j] + shift + regularisation * regularisation;
            damped.set(j, damping > 0 ? Math.sqrt(damping) : 1);
            damped.endRow();
        }
        damped.absorb();
        return true;
    }

    @Override
    public void newtonStep(double[] step) {
        damped.solve(step);
    }

    @Override
    public double inverseQuadraticForm(double[] v) {
        System.arraycopy(v, 0, work, 0, n);
        damped.solveTransposed(work);
        return Vectors.dot(work, work);
    }
}

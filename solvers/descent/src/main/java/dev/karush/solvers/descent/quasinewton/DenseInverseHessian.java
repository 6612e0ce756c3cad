package dev.karush.solvers.descent.quasinewton;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** The BFGS or DFP estimate as a full matrix (Nocedal, Wright 2006, eq. 6.17 and 6.15). */
final class DenseInverseHessian implements InverseHessian {
    private final boolean dfp;
    private final double[][] rows;
    private final double[] hy;
    private boolean isIdentity = true;

    DenseInverseHessian(int variables, boolean dfp) {
        this.dfp = dfp;
        rows = new double[variables][variables];
        hy = new double[variables];
    }

    @Override
    public void reset() {
        isIdentity = true;
    }

    @Override
    public void apply(double[] v) {
        if (!isIdentity) {
            multiply(v);
            System.arraycopy(hy, 0, v, 0, v.length);
        }
    }

    private void multiply(double[] v) {
        for (int i = 0; i < rows.length; i++) {
            hy[i] = Vectors.dot(rows[i], v);
        }
    }

    @Override
    public void update(double[] s, double[] y) {
        double sy = Vectors.dot(s, y);
        if (isIdentity) {
            // The first step sets the scale (eq. 6.20).
            double scale = sy / Vectors.dot(y, y);
            for (int i = 0; i < rows.length; i++) {
                Arrays.fill(rows[i], 0);
                rows[i][i] = scale;
            }
            isIdentity = false;
        }
        multiply(y);
        double yHy = Vectors.dot(y, hy);
        for (int i = 0; i < rows.length; i++) {
            double ofStep = dfp ? s[i] : (1 + yHy / sy) * s[i] - hy[i];
            Vectors.axpy(ofStep / sy, s, rows[i]);
            Vectors.axpy(dfp ? -hy[i] / yHy : -s[i] / sy, hy, rows[i]);
        }
    }
}

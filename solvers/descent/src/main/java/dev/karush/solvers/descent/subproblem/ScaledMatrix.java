package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A band of the model's matrix D H D + C, bordered by its equalities and ready to factor. */
final class ScaledMatrix {
    /** The diagonal. */
    final double[] diagonal;

    /** For each row of the band, the sum of the sizes of its other entries. */
    final double[] offDiagonal;

    private final ScaledModel model;
    private final int bandwidth;
    private final double[] changed;
    private @Nullable KktSystem system;

    ScaledMatrix(ScaledModel model, int bandwidth) {
        this.model = model;
        this.bandwidth = bandwidth;
        diagonal = new double[model.x.length];
        offDiagonal = new double[model.x.length];
        changed = new double[model.x.length];
    }

    /** Reads the model as it is centred now, and returns false if it has no matrix. */
    boolean load() {
        SparseMatrix hessian = model.curvature.matrix(bandwidth);
        if (hessian == null) {
            return false;
        }
        double[] scale = model.scale();
        System.arraycopy(model.diagonal(), 0, diagonal, 0, diagonal.length);
        Arrays.fill(offDiagonal, 0);
        hessian.forEach((i, j, value) -> {
            double scaled = scale[i] * value * scale[j];
            if (i == j) {
                diagonal[i] += scaled;
            } else if (i - j <= bandwidth) {
                offDiagonal[i] += Math.abs(scaled);
                offDiagonal[j] += Math.abs(scaled);
            }
        });
        if (bandwidth > 0 || model.equalities.matrix.rows() > 0) {
            if (system == null || !system.fits(hessian.pattern())) {
                system = new KktSystem(hessian.pattern(), bandwidth, model.equalities.matrix);
            }
            system.load(hessian, scale);
        }
        return true;
    }

    /** Factors with {@code factor * diagonal + shift} as the diagonal, and says whether that is positive definite. */
    boolean factor(double factor, double shift) {
        boolean positive = true;
        for (int j = 0; j < changed.length; j++) {
            changed[j] = factor * diagonal[j] + shift;
            positive &= changed[j] > 0;
        }
        if (system == null || (!positive && model.equalities.matrix.rows() == 0)) {
            return positive;
        }
        return system.factor(changed, 0);
    }

    /** Solves in place, within the null space of the equalities. */
    void solve(double[] v) {
        if (system != null) {
            system.solve(v, Equalities.ZEROS);
            return;
        }
        for (int j = 0; j < v.length; j++) {
            v[j] /= changed[j];
        }
    }
}

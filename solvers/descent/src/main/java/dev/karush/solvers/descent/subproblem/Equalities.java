package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Linear equalities A x = b, which may be redundant, with the orthogonal projections that keep to them. */
public final class Equalities {
    static final double[] ZEROS = {};

    /** Makes the projection on contradictory rows, each of length 1, a least-squares fit. */
    private static final double REGULARISATION = 1e-8;

    private static final int FITTING_PASSES = 5;

    /** The rows, each scaled to length 1. */
    final SparseMatrix matrix;

    private final double[] lengths;
    private final double[] target;
    private final double[] ones;
    private final double[] correction;
    private final double[] residual;
    private final @Nullable KktSystem system;

    public Equalities(SparseMatrix rows, double[] rightHandSide) {
        matrix = rows.copy();
        int[] start = rows.pattern().rowStart();
        lengths = new double[rows.rows()];
        target = new double[rows.rows()];
        for (int i = 0; i < lengths.length; i++) {
            double length = Vectors.norm2(Arrays.copyOfRange(rows.values(), start[i], start[i + 1]));
            lengths[i] = length > 0 ? length : 1;
            target[i] = rightHandSide[i] / lengths[i];
            for (int k = start[i]; k < start[i + 1]; k++) {
                matrix.values()[k] /= lengths[i];
            }
        }
        int n = rows.columns();
        ones = new double[n];
        Arrays.fill(ones, 1);
        correction = new double[n];
        residual = new double[lengths.length];
        system = lengths.length == 0 ? null : new KktSystem(SparsityPattern.empty(n, n), 0, matrix);
        if (system != null) {
            system.factor(ones, 0);
        }
    }

    public static Equalities none(int variables) {
        return new Equalities(new SparseMatrix(SparsityPattern.empty(0, variables)), ZEROS);
    }

    int variables() {
        return ones.length;
    }

    /** Removes from v what would change A x. */
    public void project(double[] v) {
        if (system != null) {
            system.solve(v, ZEROS);
        }
    }

    /** Moves x to the nearest point that meets the rows. */
    public void restore(double[] x) {
        if (system != null) {
            matrix.multiply(x, residual);
            Steps.between(residual, target, residual);
            Arrays.fill(correction, 0);
            system.solve(correction, residual);
            Vectors.axpy(1, correction, x);
        }
    }

    /** Moves x to the nearest point that misses the rows by least, for rows that {@link #restore} could not meet. */
    public void fit(double[] x) {
        KktSystem regularised = system;
        if (regularised != null) {
            regularised.factor(ones, REGULARISATION);
            for (int pass = 0; pass < FITTING_PASSES; pass++) {
                restore(x);
            }
            regularised.factor(ones, 0);
        }
    }

    /** The violation in the user's units, as the host measures it. */
    public double violation(double[] x) {
        matrix.multiply(x, residual);
        double worst = 0;
        for (int i = 0; i < residual.length; i++) {
            double limit = target[i] * lengths[i];
            worst = Math.max(worst, Optimality.violation(residual[i] * lengths[i], limit, limit));
        }
        return worst;
    }

    /** The y for which {@code gradient + A'y} is shortest. */
    public double[] multipliers(double[] gradient) {
        double[] y = new double[lengths.length];
        if (system != null) {
            system.solve(gradient.clone(), y);
            Arrays.setAll(y, i -> -y[i] / lengths[i]);
        }
        return y;
    }
}

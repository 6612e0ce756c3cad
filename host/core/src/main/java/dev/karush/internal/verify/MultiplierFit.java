package dev.karush.internal.verify;

import dev.karush.api.spi.Model;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.algebra.LeastSquares;
import java.util.Arrays;

/**
 * Least-squares multipliers of the nearly active rows, for an answer that came with none or with poor ones. It settles
 * the signs by dropping rows and bounds.
 */
public final class MultiplierFit {
    private static final double ACTIVE = 1e-5;
    private static final int ROUNDS = 8;
    private static final int MAX_STEPS = 300;

    private final double[] gradient;
    private final SparseMatrix jacobian;
    private final SparseMatrix normals;

    /** For each row and variable: the sign its multiplier may have, 0 for any, NaN for none. */
    private final double[] rowSign;

    private final double[] boundSign;
    private final double[] rowWeight;

    public MultiplierFit(Model model, double[] x, double[] gradient, double[] rows, SparseMatrix jacobian) {
        this.gradient = gradient;
        this.jacobian = jacobian;
        normals = jacobian.transpose();
        rowSign = signs(rows, model.rowLower(), model.rowUpper());
        boundSign = signs(x, model.lower(), model.upper());
        double[] squares = new double[rows.length];
        jacobian.forEach((i, j, value) -> squares[i] += value * value);
        rowWeight =
                Arrays.stream(squares).map(s -> s > 0 ? 1 / Math.sqrt(s) : 0).toArray();
    }

    private static double[] signs(double[] values, double[] lower, double[] upper) {
        double[] signs = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double near = ACTIVE * Math.max(1, Math.abs(values[i]));
            boolean atLower = values[i] - lower[i] <= near;
            boolean atUpper = upper[i] - values[i] <= near;
            signs[i] = atLower && atUpper ? 0 : atLower ? -1 : atUpper ? 1 : Double.NaN;
        }
        return signs;
    }

    public double[] multipliers() {
        double[] y = fit();
        for (int round = 1; round < ROUNDS && dropWrongSigns(y); round++) {
            y = fit();
        }
        return y;
    }

    /** Steepest descent of the Lagrangian in the variables that the last fit left free. */
    public double[] descentDirection(double[] y) {
        double[] direction = lagrangianGradient(y);
        Arrays.setAll(direction, j -> Double.isNaN(boundSign[j]) ? -direction[j] : 0);
        return direction;
    }

    private double[] lagrangianGradient(double[] y) {
        double[] sum = gradient.clone();
        jacobian.addTransposeProduct(y, sum);
        return sum;
    }

    private boolean dropWrongSigns(double[] y) {
        boolean dropped = false;
        for (int i = 0; i < y.length; i++) {
            if (y[i] * rowSign[i] < 0) {
                rowSign[i] = Double.NaN;
                dropped = true;
            }
        }
        double[] residual = lagrangianGradient(y);
        for (int j = 0; j < residual.length; j++) {
            if (residual[j] * boundSign[j] > 0) {
                boundSign[j] = Double.NaN;
                dropped = true;
            }
        }
        return dropped;
    }

    private double[] fit() {
        double[] free =
                Arrays.stream(boundSign).map(sign -> Double.isNaN(sign) ? 1 : 0).toArray();
        double[] active = new double[rowSign.length];
        Arrays.setAll(active, i -> Double.isNaN(rowSign[i]) ? 0 : rowWeight[i]);
        return LeastSquares.solve(
                normals, free, active, Algebra.times(-1, gradient), Math.min(MAX_STEPS, 3 * active.length));
    }
}

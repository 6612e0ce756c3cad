package dev.karush.solvers.fitting;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.Patterns;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** A point with its residuals r and, once it has been linearised, their Jacobian J. */
final class ResidualPoint {
    /** A smaller row is left unscaled, since its squares could overflow after scaling. */
    private static final double MIN_ROW_SIZE = 1e-150;

    final double[] x;
    final double[] residual;

    /** J'r, the gradient of half the sum of squares. */
    final double[] gradient;

    final double[] columnNorms;

    double squares = Double.NaN;

    private final SmoothFunction function;
    private SparseMatrix jacobian;
    private boolean linearised;

    ResidualPoint(SmoothFunction function, double[] x) {
        this.function = function;
        this.x = x;
        residual = new double[function.outputs()];
        gradient = new double[x.length];
        columnNorms = new double[x.length];
        jacobian = new SparseMatrix(SparsityPattern.empty(residual.length, x.length));
    }

    /** Finds the residuals after x has changed, and says whether there are any. */
    boolean evaluate() {
        linearised = false;
        squares = function.values(x, residual) ? Vectors.dot(residual, residual) : Double.NaN;
        return Double.isFinite(squares);
    }

    /** Finds the Jacobian, and says whether there is one. */
    boolean linearise() {
        SparseMatrix given = linearised ? null : function.jacobian(x);
        if (given != null) {
            jacobian = Patterns.copy(given, jacobian);
            measure();
        }
        return linearised;
    }

    private void measure() {
        Arrays.fill(gradient, 0);
        jacobian.addTransposeProduct(residual, gradient);
        Arrays.fill(columnNorms, 0);
        jacobian.forEach((i, j, value) -> columnNorms[j] += value * value);
        Arrays.setAll(columnNorms, j -> Math.sqrt(columnNorms[j]));
        linearised = Vectors.allFinite(columnNorms);
    }

    /** A copy in which each equation is divided by its largest term. It has the same Newton step, less rounding. */
    ResidualPoint rowScaled() {
        var copy = new ResidualPoint(function, x);
        copy.jacobian = jacobian.copy();
        int[] start = jacobian.pattern().rowStart();
        int[] column = jacobian.pattern().columnIndex();
        for (int i = 0; i < residual.length; i++) {
            double size = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                size = Math.max(
                        size, Math.abs(jacobian.values()[k]) * (x[column[k]] == 0 ? 1 : Math.abs(x[column[k]])));
            }
            double factor = size > MIN_ROW_SIZE ? 1 / size : 1;
            copy.residual[i] = factor * residual[i];
            for (int k = start[i]; k < start[i + 1]; k++) {
                copy.jacobian.values()[k] *= factor;
            }
        }
        copy.squares = Vectors.dot(copy.residual, copy.residual);
        copy.measure();
        return copy;
    }

    SparseMatrix jacobian() {
        return jacobian;
    }

    double norm() {
        return Math.sqrt(squares);
    }

    /** How far the residuals would move if each variable changed by its own size. Their rounding is in proportion. */
    double sensitivity() {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += columnNorms[j] * x[j] * columnNorms[j] * x[j];
        }
        return Math.sqrt(sum);
    }

    /** The largest |J'r|_j / |J_j|, each capped by the change in r that the bound of variable j allows. */
    double projectedGradientNorm(Bounds bounds) {
        double longest = 0;
        for (int j = 0; j < x.length; j++) {
            if (columnNorms[j] > 0) {
                double room = bounds.room(j, x[j], -gradient[j]) * columnNorms[j];
                longest = Math.max(longest, Math.min(room, Math.abs(gradient[j]) / columnNorms[j]));
            }
        }
        return longest;
    }
}

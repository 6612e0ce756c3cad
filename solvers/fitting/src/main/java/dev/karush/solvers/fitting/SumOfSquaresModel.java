package dev.karush.solvers.fitting;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.api.spi.VectorModel;
import dev.karush.solvers.descent.subproblem.HessianOperator;
import dev.karush.solvers.descent.subproblem.NormalMatrix;
import dev.karush.solvers.descent.subproblem.Patterns;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A weighted sum of squares as a general objective. Without second derivatives of the residuals, its Hessian is J'J alone. */
final class SumOfSquaresModel implements NonlinearModel {
    private final VectorModel model;
    private final SmoothFunction function;
    private final SmoothFunction rows;
    private final double[] start;
    private final double weight;
    private final double[] residual;
    private final boolean hasHessian;
    private @Nullable SparseMatrix hessian;

    SumOfSquaresModel(VectorModel model, double[] start, double weight, boolean withHessian) {
        this.start = start;
        this.model = model;
        this.weight = weight;
        function = model.function();
        rows = model.constraints();
        residual = new double[function.outputs()];
        hasHessian = withHessian && rows.hasHessian() && normalMatrix(start) != null;
    }

    @Override
    public double objective(double[] x) {
        double value = function.values(x, residual) ? weight * Vectors.dot(residual, residual) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        SparseMatrix jacobian = function.values(x, residual) ? function.jacobian(x) : null;
        if (jacobian != null) {
            Arrays.fill(gradient, 0);
            jacobian.addTransposeProduct(residual, gradient);
            Vectors.scale(2 * weight, gradient);
        }
        return jacobian != null;
    }

    @Override
    public boolean hasHessian() {
        return hasHessian;
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double objectiveWeight, double[] multipliers) {
        SparseMatrix normal = function.values(x, residual) ? normalMatrix(x) : null;
        SparseMatrix ofRows = rows.hessian(x, multipliers);
        if (normal == null || ofRows == null) {
            return null;
        }
        Vectors.scale(2 * weight * objectiveWeight, normal.values());
        Vectors.scale(2 * weight * objectiveWeight, residual);
        var sum = new Triplets(x.length, x.length);
        sum.addBlock(0, 0, normal);
        sum.addBlock(0, 0, ofRows);
        SparseMatrix ofResiduals = function.hasHessian() ? function.hessian(x, residual) : null;
        if (ofResiduals != null) {
            sum.addBlock(0, 0, ofResiduals);
        }
        hessian = Patterns.keeping(hessian, sum.toMatrix());
        return hessian;
    }

    private @Nullable SparseMatrix normalMatrix(double[] x) {
        SparseMatrix jacobian = function.jacobian(x);
        return jacobian == null ? null : new NormalMatrix(jacobian).matrix(HessianOperator.FULL_BANDWIDTH);
    }

    @Override
    public boolean constraints(double[] x, double[] values) {
        return rows.values(x, values);
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        return rows.jacobian(x);
    }

    @Override
    public boolean isLinear(int row) {
        return rows.isLinear(row);
    }

    @Override
    public boolean hasExactGradients() {
        return function.hasExactGradients() && rows.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        boolean changed = function.sharpenDerivatives();
        return rows.sharpenDerivatives() || changed;
    }

    @Override
    public int variables() {
        return model.variables();
    }

    @Override
    public int rows() {
        return model.rows();
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] lower() {
        return model.lower();
    }

    @Override
    public double[] upper() {
        return model.upper();
    }

    @Override
    public double[] rowLower() {
        return model.rowLower();
    }

    @Override
    public double[] rowUpper() {
        return model.rowUpper();
    }
}

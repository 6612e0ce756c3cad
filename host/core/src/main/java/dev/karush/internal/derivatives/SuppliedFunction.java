package dev.karush.internal.derivatives;

import dev.karush.api.KarushException;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import org.jspecify.annotations.Nullable;

/** A function that returns its own derivatives. */
final class SuppliedFunction implements SmoothFunction {
    private final CheckedCallback callback;
    private final GrowingMatrix jacobian;
    private final @Nullable SuppliedHessian hessian;

    SuppliedFunction(CheckedCallback callback, boolean withHessian) {
        this.callback = callback;
        jacobian = new GrowingMatrix(callback.outputs(), callback.inputs());
        hessian = withHessian ? new SuppliedHessian("The objective's Hessian", callback.inputs()) : null;
    }

    @Override
    public int inputs() {
        return callback.inputs();
    }

    @Override
    public int outputs() {
        return callback.outputs();
    }

    @Override
    public boolean values(double[] x, double[] values) {
        Evaluation evaluation = callback.evaluate(x);
        if (evaluation != null) {
            System.arraycopy(evaluation.values(), 0, values, 0, outputs());
        }
        return evaluation != null;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        Evaluation evaluation = callback.evaluate(x);
        return evaluation == null ? null : jacobian.hold(still(evaluation.jacobian()));
    }

    @Override
    public boolean hasHessian() {
        return hessian != null;
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        Evaluation evaluation = callback.evaluate(x);
        return evaluation == null || hessian == null
                ? null
                : hessian.combine(weights[0], still(evaluation.hessian()), 0, null);
    }

    @Override
    public boolean hasHessianProduct() {
        return hasHessian();
    }

    @Override
    public boolean hessianProduct(double[] x, double[] weights, double[] v, double[] product) {
        SparseMatrix matrix = hessian(x, weights);
        if (matrix != null) {
            matrix.multiplySymmetric(v, product);
        }
        return matrix != null;
    }

    private <T> T still(@Nullable T derivative) {
        if (derivative == null) {
            throw new KarushException(
                    "The derivatives that " + callback.function().name()
                            + " returned at the start point are missing at another. Return them at every x.");
        }
        return derivative;
    }
}

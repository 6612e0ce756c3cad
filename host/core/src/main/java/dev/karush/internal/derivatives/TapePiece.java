package dev.karush.internal.derivatives;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeEvaluator;
import dev.karush.internal.callback.CheckedCallback;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link Tape#pieces} of a traced function. Where its tape fails, the whole function stands in, which keeps
 * the whole the largest of its pieces.
 */
final class TapePiece implements SmoothFunction {
    private final TapeEvaluator piece;
    private final SmoothFunction whole;
    private final CheckedCallback callback;
    private final double[] point;
    private final double[] values;
    private boolean onTape;

    TapePiece(Tape piece, SmoothFunction whole, CheckedCallback callback) {
        this.piece = piece.newEvaluator();
        this.whole = whole;
        this.callback = callback;
        point = new double[whole.inputs()];
        values = new double[whole.outputs()];
    }

    private boolean moveTo(double[] x) {
        if (!onTape || !Arrays.equals(x, point)) {
            callback.spend();
            System.arraycopy(x, 0, point, 0, point.length);
            onTape = piece.values(point, values) == TapeEvaluator.Status.OK;
        }
        return onTape;
    }

    @Override
    public boolean values(double[] x, double[] out) {
        if (!moveTo(x)) {
            return whole.values(x, out);
        }
        System.arraycopy(values, 0, out, 0, values.length);
        return true;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        SparseMatrix exact = moveTo(x) ? piece.jacobian() : null;
        return exact != null && TracedFunction.isFinite(exact.values()) ? exact : whole.jacobian(x);
    }

    @Override
    public boolean hasHessian() {
        return whole.hasHessian();
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        if (!moveTo(x)) {
            return whole.hessian(x, weights);
        }
        SparseMatrix hessian = piece.hessian(weights);
        TracedFunction.dropInfinities(hessian.values());
        return hessian;
    }

    @Override
    public int inputs() {
        return whole.inputs();
    }

    @Override
    public int outputs() {
        return whole.outputs();
    }
}

package dev.karush.internal.derivatives;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.autodiff.Epigraph;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeEvaluator;
import dev.karush.internal.callback.CheckedCallback;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Replays the {@link Epigraph} of a traced function: its inputs are x and then one for each kink that was split. */
public final class SplitFunction implements SmoothFunction {
    private final Tape tape;
    private final TapeEvaluator evaluator;
    private final Tape kinks;
    private final TapeEvaluator ofKinks;
    private final CheckedCallback callback;
    private final double[] point;
    private final double[] values;
    private boolean defined;

    SplitFunction(Epigraph epigraph, CheckedCallback callback) {
        this.callback = callback;
        tape = epigraph.tape();
        evaluator = tape.newEvaluator();
        kinks = epigraph.kinks();
        ofKinks = kinks.newEvaluator();
        point = new double[tape.inputs()];
        values = new double[tape.outputs()];
    }

    /** The values of the kinks at x, at which the first outputs are those of the whole function. */
    public double[] kinksAt(double[] x) {
        double[] found = new double[kinks.outputs()];
        ofKinks.values(x, found);
        return found;
    }

    private boolean moveTo(double[] x) {
        if (!defined || !Arrays.equals(x, point)) {
            callback.spend();
            System.arraycopy(x, 0, point, 0, point.length);
            defined = evaluator.values(point, values) == TapeEvaluator.Status.OK;
        }
        return defined;
    }

    @Override
    public boolean values(double[] x, double[] out) {
        boolean found = moveTo(x);
        System.arraycopy(values, 0, out, 0, values.length);
        return found;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        SparseMatrix exact = moveTo(x) ? evaluator.jacobian() : null;
        return exact != null && TracedFunction.isFinite(exact.values()) ? exact : null;
    }

    @Override
    public boolean isLinear(int output) {
        return tape.isLinear(output);
    }

    @Override
    public boolean hasHessian() {
        return true;
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        if (!moveTo(x)) {
            return null;
        }
        SparseMatrix hessian = evaluator.hessian(weights);
        TracedFunction.dropInfinities(hessian.values());
        return hessian;
    }

    @Override
    public int inputs() {
        return tape.inputs();
    }

    @Override
    public int outputs() {
        return tape.outputs();
    }
}

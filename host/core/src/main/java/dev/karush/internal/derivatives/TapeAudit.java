package dev.karush.internal.derivatives;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.autodiff.TapeEvaluator;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import java.util.Arrays;

/** Compares a tape with the real function, because a tape can be wrong without any sign of it. */
final class TapeAudit {
    /** Far enough for a missing dependence to show above rounding. */
    private static final double VALUE_STEP = 1e-4;

    private static final double SLOPE_STEP = 1e-7;
    private static final double VALUE_TOLERANCE = 1e-9;
    private static final double SLOPE_TOLERANCE = 1e-3;
    private static final double ROUNDING = 1e-14;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final CheckedCallback callback;
    private final DifferenceSteps steps;
    private final double[] replayed;

    TapeAudit(CheckedCallback callback, DifferenceSteps steps) {
        this.callback = callback;
        this.steps = steps;
        replayed = new double[callback.outputs()];
    }

    /** Whether the real function has these values at x. The Jacobian tells how large the terms behind them are. */
    boolean valuesAgree(double[] x, double[] values, SparseMatrix jacobian) {
        Evaluation real = callback.peek(x);
        return real != null && agree(real.values(), values, x, jacobian);
    }

    private boolean agree(double[] real, double[] values, double[] x, SparseMatrix jacobian) {
        for (int i = 0; i < values.length; i++) {
            double size = Math.abs(real[i]) + magnitude(jacobian, i, x);
            double floor = ROUNDING * (1 + 100 * Math.abs(callback.atStart().values()[i]));
            if (!(Math.abs(real[i] - values[i]) <= VALUE_TOLERANCE * size + floor)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the tape also follows the function near x, which a cached or bisected result does not. It leaves the
     * evaluator at another point.
     */
    boolean neighbourhoodAgrees(TapeEvaluator tape, double[] x, double[] values, SparseMatrix jacobian) {
        double[] near = displaced(x, VALUE_STEP);
        if (tape.values(near, replayed) == TapeEvaluator.Status.OK) {
            Evaluation real = callback.peek(near);
            return real == null || agree(real.values(), replayed, near, jacobian);
        }
        return slopeAgrees(x, values, jacobian, SLOPE_STEP) || slopeAgrees(x, values, jacobian, -SLOPE_STEP);
    }

    private boolean slopeAgrees(double[] x, double[] values, SparseMatrix jacobian, double length) {
        double[] step = displaced(x, length);
        Evaluation real = callback.peek(step);
        if (real == null) {
            return true;
        }
        Arrays.setAll(step, j -> step[j] - x[j]);
        jacobian.multiply(step, replayed);
        for (int i = 0; i < values.length; i++) {
            double allowed = SLOPE_TOLERANCE * (magnitude(jacobian, i, step) + SLOPE_STEP)
                    + ROUNDING * (Math.abs(values[i]) + magnitude(jacobian, i, x));
            if (Math.abs(real.values()[i] - values[i] - replayed[i]) > allowed) {
                return false;
            }
        }
        return true;
    }

    /** A point within the bounds, in a fixed direction that no symmetry of the problem is likely to share. */
    private double[] displaced(double[] x, double length) {
        double[] point = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double size = Math.abs(length) * steps.scale(j, x[j]) * (0.5 + ((j + 1) * GOLDEN_RATIO) % 1);
            double step = steps.oneSided(j, x[j], size);
            point[j] = steps.move(j, x[j], length < 0 && steps.room(j, x[j], -step) >= size ? -step : step);
        }
        return point;
    }

    private static double magnitude(SparseMatrix matrix, int row, double[] x) {
        int[] start = matrix.pattern().rowStart();
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += Math.abs(matrix.values()[k] * x[matrix.pattern().columnIndex()[k]]);
        }
        return sum;
    }
}

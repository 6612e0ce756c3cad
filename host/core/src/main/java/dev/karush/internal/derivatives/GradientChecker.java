package dev.karush.internal.derivatives;

import dev.karush.api.GradientCheck;
import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;

/** Compares supplied derivatives with central differences. */
public final class GradientChecker {
    private static final double TOLERANCE = 1e-5;

    /** Rounding in the values makes a difference this uncertain, relative to value over step. */
    private static final double NOISE = 100 * Math.ulp(1.0);

    private GradientChecker() {}

    /** Checks a callback on its own, outside any solve. */
    public static GradientCheck check(Host host, UserFunction function, double[] x, Options options) {
        var call = new Call(host, SolverFunction.FMINCON, options);
        double[] below = new double[Inputs.start(x).length];
        double[] above = new double[x.length];
        Arrays.fill(below, Double.NEGATIVE_INFINITY);
        Arrays.fill(above, Double.POSITIVE_INFINITY);
        return check(new CheckedCallback(function, x, call), new DifferenceSteps(options, below, above));
    }

    /** Checks at the callback's start point. */
    static GradientCheck check(CheckedCallback callback, DifferenceSteps steps) {
        SparseMatrix supplied = callback.atStart().jacobian();
        if (supplied == null) {
            throw new KarushException("There is nothing to check: "
                    + callback.function().name() + " returned no derivatives. Return them after the values.");
        }
        double[] x = callback.startPoint();
        double[] values = callback.atStart().values();
        var differencer =
                new Differencer(new SuppliedFunction(callback, false)::values, steps, x.length, values.length);
        differencer.centreOn(x, values);
        var worst = new GradientCheck(true, 0, "The supplied derivatives agree with differences.");
        for (int j = 0; j < x.length; j++) {
            if (steps.oneSided(j, x[j], 1) == 0) {
                continue;
            }
            if (!differencer.step(new int[] {j}, x, true, 1)) {
                return new GradientCheck(
                        false, Double.NaN, "No difference in x[" + j + "] has a value. Check at another point.");
            }
            for (int i = 0; i < values.length; i++) {
                double noise = NOISE * Math.abs(values[i]) / steps.size(j, x[j], true, 1);
                double estimate = differencer.derivative(i, j);
                double error =
                        Math.max(0, Math.abs(supplied.get(i, j) - estimate) - noise) / Math.max(1, Math.abs(estimate));
                if (error > worst.largestError()) {
                    worst = error <= TOLERANCE
                            ? new GradientCheck(true, error, worst.message())
                            : mismatch(callback.outputName(i), j, supplied.get(i, j), estimate, error);
                }
            }
        }
        return worst;
    }

    private static GradientCheck mismatch(String output, int j, double supplied, double estimate, double error) {
        return new GradientCheck(
                false,
                error,
                "The supplied derivative of " + output + " by x[" + j + "] is " + Messages.number(supplied)
                        + ", but differences give " + Messages.number(estimate) + ". Correct that entry.");
    }
}

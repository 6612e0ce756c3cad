package dev.karush.internal.scalar;

import dev.karush.api.NonlinearProblem;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.model.LinearFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.function.DoubleUnaryOperator;

/** A function of one variable on an interval, behind a {@link CheckedCallback}. */
record ScalarFunction(Region region, Derivatives derivatives, SmoothFunction values) {
    /** Evaluates at the start, where the function must have a value. The call's algorithm has been chosen. */
    static ScalarFunction checked(DoubleUnaryOperator function, Region region, Call call) {
        var callback = new UserFunction(
                "the function",
                UserFunction.Kind.SCALAR_OBJECTIVE,
                function,
                x -> Evaluation.of(function.applyAsDouble(x[0])));
        var derivatives = new Derivatives(call, region);
        return new ScalarFunction(
                region, derivatives, derivatives.of(new CheckedCallback(callback, region.start(), call)));
    }

    static Region interval(double low, double high, double start) {
        NonlinearProblem bounded =
                NonlinearProblem.builder(x -> 0, start).lower(low).upper(high).build();
        return Region.check(bounded.constraints(), bounded.start());
    }

    SmoothFunction noRows() {
        return new LinearFunction(region.matrix());
    }

    /** The value, or NaN where there is none. */
    double at(double x) {
        double[] value = new double[1];
        return values.values(new double[] {x}, value) ? value[0] : Double.NaN;
    }
}

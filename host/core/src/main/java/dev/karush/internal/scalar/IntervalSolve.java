package dev.karush.internal.scalar;

import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.ScalarResult;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Feature;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** The way of {@code fminbnd} through the host. */
public final class IntervalSolve {
    /** The search starts at the first of these shares of the interval where the function has a value. */
    private static final double[] STARTS = {(3 - Math.sqrt(5)) / 2, (Math.sqrt(5) - 1) / 2, 0.1, 0.9, 0.01, 0.99};

    private IntervalSolve() {}

    public static ScalarResult solve(Host host, DoubleUnaryOperator function, double x1, double x2, Options options) {
        var call = new Call(host, SolverFunction.FMINBND, options);
        if (!Double.isFinite(x2 - x1)) {
            throw new KarushException("x1 and x2 are " + x1 + " and " + x2
                    + ". Give the ends of a finite interval, or use fminsearch or fmincon.");
        }
        call.choose(Set.of(Feature.BOUNDS));
        if (x1 > x2) {
            String message = "The interval is empty: x1 is " + Messages.number(x1) + " and x2 is " + Messages.number(x2)
                    + ". Give the lower end first.";
            var outcome = new Outcome(
                    new double[] {x1},
                    Double.NaN,
                    x1 - x2,
                    Double.NaN,
                    StopReason.INFEASIBLE,
                    Verdict.INFEASIBLE,
                    -2,
                    message);
            return new ScalarResult(x1, Double.NaN, -2, call.finish(outcome));
        }
        Outcome outcome = Driver.solve(call, new IntervalTask(call, startWhereDefined(function, x1, x2, call)))
                .outcome();
        return new ScalarResult(outcome.x()[0], outcome.objective(), outcome.exitFlag(), call.finish(outcome));
    }

    private static ScalarFunction startWhereDefined(DoubleUnaryOperator function, double x1, double x2, Call call) {
        KarushException first = null;
        for (double share : STARTS) {
            try {
                return ScalarFunction.checked(function, ScalarFunction.interval(x1, x2, x1 + share * (x2 - x1)), call);
            } catch (KarushException undefined) {
                first = first == null ? undefined : first;
                if (call.option(StandardOptions.FUN_VAL_CHECK)) {
                    break;
                }
            }
        }
        throw Objects.requireNonNull(first);
    }
}

package dev.karush.internal.driver;

import dev.karush.api.KarushException;
import dev.karush.api.Problem;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Algorithm;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.UndefinedStart;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.model.CheckedConstraints;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A valid problem whose functions are each behind a {@link CheckedCallback}: what every such function does before its first attempt. */
public record CheckedProblem(CheckedCallback objective, CheckedConstraints constraints) {
    /** A large bound may be an origin, so only this share of it counts as its size. */
    private static final double OF_LARGE_BOUND = 1e-6;

    /** How far a start is moved off its bounds, in turn, as a share of each bound's size or of the room between two. */
    private static final double[] PUSHES = {1e-2, 1e-1, 1e-5, 0.45, 1e-9};

    /**
     * Checks a problem and wraps its functions, and solves it unless its limits contradict each other.
     *
     * @param contradicted makes the result from the outcome of a contradiction, for which no algorithm runs
     */
    public static <R> R solve(
            Call call,
            Problem problem,
            UserFunction objective,
            Function<CheckedProblem, R> solver,
            BiFunction<Region, Outcome, R> contradicted) {
        Region region = Region.check(problem.constraints(), Inputs.start(problem.start()));
        if (region.contradiction().isEmpty()) {
            CheckedProblem checked = whereDefined(call, region, linear -> of(call, problem, objective, linear));
            region = checked.region();
            if (region.contradiction().isEmpty()) {
                return solver.apply(checked);
            }
        }
        call.choose(region.features());
        return contradicted.apply(region, region.contradicted(problem.start()));
    }

    public static CheckedProblem of(Call call, Problem problem, UserFunction objective, Region linear) {
        var callback = new CheckedCallback(objective, linear.start(), call);
        if (callback.outputs() == 0) {
            throw new KarushException("The function returned no values. Return at least one.");
        }
        return new CheckedProblem(callback, new CheckedConstraints(problem.constraints(), linear, call));
    }

    /** Wraps functions at the region's start or, if a function is undefined there and it lies on bounds, inside those. */
    public static <G> G whereDefined(Call call, Region region, Function<Region, G> callbacks) {
        try {
            return callbacks.apply(region);
        } catch (UndefinedStart undefined) {
            for (double push : PUSHES) {
                double[] inside = inside(region, push);
                if (Arrays.equals(inside, region.start()) || call.option(StandardOptions.FUN_VAL_CHECK)) {
                    break;
                }
                try {
                    return callbacks.apply(region.startingAt(inside));
                } catch (UndefinedStart still) {
                    // The error that the user can act on is the one at x0.
                }
            }
            throw undefined;
        }
    }

    /** No two variables move alike, since their difference may be what is undefined. */
    private static double[] inside(Region region, double push) {
        double[] x = region.start();
        double[] lower = region.lower();
        double[] upper = region.upper();
        for (int j = 0; j < x.length; j++) {
            double move = push
                    * Units.generic(j)
                    * Math.min(upper[j] - lower[j], Math.max(1, OF_LARGE_BOUND * Math.abs(x[j])));
            x[j] += x[j] == lower[j] ? move : x[j] == upper[j] ? -move : 0;
        }
        return x;
    }

    public Region region() {
        return constraints.region();
    }

    /**
     * Settles the algorithm, and repeats a solve for as long as one of its tapes is refuted.
     *
     * @param solver makes its functions from the derivatives that it is given
     */
    public <R> R untilTrusted(Call call, Function<Derivatives, R> solver) {
        call.choose(constraints.features());
        Algorithm<?> first = call.algorithm();
        var derivatives = new Derivatives(call, region());
        return derivatives.untilTrusted(() -> {
            call.switchTo(first);
            return solver.apply(derivatives);
        });
    }
}

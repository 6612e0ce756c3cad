package dev.karush.internal.driver;

import dev.karush.api.KarushException;
import dev.karush.api.Problem;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Algorithm;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.guard.Guard;
import dev.karush.internal.guard.UndefinedStart;
import dev.karush.internal.guard.UserFunction;
import dev.karush.internal.model.GuardedConstraints;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A problem with callbacks, checked and behind guards: what every such function does before its first attempt. */
public record GuardedProblem(Guard objective, GuardedConstraints constraints) {
    /** How far a start is moved off its bounds, in turn, as a share of each bound's size or of the room between two. */
    private static final double[] PUSHES = {1e-2, 1e-1, 1e-5, 0.45, 1e-9};

    /**
     * Checks and guards a problem, and solves it unless its limits contradict each other.
     *
     * @param contradicted makes the result from the outcome of a contradiction, for which no algorithm runs
     */
    public static <R> R solve(
            Call call,
            Problem problem,
            UserFunction objective,
            Function<GuardedProblem, R> solver,
            BiFunction<Region, Outcome, R> contradicted) {
        Region region = Region.check(problem.constraints(), Inputs.start(problem.start()));
        if (region.contradiction().isEmpty()) {
            GuardedProblem guarded = whereDefined(call, region, linear -> of(call, problem, objective, linear));
            region = guarded.region();
            if (region.contradiction().isEmpty()) {
                return solver.apply(guarded);
            }
        }
        call.choose(region.features());
        return contradicted.apply(region, region.contradicted(problem.start()));
    }

    public static GuardedProblem of(Call call, Problem problem, UserFunction objective, Region linear) {
        var guard = new Guard(objective, linear.start(), call);
        if (guard.outputs() == 0) {
            throw new KarushException("The function returned no values. Return at least one.");
        }
        return new GuardedProblem(guard, new GuardedConstraints(problem.constraints(), linear, call));
    }

    /** Makes guards at the region's start or, if a function is undefined there and it lies on bounds, inside those. */
    public static <G> G whereDefined(Call call, Region region, Function<Region, G> guards) {
        try {
            return guards.apply(region);
        } catch (UndefinedStart undefined) {
            for (double push : PUSHES) {
                double[] inside = inside(region, push);
                if (Arrays.equals(inside, region.start()) || call.option(StandardOptions.FUN_VAL_CHECK)) {
                    break;
                }
                try {
                    return guards.apply(region.startingAt(inside));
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
            double move = push * Units.generic(j) * Math.min(upper[j] - lower[j], Math.max(1, 1e-6 * Math.abs(x[j])));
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

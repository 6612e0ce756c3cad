package dev.karush.internal.semiinfinite;

import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.Peak;
import dev.karush.api.SemiInfiniteProblem;
import dev.karush.api.SemiInfiniteResult;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.CheckedProblem;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.model.CheckedConstraints;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code fseminf}: from the problem to a {@link SemiInfiniteTask}, and to the result. */
public final class SemiInfiniteSolve {
    private static final int CHECK_POINTS_ON_INTERVAL = 16_384;
    private static final int CHECK_POINTS_ON_BOX = 40_000;
    private static final int MOST_CHECK_POINTS = 10_000_000;
    /** A point counts as active within this many constraint tolerances of zero. */
    private static final double ACTIVE = 100;

    private final Call call;
    private final CheckedCallback objective;
    private final CheckedConstraints ordinary;
    private final List<BoxFunction> boxes = new ArrayList<>();
    private final Derivatives derivatives;
    private final @Nullable Spacings spacings;
    private final Region region;

    private SemiInfiniteSolve(Call call, SemiInfiniteProblem problem, Region linear) {
        this.call = call;
        double[] x0 = linear.start();
        objective = new CheckedCallback(UserFunction.objective(problem.objective(), call.options()), x0, call);
        ordinary = new CheckedConstraints(problem.constraints(), linear, call);
        for (SemiInfiniteProblem.OnBox function : problem.functions()) {
            boxes.add(new BoxFunction(boxes.size(), problem.sampledCount(), function, x0, call));
        }
        SamplerGate gate = problem.sampler()
                .map(sampler -> new SamplerGate(sampler, problem.sampledCount(), x0, call))
                .orElse(null);
        region = gate == null ? ordinary.region() : withRowsOf(gate.first(), problem);
        call.choose(region.features());
        derivatives = new Derivatives(call, region);
        spacings = gate == null ? null : call.budget().waive(() -> new Spacings(gate));
    }

    public static SemiInfiniteResult solve(Host host, SemiInfiniteProblem problem, Options options) {
        var call = new Call(host, SolverFunction.FSEMINF, options);
        Region linear = Region.check(problem.constraints(), Inputs.start(problem.start()));
        if (problem.sampler().isEmpty() && problem.functions().isEmpty()) {
            throw new KarushException("fseminf has no semi-infinite constraint. Give ntheta and seminfcon, or the field"
                    + " semiinfinite; or else use fmincon.");
        }
        if (options.find(StandardOptions.CHECK_POINTS).orElse(0) > MOST_CHECK_POINTS) {
            throw new KarushException("CheckPoints is above its limit of " + MOST_CHECK_POINTS
                    + ". Lower it, or split the domain among several constraints.");
        }
        if (linear.contradiction().isPresent()) {
            call.choose(linear.features());
            return contradicted(call, linear, problem.start());
        }
        SemiInfiniteSolve solve =
                CheckedProblem.whereDefined(call, linear, region -> new SemiInfiniteSolve(call, problem, region));
        return solve.region.contradiction().isPresent()
                ? contradicted(call, solve.region, problem.start())
                : solve.derivatives.untilTrusted(solve::attempt);
    }

    private static SemiInfiniteResult contradicted(Call call, Region region, double[] x0) {
        return new SemiInfiniteResult(
                x0, Double.NaN, -2, call.finish(region.contradicted(x0)), region.noMultipliers(), List.of(), null);
    }

    private Region withRowsOf(SampleSet first, SemiInfiniteProblem problem) {
        int rows = first.ordinary().length;
        if (rows == 0) {
            return ordinary.region();
        }
        if (problem.constraints().nonlinear().isPresent()) {
            throw new KarushException(
                    "Both nonlcon and seminfcon return c or ceq. Return them all from one of the two.");
        }
        return ordinary.region().withNonlinear(first.inequalities(), rows - first.inequalities());
    }

    /** Samples are interpolated and cost a real call each, so a sampler is asked for a fraction of the points. */
    private int checkPoints(int dimensions, int divisor) {
        return call.options()
                .find(StandardOptions.CHECK_POINTS)
                .orElse((dimensions == 1 ? CHECK_POINTS_ON_INTERVAL : CHECK_POINTS_ON_BOX) / divisor);
    }

    private SemiInfiniteResult attempt() {
        SmoothFunction cost = derivatives.of(objective);
        List<SmoothFunction> rows = new ArrayList<>(List.of(ordinary.rows(derivatives)));
        List<InfiniteConstraint> all = new ArrayList<>();
        List<PeakSearch> searches = new ArrayList<>();
        double tolerance = call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        SampledConstraints sampled = spacings == null
                ? null
                : new SampledConstraints(spacings, derivatives, d -> checkPoints(d, 4), tolerance);
        if (sampled != null) {
            rows.add(sampled.ordinaryRows());
            all.addAll(sampled.constraints());
            searches.add(sampled);
        }
        for (BoxFunction box : boxes) {
            var search = new BoxSearch(all.size(), box, derivatives, checkPoints(box.lower.length, 1));
            searches.add(call.budget().waive(() -> search.vetted(region.start())));
            all.addAll(search.pieces());
        }
        var constraints = new InfiniteConstraints(all, searches, sampled);
        Program finite = Program.of(region, cost, StackedFunction.of(rows));
        var task = new SemiInfiniteTask(
                call, derivatives, finite, constraints, SampledRows.spread(constraints, region.variables()));
        return result(Driver.solve(call, task), constraints);
    }

    private SemiInfiniteResult result(Answer<SemiInfiniteTask.Found> answer, InfiniteConstraints constraints) {
        Outcome outcome = answer.outcome();
        double least = -ACTIVE * call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        List<Peak> peaks = new ArrayList<>();
        for (Peak point : answer.details().points()) {
            InfiniteConstraint piece = constraints.of(point);
            peaks.add(new Peak(piece.owner(), piece.position(point.w()), point.value(), point.multiplier()));
        }
        List<Peak> active = peaks.stream()
                .filter(peak -> peak.multiplier() > 0 && peak.value() >= least)
                .sorted(Comparator.comparingInt(Peak::constraint).thenComparing(Peak::w, Arrays::compare))
                .toList();
        return new SemiInfiniteResult(
                outcome.x(),
                outcome.objective(),
                outcome.exitFlag(),
                call.finish(outcome),
                answer.details().finding().lambda(),
                active,
                peaks.get(0));
    }
}

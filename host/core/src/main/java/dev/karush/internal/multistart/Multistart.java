package dev.karush.internal.multistart;

import static dev.karush.api.StandardOptions.ALGORITHM;
import static dev.karush.api.StandardOptions.AUTO_DIFF;
import static dev.karush.api.StandardOptions.DIAGNOSTICS;
import static dev.karush.api.StandardOptions.DISPLAY;
import static dev.karush.api.StandardOptions.HESSIAN_FCN;
import static dev.karush.api.StandardOptions.HESSIAN_FROM_OBJECTIVE;
import static dev.karush.api.StandardOptions.HESSIAN_MULTIPLY_FCN;
import static dev.karush.api.StandardOptions.MAX_TIME;
import static dev.karush.api.StandardOptions.OUTPUT_FCN;
import static dev.karush.api.StandardOptions.PLOT_FCN;
import static dev.karush.api.StandardOptions.USE_PARALLEL;

import dev.karush.api.MultistartResult;
import dev.karush.api.Options;
import dev.karush.api.Problem;
import dev.karush.api.Result;
import dev.karush.api.SolverFunction;
import dev.karush.api.Starts;
import dev.karush.internal.callback.UndefinedStart;
import dev.karush.internal.multistart.Schedule.Start;
import dev.karush.internal.parallel.Team;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.OptionCheck;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A search from many start points. Each run is an ordinary solve, with the host's own verdict on its end. The runs are
 * summed up in the order of their starts, so the result does not depend on the threads.
 */
public final class Multistart<P extends Problem, R extends Result> {
    private final Host host;
    private final LocalMethod<P, R> method;
    private final P problem;
    private final Options options;
    private final Mailbox mailbox = new Mailbox();
    private final Schedule schedule;
    private final SharedCallbacks callbacks;
    private final Tally<R> tally;
    private final boolean sideBySide;

    private Multistart(Host host, LocalMethod<P, R> method, P problem, Starts starts, Options options) {
        long began = System.nanoTime();
        this.host = host;
        this.method = method;
        this.problem = problem;
        this.options = options;
        double[] x0 = Inputs.start(problem.start());
        Region region = Region.check(problem.constraints(), x0);
        var points = new StartPoints(x0, region, starts);
        // One run is enough to report bounds that contradict each other.
        int count = region.contradiction().isEmpty() ? starts.count() : 1;
        schedule = new Schedule(points, count, options.get(MAX_TIME), this::isStopped, began);
        tally = new Tally<>(host, options.get(DISPLAY), new Minima<>(points.scales(), starts.tolerance()));
        boolean traces = count > 1 && wouldTrace(host, method.function(), options);
        callbacks = new SharedCallbacks(mailbox, options.get(USE_PARALLEL), traces ? points.samples() : List.of());
        method.restart().from(problem, x0, callbacks);
        sideBySide = count > 1 && options.find(USE_PARALLEL).orElse(true) && mayRunSideBySide();
    }

    public static <P extends Problem, R extends Result> MultistartResult<R> solve(
            Host host, LocalMethod<P, R> method, P problem, Starts starts, Options options) {
        OptionCheck.validate(host.registry(), method.function(), options);
        return new Multistart<>(host, method, problem, starts, options).search();
    }

    private MultistartResult<R> search() {
        if (sideBySide) {
            var team = new Team();
            var workers = new CompletableFuture<?>[team.size()];
            for (int k = 0; k < workers.length; k++) {
                workers[k] = CompletableFuture.runAsync(this::work, team);
            }
            team.dismiss();
            mailbox.serveUntil(CompletableFuture.allOf(workers));
        } else {
            work();
        }
        return tally.finish(schedule.cutShort());
    }

    private void work() {
        for (Start next = schedule.next(); next != null; next = schedule.next()) {
            Start start = next;
            boolean reported = false;
            try {
                Runnable report = attempt(start);
                reported = mailbox.call(() -> {
                    schedule.inOrder(start, report);
                    return true;
                });
            } finally {
                if (!reported) {
                    schedule.abandonAfter(start);
                }
            }
        }
    }

    /** Solves from one start, and returns what is to be done about it when its turn comes. */
    private Runnable attempt(Start start) {
        Host quiet = host.withWarnings(warning -> {}).withStopSignal(() -> schedule.shouldStop(start));
        try {
            R result =
                    method.solve().on(quiet, method.restart().from(problem, start.x(), callbacks), optionsFor(start));
            var run = new LocalRun<>(
                    result,
                    start.x(),
                    method.point().apply(result),
                    method.value().applyAsDouble(result));
            schedule.noteEnd(run.reason());
            return () -> tally.add(run);
        } catch (UndefinedStart undefined) {
            return () -> tally.add(undefined);
        } catch (RuntimeException failure) {
            schedule.abandonAfter(start);
            return () -> {
                throw failure;
            };
        }
    }

    private Options optionsFor(Start start) {
        Options local = options.without(DISPLAY).with(MAX_TIME, schedule.secondsLeft());
        local = start.index() == 0 ? local : local.without(DIAGNOSTICS);
        return sideBySide || !options.get(USE_PARALLEL) ? local.without(USE_PARALLEL) : local;
    }

    private boolean mayRunSideBySide() {
        boolean callsOptions = options.find(OUTPUT_FCN).isPresent()
                || options.find(PLOT_FCN).isPresent()
                || options.find(HESSIAN_MULTIPLY_FCN).isPresent()
                || options.find(HESSIAN_FCN).orElse(HESSIAN_FROM_OBJECTIVE) != HESSIAN_FROM_OBJECTIVE;
        boolean possible = !callsOptions && callbacks.suitWorkers();
        if (!possible && options.get(USE_PARALLEL)) {
            tally.warn("UseParallel: the starts are solved one after another, because "
                    + (callsOptions
                            ? "an option holds a function."
                            : "a function that is not traced belongs to one script context. Pass it as"
                                    + " loadFunction(file, name), so that each worker can load it."));
        }
        return possible;
    }

    private boolean isStopped() {
        return host.stopSignal().getAsBoolean() || mailbox.isOwnerInterrupted();
    }

    private static boolean wouldTrace(Host host, SolverFunction function, Options options) {
        boolean usesDerivatives = options.find(ALGORITHM)
                .map(name -> host.registry().named(function, name).info().usesDerivatives())
                .orElse(function != SolverFunction.FMINSEARCH);
        return usesDerivatives && !options.get(AUTO_DIFF).equals("off");
    }
}

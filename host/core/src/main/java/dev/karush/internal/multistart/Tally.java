package dev.karush.internal.multistart;

import dev.karush.api.KarushException;
import dev.karush.api.MultistartResult;
import dev.karush.api.MultistartResult.Minimum;
import dev.karush.api.Result;
import dev.karush.api.StopReason;
import dev.karush.internal.callback.UndefinedStart;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Messages;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sums up the runs of a search, which it must get in the order of their starts, and prints what is asked for. */
final class Tally<R extends Result> {
    private static final String LINE = "%7s %14s %5s %10s %11s";

    private final Host host;
    private final String display;
    private final Minima<R> minima;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable LocalRun<R> bestPoint;
    private @Nullable UndefinedStart firstUndefined;
    private double lowestMinimum = Double.POSITIVE_INFINITY;
    private int runs;
    private int converged;
    private int undefined;
    private long evaluations;
    private long userCalls;

    Tally(Host host, String display, Minima<R> minima) {
        this.host = host;
        this.display = display;
        this.minima = minima;
    }

    void add(LocalRun<R> run) {
        R result = run.result();
        show(
                Messages.number(run.value()),
                result.exitFlag(),
                result.output().iterations(),
                result.output().funcCount());
        runs++;
        evaluations += result.output().funcCount();
        userCalls += result.output().scriptCalls();
        result.output().warnings().forEach(this::warn);
        if (run.converged()) {
            converged++;
            minima.add(run);
            lowestMinimum = Math.min(lowestMinimum, run.value());
        }
        if (bestPoint == null || LocalRun.BEST_POINT_FIRST.compare(run, bestPoint) < 0) {
            bestPoint = run;
        }
    }

    void add(UndefinedStart start) {
        show("undefined", "", "", "");
        undefined++;
        firstUndefined = firstUndefined == null ? start : firstUndefined;
    }

    void warn(String warning) {
        if (warnings.add(warning)) {
            host.warnings().accept(warning);
        }
    }

    /** The reason is that of a search which was cut short, or else null. */
    MultistartResult<R> finish(@Nullable StopReason cutShort) {
        LocalRun<R> point = requireAnyRun();
        List<Minimum<R>> found = minima.lowestFirst();
        boolean isBeaten = !found.isEmpty() && minima.isClearlyLower(point.value(), lowestMinimum);
        boolean pointWins =
                found.isEmpty() || (isBeaten && (cutShort != null || point.reason() == StopReason.UNBOUNDED));
        if (isBeaten && !pointWins) {
            warn("A run that did not converge reached " + Messages.number(point.value())
                    + ", below every minimum that was found. Raise its limits, or add starts.");
        }
        R best = pointWins ? point.result() : found.get(0).result();
        int flag = cutShort == null ? best.exitFlag() : cutShort == StopReason.STOPPED ? -1 : 0;
        String message = count(found.size(), cutShort) + " "
                + (pointWins
                        ? "The best point is from a run that ended so: "
                                + best.output().message()
                        : "The best value is " + Messages.number(lowestMinimum) + ", reached by "
                                + found.get(0).count() + " of them.");
        if (!display.equals("off") && !(display.startsWith("notify") && flag > 0)) {
            host.display().accept(message);
        }
        return new MultistartResult<>(
                best, found, flag, message, runs, converged, undefined, evaluations, userCalls, List.copyOf(warnings));
    }

    private LocalRun<R> requireAnyRun() {
        if (bestPoint == null) {
            UndefinedStart first = Objects.requireNonNull(firstUndefined);
            throw new KarushException(
                    "None of the " + undefined + " start points will do. At x0: " + first.getMessage(), first);
        }
        return bestPoint;
    }

    private String count(int distinct, @Nullable StopReason cutShort) {
        String ending = cutShort == StopReason.STOPPED ? "The search was stopped. " : "The search reached MaxTime. ";
        return (cutShort == null ? "" : ending) + converged + " of " + runs + " runs converged"
                + (distinct == 0 ? "" : ", to " + distinct + (distinct == 1 ? " point" : " distinct points"))
                + (undefined == 0 ? "." : "; a function was undefined at " + undefined + " more of the starts.");
    }

    private void show(Object value, Object flag, Object iterations, Object evaluated) {
        if (display.startsWith("iter")) {
            if (runs + undefined == 0) {
                host.display().accept(String.format(LINE, "Start", "Value", "Flag", "Iterations", "Evaluations"));
            }
            host.display()
                    .accept(String.format(Locale.ROOT, LINE, runs + undefined, value, flag, iterations, evaluated));
        }
    }
}

package dev.karush.script.internal.toolbox;

import static dev.karush.script.internal.values.ValueWriter.count;
import static dev.karush.script.internal.values.ValueWriter.measure;

import dev.karush.api.FitStatistics;
import dev.karush.api.Matrix;
import dev.karush.api.Multipliers;
import dev.karush.api.MultistartResult;
import dev.karush.api.Output;
import dev.karush.api.Peak;
import dev.karush.api.Rejection;
import dev.karush.api.Result;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.values.Shape;
import dev.karush.script.internal.values.ValueWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Collects a script's result, field by field in the order in which it unpacks. */
final class ResultWriter {
    private final Guest guest;
    private final Shape variables;
    private final long startNanos;
    private final List<String> byNameAlone = new ArrayList<>();
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> output = new LinkedHashMap<>();

    ResultWriter(Guest guest, Shape variables, long startNanos) {
        this.guest = guest;
        this.variables = variables;
        this.startNanos = startNanos;
    }

    /** A field that does not unpack. Every field that a released result gains is one, so that its unpacking keeps working. */
    ResultWriter putByName(String name, @Nullable Object value) {
        byNameAlone.add(name);
        return put(name, value);
    }

    ResultWriter number(String name, double value) {
        return put(name, value);
    }

    /** One number for each variable. */
    ResultWriter point(String name, double... entries) {
        return values(name, entries, variables);
    }

    ResultWriter values(String name, double[] entries, Shape shape) {
        return put(name, shape.build(guest, entries));
    }

    ResultWriter matrix(String name, @Nullable Matrix matrix) {
        return put(name, ValueWriter.matrix(guest, matrix));
    }

    ResultWriter lambda(Multipliers lambda) {
        return put("lambda", ValueWriter.multipliers(guest, lambda, variables));
    }

    /** The exit flag and the output. */
    ResultWriter outcome(Result result) {
        Output how = result.output();
        output.put("iterations", how.iterations());
        output.put("funcCount", count(how.funcCount()));
        output.put("scriptCalls", count(how.scriptCalls()));
        output.put("cgiterations", how.cgIterations());
        output.put("constrviolation", measure(how.constraintViolation()));
        output.put("firstorderopt", measure(how.firstOrderOptimality()));
        output.put("stepsize", measure(how.stepSize()));
        output.put("lssteplength", measure(how.lineSearchStepLength()));
        output.put("algorithm", how.algorithm());
        output.put("message", how.message());
        output.put("stopReason", word(how.stopReason()));
        output.put("verdict", word(how.verdict()));
        output.put("derivatives", how.derivatives().id());
        output.put("derivativesReason", how.derivativesReason());
        output.put("rejected", count(how.rejected()));
        output.put("firstRejection", rejection(how.firstRejection()));
        output.put("bestfeasible", iterate(how.bestFeasible()));
        output.put("warnings", guest.list(how.warnings().toArray()));
        return put("exitflag", result.exitFlag()).put("output", null);
    }

    ResultWriter peaks(List<Peak> peaks, @Nullable Peak worst) {
        output.put("peaks", guest.list(peaks.stream().map(this::peak).toArray()));
        output.put("worst", worst == null ? null : peak(worst));
        return this;
    }

    ResultWriter statistics(@Nullable FitStatistics statistics) {
        if (statistics == null) {
            return putByName("statistics", null);
        }
        double[][] intervals = statistics.confidenceIntervals();
        Object[] pairs = Arrays.stream(intervals).map(guest::list).toArray();
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        parts.put("covariance", ValueWriter.matrix(guest, statistics.covariance()));
        parts.put("standardErrors", variables.build(guest, statistics.standardErrors()));
        parts.put("confidenceIntervals", variables.build(guest, pairs, 0));
        parts.put("degreesOfFreedom", statistics.degreesOfFreedom());
        parts.put(
                "unidentified",
                guest.list(Arrays.stream(statistics.unidentified()).boxed().toArray()));
        return putByName("statistics", guest.record(parts));
    }

    /** Puts the whole search's flag, message and counts in place of those of its best run. */
    ResultWriter search(MultistartResult<?> search, List<Value> minima) {
        output.put("message", search.message());
        output.put("funcCount", count(search.funcCount()));
        output.put("scriptCalls", count(search.scriptCalls()));
        output.put("warnings", guest.list(search.warnings().toArray()));
        output.put("runs", search.runs());
        output.put("converged", search.converged());
        output.put("undefinedStarts", search.undefinedStarts());
        return put("exitflag", search.exitFlag()).put("minima", guest.list(minima.toArray()));
    }

    /** How often a search came to this minimum, and from where it did best. */
    ResultWriter reached(MultistartResult.Minimum<?> minimum) {
        return put("count", minimum.count()).point("x0", minimum.start());
    }

    Value build() {
        output.put("seconds", (System.nanoTime() - startNanos) / 1e9);
        fields.put("output", guest.record(output));
        return guest.result(fields, byNameAlone);
    }

    private ResultWriter put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    private @Nullable Value rejection(@Nullable Rejection rejection) {
        if (rejection == null) {
            return null;
        }
        Map<String, Object> parts = new LinkedHashMap<>();
        parts.put("cause", rejection.cause());
        parts.put("file", rejection.file());
        parts.put("line", rejection.line());
        return guest.record(parts);
    }

    private @Nullable Value iterate(Output.@Nullable Point point) {
        if (point == null) {
            return null;
        }
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        parts.put("x", variables.build(guest, point.x()));
        parts.put("fval", point.fval());
        parts.put("constrviolation", measure(point.constraintViolation()));
        parts.put("firstorderopt", measure(point.firstOrderOptimality()));
        return guest.record(parts);
    }

    private Value peak(Peak peak) {
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        parts.put("constraint", peak.constraint());
        parts.put("w", new Shape.Scalar().build(guest, peak.w()));
        parts.put("value", peak.value());
        parts.put("multiplier", peak.multiplier());
        return guest.record(parts);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

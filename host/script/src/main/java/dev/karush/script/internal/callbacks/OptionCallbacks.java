package dev.karush.script.internal.callbacks;

import static dev.karush.script.internal.values.ValueWriter.count;
import static dev.karush.script.internal.values.ValueWriter.measure;

import dev.karush.api.HessianFunction;
import dev.karush.api.HessianMultiplyFunction;
import dev.karush.api.OutputFunction;
import dev.karush.api.PlotFunction;
import dev.karush.api.Progress;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.values.Shape;
import dev.karush.script.internal.values.ValueReader;
import dev.karush.script.internal.values.ValueWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Adapts the functions that scripts give as options. */
public final class OptionCallbacks {
    private OptionCallbacks() {}

    /** Calls all the functions, and stops if any returns true. Their exceptions reach the script as they are. */
    public static OutputFunction output(Guest guest, List<Value> functions, Shape variables) {
        return (x, progress, state) -> {
            boolean stop = false;
            for (Value function : functions) {
                try {
                    Value answer = function.execute(
                            variables.build(guest, x),
                            optimValues(guest, progress),
                            state.name().toLowerCase(Locale.ROOT));
                    stop |= answer.isBoolean() && answer.asBoolean();
                } catch (PolyglotException error) {
                    throw new ScriptEnded(error);
                }
            }
            return stop;
        };
    }

    /** A function that returns a number to plot, numbers by name, true to stop, or nothing. */
    public static PlotFunction plot(Guest guest, Value plot, Shape variables, int index) {
        var function = new GuestFunction(guest, plot, variables);
        Value own = plot.hasMembers() ? plot.getMember(guest.binding().nameMember()) : null;
        boolean named = own != null && own.isString() && own.asString().matches("(?!PlotFcn)\\w+");
        String name = own != null && named ? own.asString() : "PlotFcn[" + index + "]";
        return (x, progress, state, curves) -> function.call(
                x,
                result -> draw(function.reader(), result, name, curves),
                optimValues(guest, progress),
                state.name().toLowerCase(Locale.ROOT));
    }

    private static boolean draw(ValueReader reader, Value result, String name, ObjDoubleConsumer<String> curves) {
        if (result.isBoolean() || result.isNull()) {
            return result.isBoolean() && result.asBoolean();
        }
        Objects.requireNonNullElse(reader.fields(result), Map.of(name, result)).forEach((curve, value) -> {
            // A measure that optimValues lacks at this iteration leaves a gap.
            curves.accept(curve, value.isNull() ? Double.NaN : reader.number(value, "The value of PlotFcn"));
        });
        return false;
    }

    public static HessianFunction hessian(Guest guest, Value hessian, Shape variables) {
        var function = new GuestFunction(guest, hessian, variables);
        return (x, lambda) -> function.call(
                x,
                result -> function.reader().matrix(result, "The value of HessianFcn"),
                ValueWriter.multipliers(guest, lambda, variables));
    }

    public static HessianMultiplyFunction hessianProduct(Guest guest, Value multiply, Shape variables) {
        var function = new GuestFunction(guest, multiply, variables);
        return (x, lambda, v) -> function.call(
                x,
                result -> function.reader().vector(result, "The value of HessianMultiplyFcn"),
                ValueWriter.multipliers(guest, lambda, variables),
                guest.list(v));
    }

    private static Value optimValues(Guest guest, Progress progress) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("iteration", progress.iteration());
        fields.put("funccount", count(progress.funcCount()));
        fields.put("funcCount", count(progress.funcCount()));
        fields.put("fval", measure(progress.fval()));
        fields.put("constrviolation", measure(progress.constraintViolation()));
        fields.put("firstorderopt", measure(progress.firstOrderOptimality()));
        fields.put("stepsize", measure(progress.stepSize()));
        fields.put("lssteplength", measure(progress.lineSearchStepLength()));
        fields.put("trustregionradius", measure(progress.trustRegionRadius()));
        fields.put("cgiterations", progress.cgIterations());
        fields.put("procedure", progress.procedure());
        return guest.record(fields);
    }
}

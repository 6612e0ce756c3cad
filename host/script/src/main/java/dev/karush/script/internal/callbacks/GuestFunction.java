package dev.karush.script.internal.callbacks;

import dev.karush.api.CallbackException;
import dev.karush.api.KarushException;
import dev.karush.api.Located;
import dev.karush.api.Rejection;
import dev.karush.api.spi.Confinable;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.UntraceableException;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.guest.GuestError;
import dev.karush.script.internal.guest.Tracer;
import dev.karush.script.internal.values.BadValue;
import dev.karush.script.internal.values.Shape;
import dev.karush.script.internal.values.ValueReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A script's function of the variables: calls it, traces it, and puts its failures in the API's terms. */
public sealed class GuestFunction implements Located, Confinable permits PooledFunction {
    private static final String MISSING_ENTRY = "does not exist";

    private final Guest guest;
    private final ValueReader reader;
    private final Value function;
    private final Shape variables;
    private final UnaryOperator<Object[]> arguments;
    private double @Nullable [] firstPoint;
    private Object[] firstExtras = {};
    private boolean prints;

    /** A function of x, followed by fixed arguments. */
    public GuestFunction(Guest guest, Value function, Shape variables, Object... fixed) {
        this(guest, function, variables, items -> joined(new Object[] {variables.build(guest, items, 0)}, fixed));
    }

    /** A function whose arguments are made from a flat vector in any way. */
    public GuestFunction(Guest guest, Value function, Shape variables, UnaryOperator<Object[]> arguments) {
        this.guest = guest;
        this.reader = new ValueReader(guest);
        this.function = function;
        this.variables = variables;
        this.arguments = arguments;
    }

    /** Adapts a function in its own context or, if it came from {@code loadFunction}, in each worker's. */
    public static GuestFunction of(
            Guest guest, Value function, Shape variables, BiFunction<Guest, Value, GuestFunction> adapt) {
        SharedFunction shared = SharedFunction.behind(function);
        return shared == null
                ? adapt.apply(guest, function)
                : new PooledFunction(guest, function, variables, shared, adapt);
    }

    /** The same for a function of x followed by fixed arguments. */
    public static GuestFunction of(Guest guest, Value function, Shape variables, Value... fixed) {
        SharedFunction shared = SharedFunction.behind(function);
        List<Function<Guest, Object>> arguments = Arrays.stream(fixed)
                .map(value -> shared == null ? (Function<Guest, Object>) home -> value : shared.carry(value))
                .toList();
        return of(guest, function, variables, (home, copy) -> {
            Object[] given = arguments.stream().map(make -> make.apply(home)).toArray();
            return new GuestFunction(home, copy, variables, given);
        });
    }

    @Override
    public boolean isConfined() {
        return true;
    }

    Guest guest() {
        return guest;
    }

    ValueReader reader() {
        return reader;
    }

    Shape variables() {
        return variables;
    }

    <T> T call(double[] x, Function<Value, T> read, Object... given) {
        Object[] extras = inGuest(given);
        if (firstPoint == null) {
            firstPoint = x.clone();
            firstExtras = extras;
        }
        long printed = guest.bytesPrinted();
        try {
            return read.apply(reader.simplify(function.execute(joined(arguments.apply(Guest.boxed(x)), extras))));
        } catch (PolyglotException error) {
            throw new CallbackException(GuestError.rejection(guest, unlessFatal(error)));
        } catch (BadValue bad) {
            if (bad.isComplex()) {
                throw new CallbackException(locate("the value is a complex number", x));
            }
            throw new KarushException(
                    locate(Objects.requireNonNull(bad.getMessage()), x).describe());
        } finally {
            prints |= guest.bytesPrinted() != printed;
        }
    }

    Tape trace(double[] x, Function<Value, double[]> outputs, Object... given) {
        Object[] extras = inGuest(given);
        Tracer tracer = guest.tracer();
        if (tracer == null) {
            throw new UntraceableException("its context was built without the option js.operator-overloading");
        }
        long printed = guest.bytesPrinted();
        try {
            requireSilence(printed);
            Tape tape = tracer.trace(
                    x,
                    numbers -> function.execute(joined(arguments.apply(numbers), extras)),
                    outputs,
                    reason -> GuestError.here(guest, reason).describe());
            requireSilence(printed);
            return tape;
        } catch (PolyglotException error) {
            throw new UntraceableException("with tracing numbers it raises "
                    + GuestError.rejection(guest, unlessFatal(error)).describe());
        } catch (BadValue bad) {
            throw new UntraceableException("with tracing numbers it returns another kind of value");
        }
    }

    Optional<Rejection> kinkBetween(double[] from, double[] to) {
        Tracer tracer = guest.tracer();
        try {
            return tracer == null
                    ? Optional.empty()
                    : tracer.kinkBetween(
                            from,
                            to,
                            numbers -> function.execute(arguments.apply(numbers)),
                            kink -> GuestError.here(guest, kink));
        } catch (PolyglotException error) {
            unlessFatal(error);
            return Optional.empty();
        }
    }

    /** The place is the function's first line, or the line where JavaScript first reads an entry that x lacks. */
    @Override
    public Rejection locate(String cause, double[] x) {
        if (guest.binding().readsMissingEntries() && firstPoint != null && startsWith(firstPoint, x)) {
            Object[] watched = joined(arguments.apply(Guest.boxed(firstPoint)), firstExtras);
            watched[0] = guest.helper("watch").execute(watched[0], "x");
            try {
                function.executeVoid(watched);
            } catch (PolyglotException error) {
                Rejection read = GuestError.rejection(guest, unlessFatal(error));
                if (read.cause().contains(MISSING_ENTRY)) {
                    String detail = read.cause().replaceFirst("^RangeError: ", "");
                    return new Rejection(cause + (cause.endsWith(".") ? " " : "; ") + detail, read.file(), read.line());
                }
            }
        }
        return GuestError.in(guest, function, cause);
    }

    /** Rows of numbers become the script's own only here, where it is known which context calls. */
    private Object[] inGuest(Object[] extras) {
        Object[] values = extras.length == 0 ? extras : extras.clone();
        for (int k = 0; k < values.length; k++) {
            values[k] = values[k] instanceof double[][] rows ? guest.list(rows) : values[k];
        }
        return values;
    }

    private void requireSilence(long printed) {
        if (prints || guest.bytesPrinted() != printed) {
            throw new UntraceableException("it prints, and a tape would not");
        }
    }

    /** Passes on what is no fault of the point, and returns any other error. */
    private static PolyglotException unlessFatal(PolyglotException error) {
        if (error.isExit() || error.isCancelled() || error.isInterrupted() || GuestError.isOutOfMemory(error)) {
            throw new ScriptEnded(error);
        }
        return error;
    }

    private static boolean startsWith(double[] point, double[] x) {
        return x.length <= point.length && Arrays.equals(point, 0, x.length, x, 0, x.length);
    }

    private static Object[] joined(Object[] first, Object[] rest) {
        if (rest.length == 0) {
            return first;
        }
        Object[] all = Arrays.copyOf(first, first.length + rest.length);
        System.arraycopy(rest, 0, all, first.length, rest.length);
        return all;
    }
}

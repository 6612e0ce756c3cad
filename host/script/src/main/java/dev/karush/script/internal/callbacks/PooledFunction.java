package dev.karush.script.internal.callbacks;

import dev.karush.api.Rejection;
import dev.karush.autodiff.Tape;
import dev.karush.script.internal.guest.Guest;
import dev.karush.script.internal.values.Shape;
import dev.karush.script.internal.values.ValueReader;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.graalvm.polyglot.Value;

/** A function that any thread may call: each call, and the reading of its result, happens in a borrowed context. */
final class PooledFunction extends GuestFunction {
    private final SharedFunction shared;
    private final BiFunction<Guest, Value, GuestFunction> adapt;
    private final Map<Guest, GuestFunction> copies = new ConcurrentHashMap<>();
    private final Map<Thread, GuestFunction> borrowed = new ConcurrentHashMap<>();

    PooledFunction(
            Guest caller,
            Value function,
            Shape variables,
            SharedFunction shared,
            BiFunction<Guest, Value, GuestFunction> adapt) {
        super(caller, function, variables);
        this.shared = shared;
        this.adapt = adapt;
    }

    @Override
    public boolean isConfined() {
        return false;
    }

    @Override
    ValueReader reader() {
        GuestFunction copy = borrowed.get(Thread.currentThread());
        return copy == null ? super.reader() : copy.reader();
    }

    @Override
    <T> T call(double[] x, Function<Value, T> read, Object... extras) {
        return withCopy(copy -> copy.call(x, read, extras));
    }

    @Override
    Tape trace(double[] x, Function<Value, double[]> outputs, Object... extras) {
        return withCopy(copy -> copy.trace(x, outputs, extras));
    }

    @Override
    Optional<Rejection> kinkBetween(double[] from, double[] to) {
        return withCopy(copy -> copy.kinkBetween(from, to));
    }

    @Override
    public Rejection locate(String cause, double[] x) {
        return withCopy(copy -> copy.locate(cause, x));
    }

    private <T> T withCopy(Function<GuestFunction, T> use) {
        return shared.borrow((guest, function) -> {
            GuestFunction copy = copies.computeIfAbsent(guest, key -> adapt.apply(guest, function));
            borrowed.put(Thread.currentThread(), copy);
            try {
                return use.apply(copy);
            } finally {
                borrowed.remove(Thread.currentThread());
            }
        });
    }
}

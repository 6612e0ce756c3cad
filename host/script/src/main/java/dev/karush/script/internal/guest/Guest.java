package dev.karush.script.internal.guest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The toolbox's helpers inside one context, which make and simplify that language's own values. */
public final class Guest {
    private static final int MOST_MAKERS = 64;

    private final Binding binding;
    private final LongSupplier bytesPrinted;
    private final Function<String, Value> helpers;
    private final Value list;
    private final Map<List<String>, Value> makers = new ConcurrentHashMap<>();
    private final Value plain;
    private final Value none;
    private final @Nullable Tracer tracer;
    private final Places places = new Places(this);

    Guest(Binding binding, LongSupplier bytesPrinted, Function<String, Value> helpers, @Nullable Tracer tracer) {
        this.binding = binding;
        this.bytesPrinted = bytesPrinted;
        this.helpers = helpers;
        this.list = helpers.apply("list");

        this.plain = helpers.apply("plain");
        this.none = helpers.apply("none");
        this.tracer = tracer;
    }

    public Binding binding() {
        return binding;
    }

    /** Grows whenever the script prints. */
    public long bytesPrinted() {
        return bytesPrinted.getAsLong();
    }

    /** Absent in a JavaScript context without operator overloading. */
    public @Nullable Tracer tracer() {
        return tracer;
    }

    public Value list(@Nullable Object[] items) {
        return list.execute(withOwnNulls(items));
    }

    public Value list(double[] numbers) {
        return list.execute(boxed(numbers));
    }

    public Value list(double[][] rows) {
        Object[] items = new Object[rows.length];
        for (int i = 0; i < items.length; i++) {
            items[i] = list(rows[i]);
        }
        return list(items);
    }

    /** An object in JavaScript, and a dict with attributes in Python. */
    public Value record(Map<String, ? extends @Nullable Object> fields) {
        return make("record", "", fields);
    }

    /** A record whose names may also be written in another letter case, where that fits just one. */
    public Value table(Map<String, ? extends @Nullable Object> fields) {
        return make("table", "", fields);
    }

    /** A record that also unpacks in the order of its fields, but for those that go by name alone. */
    public Value result(Map<String, ? extends @Nullable Object> fields, List<String> byNameAlone) {
        return make("result", String.join(" ", byNameAlone), fields);
    }

    public Value sparse(Map<String, Object> fields) {
        return make("sparse", "", fields);
    }

    /** The number, array or record that an unusual value stands for; failing that, the value itself. */
    public Value plain(Value value) {
        return plain.execute(value);
    }

    /** The script's own exception for bad input, which it may catch. */
    public PolyglotException error(String message) {
        try {
            helper("fail").executeVoid(message);
        } catch (PolyglotException error) {
            return error;
        }
        throw new IllegalStateException("the helper did not throw");
    }

    public Places places() {
        return places;
    }

    /** A helper that only one of the languages has, or that is seldom used. */
    public Value helper(String name) {
        return helpers.apply(name);
    }

    public static Object[] boxed(double[] numbers) {
        Object[] items = new Object[numbers.length];
        for (int i = 0; i < items.length; i++) {
            items[i] = numbers[i];
        }
        return items;
    }

    /** The language's own null. Java's would be a foreign object in Python, which {@code is None} does not find. */
    public Value none() {
        return none;
    }

    private Object[] withOwnNulls(@Nullable Object[] items) {
        Object[] own = new Object[items.length];
        for (int k = 0; k < own.length; k++) {
            Object item = items[k];
            own[k] = item == null ? none : item;
        }
        return own;
    }

    /** Names are costly to hand over, and the same few sets come again and again, so each set has a maker. */
    private Value make(String kind, String notUnpacked, Map<String, ? extends @Nullable Object> fields) {
        List<String> layout = new ArrayList<>(List.of(kind, notUnpacked));
        layout.addAll(fields.keySet());
        Value maker = makers.get(layout);
        if (maker == null) {
            if (makers.size() >= MOST_MAKERS) {
                makers.clear();
            }
            maker = helper("maker").execute(layout.toArray());
            makers.put(layout, maker);
        }
        return maker.execute(withOwnNulls(fields.values().toArray()));
    }
}

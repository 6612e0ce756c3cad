package dev.karush.script.internal.guest;

import dev.karush.api.Rejection;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.UntraceableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.jspecify.annotations.Nullable;

/** Calls a script's function with tracing numbers, and turns what they record into a tape. */
public final class Tracer {
    /** What a recording, its tape and the tape's derivatives may take together, for each operation. */
    private static final int BYTES_PER_OPERATION = 200;

    private static final int MOST_OPERATIONS = 50_000_000;

    private final Value begin;
    private final Value end;
    private final Value abandon;
    private volatile boolean tracing;

    Tracer(Function<String, Value> helpers) {
        begin = helpers.apply("begin");
        end = helpers.apply("end");
        abandon = helpers.apply("abandon");
    }

    /** Spoils the trace under way, if there is one. */
    public void abandon(String reason) {
        if (tracing) {
            abandon.executeVoid(reason);
        }
    }

    /**
     * Records a function at x.
     *
     * @param function calls the script with these numbers
     * @param outputs lists the numbers of a result, whose structure stays the same when nodes take their places
     * @param place adds to a reason the place that the script has reached
     */
    public Tape trace(
            double[] x,
            Function<Object[], Value> function,
            Function<Value, double[]> outputs,
            UnaryOperator<String> place) {
        var trace = new Trace(x, place);
        return trace.toTape(record(trace, function, -1), outputs);
    }

    /**
     * The first kink or comparison that changes sides between two points. A second call of the script is paused at that
     * operation, to see which line makes it.
     *
     * @param here gives a word the place that the script has reached
     */
    public Optional<Rejection> kinkBetween(
            double[] from, double[] to, Function<Object[], Value> function, Function<String, Rejection> here) {
        var first = new Trace(from, reason -> reason);
        record(first, function, -1);
        int node = first.recording.kinkBetween(from, to);
        if (node < 0) {
            return Optional.empty();
        }
        List<Rejection> places = new ArrayList<>();
        var second = new Trace(from, reason -> reason);
        second.afterBatch = () -> {
            if (places.isEmpty() && second.recording.nodes() > node) {
                places.add(here.apply(first.recording.kinkName(node)));
            }
        };
        record(second, function, node);
        return places.stream().findFirst();
    }

    /** Returns the script's result with nodes in place of its numbers. The first batch ends at the pause, if any. */
    private Value record(Trace trace, Function<Object[], Value> function, int pause) {
        int count = trace.recording.nodes();
        ProxyExecutable feed = values -> trace.feed(values[0]);
        ProxyExecutable value = values -> trace.values.of(values[0].asInt());
        ProxyExecutable refuse = values -> trace.refuse(values[0].asString());
        Value result = null;
        Value nodes;
        Value inputs = begin.execute(feed, value, refuse, count, pause);
        tracing = true;
        try {
            Object[] numbers = new Object[count];
            Arrays.setAll(numbers, inputs::getArrayElement);
            result = function.apply(numbers);
        } finally {
            try {
                nodes = end.execute(result);
            } finally {
                tracing = false;
            }
        }
        return nodes;
    }

    /** The host's side of one trace, which lives for as long as the script keeps one of its numbers. */
    private static final class Trace {
        private final long limit =
                Math.min(MOST_OPERATIONS, Runtime.getRuntime().maxMemory() / BYTES_PER_OPERATION);
        private final UnaryOperator<String> place;
        private final Recording recording;
        private final Recording.Values values;
        private @Nullable String refusal;
        private Runnable afterBatch = () -> {};

        Trace(double[] x, UnaryOperator<String> place) {
            this.place = place;
            recording = new Recording(x.length);
            values = recording.at(x);
        }

        /** Answers with the outcome of a closing comparison, or with null to end the trace. */
        @Nullable
        Boolean feed(Value triples) {
            recording.append(GuestNumbers.toArray(triples));
            afterBatch.run();
            if (recording.nodes() > limit) {
                refusal = "it performs more than " + limit + " operations, too many for a tape in this much memory";
                return null;
            }
            int last = recording.nodes() - 1;
            return recording.isComparison(last) && values.of(last) != 0;
        }

        boolean refuse(String reason) {
            refusal = place.apply("it " + reason);
            return true;
        }

        Tape toTape(Value nodes, Function<Value, double[]> outputs) {
            if (refusal != null) {
                throw new UntraceableException(refusal);
            }
            double[] listed = outputs.apply(nodes);
            int[] indices = new int[listed.length];
            Arrays.setAll(indices, i -> (int) listed[i]);
            return recording.toTape(values, indices);
        }
    }
}

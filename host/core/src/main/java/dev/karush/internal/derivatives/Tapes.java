package dev.karush.internal.derivatives;

import dev.karush.api.CallbackException;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeEvaluator;
import dev.karush.autodiff.Traceable;
import dev.karush.autodiff.UntraceableException;
import dev.karush.internal.callback.CheckedCallback;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The tapes of one function, one for each branch that it has lately taken. */
final class Tapes {
    private static final int KEPT = 8;

    /** The operations that the kept tapes may hold together, beyond the current one. */
    private static final long KEPT_OPERATIONS = 2_000_000;

    /** A tape with the evaluator that replays it. */
    record Recording(Tape tape, TapeEvaluator evaluator) {}

    private final CheckedCallback callback;
    private final Traceable source;
    private final List<Recording> recent = new ArrayList<>();
    private int traces;

    Tapes(CheckedCallback callback, Traceable source) {
        this.callback = callback;
        this.source = source;
    }

    /** Records the function at x, and makes that tape the current one. */
    void trace(double[] x) {
        traces++;
        if (!source.isExact()) {
            callback.countUserCall();
        }
        Tape tape;
        try {
            tape = source.trace(x.clone());
        } catch (CallbackException exception) {
            throw new UntraceableException("tracing it raised " + exception.getMessage(), exception);
        }
        if (tape.inputs() != callback.inputs() || tape.outputs() != callback.outputs()) {
            throw new UntraceableException("it returns another number of values when it is traced");
        }
        recent.add(0, new Recording(tape, tape.newEvaluator()));
        while (recent.size() > 1 && (recent.size() > KEPT || (long) tape.size() * recent.size() > KEPT_OPERATIONS)) {
            recent.remove(recent.size() - 1);
        }
    }

    /** Replays the first tape whose guards hold at x, and makes it the current one. */
    TapeEvaluator.Status replay(double[] x, double[] values) {
        for (int k = 0; k < recent.size(); k++) {
            TapeEvaluator.Status status = recent.get(k).evaluator().values(x, values);
            if (status != TapeEvaluator.Status.GUARD_FLIPPED) {
                Collections.swap(recent, 0, k);
                return status;
            }
        }
        return TapeEvaluator.Status.GUARD_FLIPPED;
    }

    Tape tape() {
        return recent.get(0).tape();
    }

    TapeEvaluator evaluator() {
        return recent.get(0).evaluator();
    }

    int traces() {
        return traces;
    }

    boolean isExact() {
        return source.isExact();
    }
}

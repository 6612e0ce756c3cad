package dev.karush.autodiff;

import dev.karush.api.Rejection;
import java.util.Optional;

/** A callback that can record itself on a {@link Tape}, which gives the host its exact derivatives. */
public interface Traceable {
    /**
     * Records the function as it runs at {@code x}. The tape holds wherever its guards do.
     *
     * @throws UntraceableException if the function does something that a tape cannot hold
     */
    Tape trace(double[] x);

    /** True if the tape is the function itself, so that the host need not compare the two. */
    default boolean isExact() {
        return false;
    }

    /**
     * The first {@code max}, {@code min}, {@code abs} or {@code comparison} that changes sides between two points: that
     * word, with the place in the source if it is known.
     *
     * @throws UntraceableException as {@link #trace} does
     */
    default Optional<Rejection> kinkBetween(double[] from, double[] to) {
        return trace(from).kinkBetween(from, to).map(name -> new Rejection(name, "", 0));
    }
}

package dev.karush.internal.derivatives;

import dev.karush.api.spi.SmoothFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A function that under {@code UseParallel} can evaluate on all cores the points that it is told will be asked for. */
public interface Prefetching {
    /** Runs work that asks for the values at these points, in order. The work may leave points out, or add others. */
    boolean prefetching(Stream<double[]> points, BooleanSupplier work);

    /** The same for any function: one that cannot prefetch just does the work. Each point must be an array of its own. */
    static boolean prefetching(SmoothFunction function, Stream<double[]> points, BooleanSupplier work) {
        return function instanceof Prefetching foresighted
                ? foresighted.prefetching(points, work)
                : work.getAsBoolean();
    }
}

package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import java.util.List;

/** Finds the local maxima of a function's constraint, or of a sampler's. Each names the {@link InfiniteConstraint} it belongs to. */
interface PeakSearch {
    /** Quickly, for each iteration. */
    List<Peak> scan(double[] x);

    /** Thoroughly, for judging an answer. */
    List<Peak> check(double[] x);

    /** Holds what stood in for the user's function in the latest check, which was at x, against the function itself. */
    default void audit(double[] x) {}
}

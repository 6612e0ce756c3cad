package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import org.jspecify.annotations.Nullable;

/** What a {@link BarrierMethod} works towards: a solution, or in the restoration phase a less infeasible point. */
interface Phase {
    /** Reports a new point, and returns why the method should end there, or null. */
    @Nullable
    StopReason review(Point point, Residuals residuals, Iterate step);

    /** The barrier parameter that is small enough to end the phase. */
    double smallestUsefulMu(Point point);

    /** Whether the point meets the constraints, so that restoration could not help. */
    boolean isFeasible(Point point);
}

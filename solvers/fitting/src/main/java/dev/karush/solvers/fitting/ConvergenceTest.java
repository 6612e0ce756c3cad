package dev.karush.solvers.fitting;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Run;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.linalg.Vectors;
import java.util.stream.IntStream;

/**
 * The stopping test of the Gauss-Newton methods. The error in x can be many times that in the conditions which the host checks,
 * and the last digits come cheaply, so the aim is a share of the user's tolerances.
 */
final class ConvergenceTest {
    private static final double TOLERANCE_FACTOR = 1e-3;

    /** Residuals below this share of what the variables contribute to them count as an exact fit. */
    private static final double EXACT_FIT = 1e-6;

    private final Bounds bounds;
    private final boolean seeksRoot;
    private final double optimalityTolerance;
    private final double functionTolerance;
    private final double startSize;

    ConvergenceTest(boolean seeksRoot, ResidualPoint start, Bounds bounds, Run run) {
        this.seeksRoot = seeksRoot;
        this.bounds = bounds;
        optimalityTolerance = run.option(StandardOptions.OPTIMALITY_TOLERANCE);
        functionTolerance = run.option(StandardOptions.FUNCTION_TOLERANCE);
        startSize = Math.min(1, start.norm());
    }

    /** The largest cosine between the residuals and a column of the Jacobian, allowing for bounds and exact fits. */
    double error(ResidualPoint point) {
        double floor = seeksRoot ? 0 : EXACT_FIT * Math.max(startSize, point.sensitivity());
        return point.squares == 0 ? 0 : point.projectedGradientNorm(bounds) / Math.max(floor, point.norm());
    }

    boolean holdsAt(ResidualPoint point) {
        return error(point) <= TOLERANCE_FACTOR * optimalityTolerance
                || (seeksRoot
                        && Vectors.normInf(point.residual) <= TOLERANCE_FACTOR * functionTolerance
                        && isNearRoot(point));
    }

    /** Whether every equation is small beside what a change of x by its own size would do to it. */
    private boolean isNearRoot(ResidualPoint point) {
        double[] reach = new double[point.residual.length];
        point.jacobian().forEach((i, j, value) -> reach[i] += Math.abs(value) * Math.max(1, Math.abs(point.x[j])));
        return IntStream.range(0, reach.length)
                .allMatch(i -> Math.abs(point.residual[i]) <= TOLERANCE_FACTOR * functionTolerance * reach[i]);
    }

    /** In an ill-conditioned problem a small error leaves a long way to go, which the next step shows. */
    boolean isConfirmedBy(double[] x, double[] step) {
        double share = Math.sqrt(TOLERANCE_FACTOR * Math.max(optimalityTolerance, functionTolerance));
        return IntStream.range(0, x.length).allMatch(j -> Math.abs(step[j]) <= share * Math.max(1, Math.abs(x[j])));
    }

    /** A step that changes the residuals by less than this share of their length ends the run. */
    double leastChange() {
        return seeksRoot ? TOLERANCE_FACTOR * TOLERANCE_FACTOR * optimalityTolerance : functionTolerance;
    }
}

package dev.karush.internal.semiinfinite;

import dev.karush.api.KarushException;
import dev.karush.api.SemiInfiniteProblem.OnBox;
import dev.karush.api.StopReason;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A user's {@code fn(x, w)} with its checked box, as a function of x followed by w. */
final class BoxFunction {
    private static final int MOST_DIMENSIONS = 4;

    /** Its number among all constraints, where those of a sampler come first. */
    final int number;

    final String name;
    final double[] lower;
    final double[] upper;
    final CheckedCallback callback;

    private final OnBox given;
    private final double[] start;
    private final Call call;

    BoxFunction(int index, int sampled, OnBox given, double[] start, Call call) {
        number = sampled + index;
        this.given = given;
        this.start = start;
        this.call = call;
        name = "semiinfinite[" + index + "]";
        lower = given.lower();
        upper = given.upper();
        checkDomain();
        double[] corner = new double[lower.length];
        callbackAt(corner, describe(corner));
        callback = callbackAt(corner, name);
    }

    /** Raises the error for a function that is undefined at the start point and this u, if it is. */
    void requireDefinedAtStart(double[] u) {
        callbackAt(u, describe(u));
    }

    /** Stores x and the w of a point in the unit box, and returns them. */
    double[] join(double[] x, double[] u, double[] both) {
        System.arraycopy(x, 0, both, 0, x.length);
        for (int axis = 0; axis < u.length; axis++) {
            double w = lower[axis] + u[axis] * (upper[axis] - lower[axis]);
            both[x.length + axis] = u[axis] >= 1 ? upper[axis] : Math.min(w, upper[axis]);
        }
        return both;
    }

    /** The point of a grid at which the function itself differs most from these values, if it does at any. */
    Optional<double[]> worstMismatch(double[] x, Grid grid, double[] values) {
        IntFunction<double[]> point =
                k -> join(x, grid.point(k, new double[lower.length]), new double[x.length + lower.length]);
        double[] mismatch = new double[values.length];
        callback.prefetching(IntStream.range(0, values.length).mapToObj(point), () -> {
            for (int k = 0; k < values.length && call.budget().interruption() != StopReason.STOPPED; k++) {
                Evaluation real = callback.peek(point.apply(k));
                mismatch[k] = real == null ? Double.POSITIVE_INFINITY : Math.abs(real.values()[0] - values[k]);
            }
            return true;
        });
        return IntStream.range(0, values.length)
                .filter(k -> mismatch[k] > 0)
                .boxed()
                .max(Comparator.comparingDouble(k -> mismatch[k]))
                .map(k -> grid.point(k, new double[lower.length]));
    }

    /** How far a point is from w = 0 along the axis on which that is nearest, unless it is on that plane. */
    double distanceToZero(double[] u) {
        double distance = 1;
        for (int axis = 0; axis < u.length; axis++) {
            double along = Math.abs(u[axis] + lower[axis] / (upper[axis] - lower[axis]));
            distance = along > 0 ? Math.min(distance, along) : distance;
        }
        return distance;
    }

    double[] position(double[] u) {
        return join(new double[0], u, new double[u.length]);
    }

    String describe(double[] u) {
        return name + " at w = " + coordinates(position(u));
    }

    static String coordinates(double[] w) {
        String list = Arrays.stream(w).mapToObj(Messages::number).collect(Collectors.joining(", "));
        return w.length == 1 ? list : "(" + list + ")";
    }

    private CheckedCallback callbackAt(double[] u, String shownName) {
        int n = start.length;
        var function = new UserFunction(shownName, UserFunction.Kind.SCALAR_CONSTRAINT, given.function(), both -> {
            return Evaluation.of(
                    given.function().value(Arrays.copyOf(both, n), Arrays.copyOfRange(both, n, both.length)));
        });
        return new CheckedCallback(function, join(start, u, new double[n + u.length]), call);
    }

    private void checkDomain() {
        String domain = "The domain of " + name;
        if (lower.length == 0 || lower.length > MOST_DIMENSIONS) {
            throw new KarushException(
                    domain + (lower.length == 0 ? " is empty" : " has " + lower.length + " dimensions")
                            + ". Give one to four intervals [lo, hi].");
        }
        Inputs.length(domain + ": its upper corner", upper.length, lower.length, "dimensions");
        for (int axis = 0; axis < lower.length; axis++) {
            String interval = " runs from " + Messages.number(lower[axis]) + " to " + Messages.number(upper[axis])
                    + " in dimension " + axis;
            if (!Double.isFinite(upper[axis] - lower[axis])) {
                throw new KarushException(domain + interval + ". Give finite ends.");
            }
            if (lower[axis] > upper[axis]) {
                throw new KarushException(domain + interval + ", so it is empty. Put the lower end first.");
            }
        }
    }
}

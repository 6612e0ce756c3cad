package dev.karush.internal.verify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises a run that has gone so far towards infinity that the objective is level to within the tolerances, by going
 * on in the direction from which it came.
 */
final class Divergence {
    private static final int MOST_VARIABLES = 3;
    /** A variable has come far if it has grown by this factor, and has diverged by the next. */
    private static final double FAR = 2;

    private static final double DIVERGED = 1e20;
    private static final double ONWARDS = 30;
    /** The heights, as shares of the first, between which the approach to the limit is timed. */
    private static final double DECADES = 1e-2;
    /** If the next decades take at least this share of the way that the last ones took, the limit is never reached. */
    private static final double UNENDING = 0.5;

    private static final int HALVINGS = 30;

    private final Linearised at;
    private final Rays rays;
    private final double[] start;
    private final double[] sizesAtStart;

    Divergence(Linearised at, Rays rays) {
        this.at = at;
        this.rays = rays;
        start = at.model.restrict(at.program.region().start());
        sizesAtStart = at.magnitudes(start);
    }

    /** A direction in which the objective falls, or has fallen to its last digit, without end. */
    Optional<double[]> endless() {
        double[] sizes = at.magnitudes(at.x);
        int[] far = IntStream.range(0, start.length)
                .filter(j -> sizes[j] > FAR * sizesAtStart[j]
                        && Double.isInfinite(at.x[j] > start[j] ? at.upper[j] : at.lower[j]))
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -growth(j)))
                .mapToInt(j -> j)
                .toArray();
        double[] outwards = new double[start.length];
        Arrays.stream(far).forEach(j -> outwards[j] = Math.copySign(sizes[j], at.x[j] - start[j]));
        Stream<double[]> singly = Arrays.stream(far).limit(MOST_VARIABLES).mapToObj(j -> {
            double[] way = new double[start.length];
            way[j] = at.x[j] - start[j];
            return way;
        });
        return Stream.concat(singly, Stream.of(outwards).filter(way -> far.length > 1))
                .filter(this::neverEnds)
                .findFirst();
    }

    private double growth(int j) {
        return Math.abs(at.x[j] - start[j]) / (sizesAtStart[j] > 0 ? sizesAtStart[j] : 1 / at.model.unit(j));
    }

    /** @param way leads from where the run began to the point */
    private boolean neverEnds(double[] way) {
        double next = rays.valueAt(way, 1, true);
        if (next > at.value + rays.margin) {
            return false;
        }
        if (IntStream.range(0, way.length).anyMatch(j -> way[j] != 0 && growth(j) > DIVERGED)) {
            return true;
        }
        double last = rays.lowest == null && !Double.isNaN(next) ? rays.valueAt(way, ONWARDS, true) : Double.NaN;
        double limit = Math.min(at.value, Math.min(next, last));
        double height = last <= at.value + rays.margin ? along(way, 0) - limit : 0;
        if (!(height > rays.margin && Math.pow(DECADES, 3) * height > Rays.ROUNDING * Math.abs(limit))) {
            return false;
        }
        double[] places = IntStream.rangeClosed(1, 3)
                .mapToDouble(k -> crossing(way, limit + Math.pow(DECADES, k) * height))
                .toArray();
        return places[2] - places[1] > UNENDING * (places[1] - places[0]) && places[1] > 1.001 * places[0];
    }

    /** The objective at a share of the way, whatever the constraints say. */
    private double along(double[] way, double share) {
        double[] point = at.x.clone();
        Arrays.setAll(point, j -> (point[j] - way[j]) + share * way[j]);
        return rays.objectiveAt(at.clamp(point));
    }

    /** The share of the way at which the objective falls below a level. */
    private double crossing(double[] way, double level) {
        double above = 1 / DIVERGED;
        double below = ONWARDS;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = Math.sqrt(above * below);
            if (along(way, middle) <= level) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }
}

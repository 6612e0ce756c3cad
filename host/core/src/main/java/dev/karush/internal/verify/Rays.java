package dev.karush.internal.verify;

import dev.karush.internal.algebra.Algebra;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches from a point along rays, corrected to the constraints, for one that is lower by a margin. */
final class Rays {
    /** A correction to the constraints is done once it could gain only this share of the margin. */
    private static final double NEGLIGIBLE = 0.1;
    /** Up to this multiple of the size of x, steps grow by decades. Beyond it, level rays grow by three at a time. */
    private static final double NEAR = 100;

    /** The share of the terms of a value that is put down to rounding. */
    static final double ROUNDING = 1e-14;

    private static final double SHORTEST = 1e-12;
    private static final double LONGEST = 1e22;

    /** A ray that has not risen by this multiple of the size of x is taken never to rise. */
    private static final double HORIZON = 1e4;

    /** Entries below this share of a direction's largest are errors, which would spoil a long step. */
    private static final double SPECK = 1e-5;

    private final Linearised at;
    private final ActiveSet active;
    private final double tolerance;
    private final Subject subject;
    double margin;

    /** The lowest point found, if any is below the margin. */
    double @Nullable [] lowest;

    double lowestValue;

    /** A direction along which the objective falls all the way, if one was met. */
    double @Nullable [] endless;

    private double endlessValue;
    /** The lowest point met, by however little. */
    double[] leastSeen;

    double leastSeenValue;

    Rays(Linearised at, ActiveSet active, double tolerance, double margin, Subject subject) {
        this.at = at;
        this.active = active;
        this.tolerance = tolerance;
        this.margin = margin;
        this.subject = subject;
        lowestValue = at.value;
        leastSeen = at.x;
        leastSeenValue = at.value;
    }

    /** The objective after a step, raised by what it may have gained unfairly; NaN if there is no feasible point there. */
    double valueAt(double[] direction, double length, boolean holding) {
        double[] trial = moved(direction, length);
        double unfair = holding ? active.correct(trial, true, tolerance, NEGLIGIBLE * margin) : Double.NaN;
        if (!holding || (Double.isNaN(unfair) && subject.tighten() != null)) {
            trial = tightened(moved(direction, length));
            unfair = active.correct(trial, false, tolerance, NEGLIGIBLE * margin);
        }
        double value = Double.isNaN(unfair) ? unfair : at.model.objective(trial) + unfair;
        if (value < Math.min(lowestValue, at.value - margin - rounding(trial, value))) {
            if (!subject.admissible().test(at.model.expand(trial))) {
                return Double.NaN;
            }
            lowest = trial;
            lowestValue = value;
        }
        if (value < leastSeenValue) {
            leastSeen = trial;
            leastSeenValue = value;
        }
        return value;
    }

    double objectiveAt(double[] point) {
        return at.model.objective(tightened(point));
    }

    private double[] tightened(double[] point) {
        UnaryOperator<double[]> tighten = subject.tighten();
        return tighten == null ? point : at.model.restrict(tighten.apply(at.model.expand(point)));
    }

    double[] moved(double[] direction, double length) {
        double[] point = at.x.clone();
        Algebra.addMultiple(length, direction, point);
        return at.clamp(point);
    }

    private double rounding(double[] point, double value) {
        return ROUNDING * (Math.abs(value) + Algebra.dot(Algebra.sizes(at.gradient), at.magnitudes(point)));
    }

    /** Shortens a step for as long as the slope promises more than the margin, and says whether a lower point is known. */
    boolean shorten(double[] direction, double slope, double first, boolean holding) {
        double size = Algebra.largest(direction);
        for (double length = first;
                lowest == null && -slope * length > margin && length * size > SHORTEST;
                length /= 4) {
            valueAt(direction, length, holding);
        }
        return lowest != null;
    }

    /** Lengthens a step through the decades until the objective rises or a constraint ends the ray. */
    void lengthen(double[] rough, double first, boolean holding) {
        double size = Algebra.largest(rough);
        if (size == 0) {
            return;
        }
        double[] direction = Arrays.stream(rough)
                .map(entry -> Math.abs(entry) < SPECK * size ? 0 : entry / size)
                .toArray();
        double reach = Math.max(1, Algebra.largest(at.x));
        double least = at.value;
        double nearGain = 0;
        double lastFall = 0;
        int falls = 0;
        boolean monotone = true;
        boolean gathering = false;
        double[] known = endless;
        double[] previous = at.x;
        for (double length = first; length <= LONGEST; length *= length < NEAR || lastFall == length ? 10 : 1000) {
            double[] point = moved(direction, length);
            double value = Arrays.equals(point, previous) && !Arrays.equals(point, at.x)
                    ? Double.NaN
                    : valueAt(direction, length, holding);
            double blur = rounding(point, value);
            if (!(value <= least + margin + blur)) {
                // A fall that was still gathering pace has just passed a far minimum.
                endless = gathering && !Double.isNaN(value) ? known : endless;
                return;
            }
            monotone &= value <= least + blur;
            gathering = least - value > at.value - least;
            if (value < least - blur) {
                falls++;
                lastFall = length;
                least = value;
            }
            nearGain = length <= NEAR * reach ? at.value - least : nearGain;
            boolean fallen = falls >= 3 && lastFall >= 1 && (lowest != null || at.value - least <= 10 * nearGain);
            if (monotone && fallen && length >= HORIZON * reach && isUnbounded(direction)) {
                endless = direction;
                endlessValue = least;
            }
            previous = point;
        }
    }

    /**
     * Drops an endless ray on which the objective hardly depends at all, and looks for one in the {@link Divergence}. Then goes on from the
     * corner of the bounds, if that is as low as the ray has led.
     */
    void confirmEndless() {
        double[] ray = endless;
        double reach = Math.max(1, Algebra.largest(at.x));
        if (ray == null
                || (lowest == null
                        && DoubleStream.of(0.5, 1, 10)
                                .noneMatch(share -> valueAt(ray, -share * reach, true) > at.value + margin))) {
            endless = new Divergence(at, this)
                    .endless()
                    .map(way -> Arrays.stream(way)
                            .map(entry -> entry / Algebra.largest(way))
                            .toArray())
                    .orElse(null);
            endlessValue = lowestValue;
        }
        if (endless == null) {
            return;
        }
        double[] corner = at.x.clone();
        Arrays.setAll(
                corner,
                j -> Double.isFinite(at.lower[j]) == Double.isFinite(at.upper[j])
                        ? corner[j]
                        : Double.isFinite(at.lower[j]) ? at.lower[j] : at.upper[j]);
        double[] rows = new double[at.rows.length];
        if (!Arrays.equals(corner, at.x)
                && at.model.constraints(corner, rows)
                && at.violation(corner, rows) <= tolerance
                && at.model.objective(corner) <= endlessValue
                && subject.admissible().test(at.model.expand(corner))) {
            lowest = corner;
            endless = null;
        }
    }

    private boolean isUnbounded(double[] direction) {
        return IntStream.range(0, direction.length)
                .allMatch(j -> direction[j] == 0 || Double.isInfinite(direction[j] > 0 ? at.upper[j] : at.lower[j]));
    }
}

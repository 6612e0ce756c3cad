package dev.karush.internal.multistart;

import dev.karush.api.MultistartResult.Minimum;
import dev.karush.api.Result;
import dev.karush.internal.model.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The distinct ends of converged runs. They are compared after asinh, which makes a difference relative for large
 * numbers and absolute near zero. A weighted mean of the coordinates indexes them, since near points have near means.
 */
final class Minima<R extends Result> {

    private final double[] scales;
    private final double tolerance;
    private final NavigableMap<Double, List<Group<R>>> byMean = new TreeMap<>();
    private final List<Group<R>> groups = new ArrayList<>();

    /** The runs that ended near the first of them. */
    private static final class Group<R extends Result> {
        final double[] place;
        LocalRun<R> best;
        int count;

        Group(double[] place, LocalRun<R> first) {
            this.place = place;
            best = first;
        }
    }

    Minima(double[] scales, double tolerance) {
        this.scales = scales;
        this.tolerance = tolerance;
    }

    void add(LocalRun<R> run) {
        double[] place = placeOf(run);
        double mean = weightedMean(place);
        Group<R> group = find(place, mean);
        if (group == null) {
            group = new Group<>(place, run);
            groups.add(group);
            byMean.computeIfAbsent(mean, key -> new ArrayList<>()).add(group);
        }
        group.count++;
        group.best = run.value() < group.best.value() ? run : group.best;
    }

    /** Of equal values, the one that was found first leads. */
    List<Minimum<R>> lowestFirst() {
        return groups.stream()
                .sorted(Comparator.comparingDouble(group -> group.best.value()))
                .map(group -> new Minimum<>(group.best.result(), group.best.start(), group.count))
                .toList();
    }

    /** Whether the first value is lower than the second by more than the tolerance. */
    boolean isClearlyLower(double value, double other) {
        return FastMath.asinh(other) - FastMath.asinh(value) > tolerance;
    }

    /** The variables followed by the value. */
    private double[] placeOf(LocalRun<R> run) {
        double[] place = new double[scales.length + 1];
        for (int j = 0; j < scales.length; j++) {
            place[j] = FastMath.asinh(run.x()[j] / scales[j]);
        }
        place[scales.length] = FastMath.asinh(run.value());
        return place;
    }

    private @Nullable Group<R> find(double[] place, double mean) {
        for (List<Group<R>> near :
                byMean.subMap(mean - tolerance, true, mean + tolerance, true).values()) {
            for (Group<R> group : near) {
                if (coincide(group.place, place)) {
                    return group;
                }
            }
        }
        return null;
    }

    private boolean coincide(double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            if (Math.abs(a[j] - b[j]) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** Uneven weights, so that minima which differ by a swap of variables get different means. */
    private static double weightedMean(double[] place) {
        double sum = 0;
        for (int j = 0; j < place.length; j++) {
            sum += place[j] * ((j + 1) * Units.GOLDEN_SECTION % 1);
        }
        return sum / place.length;
    }
}

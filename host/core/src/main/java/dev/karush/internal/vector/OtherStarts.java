package dev.karush.internal.vector;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.model.LinearFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Starts for a fit that has degenerated. The nonlinear parameters are swept, together and in turn, over both signs and twenty decades,
 * with the linear ones eliminated, and the best dips of those sweeps are polished.
 */
final class OtherStarts {
    /** Within this share of the least sum of squares, the most ordinary size is preferred. */
    private static final double AS_GOOD = 1e-2;

    private static final int DECADES = 10;
    private static final int STEPS_PER_DECADE = 2;
    private static final int MOST_ROUNDS = 3;
    private static final int MOST_SWEPT = 8;
    private static final int MOST_TOGETHER = 3;
    private static final int MOST_VARIABLES = 50;
    private static final int POLISH_ITERATIONS = 60;
    /** A dip must be deeper than this share, or it may be rounding. */
    private static final double DIP = 1e-5;

    private static final double[] GENERIC_SIZES = {1, 1e-2, 1e2, 1e-4, 1e4, 1e-7, 1e7};

    private record Candidate(double[] x, double squares) {}

    private final Call call;
    private final Region region;
    private final SmoothFunction residuals;
    private final List<Candidate> dips = new ArrayList<>();

    OtherStarts(Call call, Region region, SmoothFunction residuals) {
        this.call = call;
        this.region = region;
        this.residuals = residuals;
    }

    /** Points of several sizes that share no symmetry with x0. Terms that have died out come to life at some. */
    static List<double[]> genericPoints(Region region) {
        double[] start = region.start();
        return Arrays.stream(GENERIC_SIZES)
                .mapToObj(size -> region.clamp(IntStream.range(0, start.length)
                        .mapToDouble(j -> size * Units.generic(j) * (start[j] == 0 ? 1 : start[j]))
                        .toArray()))
                .toList();
    }

    /** The end of a short and silent fit within a region's bounds. */
    static double[] fitAside(Call call, Region region, SmoothFunction residuals, int iterations) {
        Region box = region.withoutRows();
        var model = new VectorView(box, residuals, new LinearFunction(box.matrix()), Units.given(box));
        return call.solveAside(
                        SolverFunction.LSQNONLIN,
                        model,
                        Options.defaults().with(StandardOptions.MAX_ITERATIONS, iterations))
                .map(found -> model.expand(found.x()))
                .orElse(region.start());
    }

    /** The most promising first. Each is polished when it is asked for. */
    Iterator<double[]> find() {
        if (region.variables() > MOST_VARIABLES) {
            return Collections.emptyIterator();
        }
        var projection = new Projection(residuals, region, genericPoints(region));
        int[] swept = Arrays.stream(region.freeVariables())
                .filter(j -> !projection.eliminates(j))
                .limit(MOST_SWEPT)
                .toArray();
        Candidate best = candidate(projection, region.start());
        for (int[] powers : dimensions(swept.length)) {
            best = lowest(best, sweepTogether(projection, swept, powers), swept[0]);
        }
        Candidate before = null;
        for (int round = 0; round < (swept.length > 1 ? MOST_ROUNDS : 1) && !best.equals(before); round++) {
            before = best;
            for (int j : swept) {
                best = lowest(best, sweep(projection, best, j), j);
            }
        }
        dips.add(best);
        dips.sort(Comparator.comparingDouble(Candidate::squares));
        return IntStream.range(0, dips.size())
                .filter(k -> Double.isFinite(dips.get(k).squares)
                        && (k == 0 || dips.get(k).squares > (1 + DIP) * dips.get(k - 1).squares))
                .mapToObj(k -> projection.complete(fitAside(
                        call,
                        region.startingAt(dips.get(k).x).holding(projection::eliminates),
                        projection,
                        POLISH_ITERATIONS)))
                .iterator();
    }

    /** The ways in which two or three parameters can share a unit, such as a time and a rate: to the power 1, 0 or -1. */
    private static List<int[]> dimensions(int count) {
        int ways = count > MOST_TOGETHER ? 0 : (int) Math.pow(3, count);
        return IntStream.range(0, ways / 2)
                .mapToObj(way -> IntStream.range(0, count)
                        .map(a -> way / (int) Math.pow(3, a) % 3 - 1)
                        .toArray())
                .filter(powers ->
                        Arrays.stream(powers).filter(power -> power != 0).count() > 1)
                .toList();
    }

    private List<Candidate> sweepTogether(Projection projection, int[] swept, int[] powers) {
        return sizes().mapToObj(size -> {
                    double[] x = region.start();
                    for (int a = 0; a < swept.length; a++) {
                        x[swept[a]] = Units.generic(a) * Math.pow(size, powers[a]);
                    }
                    return candidate(projection, region.clamp(x));
                })
                .toList();
    }

    private List<Candidate> sweep(Projection projection, Candidate from, int j) {
        return Arrays.stream(values(j))
                .mapToObj(value -> {
                    double[] x = from.x.clone();
                    x[j] = value;
                    return candidate(projection, x);
                })
                .toList();
    }

    /** Keeps the dips of one sweep, and returns its lowest point. Of equal ones it takes that nearest to size 1. */
    private Candidate lowest(Candidate from, List<Candidate> line, int j) {
        for (int k = 1; k + 1 < line.size(); k++) {
            if ((1 + DIP) * line.get(k).squares < Math.min(line.get(k - 1).squares, line.get(k + 1).squares)) {
                dips.add(line.get(k));
            }
        }
        double least = line.stream().mapToDouble(Candidate::squares).min().orElse(from.squares);
        return (1 + DIP) * least >= from.squares
                ? from
                : line.stream()
                        .filter(point -> point.squares <= (1 + AS_GOOD) * least && point.squares < from.squares)
                        .min(Comparator.comparingDouble(point -> Math.abs(Math.log(Math.abs(point.x[j])))))
                        .orElse(from);
    }

    private static DoubleStream sizes() {
        return IntStream.rangeClosed(-DECADES * STEPS_PER_DECADE, DECADES * STEPS_PER_DECADE)
                .mapToDouble(k -> Math.pow(10, (double) k / STEPS_PER_DECADE));
    }

    /** Rising: the powers of ten and their roots of both signs, and even steps where both bounds are finite. */
    private double[] values(int j) {
        double lower = region.lower()[j];
        double upper = region.upper()[j];
        int steps = DECADES * STEPS_PER_DECADE;
        DoubleStream sizes = sizes().map(size -> Units.generic(j) * size);
        DoubleStream even = IntStream.range(0, steps).mapToDouble(k -> lower + (k + 0.5) / steps * (upper - lower));
        return DoubleStream.concat(sizes.flatMap(size -> DoubleStream.of(size, -size)), even)
                .filter(value -> value > lower && value < upper)
                .sorted()
                .toArray();
    }

    private static Candidate candidate(Projection projection, double[] x) {
        double squares = Linearisation.squaresAt(projection, x);
        return new Candidate(x, Double.isNaN(squares) ? Double.POSITIVE_INFINITY : squares);
    }
}

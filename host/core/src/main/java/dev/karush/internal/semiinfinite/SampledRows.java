package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.model.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points by which an answer is judged, as ordinary rows: the worst that the host found, which settles feasibility,
 * and those that the algorithm calls active, which carry the multipliers.
 */
final class SampledRows implements SmoothFunction {
    private static final int SPREAD = 3;

    private final InfiniteConstraints constraints;
    private final int variables;
    private final List<Peak> points = new ArrayList<>();
    /** What the check's finer samples add to each row at the answer. */
    private final List<Double> corrections = new ArrayList<>();

    /** @param found the host's peaks at x, highest first */
    SampledRows(InfiniteConstraints constraints, double[] x, List<Peak> found, List<Peak> active) {
        this.constraints = constraints;
        variables = x.length;
        List<Peak> candidates = new ArrayList<>(found.subList(0, Math.min(found.size(), variables + 1)));
        for (Peak point : active) {
            if (point.multiplier() > 0 && Double.isFinite(point.multiplier())) {
                double value = constraints.of(point).value(x, point.w());
                candidates.add(new Peak(point.constraint(), point.w(), value, point.multiplier()));
            }
        }
        for (Peak point : Peaks.distinct(candidates)) {
            constraints.of(point).confirm(x, point.w());
            points.add(point);
            corrections.add(point.value() - constraints.of(point).value(x, point.w()));
        }
    }

    private SampledRows(InfiniteConstraints constraints, int variables) {
        this.constraints = constraints;
        this.variables = variables;
    }

    /** A few points across each constraint, which stand for it when units are measured. */
    static SampledRows spread(InfiniteConstraints constraints, int variables) {
        var spread = new SampledRows(constraints, variables);
        int[] dimensions = constraints.dimensions();
        for (int c = 0; c < dimensions.length; c++) {
            for (int k = 0; k < SPREAD; k++) {
                int turn = k;
                double[] u = IntStream.range(0, dimensions[c])
                        .mapToDouble(axis -> 2 * Units.generic(turn + SPREAD * axis) - 1)
                        .toArray();
                spread.points.add(new Peak(c, u, 0, 0));
                spread.corrections.add(0.0);
            }
        }
        return spread;
    }

    /** Highest first. */
    List<Peak> points() {
        return points;
    }

    List<String> names() {
        return points.stream()
                .map(point -> constraints.of(point).describe(point.w()))
                .toList();
    }

    @Override
    public int inputs() {
        return variables;
    }

    @Override
    public int outputs() {
        return points.size();
    }

    @Override
    public boolean values(double[] x, double[] values) {
        boolean defined = constraints.values(x, points, values);
        for (int k = 0; k < points.size(); k++) {
            values[k] += corrections.get(k);
            defined &= !Double.isNaN(values[k]);
        }
        return defined;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        return constraints.jacobian(x, points);
    }

    @Override
    public boolean sharpenDerivatives() {
        return constraints.sharpenDerivatives();
    }

    @Override
    public boolean hasExactGradients() {
        return constraints.allSources(SmoothFunction::hasExactGradients);
    }
}

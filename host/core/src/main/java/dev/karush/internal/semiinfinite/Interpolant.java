package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import java.util.ArrayList;
import java.util.List;

/** The piecewise polynomial through the samples of one constraint: in each cell, through the nearest few on each axis. */
final class Interpolant implements UnitBoxFunction {
    static final int CUBIC = 4;
    static final int HIGH_ORDER = 8;

    /** At a jump, neighbouring second differences are opposite and equal; at a spike they are half as large. */
    private static final double JUMP = 0.75;

    /** Takes the samples that a value is made of, with their weights. */
    interface Stencil {
        void add(int sample, double weight);
    }

    private final Grid grid;
    private final double[] samples;
    private final int order;
    private final LocalMaximiser maximiser;
    private final double[][] weights = new double[2][HIGH_ORDER];
    private final Stencil summing = this::addToSum;
    private double sum;

    /** The samples are not copied, and may change. The order is the number of them that each polynomial meets. */
    Interpolant(int constraint, Grid grid, double[] samples, int order) {
        this.order = order;
        this.grid = grid;
        this.samples = samples;
        maximiser = new LocalMaximiser(constraint, grid.dimensions());
    }

    Grid grid() {
        return grid;
    }

    @Override
    public double value(double[] u) {
        sum = 0;
        spread(u, summing);
        return sum;
    }

    void spread(double[] u, Stencil stencil) {
        boolean flat = grid.dimensions() == 1;
        int firstRow = weigh(0, u[0]);
        int firstColumn = flat ? 0 : weigh(1, u[1]);
        for (int i = 0; i < nodes(0); i++) {
            for (int j = 0; j < (flat ? 1 : nodes(1)); j++) {
                stencil.add(
                        (firstRow + i) * grid.stride(0) + firstColumn + j, weights[0][i] * (flat ? 1 : weights[1][j]));
            }
        }
    }

    List<Peak> peaks(int most) {
        List<Peak> peaks = new ArrayList<>();
        for (int summit : grid.summits(samples, most)) {
            peaks.add(polish(summit));
        }
        return peaks;
    }

    Peak climb(double[] u) {
        int index = 0;
        for (int axis = 0; axis < u.length; axis++) {
            index += (int) Math.round(u[axis] * (grid.count(axis) - 1)) * grid.stride(axis);
        }
        for (int next = grid.uphill(samples, index); next != index; next = grid.uphill(samples, index)) {
            index = next;
        }
        return polish(index);
    }

    /** A polynomial overshoots at a jump, as between the bands of a mask, so on such an axis the peak keeps its place. */
    Peak polish(int summit) {
        double[] start = grid.point(summit, new double[grid.dimensions()]);
        boolean[] kept = new boolean[start.length];
        for (int axis = 0; axis < start.length; axis++) {
            kept[axis] = jumpsBeside(summit, axis);
        }
        double[] place = new double[start.length];
        UnitBoxFunction alongOthers = u -> {
            for (int axis = 0; axis < u.length; axis++) {
                place[axis] = kept[axis] ? start[axis] : u[axis];
            }
            return value(place);
        };
        return maximiser.climb(alongOthers, start, grid.cell() / 2);
    }

    private boolean jumpsBeside(int summit, int axis) {
        double least = 0;
        double most = 0;
        int place = grid.place(summit, axis);
        int stride = grid.stride(axis);
        int first = Math.max(1, Math.min(place - 2, grid.count(axis) - 6));
        for (int k = first; k <= Math.min(first + 4, grid.count(axis) - 2); k++) {
            int index = summit + (k - place) * stride;
            double second = samples[index - stride] - 2 * samples[index] + samples[index + stride];
            least = Math.min(least, second);
            most = Math.max(most, second);
        }
        return most > -JUMP * least && least < JUMP * -most;
    }

    private void addToSum(int sample, double weight) {
        sum += weight * samples[sample];
    }

    private int nodes(int axis) {
        return Math.min(order, grid.count(axis));
    }

    /** Stores the Lagrange weights along one axis, and returns the place of their first sample. */
    private int weigh(int axis, double u) {
        int nodes = nodes(axis);
        double place = u * (grid.count(axis) - 1);
        int first = Math.max(0, Math.min(grid.count(axis) - nodes, (int) place + 1 - nodes / 2));
        for (int i = 0; i < nodes; i++) {
            double weight = 1;
            for (int j = 0; j < nodes; j++) {
                weight *= i == j ? 1 : (place - first - j) / (i - j);
            }
            weights[axis][i] = weight;
        }
        return first;
    }
}

package dev.karush.internal.semiinfinite;

import dev.karush.internal.model.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Points in the unit box, its faces and corners included, numbered with the last axis running fastest. */
final class Grid {

    /** A logarithmic grid reaches down to this share of the largest w. */
    private static final double SMALLEST = 1e-12;

    private static final double MANY_DECADES = 1e3;

    private final int[] count;
    private final int[] stride;
    /** How far the inner points of each axis are moved back, as a fraction of a cell. */
    private final double[] shift;

    private final int size;
    /** For each axis, the places of its points if they are not evenly spaced. */
    private final double[] @Nullable [] places;

    private Grid(int[] count, double[] shift) {
        places = new double[count.length][];
        this.count = count;
        this.shift = shift;
        stride = new int[count.length];
        int product = 1;
        for (int axis = count.length - 1; axis >= 0; axis--) {
            stride[axis] = product;
            product *= count[axis];
        }
        size = product;
    }

    static Grid even(int... count) {
        return new Grid(count, new double[count.length]);
    }

    /** At least so many points. Each turn shifts them by another irrational fraction of a cell on each axis. */
    static Grid shifted(int dimensions, int points, int turn) {
        int[] count = new int[dimensions];
        double[] shift = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            count[axis] = (int) Math.ceil(Math.pow(points, 1.0 / dimensions)) + 1;
            shift[axis] = ((turn * dimensions + axis + 1) * Units.GOLDEN_SECTION) % 1 - 0.5;
        }
        return new Grid(count, shift);
    }

    /**
     * Like {@link #shifted}, but evenly spaced in the logarithm of w's size along each axis on which that spans many
     * decades. Empty if none does.
     */
    static Optional<Grid> logarithmic(double[] lower, double[] upper, int points, int turn) {
        Grid grid = shifted(lower.length, points, turn);
        boolean any = false;
        for (int axis = 0; axis < lower.length; axis++) {
            double largest = Math.max(Math.abs(lower[axis]), Math.abs(upper[axis]));
            double least = Math.max(SMALLEST * largest, Math.max(lower[axis], -upper[axis]));
            if (largest > MANY_DECADES * least) {
                grid.places[axis] = grid.spreadOverDecades(axis, lower[axis], upper[axis], least);
                any = true;
            }
        }
        return any ? Optional.of(grid) : Optional.empty();
    }

    /** The inverse hyperbolic sine is a logarithm that passes through zero. */
    private double[] spreadOverDecades(int axis, double lower, double upper, double least) {
        double first = FastMath.asinh(lower / least);
        double last = FastMath.asinh(upper / least);
        double[] spread = new double[count[axis]];
        for (int place = 1; place < spread.length; place++) {
            double w = least * Math.sinh(first + (last - first) * (place - shift[axis]) / (spread.length - 1));
            spread[place] = place == spread.length - 1 ? 1 : Math.max(0, Math.min(1, (w - lower) / (upper - lower)));
        }
        return spread;
    }

    /** The shortest side of the cell at a point. */
    double cellAt(int index) {
        double cell = cell();
        for (int axis = 0; axis < count.length; axis++) {
            double[] spread = places[axis];
            int place = Math.max(1, place(index, axis));
            cell = spread == null ? cell : Math.min(cell, Math.max(Math.ulp(1.0), spread[place] - spread[place - 1]));
        }
        return cell;
    }

    int dimensions() {
        return count.length;
    }

    int size() {
        return size;
    }

    int count(int axis) {
        return count[axis];
    }

    int stride(int axis) {
        return stride[axis];
    }

    /** The place of a point along one axis. */
    int place(int index, int axis) {
        return index / stride[axis] % count[axis];
    }

    /** The shortest side of a cell. */
    double cell() {
        int most = 2;
        for (int points : count) {
            most = Math.max(most, points);
        }
        return 1.0 / (most - 1);
    }

    /** The distance between two places, in cells along the axis on which it is largest. */
    double cellsBetween(double[] u, double[] v) {
        double cells = 0;
        for (int axis = 0; axis < u.length; axis++) {
            cells = Math.max(cells, Math.abs(u[axis] - v[axis]) * (count[axis] - 1));
        }
        return cells;
    }

    /** Stores the coordinates of a point, and returns them. */
    double[] point(int index, double[] u) {
        for (int axis = 0; axis < count.length; axis++) {
            int place = place(index, axis);
            int last = count[axis] - 1;
            double[] spread = places[axis];
            u[axis] =
                    spread != null ? spread[place] : place == 0 ? 0 : place == last ? 1 : (place - shift[axis]) / last;
        }
        return u;
    }

    /** The highest of a point and its neighbours along the axes. A tie goes to the lower number. */
    int uphill(double[] values, int index) {
        int best = index;
        for (int axis = 0; axis < count.length; axis++) {
            int place = place(index, axis);
            if (place > 0 && values[index - stride[axis]] >= values[best]) {
                best = index - stride[axis];
            }
            if (place < count[axis] - 1 && values[index + stride[axis]] > values[best]) {
                best = index + stride[axis];
            }
        }
        return best;
    }

    /** The local maxima among the points, those that could hide the highest peaks first, and at most so many. */
    List<Integer> summits(double[] values, int most) {
        List<Integer> summits = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            if (uphill(values, index) == index) {
                summits.add(index);
            }
        }
        if (summits.size() <= most) {
            return summits;
        }
        double[] promise = new double[size];
        for (int index : summits) {
            promise[index] = values[index] + steepestDrop(values, index);
        }
        summits.sort(Comparator.comparingDouble(index -> -promise[index]));
        return summits.subList(0, most);
    }

    private double steepestDrop(double[] values, int index) {
        double lowest = values[index];
        for (int axis = 0; axis < count.length; axis++) {
            int place = place(index, axis);
            lowest = Math.min(lowest, values[place > 0 ? index - stride[axis] : index]);
            lowest = Math.min(lowest, values[place < count[axis] - 1 ? index + stride[axis] : index]);
        }
        return values[index] - lowest;
    }
}

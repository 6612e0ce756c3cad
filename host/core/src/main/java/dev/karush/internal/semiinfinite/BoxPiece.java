package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.derivatives.Prefetching;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A constraint in the function form, or one of the smooth pieces of which it is the largest. */
final class BoxPiece implements InfiniteConstraint {
    private static final double[] ONE = {1};

    final int index;

    private final BoxFunction box;
    private final Derivatives derivatives;
    private final SmoothFunction function;
    private final int variables;
    private final double firstRadius;
    private final LocalMaximiser maximiser;
    private final double[] both;
    private final double[] result = new double[1];

    /** @param firstRadius how far the first step of a climb may go */
    BoxPiece(int index, BoxFunction box, Derivatives derivatives, SmoothFunction function, double firstRadius) {
        this.index = index;
        this.box = box;
        this.derivatives = derivatives;
        this.function = function;
        this.firstRadius = firstRadius;
        both = new double[function.inputs()];
        variables = both.length - dimensions();
        maximiser = new LocalMaximiser(index, dimensions());
    }

    @Override
    public int owner() {
        return box.number;
    }

    @Override
    public int dimensions() {
        return box.lower.length;
    }

    @Override
    public SmoothFunction source() {
        return function;
    }

    @Override
    public double value(double[] x, double[] u) {
        return function.values(box.join(x, u, both), result) ? result[0] : Double.NaN;
    }

    /** Stores the values on a grid up to the first that is NaN, and returns the number of that point, or else -1. */
    int tabulate(double[] x, Grid grid, double[] values) {
        Stream<double[]> points = IntStream.range(0, values.length)
                .mapToObj(k -> box.join(x, grid.point(k, new double[dimensions()]), new double[both.length]));
        boolean defined = Prefetching.prefetching(function, points, () -> {
            double[] u = new double[dimensions()];
            for (int k = 0; k < values.length; k++) {
                values[k] = value(x, grid.point(k, u));
                if (Double.isNaN(values[k])) {
                    return false;
                }
            }
            return true;
        });
        return defined
                ? -1
                : IntStream.range(0, values.length)
                        .filter(k -> Double.isNaN(values[k]))
                        .findFirst()
                        .orElseThrow();
    }

    @Override
    public boolean addGradient(double[] x, double[] u, int row, Triplets jacobian) {
        SparseMatrix gradient = function.jacobian(box.join(x, u, both));
        if (gradient == null) {
            return false;
        }
        int[] column = gradient.pattern().columnIndex();
        for (int k = 0; k < column.length && column[k] < variables; k++) {
            jacobian.add(row, column[k], gradient.values()[k]);
        }
        return true;
    }

    @Override
    public boolean addHessian(double[] x, List<Peak> points, Triplets hessian) {
        for (Peak point : points) {
            SparseMatrix whole = function.hessian(box.join(x, point.w(), both), ONE);
            if (whole == null) {
                return false;
            }
            int[] start = whole.pattern().rowStart();
            for (int i = 0; i < variables; i++) {
                for (int k = start[i]; k < start[i + 1]; k++) {
                    hessian.add(i, whole.pattern().columnIndex()[k], point.multiplier() * whole.values()[k]);
                }
            }
        }
        return true;
    }

    @Override
    public Peak climb(double[] x, double[] u) {
        // Near zero, a peak may be as narrow as w is small.
        return climb(x, u, Math.min(firstRadius, box.distanceToZero(u)));
    }

    Peak climb(double[] x, double[] u, double radius) {
        return maximiser.climb(new Slice(x), u, radius);
    }

    @Override
    public void confirm(double[] x, double[] u) {
        derivatives.confirm(box.join(x, u, new double[both.length]));
    }

    @Override
    public double[] position(double[] u) {
        return box.position(u);
    }

    @Override
    public String describe(double[] u) {
        return box.describe(u);
    }

    private final class Slice implements UnitBoxFunction {
        private final double[] x;

        Slice(double[] x) {
            this.x = x;
        }

        @Override
        public double value(double[] u) {
            return BoxPiece.this.value(x, u);
        }

        @Override
        public boolean derivatives(double[] u, double[] gradient, double[][] hessian) {
            SparseMatrix first = function.hasHessian() ? function.jacobian(box.join(x, u, both)) : null;
            SparseMatrix second = first == null ? null : function.hessian(both, ONE);
            if (first == null || second == null) {
                return false;
            }
            for (int i = 0; i < u.length; i++) {
                gradient[i] = width(i) * first.get(0, variables + i);
                for (int j = 0; j <= i; j++) {
                    hessian[i][j] = width(i) * width(j) * second.get(variables + i, variables + j);
                    hessian[j][i] = hessian[i][j];
                }
            }
            return true;
        }

        private double width(int axis) {
            return box.upper[axis] - box.lower[axis];
        }
    }
}

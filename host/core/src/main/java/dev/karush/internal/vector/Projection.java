package dev.karush.internal.vector;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.Units;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The residuals of a fit once its linear parameters have been fitted too, as a function of the others: variable
 * projection (Golub, Pereyra 1973). Values alone show which parameters are linear, so it serves black boxes as well.
 */
final class Projection implements SmoothFunction {
    /** The growth of a coefficient whose term is lost in rounding altogether. */
    private static final double INVISIBLE = 1e50;

    /** A second difference below this share of the first is rounding. */
    private static final double STRAIGHT = 1e-9;

    private static final double ROUNDING = 1e-14;
    private static final double DIFFERENCE_STEP = 1e-6;
    /** A term below this share of the residuals is measured again with a larger coefficient. */
    private static final double FAINT = 1e-4;

    private final SmoothFunction residuals;
    private final Region region;
    private final double[] lower;
    private final double[] upper;
    private final List<Integer> linear = new ArrayList<>();

    /** @param points at all of which a parameter must be linear, together with those before it */
    Projection(SmoothFunction residuals, Region region, List<double[]> points) {
        this.residuals = residuals;
        this.region = region;
        lower = region.lower();
        upper = region.upper();
        for (int j : region.freeVariables()) {
            linear.add(j);
            if (!points.stream().allMatch(this::isStraightAt)) {
                linear.remove(linear.size() - 1);
            }
        }
    }

    boolean eliminates(int variable) {
        return linear.contains(variable);
    }

    private boolean isStraightAt(double[] x) {
        double[][] line = new double[3][outputs()];
        for (int k = 0; k < line.length; k++) {
            double[] point = x.clone();
            for (int j : linear) {
                point[j] += k * stride(j, x[j], Units.generic(j + 1) * Math.max(1, Math.abs(x[j])));
            }
            if (!residuals.values(region.clamp(point), line[k])) {
                return k == 0;
            }
        }
        return IntStream.range(0, outputs())
                .allMatch(i -> Math.abs(line[0][i] - 2 * line[1][i] + line[2][i])
                        <= STRAIGHT * Math.abs(line[2][i] - line[0][i]) + ROUNDING * Math.abs(line[1][i]));
    }

    /** A step of at most this length that can be taken twice within the bounds. */
    private double stride(int j, double from, double length) {
        return upper[j] - from >= from - lower[j]
                ? Math.min(length, (upper[j] - from) / 2)
                : -Math.min(length, (from - lower[j]) / 2);
    }

    /** The point with the best values of its linear parameters, as far as the bounds allow. */
    double[] complete(double[] x) {
        double[] point = x.clone();
        linear.forEach(j -> point[j] = Math.max(lower[j], Math.min(upper[j], 0)));
        double[] base = new double[outputs()];
        if (linear.isEmpty() || !residuals.values(point, base)) {
            return x;
        }
        double[][] columns = new double[linear.size()][outputs()];
        double[] units = new double[columns.length];
        for (int a = 0; a < columns.length; a++) {
            units[a] = column(point, base, linear.get(a), columns[a]);
        }
        RealVector best = new SingularValueDecomposition(new Array2DRowRealMatrix(columns, false).transpose())
                .getSolver()
                .solve(new ArrayRealVector(base, false));
        for (int a = 0; a < columns.length; a++) {
            point[linear.get(a)] -= units[a] * best.getEntry(a);
        }
        return Double.isFinite(Algebra.largest(point)) ? region.clamp(point) : x;
    }

    /** Stores the term of a linear parameter with length 1, and returns the coefficient that gives it that length. */
    private double column(double[] point, double[] base, int j, double[] term) {
        double wanted = Algebra.length(base);
        double length = 1;
        for (int attempt = 0; attempt < 4; attempt++) {
            double[] moved = point.clone();
            double step = stride(j, point[j], length);
            moved[j] += step;
            boolean defined = residuals.values(moved, term);
            Algebra.addMultiple(-1, base, term);
            double change = Algebra.length(term);
            if (!defined || !Double.isFinite(change)) {
                break;
            }
            if (change > FAINT * wanted || (change > 0 && Math.abs(step) < length)) {
                Arrays.setAll(term, i -> term[i] / change);
                return step / change;
            }
            length *= change > 0 ? wanted / change : INVISIBLE;
        }
        Arrays.fill(term, 0);
        return 0;
    }

    @Override
    public boolean values(double[] x, double[] values) {
        return residuals.values(complete(x), values);
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        double[] base = new double[outputs()];
        double[] moved = new double[outputs()];
        var entries = new Triplets(outputs(), inputs());
        boolean defined = values(x, base);
        for (int j : region.freeVariables()) {
            if (defined && !eliminates(j)) {
                double[] point = x.clone();
                double step = stride(j, x[j], DIFFERENCE_STEP * (x[j] == 0 ? 1 : Math.abs(x[j])));
                point[j] += step;
                defined = values(point, moved);
                for (int i = 0; i < base.length; i++) {
                    entries.add(i, j, (moved[i] - base[i]) / step);
                }
            }
        }
        return defined ? entries.toMatrix() : null;
    }

    @Override
    public boolean hasExactGradients() {
        return false;
    }

    @Override
    public int inputs() {
        return residuals.inputs();
    }

    @Override
    public int outputs() {
        return residuals.outputs();
    }
}

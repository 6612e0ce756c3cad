package dev.karush.internal.attainment;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.model.Assembly;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The user's rows and then those of the {@link Goals}, as functions of x and one more variable: the attainment factor.
 */
final class EpigraphRows implements SmoothFunction {
    private final SmoothFunction all;
    private final Goals goals;

    private final int n;
    private final int userRows;
    private final double[] x;
    private final double[] outputs;
    private final double[] objectives;
    private final double[] outputWeights;
    private final double[] direction;
    private final double[] product;
    private final Assembly widened;
    private @Nullable SparsityPattern sourcePattern;
    private @Nullable SparseMatrix jacobian;

    /** @param all the user's rows followed by the objectives */
    EpigraphRows(SmoothFunction all, Goals goals) {
        this.all = all;
        this.goals = goals;

        n = all.inputs();
        x = new double[n];
        direction = new double[n];
        product = new double[n];
        outputs = new double[all.outputs()];
        outputWeights = new double[outputs.length];
        objectives = new double[goals.goal().length];
        userRows = outputs.length - objectives.length;
        widened = Assembly.ofBlocks(n + 1, n + 1, 0);
    }

    /** The objectives at a point, all NaN where they are undefined; valid until the next call. */
    double[] objectives(double[] point) {
        if (all.values(variables(point), outputs)) {
            System.arraycopy(outputs, userRows, objectives, 0, objectives.length);
        } else {
            Arrays.fill(objectives, Double.NaN);
        }
        return objectives;
    }

    /** The point, with or without its last variable, completed by the least that this may be. */
    double[] tighten(double[] point) {
        double[] tight = Arrays.copyOf(point, n + 1);
        tight[n] = goals.factor(objectives(point));
        return tight;
    }

    @Override
    public int inputs() {
        return n + 1;
    }

    @Override
    public int outputs() {
        return userRows + goals.rows();
    }

    @Override
    public boolean values(double[] point, double[] values) {
        if (Double.isNaN(objectives(point)[0])) {
            return false;
        }
        System.arraycopy(outputs, 0, values, 0, userRows);
        for (int row = 0; row < goals.rows(); row++) {
            values[userRows + row] = goals.excess(row, objectives) - goals.side(row) * point[n];
        }
        return true;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] point) {
        SparseMatrix source = all.jacobian(variables(point));
        if (source == null) {
            return null;
        }
        if (jacobian == null || source.pattern() != sourcePattern) {
            sourcePattern = source.pattern();
            jacobian = new SparseMatrix(patternFrom(source.pattern()));
        }
        int[] start = source.pattern().rowStart();
        int next = 0;
        for (int row = 0; row < outputs(); row++) {
            double slope = slope(row);
            for (int k = start[output(row)]; k < start[output(row) + 1]; k++) {
                jacobian.values()[next++] = slope * source.values()[k];
            }
            if (row >= userRows) {
                jacobian.values()[next++] = -goals.side(row - userRows);
            }
        }
        return jacobian;
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] point, double[] weights) {
        SparseMatrix source = all.hessian(variables(point), outputWeights(weights));
        return source == null ? null : widened.of(source);
    }

    @Override
    public boolean hessianProduct(double[] point, double[] weights, double[] v, double[] result) {
        System.arraycopy(v, 0, direction, 0, n);
        boolean defined = all.hessianProduct(variables(point), outputWeights(weights), direction, product);
        System.arraycopy(product, 0, result, 0, n);
        result[n] = 0;
        return defined;
    }

    @Override
    public boolean isLinear(int row) {
        return all.isLinear(output(row));
    }

    @Override
    public boolean hasHessian() {
        return all.hasHessian();
    }

    @Override
    public boolean hasHessianProduct() {
        return all.hasHessianProduct();
    }

    @Override
    public boolean hasExactGradients() {
        return all.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        return all.sharpenDerivatives();
    }

    private double[] variables(double[] point) {
        System.arraycopy(point, 0, x, 0, n);
        return x;
    }

    private int output(int row) {
        return row < userRows ? row : userRows + goals.objective(row - userRows);
    }

    private double slope(int row) {
        return row < userRows ? 1 : goals.slope(row - userRows);
    }

    private double[] outputWeights(double[] weights) {
        Arrays.fill(outputWeights, 0);
        for (int row = 0; row < outputs(); row++) {
            outputWeights[output(row)] += slope(row) * weights[row];
        }
        return outputWeights;
    }

    private SparsityPattern patternFrom(SparsityPattern source) {
        int[] from = source.rowStart();
        int[] start = new int[outputs() + 1];
        for (int row = 0; row < outputs(); row++) {
            start[row + 1] = start[row] + from[output(row) + 1] - from[output(row)] + (row < userRows ? 0 : 1);
        }
        int[] column = new int[start[outputs()]];
        Arrays.fill(column, n);
        for (int row = 0; row < outputs(); row++) {
            int first = from[output(row)];
            System.arraycopy(source.columnIndex(), first, column, start[row], from[output(row) + 1] - first);
        }
        return new SparsityPattern(n + 1, start, column);
    }
}

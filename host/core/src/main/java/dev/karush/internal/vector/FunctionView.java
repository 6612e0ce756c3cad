package dev.karush.internal.vector;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.model.Assembly;
import dev.karush.internal.model.FreeVariables;
import org.jspecify.annotations.Nullable;

/** A function of the free variables alone, less an origin and times factors, whose matrices are the algorithm's own. */
final class FunctionView implements SmoothFunction {
    private final SmoothFunction whole;
    private final FreeVariables free;
    private final double[] point;
    private final double[] direction;
    private final double[] image;
    private final double[] origin;
    private final double[] factors;
    private final double[] wholeWeights;
    private final Assembly jacobian;
    private final Assembly hessian;

    FunctionView(SmoothFunction whole, FreeVariables free, double[] origin, double[] factors) {
        this.origin = origin;
        this.factors = factors;
        wholeWeights = new double[factors.length];
        this.whole = whole;
        this.free = free;
        point = free.expand(free.start());
        direction = new double[point.length];
        image = new double[point.length];
        jacobian = free.columnSelection(factors);
        hessian = free.symmetricSelection();
    }

    @Override
    public int inputs() {
        return free.variables();
    }

    @Override
    public int outputs() {
        return whole.outputs();
    }

    @Override
    public boolean values(double[] x, double[] values) {
        boolean defined = whole.values(free.expand(x, point), values);
        for (int i = 0; i < factors.length; i++) {
            values[i] = (values[i] - origin[i]) * factors[i];
        }
        return defined;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        SparseMatrix all = whole.jacobian(free.expand(x, point));
        return all == null ? null : jacobian.of(all);
    }

    @Override
    public boolean isLinear(int output) {
        return whole.isLinear(output);
    }

    @Override
    public boolean hasHessian() {
        return whole.hasHessian();
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        SparseMatrix all = whole.hessian(free.expand(x, point), weigh(weights));
        return all == null ? null : hessian.of(all);
    }

    @Override
    public boolean hasHessianProduct() {
        return whole.hasHessianProduct();
    }

    @Override
    public boolean hessianProduct(double[] x, double[] weights, double[] v, double[] product) {
        boolean defined =
                whole.hessianProduct(free.expand(x, point), weigh(weights), free.expandDirection(v, direction), image);
        free.restrictGradient(image, 1, product);
        return defined;
    }

    @Override
    public boolean hasExactGradients() {
        return whole.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        return whole.sharpenDerivatives();
    }

    private double[] weigh(double[] weights) {
        for (int i = 0; i < factors.length; i++) {
            wholeWeights[i] = factors[i] * weights[i];
        }
        return wholeWeights;
    }
}

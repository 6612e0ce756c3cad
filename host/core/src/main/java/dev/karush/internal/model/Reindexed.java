package dev.karush.internal.model;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some consecutive outputs of a function, as a function of more variables, among which its own have given places. */
public final class Reindexed implements SmoothFunction {
    private final SmoothFunction whole;
    private final int[] places;
    private final int inputs;
    private final int first;
    private final int count;
    private final double[] point;
    private final double[] all;
    private final double[] allWeights;
    private final Assembly jacobian;
    private final Assembly hessian;

    /** @param places rising, one for each input of the function */
    public Reindexed(SmoothFunction whole, int[] places, int inputs, int first, int count) {
        this.whole = whole;
        this.places = places;
        this.inputs = inputs;
        this.first = first;
        this.count = count;
        point = new double[places.length];
        all = new double[whole.outputs()];
        allWeights = new double[all.length];
        int[] kept = new int[all.length];
        Arrays.setAll(kept, i -> i >= first && i < first + count ? i - first : -1);
        jacobian = Assembly.ofSelection(count, inputs, kept, places);
        hessian = Assembly.ofSelection(inputs, inputs, places, places);
    }

    /** The first outputs of a function, with its own variables first among so many. */
    public static Reindexed leading(SmoothFunction whole, int inputs, int outputs) {
        return new Reindexed(whole, IntStream.range(0, whole.inputs()).toArray(), inputs, 0, outputs);
    }

    private double[] own(double[] x) {
        for (int j = 0; j < places.length; j++) {
            point[j] = x[places[j]];
        }
        return point;
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int outputs() {
        return count;
    }

    @Override
    public boolean values(double[] x, double[] values) {
        boolean defined = whole.values(own(x), all);
        System.arraycopy(all, first, values, 0, count);
        return defined;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        SparseMatrix found = whole.jacobian(own(x));
        return found == null ? null : jacobian.of(found);
    }

    @Override
    public boolean isLinear(int output) {
        return whole.isLinear(first + output);
    }

    @Override
    public boolean hasHessian() {
        return whole.hasHessian();
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        System.arraycopy(weights, 0, allWeights, first, count);
        SparseMatrix found = whole.hessian(own(x), allWeights);
        return found == null ? null : hessian.of(found);
    }

    @Override
    public boolean hasExactGradients() {
        return whole.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        return whole.sharpenDerivatives();
    }
}

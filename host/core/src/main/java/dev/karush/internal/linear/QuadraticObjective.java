package dev.karush.internal.linear;

import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.validate.Region;
import java.util.stream.IntStream;

/** x'Hx/2 + cost'x + constant, with H as its lower triangle. */
record QuadraticObjective(SparseMatrix hessian, double[] cost, double constant, double magnification)
        implements MatrixObjective {
    static QuadraticObjective of(SparseMatrix hessian, double[] cost, double constant) {
        double factor =
                MatrixObjective.magnificationFor(Math.max(Algebra.largest(hessian.values()), Algebra.largest(cost)));
        return new QuadraticObjective(
                Algebra.times(factor, hessian), Algebra.times(factor, cost), factor * constant, factor);
    }

    @Override
    public QuadraticModel model(Region region) {
        return new QuadraticModel(
                hessian.copy(),
                cost.clone(),
                constant,
                region.matrix().copy(),
                region.rowLower(),
                region.rowUpper(),
                region.lower(),
                region.upper(),
                region.start());
    }

    @Override
    public double reported(double[] x) {
        return value(x) / magnification;
    }

    @Override
    public double value(double[] x) {
        return Algebra.dot(x, affine(hessian, x, new double[x.length])) / 2 + Algebra.dot(cost, x) + constant;
    }

    @Override
    public double[] gradient(double[] x) {
        return affine(hessian, x, cost);
    }

    @Override
    public double[] gradientTerms(double[] x) {
        return affine(Algebra.sizes(hessian), Algebra.sizes(x), Algebra.sizes(cost));
    }

    /** S x + offset, for the symmetric matrix S with this lower triangle. */
    static double[] affine(SparseMatrix triangle, double[] x, double[] offset) {
        double[] sum = new double[x.length];
        triangle.multiplySymmetric(x, sum);
        for (int j = 0; j < sum.length; j++) {
            sum[j] += offset[j];
        }
        return sum;
    }

    @Override
    public QuadraticObjective in(double[] sizes, double root) {
        double factor = root * root;
        double[] scaled = Algebra.times(factor, sizes);
        return new QuadraticObjective(
                Algebra.scale(hessian.copy(), scaled, sizes),
                Algebra.times(scaled, cost),
                factor * constant,
                factor * magnification);
    }

    @Override
    public double[] slopes() {
        return cost;
    }

    @Override
    public double[] curvatures() {
        return IntStream.range(0, cost.length)
                .mapToDouble(j -> hessian.get(j, j))
                .toArray();
    }
}

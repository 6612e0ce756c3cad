package dev.karush.internal.linear;

import dev.karush.api.spi.LinearLeastSquaresModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Half the squared length of design x - target. The user is told the whole, as resnorm. */
record SumOfSquares(SparseMatrix design, double[] target, double magnification) implements MatrixObjective {
    static SumOfSquares of(SparseMatrix design, double[] target) {
        double entry = Algebra.largest(design.values());
        double magnification = MatrixObjective.magnificationFor(entry * Math.max(entry, Algebra.largest(target)));
        double factor = Math.sqrt(magnification);
        return new SumOfSquares(Algebra.times(factor, design), Algebra.times(factor, target), magnification);
    }

    @Override
    public LinearLeastSquaresModel model(Region region) {
        return new LinearLeastSquaresModel(
                design.copy(),
                target.clone(),
                region.matrix().copy(),
                region.rowLower(),
                region.rowUpper(),
                region.lower(),
                region.upper(),
                region.start());
    }

    double[] reportedResidual(double[] x) {
        return Algebra.times(1 / Math.sqrt(magnification), residual(x));
    }

    @Override
    public double reported(double[] x) {
        return 2 * value(x) / magnification;
    }

    @Override
    public double value(double[] x) {
        double[] residual = residual(x);
        return Algebra.dot(residual, residual) / 2;
    }

    @Override
    public double[] gradient(double[] x) {
        return Algebra.transposeProduct(design, residual(x));
    }

    @Override
    public double[] gradientTerms(double[] x) {
        SparseMatrix sizes = Algebra.sizes(design);
        double[] terms = Algebra.product(sizes, Algebra.sizes(x));
        for (int i = 0; i < terms.length; i++) {
            terms[i] += Math.abs(target[i]);
        }
        return Algebra.transposeProduct(sizes, terms);
    }

    private double[] residual(double[] x) {
        double[] residual = Algebra.product(design, x);
        for (int i = 0; i < residual.length; i++) {
            residual[i] -= target[i];
        }
        return residual;
    }

    @Override
    public SumOfSquares in(double[] sizes, double root) {
        double[] roots = DoubleStream.generate(() -> root).limit(target.length).toArray();
        return new SumOfSquares(
                Algebra.scale(design.copy(), roots, sizes), Algebra.times(root, target), root * root * magnification);
    }

    @Override
    public double[] slopes() {
        double length = Algebra.length(target);
        return Arrays.stream(curvatures())
                .map(squares -> Math.sqrt(squares) * length)
                .toArray();
    }

    @Override
    public double[] curvatures() {
        double[] squares = new double[design.columns()];
        design.forEach((i, j, value) -> squares[j] += value * value);
        return squares;
    }
}

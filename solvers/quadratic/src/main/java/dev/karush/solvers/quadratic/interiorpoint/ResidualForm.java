package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.LinearLeastSquaresModel;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Least squares as the quadratic program {@code min |r|^2 / 2} with {@code C x - r = d}. Its Newton equations are the
 * augmented system (Bjorck 1967), which keeps C sparse and, with pivoting, does not square its condition number.
 */
final class ResidualForm {
    private ResidualForm() {}

    static Solution solve(LinearLeastSquaresModel model, Monitor monitor) {
        Observations observations = Observations.of(model.design(), model.target(), monitor.run());
        Monitor inner = monitor.withFullAccuracy().through(iterate -> describe(model, iterate));
        Solution lifted = ConvexSolver.solveConvex(program(model, observations), inner);
        return Solution.of(lifted.reason(), Arrays.copyOf(lifted.x(), model.variables()))
                .multipliers(Arrays.copyOf(lifted.multipliers(), model.rows()))
                .dualRay(Arrays.copyOf(lifted.dualRay(), Math.min(lifted.dualRay().length, model.rows())));
    }

    /** The residuals follow the variables, and their equations the rows, in units of the largest entry of C. */
    private static QuadraticModel program(LinearLeastSquaresModel model, Observations observations) {
        SparseMatrix design = observations.design();
        double largest = Vectors.normInf(design.values());
        double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        int variables = model.variables() + design.rows();
        int rows = model.rows() + design.rows();
        var hessian = new Triplets(variables, variables);
        var matrix = new Triplets(rows, variables);
        matrix.addBlock(0, 0, model.matrix());
        design.forEach((i, j, value) -> matrix.add(model.rows() + i, j, value / unit));
        double[] rowLower = Arrays.copyOf(model.rowLower(), rows);
        double[] rowUpper = Arrays.copyOf(model.rowUpper(), rows);
        double[] lower = Arrays.copyOf(model.lower(), variables);
        double[] upper = Arrays.copyOf(model.upper(), variables);
        for (int i = 0; i < design.rows(); i++) {
            int residual = model.variables() + i;
            int row = model.rows() + i;
            hessian.add(residual, residual, unit * unit);
            matrix.add(row, residual, -1);
            rowLower[row] = observations.target()[i] / unit;
            rowUpper[row] = rowLower[row];
            lower[residual] = Double.NEGATIVE_INFINITY;
            upper[residual] = Double.POSITIVE_INFINITY;
        }
        double[] start = Arrays.copyOf(model.start(), variables);
        return new QuadraticModel(
                hessian.toMatrix(),
                new double[variables],
                0,
                matrix.toMatrix(),
                rowLower,
                rowUpper,
                lower,
                upper,
                start);
    }

    private static Iterate describe(LinearLeastSquaresModel model, Iterate lifted) {
        double[] x = Arrays.copyOf(lifted.x(), model.variables());
        double[] residual = new double[model.target().length];
        model.design().multiply(x, residual);
        Vectors.axpy(-1, model.target(), residual);
        return lifted.movedTo(x, Vectors.dot(residual, residual) / 2);
    }
}

package dev.karush.solvers.descent.reflective;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.descent.subproblem.Patterns;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A user's objective, with the best curvature to be had: a matrix, products, or differences of the gradient. */
final class NonlinearObjective implements Objective {
    /** Without a pattern, a Hessian of higher order costs more differences than the products that a step needs. */
    private static final int MAX_DENSE_DIFFERENCES = 100;

    private final NonlinearModel model;
    private final double objectiveLimit;
    private final GradientDifferences differences;
    private final @Nullable ColouredHessian coloured;
    private final double[] noMultipliers;
    private final double[] point;
    private @Nullable SparseMatrix hessian;
    private boolean isCurrent;

    NonlinearObjective(NonlinearModel model, Run run) {
        this.model = model;
        objectiveLimit = run.option(StandardOptions.OBJECTIVE_LIMIT);
        differences = new GradientDifferences(model);
        noMultipliers = new double[model.rows()];
        point = new double[model.variables()];
        coloured = model.hasHessian() || model.hasHessianProduct() ? null : colour();
        if (coloured == null && model.hessianPattern().isPresent()) {
            run.warn("Option HessPattern has no effect, since exact second derivatives are at hand.");
        }
        if (coloured == null && !model.hasHessian()) {
            SubproblemOptions.warnOfMissingMatrix(run);
        }
    }

    private @Nullable ColouredHessian colour() {
        int n = model.variables();
        if (model.hessianPattern().isPresent()) {
            return new ColouredHessian(model.hessianPattern().get());
        }
        return n <= MAX_DENSE_DIFFERENCES ? new ColouredHessian(SparsityPattern.full(n, n)) : null;
    }

    @Override
    public double value(double[] x) {
        return model.objective(x);
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        return model.gradient(x, gradient);
    }

    @Override
    public void expandAbout(double[] x, double[] gradient) {
        System.arraycopy(x, 0, point, 0, x.length);
        differences.centreOn(x, gradient);
        isCurrent = false;
    }

    @Override
    public @Nullable SparseMatrix matrix(int bandwidth) {
        if (!isCurrent && coloured != null) {
            hessian = coloured.estimate(differences);
        } else if (!isCurrent && model.hasHessian()) {
            SparseMatrix given = model.hessian(point, 1, noMultipliers);
            hessian = given == null ? null : Patterns.copy(given, hessian);
        }
        isCurrent = true;
        return hessian;
    }

    /** The matrix if it comes from differences, since the host can find an exact one for itself. */
    @Nullable
    SparseMatrix estimate() {
        return coloured == null ? null : hessian;
    }

    @Override
    public void multiply(double[] v, double[] product) {
        SparseMatrix matrix = matrix(FULL_BANDWIDTH);
        if (matrix != null) {
            matrix.multiplySymmetric(v, product);
        } else if (!model.hasHessianProduct()) {
            differences.product(v, product);
        } else if (!model.hessianProduct(point, 1, noMultipliers, v, product)) {
            Arrays.fill(product, 0);
        }
    }

    @Override
    public boolean isQuadratic() {
        return false;
    }

    @Override
    public boolean hasExactGradients() {
        return model.hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        return model.sharpenDerivatives();
    }

    @Override
    public boolean isUnboundedAt(double[] x, double value) {
        return value < objectiveLimit;
    }
}

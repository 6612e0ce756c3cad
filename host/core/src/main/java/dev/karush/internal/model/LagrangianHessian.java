package dev.karush.internal.model;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The second derivatives of a Lagrangian, whose weights are that of the objective followed by the multipliers. */
public interface LagrangianHessian {
    boolean hasMatrix();

    @Nullable
    SparseMatrix matrix(double[] x, double[] weights);

    boolean hasProduct();

    boolean product(double[] x, double[] weights, double[] v, double[] product);

    /** No second derivatives, so that algorithms estimate them. */
    static LagrangianHessian none() {
        return new LagrangianHessian() {
            @Override
            public boolean hasMatrix() {
                return false;
            }

            @Override
            public @Nullable SparseMatrix matrix(double[] x, double[] weights) {
                return null;
            }

            @Override
            public boolean hasProduct() {
                return false;
            }

            @Override
            public boolean product(double[] x, double[] weights, double[] v, double[] product) {
                return false;
            }
        };
    }

    /** The curvature that a function with the objective and the rows as its outputs has by itself. */
    static LagrangianHessian of(SmoothFunction all) {
        return new LagrangianHessian() {
            @Override
            public boolean hasMatrix() {
                return all.hasHessian();
            }

            @Override
            public @Nullable SparseMatrix matrix(double[] x, double[] weights) {
                return all.hessian(x, weights);
            }

            @Override
            public boolean hasProduct() {
                return all.hasHessianProduct();
            }

            @Override
            public boolean product(double[] x, double[] weights, double[] v, double[] product) {
                return all.hessianProduct(x, weights, v, product);
            }
        };
    }
}

package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The Hessian, or what stands in for it, at the current point. */
public interface HessianOperator {
    /** The bandwidth that asks for the whole matrix. */
    int FULL_BANDWIDTH = Integer.MAX_VALUE;

    void multiply(double[] v, double[] product);

    /** A lower triangle with at least the entries within this distance of the diagonal, or null if none is to be had. */
    @Nullable
    SparseMatrix matrix(int bandwidth);
}

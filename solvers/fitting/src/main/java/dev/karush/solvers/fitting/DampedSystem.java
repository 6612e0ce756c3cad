package dev.karush.solvers.fitting;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.descent.subproblem.ShiftedSystem;
import org.jspecify.annotations.Nullable;

/**
 * The linear least-squares problem of a step: minimise |J D s + r|^2 + s'(C + shift I)s, for diagonal D and C. A tiny regularisation is always added, so that there is an answer, nearly the shortest, when J lacks rank.
 */
interface DampedSystem extends ShiftedSystem {
    /** Below this many operations a dense factorisation is quick whatever the sparsity. */
    double SMALL_WORK = 1e6;

    /** A Jacobian with this fraction of nonzeros leaves a sparse factorisation little to save. */
    double DENSE_SHARE = 0.2;

    /** Takes J and r, which must not change while they are in use. */
    void load(ResidualPoint point);

    /** Takes D and C, without copying them. */
    void scale(double[] scale, double[] diagonal);

    /** The kind that suits a Jacobian, which is the one in use if that still does. */
    static DampedSystem suiting(SparseMatrix jacobian, @Nullable DampedSystem inUse) {
        double m = jacobian.rows();
        double n = jacobian.columns();
        boolean dense =
                Math.max(m, n) * n * n <= SMALL_WORK || (jacobian.values().length >= DENSE_SHARE * m * n && n <= 4 * m);
        if (dense) {
            return inUse instanceof DenseSystem ? inUse : new DenseSystem(jacobian.columns());
        }
        return inUse instanceof SparseSystem sparse && sparse.fits(jacobian) ? inUse : new SparseSystem(jacobian);
    }
}

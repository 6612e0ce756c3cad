package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** The model's own Hessians. Where there is none the last one stands in, and the trust region covers the error. */
final class ExactSubproblemHessian implements SubproblemHessian {
    private final NonlinearModel model;
    private SparseMatrix last;

    ExactSubproblemHessian(NonlinearModel model) {
        this.model = model;
        last = new SparseMatrix(SparsityPattern.empty(model.variables(), model.variables()));
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public SparseMatrix ofLagrangian(Linearization at, double[] multipliers) {
        SparseMatrix hessian = model.hessian(at.x(), 1, multipliers);
        if (hessian != null && Vectors.allFinite(hessian.values())) {
            last = hessian.copy();
        }
        return last;
    }

    @Override
    public @Nullable SparseMatrix ofConstraints(Linearization at, double[] multipliers) {
        SparseMatrix hessian = model.hessian(at.x(), 0, multipliers);
        return hessian != null && Vectors.allFinite(hessian.values()) ? hessian : null;
    }

    @Override
    public void observe(Linearization from, Linearization to, double[] multipliers) {}

    @Override
    public boolean restart(Linearization at) {
        return false;
    }

    @Override
    public @Nullable SparseMatrix estimate() {
        return null;
    }
}

package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.constrained.shared.HessianEstimate;
import dev.karush.solvers.constrained.shared.Linearization;
import org.jspecify.annotations.Nullable;

/** BFGS with Powell's damping. */
final class BfgsSubproblemHessian implements SubproblemHessian {
    private final HessianEstimate estimate;

    BfgsSubproblemHessian(Linearization start) {
        estimate = new HessianEstimate(start);
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public SparseMatrix ofLagrangian(Linearization at, double[] multipliers) {
        return estimate.matrix();
    }

    @Override
    public @Nullable SparseMatrix ofConstraints(Linearization at, double[] multipliers) {
        return null;
    }

    @Override
    public void observe(Linearization from, Linearization to, double[] multipliers) {
        double[] s = to.moveSince(from);
        double[] y = to.gradientChangeSince(from, multipliers);
        estimate.rescale(s, y);
        estimate.bfgs().damp(s, y);
        estimate.update(s, y, to);
    }

    @Override
    public boolean restart(Linearization at) {
        return estimate.restart(at);
    }

    @Override
    public SparseMatrix estimate() {
        return estimate.matrix();
    }
}

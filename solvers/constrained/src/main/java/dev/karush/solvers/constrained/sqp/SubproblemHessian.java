package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.constrained.shared.Linearization;
import org.jspecify.annotations.Nullable;

/** Where the subproblems get their Hessians from. */
interface SubproblemHessian {
    /** Whether the Hessians are the true ones, and so may be indefinite. */
    boolean isExact();

    /** The lower triangle of the Hessian of the Lagrangian, valid until the next call. */
    SparseMatrix ofLagrangian(Linearization at, double[] multipliers);

    /** The Hessian of {@code multipliers'c}, if it is known. */
    @Nullable
    SparseMatrix ofConstraints(Linearization at, double[] multipliers);

    /** Learns from a step. */
    void observe(Linearization from, Linearization to, double[] multipliers);

    /** Forgets what was learnt. Returns false if that cannot help, or brought no gain the last time. */
    boolean restart(Linearization at);

    /** The estimate to hand to the user, if there is one. */
    @Nullable
    SparseMatrix estimate();
}

package dev.karush.solvers.constrained.shared;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linalg.quasinewton.DenseBfgs;
import java.util.Optional;

/** A dense BFGS estimate of the Hessian of the Lagrangian that keeps to the problem's units and can start afresh. */
public final class HessianEstimate {
    private static final int MOST_VARIABLES = 2000;
    /** One step of low curvature must not erase the whole estimate. */
    private static final double LEAST_SCALING = 0.1;
    /** The relative decrease since the last restart that earns another. */
    private static final double LEAST_DECREASE = 1e-10;

    private final DenseBfgs bfgs;
    private int updates;
    private double objectiveAtRestart = Double.POSITIVE_INFINITY;

    public HessianEstimate(Linearization start) {
        bfgs = new DenseBfgs(start.x().length);
        reset(start);
    }

    /** Why an algorithm that needs this estimate cannot take so many variables. */
    public static Optional<String> refusal(int variables) {
        if (variables <= MOST_VARIABLES) {
            return Optional.empty();
        }
        return Optional.of("its dense estimate of the Hessian is meant for " + MOST_VARIABLES
                + " variables, and there are " + variables);
    }

    public DenseBfgs bfgs() {
        return bfgs;
    }

    public SparseMatrix matrix() {
        return bfgs.matrix();
    }

    /** Before an update, scales the estimate towards the curvature seen along the step s. */
    public void rescale(double[] s, double[] y) {
        double observed = Vectors.dot(s, y);
        if (observed > 0 && updates == 0) {
            bfgs.reset(observed / Vectors.dot(s, s));
        } else if (observed > 0) {
            // BFGS mends an estimate that is too small much faster than one that is too large (Al-Baali 1998).
            Vectors.scale(Math.max(LEAST_SCALING, Math.min(1, observed / bfgs.curvature(s))), matrix().values());
        }
    }

    /** Learns from a step, or, if rounding has spoilt the estimate, starts afresh at its end and returns false. */
    public boolean update(double[] s, double[] y, Linearization end) {
        if (bfgs.update(s, y)) {
            updates++;
            return true;
        }
        if (Vectors.normInf(s) > 0) {
            reset(end);
        }
        return false;
    }

    /** Forgets what was learnt. Returns false if that cannot help, or brought no gain the last time. */
    public boolean restart(Linearization at) {
        double objective = at.point().objective();
        if (updates == 0 || objective >= objectiveAtRestart - LEAST_DECREASE * Math.abs(objective)) {
            return false;
        }
        objectiveAtRestart = objective;
        reset(at);
        return true;
    }

    /** The first step is then about as long as x. */
    private void reset(Linearization at) {
        double slope = Vectors.normInf(at.gradient());
        bfgs.reset(slope > 0 ? slope / Math.max(1, Vectors.normInf(at.x())) : 1);
        updates = 0;
    }
}

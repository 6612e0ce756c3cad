package dev.karush.solvers.descent.reflective;

import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.Equalities;
import dev.karush.solvers.linalg.Vectors;

/** A point of the reflective method, with what has been found out about it. */
final class Point {
    /** The error is relative to this fraction of the gradient, once that exceeds 1. The host allows more. */
    private static final double GRADIENT_SCALE = 1e-4;

    final double[] x;
    final double[] gradient;

    /** The gradient within the null space of the equalities. */
    final double[] projectedGradient;

    double value = Double.NaN;

    private final Objective objective;
    private final Equalities equalities;
    private boolean differentiated;

    Point(Objective objective, Equalities equalities, double[] x) {
        this.objective = objective;
        this.equalities = equalities;
        this.x = x;
        gradient = new double[x.length];
        projectedGradient = new double[x.length];
    }

    /** Finds the value after x has changed, and says whether there is one. */
    boolean evaluate() {
        differentiated = false;
        value = objective.value(x);
        return Double.isFinite(value);
    }

    /** Finds the gradient, and says whether there is one. */
    boolean differentiate() {
        if (!differentiated && objective.gradient(x, gradient)) {
            System.arraycopy(gradient, 0, projectedGradient, 0, x.length);
            equalities.project(projectedGradient);
            differentiated = true;
        }
        return differentiated;
    }

    void takeDerivatives(Point twin) {
        System.arraycopy(twin.gradient, 0, gradient, 0, x.length);
        System.arraycopy(twin.projectedGradient, 0, projectedGradient, 0, x.length);
    }

    /** The first-order error, never below that of {@link Optimality}. For a quadratic the duality gap counts too. */
    double error(Bounds bounds) {
        double worst = 0;
        double gap = 0;
        for (int j = 0; j < x.length; j++) {
            double size = Math.max(1, Math.abs(x[j]));
            double product =
                    Math.abs(projectedGradient[j]) * Math.min(size, bounds.room(j, x[j], -projectedGradient[j]));
            worst = Math.max(worst, product / size);
            gap += product;
        }
        double error = worst / Math.max(1, GRADIENT_SCALE * Vectors.normInf(gradient));
        return objective.isQuadratic() ? Math.max(error, gap / Math.max(1, Math.abs(value))) : error;
    }
}

package dev.karush.solvers.descent.reflective;

import dev.karush.solvers.descent.subproblem.HessianOperator;

/**
 * What the reflective method minimises. As a {@link HessianOperator} it is the Hessian at the point last expanded
 * about.
 */
interface Objective extends HessianOperator {
    /** The value, or NaN where there is none. */
    double value(double[] x);

    /** Stores the gradient, and returns false where there is none. */
    boolean gradient(double[] x, double[] gradient);

    /** Makes x the point whose curvature is given from now on. */
    default void expandAbout(double[] x, double[] gradient) {}

    /** Whether a second-order model is the function itself. */
    default boolean isQuadratic() {
        return true;
    }

    /** See {@link NonlinearModel#hasExactGradients}. */
    default boolean hasExactGradients() {
        return true;
    }

    /** See {@link NonlinearModel#sharpenDerivatives}. */
    default boolean sharpenDerivatives() {
        return false;
    }

    /** Whether reaching this point shows that there is no minimum. */
    default boolean isUnboundedAt(double[] x, double value) {
        return false;
    }
}

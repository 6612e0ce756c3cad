package dev.karush.api.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimise f(x) subject to bounds and to limits on the rows c(x): the model of {@code fmincon}, {@code fminunc}, {@code
 * fminsearch} and {@code fminbnd}. The host removes fixed variables, so every lower bound is below its upper one. Values
 * are defined at the start point; anywhere else they may be undefined, and the algorithm then takes a shorter step.
 *
 * <p>The last point is remembered, so asking for derivatives after values costs no second evaluation. A matrix that is
 * returned is valid until the next call and must not be written to. Its pattern is the same object from call to call,
 * until the function takes a new branch or a supplied matrix gains an entry.
 *
 * <p>Any call may end the algorithm by an unchecked exception when a budget is spent; do not catch it.
 */
public interface NonlinearModel extends Model {
    /** f(x), or NaN where it is undefined. */
    double objective(double[] x);

    /** Stores c(x), and returns false where it is undefined. */
    boolean constraints(double[] x, double[] values);

    /** Stores the gradient of f, and returns false where there is none. */
    boolean gradient(double[] x, double[] gradient);

    /** The gradients of c as rows, or null where there are none. */
    @Nullable
    SparseMatrix jacobian(double[] x);

    /** Where a variable stands among the user's, for options that have an entry for each of those. */
    default int userIndex(int variable) {
        return variable;
    }

    /**
     * The change of the user's variable that a change of 1 in this one stands for. The host rescales, and shifts, variables
     * of unusual sizes.
     */
    default double unit(int variable) {
        return 1;
    }

    /** Whether the row is known to be linear. */
    default boolean isLinear(int row) {
        return false;
    }

    /** Whether {@link #hessian} works. It does not change during a run. */
    default boolean hasHessian() {
        return false;
    }

    /** The lower triangle of the Hessian of {@code objectiveWeight f + multipliers'c}, or null where it is undefined. */
    default @Nullable SparseMatrix hessian(double[] x, double objectiveWeight, double[] multipliers) {
        return null;
    }

    /** Where the Hessian may be other than zero, as either triangle or both, if the algorithm lists {@code HessPattern}. */
    default Optional<SparsityPattern> hessianPattern() {
        return Optional.empty();
    }

    /** Whether {@link #hessianProduct} works. It may where the matrix is too dense to hold, or was not supplied. */
    default boolean hasHessianProduct() {
        return false;
    }

    /** Stores the product of that Hessian with v, and returns false where it is undefined. */
    default boolean hessianProduct(
            double[] x, double objectiveWeight, double[] multipliers, double[] v, double[] product) {
        return false;
    }

    /** False when first derivatives come from differences, and so are costly and good to about half the digits. */
    default boolean hasExactGradients() {
        return true;
    }

    /**
     * Turns forward differences into central ones, with which the host verifies. Call it before stopping, converged or
     * not; if it returns true, ask for the derivatives again and go on unless the point is still a solution.
     */
    default boolean sharpenDerivatives() {
        return false;
    }
}

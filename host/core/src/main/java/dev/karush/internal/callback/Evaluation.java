package dev.karush.internal.callback;

import dev.karush.api.Matrix;
import dev.karush.api.spi.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What one call of a user's function gave, in the one form that all kinds share.
 *
 * @param inequalities for constraints, how many of the values are c and not ceq
 * @param jacobian supplied first derivatives, a row for each value
 * @param hessian the supplied Hessian of an objective
 */
public record Evaluation(
        double[] values,
        int inequalities,
        @Nullable SparseMatrix jacobian,
        @Nullable Matrix hessian) {
    public static Evaluation of(double... values) {
        return new Evaluation(values, 0, null, null);
    }
}

package dev.karush.internal.verify;

import dev.karush.api.Multipliers;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.model.Program;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the check of an answer to a {@link Program} found besides its outcome, in the user's units.
 *
 * @param gradient all NaN if the budget left none
 * @param rowMultipliers one for each row of the region
 * @param hessianEstimate the lower triangle that the algorithm returned
 * @param variation how much the objective varies along the constraints, as far as that is below 1
 * @param unsettled whether rounding in some row exceeds the tolerance, and so may be all that makes the point feasible
 */
public record Finding(
        double[] gradient,
        double[] rowMultipliers,
        Multipliers lambda,
        @Nullable SparseMatrix hessianEstimate,
        double variation,
        boolean unsettled) {
    /** An answer to a program that has more variables and rows than the user's, for the user's alone. */
    public static Answer<Finding> truncated(Answer<Finding> answer, int variables, int rows) {
        double[] lower = answer.lowerPoint();
        return new Answer<>(
                answer.outcome().truncated(variables),
                answer.details().truncated(variables, rows),
                answer.isFinal(),
                lower == null ? null : Arrays.copyOf(lower, variables));
    }

    private Finding truncated(int variables, int rows) {
        var own = new Multipliers(
                Arrays.copyOf(lambda.lower(), variables),
                Arrays.copyOf(lambda.upper(), variables),
                lambda.ineqlin(),
                lambda.eqlin(),
                lambda.ineqnonlin(),
                lambda.eqnonlin(),
                lambda.linearRanges(),
                lambda.nonlinearRanges());
        return new Finding(
                Arrays.copyOf(gradient, variables),
                Arrays.copyOf(rowMultipliers, rows),
                own,
                null,
                variation,
                unsettled);
    }

    public Finding withGradient(double[] other) {
        return new Finding(other, rowMultipliers, lambda, hessianEstimate, variation, unsettled);
    }
}

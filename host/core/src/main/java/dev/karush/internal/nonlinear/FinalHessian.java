package dev.karush.internal.nonlinear;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.model.Program;
import dev.karush.internal.solve.Halt;
import org.jspecify.annotations.Nullable;

/** The Hessian that {@code fminunc} returns for a black box. A secant estimate would be too rough for standard errors. */
final class FinalHessian {
    /** Beyond this, the differences would cost more than most solves. */
    private static final int MOST_VARIABLES = 50;

    private static final double STEP_FOR_EXACT_GRADIENTS = 1e-7;
    private static final double STEP_FOR_DIFFERENCED_GRADIENTS = 1e-5;

    private FinalHessian() {}

    /** The lower triangle from forward differences of the gradient, or null where they or the budget give out. */
    static @Nullable SparseMatrix of(Program program, double[] x, double[] gradient, double[] sizes) {
        int n = x.length;
        if (n > MOST_VARIABLES) {
            return null;
        }
        boolean exact = program.objective().hasExactGradients();
        var entries = new Triplets(n, n);
        double[] moved = new double[n];
        for (int j = 0; j < n; j++) {
            double[] point = x.clone();
            point[j] += (exact ? STEP_FOR_EXACT_GRADIENTS : STEP_FOR_DIFFERENCED_GRADIENTS) * sizes[j];
            try {
                if (!program.gradient(point, moved)) {
                    return null;
                }
            } catch (Halt spent) {
                return null;
            }
            for (int i = 0; i < n; i++) {
                double derivative = (moved[i] - gradient[i]) / (point[j] - x[j]);
                entries.add(Math.max(i, j), Math.min(i, j), i == j ? derivative : derivative / 2);
            }
        }
        return entries.toMatrix();
    }
}

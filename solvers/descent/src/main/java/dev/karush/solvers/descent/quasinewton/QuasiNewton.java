package dev.karush.solvers.descent.quasinewton;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;

/** The {@code quasi-newton} algorithm of {@code fminunc} (Nocedal, Wright 2006, chapters 6 and 7). */
public final class QuasiNewton extends DeclaredAlgorithm<NonlinearModel> {
    public QuasiNewton() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder(
                                "quasi-newton",
                                "BFGS, limited-memory BFGS, DFP or steepest descent, with a Wolfe line search",
                                SolverFunction.FMINUNC)
                        .options(
                                HessianApproximation.OPTION,
                                StandardOptions.STEP_TOLERANCE.withDefault(1e-12),
                                StandardOptions.FUNCTION_TOLERANCE.withDefault(0.0),
                                StandardOptions.OBJECTIVE_LIMIT));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        return new QuasiNewtonMethod(model, run).minimise();
    }
}

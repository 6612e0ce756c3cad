package dev.karush.solvers.descent.search;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;

/** The {@code nelder-mead} algorithm of {@code fminsearch}. */
public final class NelderMead extends DeclaredAlgorithm<NonlinearModel> {
    public NelderMead() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder("nelder-mead", "Simplex search from values alone", SolverFunction.FMINSEARCH)
                        .derivativeFree()
                        .options(
                                StandardOptions.STEP_TOLERANCE,
                                StandardOptions.FUNCTION_TOLERANCE,
                                StandardOptions.OBJECTIVE_LIMIT));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        double stepTolerance = run.option(StandardOptions.STEP_TOLERANCE);
        double functionTolerance = run.option(StandardOptions.FUNCTION_TOLERANCE);
        double objectiveLimit = run.option(StandardOptions.OBJECTIVE_LIMIT);
        var simplex = new Simplex(model);
        String procedure = "";
        while (run.proceed(Iterate.at(simplex.best(), simplex.bestValue()).procedure(procedure))) {
            if (simplex.bestValue() < objectiveLimit) {
                return Solution.of(StopReason.UNBOUNDED, simplex.best());
            }
            if (procedure.isEmpty()) {
                simplex.surroundBest();
                procedure = "first simplex";
            } else if (!simplex.hasContracted(stepTolerance, functionTolerance)) {
                procedure = simplex.step();
            } else if (simplex.findsLowerNeighbour(stepTolerance, functionTolerance)) {
                simplex.surroundBest();
                procedure = "restart";
            } else {
                return Solution.of(StopReason.CONVERGED, simplex.best());
            }
        }
        return Solution.of(run.stopReason(), simplex.best());
    }
}

package dev.karush.solvers.linear.simplex;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linear.presolve.Presolve;
import java.util.Optional;

/** What the two simplex algorithms of {@code linprog} share: presolve, solve, restore, and check on the whole model. */
public abstract class SimplexAlgorithm extends DeclaredAlgorithm<QuadraticModel> {

    private SimplexAlgorithm(AlgorithmInfo.Builder declaration) {
        super(
                QuadraticModel.class,
                declaration
                        .features(Feature.BOUNDS, Feature.LINEAR_INEQUALITIES, Feature.LINEAR_EQUALITIES)
                        .options(Presolve.OPTION, StandardOptions.MAX_ITERATIONS.withDefault(Integer.MAX_VALUE)));
    }

    /** The default of {@code linprog}. */
    public static final class Dual extends SimplexAlgorithm {
        public Dual() {
            super(AlgorithmInfo.builder(
                            "dual-simplex", "Sparse dual simplex method; returns a vertex.", SolverFunction.LINPROG)
                    .aliases("dual-simplex-highs", "dual-simplex-legacy"));
        }

        @Override
        Solution apply(SimplexSolve solve) {
            return solve.byDualMethod();
        }
    }

    /** Stays feasible once it is, so a run that is cut short often has a usable point. */
    public static final class Primal extends SimplexAlgorithm {
        public Primal() {
            super(AlgorithmInfo.builder(
                    "simplex", "Sparse two-phase primal simplex method; returns a vertex.", SolverFunction.LINPROG));
        }

        @Override
        Solution apply(SimplexSolve solve) {
            return solve.byPrimalMethod();
        }
    }

    abstract Solution apply(SimplexSolve solve);

    @Override
    public final Solution solve(QuadraticModel model, Run run) {
        if (!run.proceed(() -> describe(model, model.start()))) {
            return Solution.of(run.stopReason(), model.start());
        }
        var tolerances = new Tolerances(
                run.option(StandardOptions.CONSTRAINT_TOLERANCE), run.option(StandardOptions.OPTIMALITY_TOLERANCE));
        Optional<Presolve> presolve = run.option(Presolve.OPTION) ? Presolve.of(model) : Optional.empty();
        return presolve.isPresent()
                ? solveReduced(model, presolve.get(), run, tolerances)
                : apply(whole(model, run, tolerances));
    }

    private Solution solveReduced(QuadraticModel model, Presolve presolve, Run run, Tolerances tolerances) {
        QuadraticModel reduced = presolve.reduced();
        double[] noMultipliers = new double[reduced.rows()];
        var solve = new SimplexSolve(
                reduced,
                run,
                tolerances,
                x -> describe(model, presolve.restore(x, noMultipliers).x()));
        Solution inner = apply(solve);
        if (inner.dualRay().length + inner.primalRay().length > 0) {
            return apply(whole(model, run, tolerances));
        }
        Presolve.Restored restored = presolve.restore(inner.x(), inner.multipliers());
        boolean cutShort = inner.reason() != StopReason.CONVERGED && inner.reason() != StopReason.NO_PROGRESS;
        boolean isVertex = !presolve.mayMissVertex(solve.hasNonbasicFreeVariable());
        if (cutShort || (isVertex && tolerances.areMet(model, restored.x(), restored.multipliers()))) {
            return Solution.of(cutShort ? inner.reason() : StopReason.CONVERGED, restored.x())
                    .multipliers(restored.multipliers());
        }
        return whole(model, run, tolerances).from(restored.x(), restored.multipliers());
    }

    private static SimplexSolve whole(QuadraticModel model, Run run, Tolerances tolerances) {
        return new SimplexSolve(model, run, tolerances, x -> describe(model, x));
    }

    private static Iterate describe(QuadraticModel model, double[] x) {
        return Iterate.at(x, Vectors.dot(model.cost(), x) + model.constant()).violation(Tolerances.violation(model, x));
    }
}

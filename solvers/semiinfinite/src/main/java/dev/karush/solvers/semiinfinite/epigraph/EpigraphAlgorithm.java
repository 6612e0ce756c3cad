package dev.karush.solvers.semiinfinite.epigraph;

import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.AttainmentModel;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.semiinfinite.InnerSolvers;
import java.util.Comparator;
import java.util.Objects;

/**
 * Minimax and goal attainment by an algorithm of {@code fmincon} on the epigraph. Its iterates are reported with the
 * attainment factor that their x really has, since the factor that it carries along may lag behind or run ahead.
 */
public abstract class EpigraphAlgorithm extends DeclaredAlgorithm<AttainmentModel> {
    /** The host tightens the factor before it judges, which shifts the slacks a little. */
    private static final double TOLERANCE_FACTOR = 0.1;

    /** For {@code fminimax}. */
    public static final class Minimax extends EpigraphAlgorithm {
        public Minimax() {
            super(SolverFunction.FMINIMAX, StandardOptions.ABSOLUTE_MAX_OBJECTIVE_COUNT);
        }
    }

    /** For {@code fgoalattain}. */
    public static final class GoalAttainment extends EpigraphAlgorithm {
        public GoalAttainment() {
            super(SolverFunction.FGOALATTAIN, StandardOptions.EQUALITY_GOAL_COUNT);
        }
    }

    private EpigraphAlgorithm(SolverFunction function, Option<Integer> twoSided) {
        super(
                AttainmentModel.class,
                AlgorithmInfo.builder(
                                "epigraph", "Minimises a bound on all the objectives, as a smooth program", function)
                        .allSmoothConstraints()
                        .options(InnerSolvers.options())
                        .options(twoSided));
    }

    @Override
    public final Solution solve(AttainmentModel model, Run run) {
        var view = new TightView(model);
        double tolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        Comparator<Iterate> merit = Comparator.<Iterate>comparingDouble(point -> Math.max(tolerance, point.violation()))
                .thenComparingDouble(Iterate::objective);
        Solution best = null;
        for (Options settings : InnerSolvers.inTurn(run, model, TOLERANCE_FACTOR)) {
            Options unlimited = settings.with(StandardOptions.MAX_ITERATIONS, Integer.MAX_VALUE);
            Solution next = run.delegate(SolverFunction.FMINCON, model.epigraph(), unlimited, view::of);
            if (isFinal(next.reason())) {
                return next;
            }
            if (best == null || merit.compare(view.of(Iterate.at(next.x(), 0)), view.of(Iterate.at(best.x(), 0))) < 0) {
                best = next;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static boolean isFinal(StopReason reason) {
        return switch (reason) {
            case CONVERGED, UNBOUNDED, ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT, STOPPED -> true;
            default -> false;
        };
    }

    private static final class TightView {
        private final AttainmentModel model;
        private final Optimality measures;
        private final double[] rows;

        TightView(AttainmentModel model) {
            this.model = model;
            measures = new Optimality(model);
            rows = new double[model.rows()];
        }

        Iterate of(Iterate iterate) {
            NonlinearModel program = model.epigraph();
            double[] tight = model.tighten(iterate.x());
            if (!program.constraints(tight, rows)) {
                return iterate.movedTo(iterate.x(), Double.NaN).violation(Double.NaN);
            }
            return iterate.movedTo(tight, program.objective(tight)).violation(measures.violation(tight, rows));
        }
    }
}

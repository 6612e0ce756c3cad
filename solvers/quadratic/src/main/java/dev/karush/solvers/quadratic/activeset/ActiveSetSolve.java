package dev.karush.solvers.quadratic.activeset;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One run of {@link ActiveSetQp} for the host: it starts on the constraints that x0 touches and reports each step. */
final class ActiveSetSolve {
    /** The relative distance within which the start touches a limit. */
    private static final double ACTIVE_TOLERANCE = 1e-9;
    /** A run with this many steps for each variable and row is taken to be cycling. */
    private static final long STEPS_PER_CONSTRAINT = 100;

    /** A solution should be well within the user's constraint tolerance, and not on its edge. */
    private static final double TOLERANCE_FACTOR = 0.1;

    private final Run run;
    private final Qp problem;
    private final QpPoint point;
    private final ToDoubleFunction<double[]> value;
    private final Optimality measures;
    private final int n;
    private int reported;

    ActiveSetSolve(Model model, SparseMatrix rows, Quadratic objective, ToDoubleFunction<double[]> value, Run run) {
        this.run = run;
        this.value = value;
        n = model.variables();
        measures = new Optimality(model);
        problem = new Qp(
                objective, rows, joined(model.lower(), model.rowLower()), joined(model.upper(), model.rowUpper()));
        point = new QpPoint(n, model.rows());
        System.arraycopy(model.start(), 0, point.x(), 0, n);
    }

    static AlgorithmInfo.Builder declaration(String summary, SolverFunction first, SolverFunction second) {
        return AlgorithmInfo.builder("active-set", summary, first, second)
                .features(Feature.BOUNDS, Feature.LINEAR_INEQUALITIES, Feature.LINEAR_EQUALITIES)
                .options(StandardOptions.MAX_ITERATIONS.withDefault(Integer.MAX_VALUE));
    }

    /** Refuses a problem whose factors, with a column for each variable off its bounds, would be too large. */
    static Optional<String> refusal(int variables, long mostColumns) {
        int most = ActiveSetQp.MOST_VARIABLES;
        if (variables * mostColumns <= (long) most * most) {
            return Optional.empty();
        }
        return Optional.of("its dense factors are meant for " + most + " variables, and there are " + variables);
    }

    Solution solve() {
        if (!run.proceed(this::describe)) {
            return Solution.of(run.stopReason(), point.x());
        }
        chooseInitialWorkingSet();
        int steps = (int) Math.min(Integer.MAX_VALUE, STEPS_PER_CONSTRAINT * (10L + point.activity().length));
        double feasibility = TOLERANCE_FACTOR * run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        ActiveSetQp.Result result = ActiveSetQp.solve(problem, point, new QpLimits(steps, feasibility, this::mustStop));
        mustStop(result.iterations());
        double[] multipliers = Arrays.copyOfRange(point.multipliers(), n, point.multipliers().length);
        return switch (result.status()) {
            case OPTIMAL -> Solution.of(StopReason.CONVERGED, point.x()).multipliers(multipliers);
            case INFEASIBLE -> Solution.of(StopReason.INFEASIBLE, point.x()).dualRay(multipliers);
            case UNBOUNDED -> Solution.of(StopReason.UNBOUNDED, point.x()).primalRay(result.ray());
            case ITERATION_LIMIT -> Solution.of(StopReason.NO_PROGRESS, point.x());
            case STOPPED -> Solution.of(run.stopReason(), point.x());
        };
    }

    private void chooseInitialWorkingSet() {
        double[] values = joined(point.x(), rowsAt(point.x()));
        for (int k = 0; k < values.length; k++) {
            double near = k < n ? 0 : ACTIVE_TOLERANCE * Math.max(1, Math.abs(values[k]));
            if (Math.abs(values[k] - problem.lower()[k]) <= near) {
                point.activity()[k] = Activity.LOWER;
            } else if (Math.abs(values[k] - problem.upper()[k]) <= near) {
                point.activity()[k] = Activity.UPPER;
            }
        }
    }

    private boolean mustStop(int steps) {
        if (steps == reported) {
            return run.isInterrupted();
        }
        reported = steps;
        return !run.proceed(this::describe);
    }

    private Iterate describe() {
        double[] x = new double[n];
        Arrays.setAll(x, j -> Math.max(problem.lower()[j], Math.min(problem.upper()[j], point.x()[j])));
        double violation = measures.violation(x, rowsAt(x));
        boolean feasible = violation <= run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        return Iterate.at(x, value.applyAsDouble(x)).violation(violation).procedure(feasible ? "" : "phase 1");
    }

    private double[] rowsAt(double[] x) {
        double[] rows = new double[problem.rows().rows()];
        problem.rows().multiply(x, rows);
        return rows;
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}

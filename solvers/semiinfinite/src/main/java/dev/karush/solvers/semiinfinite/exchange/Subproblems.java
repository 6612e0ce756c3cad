package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.Options;
import dev.karush.api.Peak;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.semiinfinite.InnerSolvers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has relaxations solved by {@code fmincon}'s algorithms, and measures their answers against the whole problem. */
final class Subproblems {
    /** Relaxations are solved to this share of the tolerances, which leaves the rest for the points they lack. */
    static final double TOLERANCE_FACTOR = 0.01;

    /** A reduced problem that needs more is not converging quadratically. */
    private static final int NEWTON_ITERATIONS = 15;

    /** The limit for a relaxation on fixed points, so that a failing solver leaves the next one a turn. */
    private static final int BASE_ITERATIONS = 200;

    private static final int ITERATIONS_PER_VARIABLE = 10;

    private final SemiInfiniteModel model;
    private final Run run;
    private final List<Options> solvers;
    private double[] scannedAt = {};
    private List<Peak> scanned = List.of();

    Subproblems(SemiInfiniteModel model, Run run) {
        this.model = model;
        this.run = run;
        solvers = InnerSolvers.inTurn(run, model, TOLERANCE_FACTOR);
    }

    /** The start point as a candidate. */
    Candidate start(TrustBox box) {
        var bare = new Relaxation(model, List.of(), List.of(), model.start(), box);
        return scanned(bare, measure(bare, Solution.of(StopReason.NO_PROGRESS, bare.start())));
    }

    /**
     * Null if the relaxation is undefined at its start. One that follows peaks is only worth having while it converges
     * fast, so it gets few iterations and no second solver.
     */
    @Nullable
    Candidate solve(Relaxation relaxation) {
        if (!relaxation.constraints(relaxation.start(), new double[relaxation.rows()])) {
            return null;
        }
        scannedAt = new double[0];
        int n = relaxation.variables();
        int iterations = !relaxation.followsPeaks()
                ? BASE_ITERATIONS + ITERATIONS_PER_VARIABLE * n
                : relaxation.hasHessian() ? NEWTON_ITERATIONS : 2 * (NEWTON_ITERATIONS + n);
        Answer best = null;
        for (Options solver : solvers) {
            Options settings = solver.with(StandardOptions.MAX_ITERATIONS, iterations);
            Answer answer = measure(
                    relaxation,
                    run.delegate(
                            SolverFunction.FMINCON, relaxation, settings, step -> withTrueViolation(relaxation, step)));
            best = best == null || isBetter(answer, best) ? answer : best;
            if (isSolved(best.violation(), best.error()) || relaxation.followsPeaks() || isOver()) {
                break;
            }
        }
        return best == null ? null : scanned(relaxation, best);
    }

    /** Whether the run's time or iterations are spent, or a stop was asked for. */
    boolean isOver() {
        return run.isInterrupted() || run.stopReason() == StopReason.ITERATION_LIMIT;
    }

    /** A step in a relaxation is an iteration of the run, and may be its best point, so it gets its true violation. */
    private Iterate withTrueViolation(Relaxation relaxation, Iterate step) {
        return step.movedTo(step.x(), step.objective())
                .violation(Math.max(step.violation(), scan(step.x()).get(0).value()))
                .procedure(relaxation.followsPeaks() ? "peaks followed" : "points held");
    }

    private List<Peak> scan(double[] x) {
        if (!Arrays.equals(x, scannedAt)) {
            scanned = model.scan(x);
            scannedAt = x.clone();
        }
        return scanned;
    }

    /** Whether the candidate solves its own relaxation. */
    boolean isSolved(Candidate candidate) {
        return isSolved(candidate.relaxedViolation(), candidate.optimality());
    }

    private boolean isSolved(double violation, double error) {
        return violation <= run.option(StandardOptions.CONSTRAINT_TOLERANCE)
                && error <= run.option(StandardOptions.OPTIMALITY_TOLERANCE);
    }

    private boolean isBetter(Answer a, Answer b) {
        if (Math.max(a.violation(), b.violation()) > run.option(StandardOptions.CONSTRAINT_TOLERANCE)) {
            return a.violation() < b.violation();
        }
        return isSolved(a.violation(), a.error()) || a.objective() < b.objective();
    }

    private record Answer(Solution solution, double objective, double violation, double error) {}

    private static Answer measure(Relaxation relaxation, Solution solution) {
        double[] x = solution.x();
        double[] rows = new double[relaxation.rows()];
        double[] gradient = new double[x.length];
        solution.multipliers(Arrays.copyOf(solution.multipliers(), rows.length));
        double objective = relaxation.objective(x);
        if (Double.isNaN(objective) || !relaxation.constraints(x, rows)) {
            return new Answer(solution, objective, Double.NaN, Double.NaN);
        }
        var measures = new Optimality(relaxation);
        SparseMatrix jacobian = relaxation.gradient(x, gradient) ? relaxation.jacobian(x) : null;
        double error =
                jacobian == null ? Double.NaN : measures.error(x, gradient, rows, jacobian, solution.multipliers());
        return new Answer(solution, objective, measures.violation(x, rows), error);
    }

    private Candidate scanned(Relaxation relaxation, Answer answer) {
        Solution inner = answer.solution();
        List<Peak> active = relaxation.active(inner.x(), inner.multipliers());
        StopReason reason = isSolved(answer.violation(), answer.error())
                ? StopReason.CONVERGED
                : inner.reason() == StopReason.ITERATION_LIMIT ? StopReason.NO_PROGRESS : inner.reason();
        Solution outer = Solution.of(reason, inner.x())
                .multipliers(Arrays.copyOf(inner.multipliers(), model.rows()))
                .peaks(active);
        return new Candidate(
                outer,
                answer.objective(),
                scan(inner.x()),
                answer.violation(),
                answer.error(),
                relaxation.followsPeaks());
    }
}

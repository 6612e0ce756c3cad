package dev.karush.solvers.constrained.shared;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a local method, and does not take its word that a problem is infeasible. The largest violation is minimised from
 * where the method stopped; if that reaches zero the method goes on from there. A positive minimum may be local, or no
 * minimum at all where the constraints' gradients vanish, so the method also gets a few starts nearby. What is returned
 * as infeasible is the point of least violation among all these.
 */
public final class LeastViolation {
    private static final int RESTARTS = 3;
    private static final int ITERATIONS = 200;
    /** Moves a start off an isolated point without derivatives, and hardly changes it. */
    private static final double START_PERTURBATION = 1e-6;
    /** The first restart stays near the start; later ones move as far as x is large. */
    private static final double FIRST_RESTART_DISTANCE = 0.1;
    /** The subproblem is solved more tightly, so that its error does not decide feasibility. */
    private static final double TOLERANCE_SHARE = 0.1;
    /** Ends the search for a point with derivatives after seven halvings. */
    private static final double LEAST_DISTANCE_SHARE = 1e-2;

    private final NonlinearModel model;
    private final Run run;
    private final PointEvaluator evaluator;
    private final Random random;
    private final double tolerance;

    public LeastViolation(NonlinearModel model, Run run, PointEvaluator evaluator) {
        this.model = model;
        this.run = run;
        this.evaluator = evaluator;
        random = new Random(run.option(StandardOptions.SEED));
        tolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
    }

    /** Solves the model with a method that, given a start, may stop as {@link StopReason#INFEASIBLE}. */
    public Solution solve(Function<Linearization, Solution> method) {
        Linearization start = evaluator.linearize(evaluator.at(model.start()));
        start = start != null ? start : near(model.start(), START_PERTURBATION);
        if (start == null) {
            return Solution.of(StopReason.UNDEFINED, model.start());
        }
        return reconsider(method.apply(start), method);
    }

    /** Like {@link #solve}, for a method that has already had its run from the model's start. */
    public Solution reconsider(Solution first, Function<Linearization, Solution> method) {
        TrialPoint least = first.reason() == StopReason.INFEASIBLE ? evaluator.at(model.start()) : null;
        if (least == null) {
            return first;
        }
        Solution solution = first;
        for (int restarts = 0; ; restarts++) {
            if (model instanceof ViolationModel || (solution.reason() != StopReason.INFEASIBLE)) {
                return solution;
            }
            TrialPoint end = minimiseViolation(evaluator.at(solution.x()));
            least = end != null && end.violation() <= least.violation() ? end : least;
            if (run.isInterrupted()) {
                return Solution.of(run.stopReason(), least.x());
            }
            Linearization start = restarts == RESTARTS ? null : nextStart(end, least, restarts);
            if (start == null) {
                break;
            }
            solution = method.apply(start);
        }
        return Solution.of(least.violation() <= tolerance ? StopReason.NO_PROGRESS : StopReason.INFEASIBLE, least.x());
    }

    private @Nullable Linearization nextStart(@Nullable TrialPoint end, TrialPoint least, int restarts) {
        if (end != null && end.violation() <= tolerance) {
            return evaluator.linearize(end);
        }
        return isLinear()
                ? null
                : near(restarts == 1 ? least.x() : model.start(), restarts == 0 ? FIRST_RESTART_DISTANCE : 1);
    }

    private @Nullable TrialPoint minimiseViolation(@Nullable TrialPoint from) {
        if (from == null || from.violation() <= tolerance) {
            return from;
        }
        var problem = new ViolationModel(model, from);
        Options options = Options.defaults()
                .with(
                        StandardOptions.ALGORITHM,
                        run.algorithmsFor(SolverFunction.FMINCON, problem).get(0))
                .with(StandardOptions.MAX_ITERATIONS, ITERATIONS)
                .with(StandardOptions.CONSTRAINT_TOLERANCE, TOLERANCE_SHARE * tolerance);
        TrialPoint end = evaluator.at(problem.original(
                run.solve(SolverFunction.FMINCON, problem, options).x()));
        return end != null && end.violation() < from.violation() ? end : from;
    }

    private boolean isLinear() {
        return IntStream.range(0, model.rows()).allMatch(model::isLinear);
    }

    /** A random point with derivatives within a relative distance of x, if one is found. */
    private @Nullable Linearization near(double[] x, double distance) {
        double[] step = new double[x.length];
        for (double reach = distance; reach > LEAST_DISTANCE_SHARE * distance; reach /= 2) {
            for (int j = 0; j < x.length; j++) {
                step[j] = random.nextDouble(-1, 1) * Math.max(1, Math.abs(x[j]));
            }
            Linearization found = evaluator.linearize(evaluator.after(x, reach, step));
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}

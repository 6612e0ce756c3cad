package dev.karush.internal.attainment;

import dev.karush.api.GoalResult;
import dev.karush.api.MinimaxResult;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.VectorProblem;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.CheckedProblem;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.verify.Finding;
import java.util.List;
import java.util.function.IntFunction;

/** {@code fminimax} and {@code fgoalattain}: from the problem to an {@link AttainmentTask}, and to the result. */
public final class AttainmentSolve {
    private AttainmentSolve() {}

    public static MinimaxResult minimax(Host host, VectorProblem problem, Options options) {
        GoalResult result = solve(
                new Call(host, SolverFunction.FMINIMAX, options), problem, count -> Goals.minimax(count, options));
        return new MinimaxResult(
                result.x(), result.fval(), result.attainFactor(), result.exitFlag(), result.output(), result.lambda());
    }

    public static GoalResult goals(Host host, VectorProblem problem, double[] goal, double[] weight, Options options) {
        var call = new Call(host, SolverFunction.FGOALATTAIN, options);
        return solve(call, problem, count -> Goals.checked(goal, weight, count, options));
    }

    private static GoalResult solve(Call call, VectorProblem problem, IntFunction<Goals> goalsFor) {
        return CheckedProblem.solve(
                call,
                problem,
                UserFunction.vector(problem.function(), call.options()),
                checked -> {
                    Goals goals = goalsFor.apply(checked.objective().outputs());
                    return checked.untilTrusted(call, derivatives -> solve(call, checked, goals, derivatives));
                },
                (region, outcome) -> new GoalResult(
                        outcome.x(), new double[0], Double.NaN, -2, call.finish(outcome), region.noMultipliers()));
    }

    private static GoalResult solve(Call call, CheckedProblem checked, Goals goals, Derivatives derivatives) {
        SmoothFunction objectives = derivatives.of(checked.objective());
        List<SmoothFunction> rows = checked.constraints().parts(derivatives);
        Answer<Finding> answer = Driver.solve(
                call,
                new AttainmentTask(
                        call,
                        derivatives,
                        Program.of(checked.region(), objectives, StackedFunction.of(rows)),
                        rows,
                        goals));
        Outcome outcome = answer.outcome();
        double[] values = new double[objectives.outputs()];
        call.budget().waive(() -> objectives.values(outcome.x(), values));
        return new GoalResult(
                outcome.x(),
                values,
                outcome.objective(),
                outcome.exitFlag(),
                call.finish(outcome),
                answer.details().lambda());
    }
}

package dev.karush.internal.vector;

import dev.karush.api.ConstraintSet;
import dev.karush.api.EquationResult;
import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.VectorProblem;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.CheckedProblem;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;

/** {@code fsolve}: from the problem to an {@link EquationTask}, and to the result. */
public final class EquationSolve {
    private EquationSolve() {}

    public static EquationResult solve(Host host, VectorProblem problem, Options options) {
        var call = new Call(host, SolverFunction.FSOLVE, options);
        Region region = Region.check(problem.constraints(), Inputs.start(problem.start()));
        ConstraintSet given = problem.constraints();
        if (!region.features().isEmpty()
                || given.nonlinear().isPresent()
                || given.nonlinearRanges().isPresent()) {
            throw new KarushException("fsolve takes no bounds or constraints. Give the same function to lsqnonlin, and"
                    + " check that its resnorm is near zero.");
        }
        CheckedProblem checked =
                CheckedProblem.of(call, problem, UserFunction.vector(problem.function(), options), region);
        return checked.untilTrusted(call, derivatives -> {
            derivatives.shortenStepsFor(region.start());
            var task = new EquationTask(call, region, derivatives, derivatives.of(checked.objective()));
            Answer<Linearisation> answer = Driver.solve(call, task);
            Outcome outcome = answer.outcome();
            Linearisation point = answer.details();
            return new EquationResult(
                    outcome.x(), point.residual, outcome.exitFlag(), call.finish(outcome), point.jacobianMatrix());
        });
    }
}

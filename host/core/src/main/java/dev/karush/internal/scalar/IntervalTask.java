package dev.karush.internal.scalar;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Solution;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ScaledTask;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Subject;
import dev.karush.internal.verify.Verification;
import java.util.List;
import java.util.stream.DoubleStream;

/** The attempts of {@code fminbnd}, whose answer must also beat both ends of the interval. */
final class IntervalTask extends ScaledTask<Finding> {
    /** An end must be lower by more than this share of the values. */
    private static final double ROUNDING = 1e-12;
    /** Rounding hides a minimum within about this share of x. */
    private static final double RESOLUTION = 1.5e-8;
    /** Around a minimum, each decade nearer gains less than this share of what the last one did. */
    private static final double LEVELLING = 0.9;

    private final ScalarFunction function;
    private final Program program;

    IntervalTask(Call call, ScalarFunction function) {
        super(call, function.region(), function.derivatives(), function.values(), function.noRows());
        this.function = function;
        program = Program.of(region, function.values(), function.noRows());
    }

    /** The interval gives the search its scale, so only the check needs the units. */
    @Override
    protected Answer<Finding> attempt(Units units, double[] start, boolean first) {
        var model = new ProgramModel(program, start);
        Solution solution = model.toUserUnits(call.run(model, model::toUserUnits));
        var subject = new Subject(program.in(units), start, true, scaling::at);
        Answer<Finding> answer = Verification.of(subject, call, solution);
        try {
            if (!Outcome.claimsSolution(solution.reason())) {
                return answer;
            }
            Answer<Finding> judged = call.budget().probing(() -> withinResolution(answer, solution.reason()));
            return first ? againstEnds(judged) : judged;
        } catch (Halt halt) {
            return answer.with(answer.outcome().cutShort(halt.reason()), answer.details());
        }
    }

    /** The tolerance is one on x, so a lower point within it shows a cusp, which is solved, or else a pole. */
    private Answer<Finding> withinResolution(Answer<Finding> answer, StopReason reason) {
        double x = answer.outcome().x()[0];
        double width = region.upper()[0] - region.lower()[0];
        double resolution = 4
                * (RESOLUTION * Math.min(width, Math.abs(x))
                        + call.option(StandardOptions.STEP_TOLERANCE) * Math.min(1, width)
                        + Math.ulp(x));
        double[] lower = answer.lowerPoint();
        if (lower == null || Math.abs(lower[0] - x) > 10 * resolution) {
            return answer;
        }
        double[] rims = DoubleStream.of(1e2, 1e3, 1e4)
                .map(factor -> rim(x, factor * resolution))
                .toArray();
        if (rims[1] - rims[0] > LEVELLING * (rims[2] - rims[1]) && rims[2] > rims[1]) {
            return new Answer<>(
                    answer.outcome().as(StopReason.NO_PROGRESS, Verdict.FEASIBLE, Messages.POLE),
                    answer.details(),
                    true,
                    null);
        }
        return Answer.of(answer.outcome().as(reason, Verdict.SOLUTION, Messages.NO_WAY_DOWN), answer.details());
    }

    /** The value at a distance, on the side that has more room. */
    private double rim(double x, double distance) {
        double side = region.upper()[0] - x >= x - region.lower()[0] ? 1 : -1;
        return function.at(region.clamp(new double[] {x + side * distance})[0]);
    }

    private Answer<Finding> againstEnds(Answer<Finding> answer) {
        Outcome outcome = answer.outcome();
        double least = outcome.objective() - ROUNDING * Math.abs(outcome.objective());
        double[] lowest = null;
        for (double[] end : List.of(region.lower(), region.upper())) {
            double value = end[0] == outcome.x()[0] ? least : call.budget().probing(() -> function.at(end[0]));
            if (value < least) {
                least = value;
                lowest = end;
            }
        }
        return lowest == null ? answer : answer.beatenBy(lowest);
    }

    @Override
    public boolean sharesBudget() {
        return false;
    }
}

package dev.karush.internal.minimisation;

import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.linear.LinearRows;
import dev.karush.internal.model.LinearFunction;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Verification;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A minimisation whose answers {@link Verification} checks. It settles what rounding leaves open about feasibility. */
public abstract class ProgramTask<T> extends ScaledTask<T> {
    private final SmoothFunction rows;

    protected ProgramTask(
            Call call, Region region, Derivatives derivatives, SmoothFunction objective, SmoothFunction rows) {
        super(call, region, derivatives, objective, rows);
        this.rows = rows;
    }

    /** What the check of an answer found. */
    protected abstract Finding finding(Answer<T> answer);

    /** Checks a point in the user's variables that has no multipliers. */
    protected abstract Answer<T> check(double[] x, StopReason reason);

    @Override
    protected double variation(Answer<T> answer) {
        return finding(answer).variation();
    }

    @Override
    public @Nullable Answer<T> retry(Attempt.Form form, double @Nullable [] start, Answer<T> best) {
        return form == Attempt.Form.FEASIBILITY ? settleFeasibility(best) : super.retry(form, start, best);
    }

    @Override
    public boolean prefers(Answer<T> next, Answer<T> best) {
        boolean infeasible = next.outcome().verdict() == Verdict.INFEASIBLE;
        if (isUnsettled(next) != isUnsettled(best)) {
            return isUnsettled(best)
                    && (infeasible ? next.outcome().reason() == StopReason.INFEASIBLE : next.isFinal());
        }
        return (infeasible && next.isFinal()) || super.prefers(next, best);
    }

    private boolean isUnsettled(Answer<T> answer) {
        return !answer.isFinal() && finding(answer).unsettled();
    }

    /** Asks a linear program about the linear rows, and then {@code fmincon}, without the objective, about all. */
    private @Nullable Answer<T> settleFeasibility(Answer<T> best) {
        boolean unsettled = isUnsettled(best);
        Outcome outcome = best.outcome();
        if (!unsettled && outcome.violation() <= call.option(StandardOptions.CONSTRAINT_TOLERANCE)) {
            return null;
        }
        Optional<String> conflict = LinearRows.conflict(call, region, rows);
        Answer<T> plain = unsettled ? withoutObjective().orElse(best) : best;
        Outcome found = plain.outcome();
        if (conflict.isPresent()) {
            Answer<T> near = isUnsettled(plain) ? check(region.start(), StopReason.INFEASIBLE) : plain;
            String account = conflict.get() + worstRows(near.outcome().x());
            return new Answer<>(
                    near.outcome().as(StopReason.INFEASIBLE, Verdict.INFEASIBLE, account), near.details(), true, null);
        }
        if (isUnsettled(plain) || !unsettled) {
            return null;
        }
        if (found.verdict() == Verdict.INFEASIBLE) {
            return plain;
        }
        return outcome.reason() == StopReason.UNBOUNDED ? new Answer<>(outcome, best.details(), true, null) : null;
    }

    private String worstRows(double[] x) {
        double[] values = new double[region.rows()];
        return call.budget().waive(() -> rows.values(x, values))
                ? region.worstRows(values, call.option(StandardOptions.CONSTRAINT_TOLERANCE))
                : "";
    }

    private Optional<Answer<T>> withoutObjective() {
        var none = new LinearFunction(new SparseMatrix(SparsityPattern.empty(1, region.variables())));
        var model = new ProgramModel(Program.of(region, none, rows).in(scaling.atStart()), region.start());
        return call.solveAside(SolverFunction.FMINCON, model, Options.defaults())
                .map(found -> check(
                        model.expand(found.x()),
                        found.reason() == StopReason.INFEASIBLE ? found.reason() : StopReason.NO_PROGRESS));
    }
}

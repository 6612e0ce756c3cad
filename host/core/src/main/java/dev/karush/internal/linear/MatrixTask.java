package dev.karush.internal.linear;

import dev.karush.api.Multipliers;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.driver.Task;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import org.jspecify.annotations.Nullable;

/**
 * The attempts on a matrix problem. Tolerances are absolute, so an answer in odd units could meet them far from the
 * optimum: it must also pass, more leniently, in the units that equilibrate the data.
 */
final class MatrixTask implements Task<Multipliers> {
    /** Within this power of two, units are ordinary. */
    private static final double ORDINARY = 10;
    /** Beyond this power of two, the equilibrated problem is solved first. */
    private static final double WILD = 20;

    private final Call call;
    private final MatrixForm given;
    private final @Nullable MatrixForm scaled;
    private final boolean scaledFirst;

    private MatrixTask(Call call, MatrixForm given) {
        this.call = call;
        this.given = given;
        MatrixForm equilibrated = given.equilibrated();
        scaled = equilibrated.spread() > ORDINARY ? equilibrated : null;
        scaledFirst = equilibrated.spread() > WILD && given.isUneven();
    }

    /** {@code x0} is the start point as it was given, which a problem with crossed bounds gets back. */
    static Answer<Multipliers> solve(Call call, MatrixObjective objective, Region region, double[] x0) {
        call.choose(region.features());
        if (region.contradiction().isPresent()) {
            return Answer.of(region.contradicted(x0).withObjective(objective.reported(x0)), region.noMultipliers());
        }
        return Driver.solve(call, new MatrixTask(call, MatrixForm.given(objective, region)));
    }

    @Override
    public Answer<Multipliers> first() {
        return attempt(scaledFirst && scaled != null ? scaled : given);
    }

    @Override
    public @Nullable Answer<Multipliers> retry(Attempt.Form form, double @Nullable [] start, Answer<Multipliers> best) {
        if (form != Attempt.Form.STANDARD) {
            return scaled == null || scaledFirst == (form == Attempt.Form.RESCALED)
                    ? null
                    : attempt(scaledFirst ? given : scaled);
        }
        // With nearly dependent columns every optimal vertex can be too large to verify, while other optima are not.
        Answer<Multipliers> inner = call.accepts(given.objective().model(given.region())) ? attempt(given) : null;
        return inner == null || inner.outcome().exitFlag() != 1
                ? inner
                : inner.with(
                        inner.outcome()
                                .withRemark(
                                        "It need not be a vertex: the simplex method found none that could be verified."),
                        inner.details());
    }

    private Answer<Multipliers> attempt(MatrixForm form) {
        return new MatrixAttempt(call, form, given, scaled).solve();
    }

    @Override
    public boolean prefers(Answer<Multipliers> next, Answer<Multipliers> best) {
        return next.isFinal() || next.outcome().exitFlag() > best.outcome().exitFlag();
    }

    @Override
    public boolean sharesBudget() {
        return false;
    }
}

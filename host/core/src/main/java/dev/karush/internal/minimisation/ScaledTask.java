package dev.karush.internal.minimisation;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.Task;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.Scaling;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.validate.Region;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A problem with callbacks, whose attempts differ in their {@link Units} and their start. */
public abstract class ScaledTask<T> implements Task<T> {
    protected final Call call;
    protected final Region region;
    protected final Derivatives derivatives;
    protected final Scaling scaling;

    /** @param objective with one output, or with several that are measured as one vector */
    protected ScaledTask(
            Call call, Region region, Derivatives derivatives, SmoothFunction objective, SmoothFunction rows) {
        this.call = call;
        this.region = region;
        this.derivatives = derivatives;
        scaling = new Scaling(call, region, objective, rows, derivatives);
    }

    /** Runs the call's algorithm and checks its answer. Null if it does not take the problem, unless this is the first run. */
    protected abstract @Nullable Answer<T> attempt(Units units, double[] start, boolean first);

    /** How much the check of an answer found the objective to vary, as far as that is below 1. */
    protected double variation(Answer<T> answer) {
        return 1;
    }

    @Override
    public Answer<T> first() {
        return Objects.requireNonNull(attempt(scaling.atStart(), region.start(), true));
    }

    @Override
    public @Nullable Answer<T> retry(Attempt.Form form, double @Nullable [] start, Answer<T> best) {
        double[] x = start == null ? region.start() : start;
        return switch (form) {
            case STANDARD, RESUMED -> attempt(scaling.atStart(), x, false);
            case RESCALED -> {
                Units units = scaling.at(x, variation(best));
                boolean inVain = best.outcome().reason() == StopReason.INFEASIBLE && units.isLike(scaling.atStart());
                yield inVain ? null : attempt(units, x, false);
            }
            case AS_GIVEN -> scaling.atStart().isGiven() ? null : attempt(scaling.asGiven(), x, false);
            default -> null;
        };
    }

    @Override
    public boolean prefers(Answer<T> next, Answer<T> best) {
        ObjectiveScale scale = units().objective();
        double variation = Math.min(scale.variation(), variation(best));
        return next.isBetterThan(
                best, Math.max(variation, scale.magnitude(best.outcome().objective())));
    }

    @Override
    public String remark(Answer<T> last) {
        double noise = scaling.noiseOfVectors(call.option(StandardOptions.CONSTRAINT_TOLERANCE));
        return noise == 0 || last.outcome().message().contains("noise")
                ? ""
                : Messages.noise(noise).strip();
    }

    /** The units measured at x0. */
    public Units units() {
        return scaling.atStart();
    }
}

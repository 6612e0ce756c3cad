package dev.karush.internal.model;

import dev.karush.api.ConstraintSet;
import dev.karush.api.VectorFunction;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.Traceable;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** All the constraints of a problem: its checked region, and the callbacks of its nonlinear rows. */
public final class CheckedConstraints {
    private final Region region;
    private final List<CheckedCallback> callbacks = new ArrayList<>();

    /** Evaluates the nonlinear constraints at the start point, to learn how many there are. */
    public CheckedConstraints(ConstraintSet given, Region linear, Call call) {
        Region all = linear;
        if (given.nonlinear().isPresent()) {
            var callback = new CheckedCallback(
                    UserFunction.constraints(given.nonlinear().get(), call.options()), all.start(), call);
            int inequalities = callback.atStart().inequalities();
            all = all.withNonlinear(inequalities, callback.outputs() - inequalities);
            callbacks.add(callback);
        }
        if (given.nonlinearRanges().isPresent()) {
            ConstraintSet.Ranges<VectorFunction> ranges =
                    given.nonlinearRanges().get();
            var callback = new CheckedCallback(UserFunction.rows(ranges.rows(), call.options()), all.start(), call);
            all = all.withNonlinearRanges(ranges, callback.outputs());
            callbacks.add(callback);
        }
        region = all;
    }

    public Region region() {
        return region;
    }

    /** The kinds of constraints. The rows of a model file count as linear if its tape shows that they all are. */
    public Set<Feature> features() {
        Set<Feature> features = region.features();
        if (!callbacks.isEmpty() && callbacks.stream().allMatch(CheckedConstraints::isKnownLinear)) {
            if (features.remove(Feature.NONLINEAR_EQUALITIES)) {
                features.add(Feature.LINEAR_EQUALITIES);
            }
            if (features.remove(Feature.NONLINEAR_INEQUALITIES)) {
                features.add(Feature.LINEAR_INEQUALITIES);
            }
        }
        return features;
    }

    private static boolean isKnownLinear(CheckedCallback callback) {
        if (!(callback.function().callback() instanceof Traceable source) || !source.isExact()) {
            return false;
        }
        Tape tape = source.trace(callback.startPoint());
        return !tape.hasGuards() && IntStream.range(0, callback.outputs()).allMatch(tape::isLinear);
    }

    /** The rows of the region as one function. */
    public SmoothFunction rows(Derivatives derivatives) {
        return StackedFunction.of(parts(derivatives));
    }

    /** The rows of the region, as the functions that give them in turn. */
    public List<SmoothFunction> parts(Derivatives derivatives) {
        List<SmoothFunction> parts = new ArrayList<>();
        parts.add(new LinearFunction(region.matrix()));
        for (CheckedCallback callback : callbacks) {
            if (callback.outputs() > 0) {
                parts.add(derivatives.of(callback));
            }
        }
        return parts;
    }
}

package dev.karush.internal.model;

import dev.karush.api.ConstraintSet;
import dev.karush.api.VectorFunction;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.Traceable;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.guard.Guard;
import dev.karush.internal.guard.UserFunction;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** All the constraints of a problem: its checked region, and guards on its nonlinear rows. */
public final class GuardedConstraints {
    private final Region region;
    private final List<Guard> guards = new ArrayList<>();

    /** Evaluates the nonlinear constraints at the start point, to learn how many there are. */
    public GuardedConstraints(ConstraintSet given, Region linear, Call call) {
        Region all = linear;
        if (given.nonlinear().isPresent()) {
            var guard = new Guard(UserFunction.constraints(given.nonlinear().get(), call.options()), all.start(), call);
            int inequalities = guard.atStart().inequalities();
            all = all.withNonlinear(inequalities, guard.outputs() - inequalities);
            guards.add(guard);
        }
        if (given.nonlinearRanges().isPresent()) {
            ConstraintSet.Ranges<VectorFunction> ranges =
                    given.nonlinearRanges().get();
            var guard = new Guard(UserFunction.rows(ranges.rows(), call.options()), all.start(), call);
            all = all.withNonlinearRanges(ranges, guard.outputs());
            guards.add(guard);
        }
        region = all;
    }

    public Region region() {
        return region;
    }

    /** The kinds of constraints. The rows of a model file count as linear if its tape shows that they all are. */
    public Set<Feature> features() {
        Set<Feature> features = region.features();
        if (!guards.isEmpty() && guards.stream().allMatch(GuardedConstraints::isKnownLinear)) {
            if (features.remove(Feature.NONLINEAR_EQUALITIES)) {
                features.add(Feature.LINEAR_EQUALITIES);
            }
            if (features.remove(Feature.NONLINEAR_INEQUALITIES)) {
                features.add(Feature.LINEAR_INEQUALITIES);
            }
        }
        return features;
    }

    private static boolean isKnownLinear(Guard guard) {
        if (!(guard.function().callback() instanceof Traceable source) || !source.isExact()) {
            return false;
        }
        Tape tape = source.trace(guard.startPoint());
        return !tape.hasGuards() && IntStream.range(0, guard.outputs()).allMatch(tape::isLinear);
    }

    /** The rows of the region as one function. */
    public SmoothFunction rows(Derivatives derivatives) {
        return StackedFunction.of(parts(derivatives));
    }

    /** The rows of the region, as the functions that give them in turn. */
    public List<SmoothFunction> parts(Derivatives derivatives) {
        List<SmoothFunction> parts = new ArrayList<>();
        parts.add(new LinearFunction(region.matrix()));
        for (Guard guard : guards) {
            if (guard.outputs() > 0) {
                parts.add(derivatives.of(guard));
            }
        }
        return parts;
    }
}

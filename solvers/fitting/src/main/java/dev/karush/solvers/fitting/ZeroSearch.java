package dev.karush.solvers.fitting;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.VectorModel;
import java.util.List;

/**
 * The {@code brent} algorithm of {@code fzero}. The model has one variable, and bounds if the user gave a bracket. The
 * host tells a root from a pole or a jump.
 */
public final class ZeroSearch extends DeclaredAlgorithm<VectorModel> {
    public ZeroSearch() {
        super(
                VectorModel.class,
                AlgorithmInfo.builder(
                                "brent",
                                "Search for a sign change, then bisection with secant and inverse quadratic steps",
                                SolverFunction.FZERO)
                        .derivativeFree()
                        .features(Feature.BOUNDS)
                        .options(StandardOptions.STEP_TOLERANCE.withDefault(Math.ulp(1.0))));
    }

    @Override
    public Solution solve(VectorModel model, Run run) {
        Sample start = Sample.of(model.function(), model.start()[0]);
        if (!run.proceed(start.report("")) || start.value() == 0) {
            return start.solution(start.value() == 0 ? StopReason.CONVERGED : run.stopReason());
        }
        double otherEnd = start.x() == model.lower()[0] ? model.upper()[0] : model.lower()[0];
        if (Double.isInfinite(otherEnd)) {
            return searchOutwards(model.function(), start, run);
        }
        Sample end = Sample.of(model.function(), otherEnd);
        if (!start.brackets(end)) {
            return start.nearerZero(end).solution(end.isDefined() ? StopReason.NO_SIGN_CHANGE : StopReason.UNDEFINED);
        }
        return new Bracket(model.function(), start, end, run).narrow();
    }

    private static Solution searchOutwards(SmoothFunction function, Sample start, Run run) {
        List<Side> sides = List.of(new Side(function, start, -1), new Side(function, start, 1));
        Sample best = start;
        while (sides.get(0).isOpen() || sides.get(1).isOpen()) {
            for (Side side : sides) {
                Sample inner = side.outermost;
                if (side.isOpen() && inner.brackets(side.advance())) {
                    return new Bracket(function, inner, side.outermost, run).narrow();
                }
                best = best.nearerZero(side.outermost);
            }
            if (!run.proceed(best.report("search"))) {
                return best.solution(run.stopReason());
            }
        }
        boolean bothUndefined = sides.stream().allMatch(side -> Double.isFinite(side.undefinedAt));
        return best.solution(bothUndefined ? StopReason.UNDEFINED : StopReason.NO_SIGN_CHANGE);
    }

    /** The search in one direction. Its steps grow until a point is undefined, and then bisect towards that point. */
    private static final class Side {
        private static final double FIRST_STEP = 0.02;

        /** Steps grow by the square root of 2 this often, so as not to skip a near pair of roots, and then tenfold. */
        private static final int SLOW_EXPANSIONS = 60;

        private static final double FARTHEST = 1e100;
        private static final int MAX_HALVINGS = 100;
        /** A zero that follows a value below this is no root, and ends the side. */
        private static final double UNDERFLOWING = 1e-100;

        private final SmoothFunction function;
        private final double origin;
        private double offset;
        private double undefinedAt = Double.NaN;
        private int expansions;
        private int halvings;
        private Sample outermost;

        Side(SmoothFunction function, Sample start, double direction) {
            this.function = function;
            origin = start.x();
            offset = direction * FIRST_STEP * (Math.abs(origin) < Double.MIN_NORMAL ? 1 : Math.abs(origin));
            outermost = start;
        }

        boolean isOpen() {
            return Double.isNaN(undefinedAt)
                    ? Math.abs(offset) < FARTHEST * Math.max(1, Math.abs(origin)) && Double.isFinite(origin + offset)
                    : halvings < MAX_HALVINGS && Math.abs(undefinedAt - outermost.x()) > Math.ulp(undefinedAt);
        }

        /** Samples the next point, and returns the outermost one that has a value. */
        Sample advance() {
            double x = origin + offset;
            if (!Double.isNaN(undefinedAt)) {
                // Many domains end at zero, with a root very near it.
                boolean acrossZero = Math.signum(undefinedAt) * Math.signum(outermost.x()) < 0;
                x = acrossZero ? 0 : undefinedAt == 0 ? outermost.x() / 16 : (undefinedAt + outermost.x()) / 2;
                halvings++;
            }
            offset *= expansions++ < SLOW_EXPANSIONS ? Math.sqrt(2) : 10;
            Sample next = Sample.of(function, x);
            if (next.value() == 0 && Math.abs(outermost.value()) < UNDERFLOWING) {
                offset = Double.POSITIVE_INFINITY;
            } else if (next.isDefined()) {
                outermost = next;
            } else {
                undefinedAt = x;
            }
            return outermost;
        }
    }
}

package dev.karush.internal.scalar;

import dev.karush.api.KarushException;
import dev.karush.api.Options;
import dev.karush.api.ScalarResult;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Solution;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.SpuriousZero;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import dev.karush.internal.vector.VectorView;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The way of {@code fzero} through the host, which tells a root from a pole or a jump by values of its own choosing. */
public final class ZeroSolve {
    /** A value below this share of that at the start, and of 1, is a root without more ado. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Around a root the values fall at least by this factor as the interval narrows. At a pole or a jump they do not. */
    private static final double FALL = 4;

    private static final int WIDENINGS = 14;
    private static final int HALVINGS = 64;
    private static final String FADED =
            "No root was found: the function only tends to zero, and has become too small to represent. Give an interval on which its sign changes.";

    private final Call call;
    private final ScalarFunction function;
    private final double[] given;

    /** Two points with their values. */
    private record Span(double low, double high, double atLow, double atHigh) {
        boolean changesSign() {
            return Math.signum(atLow) * Math.signum(atHigh) <= 0;
        }

        double height() {
            return atLow == 0 || atHigh == 0 ? 0 : Math.max(Math.abs(atLow), Math.abs(atHigh));
        }
    }

    private ZeroSolve(Call call, ScalarFunction function, double[] given) {
        this.call = call;
        this.function = function;
        this.given = given;
    }

    public static ScalarResult solve(
            Host host, DoubleUnaryOperator function, double[] pointOrBracket, Options options) {
        var call = new Call(host, SolverFunction.FZERO, options);
        double[] given = Inputs.start(pointOrBracket.clone());
        if (given.length > 2) {
            throw new KarushException(
                    "x0 has " + given.length
                            + " entries. Give fzero one point or the two ends of an interval; for several variables use fsolve.");
        }
        Region region = given.length == 1
                ? ScalarFunction.interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, given[0])
                : ScalarFunction.interval(Math.min(given[0], given[1]), Math.max(given[0], given[1]), given[0]);
        call.choose(region.features());
        return new ZeroSolve(call, ScalarFunction.checked(function, region, call), given).solve();
    }

    private ScalarResult solve() {
        Solution solution = new VectorView(
                        function.region(), function.values(), function.noRows(), Units.given(function.region()))
                .solve(call);
        double x = function.region().clamp(solution.x())[0];
        double value = call.budget().waive(() -> function.at(x));
        StopReason reason = solution.reason();
        try {
            reason = Outcome.claimsSolution(reason) ? inspect(x, value) : reason;
        } catch (Halt halt) {
            reason = halt.reason();
        }
        int flag =
                switch (reason) {
                    case CONVERGED -> 1;
                    case STOPPED -> -1;
                    case UNDEFINED -> -3;
                    case SINGULAR_POINT -> -5;
                    case NO_SIGN_CHANGE -> -6;
                    default -> 0;
                };
        Verdict verdict = flag == 1 ? Verdict.SOLUTION : Verdict.INFEASIBLE;
        var outcome = new Outcome(
                new double[] {x},
                value,
                0,
                Double.NaN,
                reason,
                verdict,
                flag,
                value == 0 && reason == StopReason.NO_SIGN_CHANGE ? FADED : message(reason, x));
        return new ScalarResult(x, value, flag, call.finish(outcome.withRemark(solution.remark())));
    }

    private StopReason inspect(double x, double value) {
        if (value == 0 && call.budget().probing(() -> fadesOutAt(x))) {
            return StopReason.NO_SIGN_CHANGE;
        }
        if (Math.abs(value) <= NEGLIGIBLE * Math.min(1, Math.abs(function.at(given[0])))) {
            return StopReason.CONVERGED;
        }
        double size = Math.min(
                1,
                Math.max(Math.abs(x), Arrays.stream(given).map(Math::abs).max().orElseThrow()));
        double tolerance = 2 * size * call.option(StandardOptions.STEP_TOLERANCE);
        double rounding = 8 * Math.ulp(x);
        Span near = around(x, tolerance + rounding);
        // Rounding can blur the signs next to a root.
        for (int k = 0; k < WIDENINGS && !near.changesSign(); k++) {
            rounding *= 4;
            near = around(x, tolerance + rounding);
        }
        if (!near.changesSign()) {
            return Double.isNaN(near.height()) ? StopReason.SINGULAR_POINT : StopReason.NO_SIGN_CHANGE;
        }
        return fallsInwards(near) || risesOutwards(x, near) ? StopReason.CONVERGED : StopReason.SINGULAR_POINT;
    }

    private boolean fadesOutAt(double x) {
        double from = given.length == 2 && given[0] == x ? given[1] : given[0];
        return SpuriousZero.fadesOut(share ->
                function.at(function.region().clamp(new double[] {from + share * (x - from)})[0]));
    }

    private Span around(double x, double distance) {
        double low = Math.max(function.region().lower()[0], x - distance);
        double high = Math.min(function.region().upper()[0], x + distance);
        return new Span(low, high, function.at(low), function.at(high));
    }

    private boolean fallsInwards(Span outer) {
        Span span = outer;
        for (int k = 0; k < HALVINGS && FALL * span.height() > outer.height(); k++) {
            double middle = span.low / 2 + span.high / 2;
            if (middle <= span.low || middle >= span.high) {
                return false;
            }
            var left = new Span(span.low, middle, span.atLow, function.at(middle));
            span = left.changesSign() ? left : new Span(middle, span.high, left.atHigh, span.atHigh);
        }
        return FALL * span.height() <= outer.height();
    }

    /** Where there is no room left inside, a root still shows by larger values up to half the digits of x away. */
    private boolean risesOutwards(double x, Span near) {
        return DoubleStream.of(0x1p10 * Math.ulp(x), 0x1p26 * Math.ulp(x))
                .filter(distance -> distance > near.high - near.low)
                .anyMatch(distance -> around(x, distance).height() >= FALL * near.height());
    }

    private String message(StopReason reason, double x) {
        return switch (reason) {
            case CONVERGED -> "Solved: the function is zero, or passes through zero, at this point.";
            case SINGULAR_POINT ->
                "No root was found: the sign changes at " + Messages.number(x)
                        + ", but by a pole or a jump. Choose a point or an interval away from there.";
            case NO_SIGN_CHANGE ->
                given.length == 2
                        ? "No root was found: the function has the same sign at " + Messages.number(given[0]) + " and "
                                + Messages.number(given[1])
                                + ". Give ends with opposite signs, or one point to search from."
                        : "No root was found: the function has the same sign wherever the search went. Give an interval,"
                                + " or use fsolve for a root where the sign does not change.";
            case UNDEFINED ->
                "No root was found: the function is undefined where the search had to go. Give an interval on which it"
                        + " has values.";
            default ->
                Outcome.isCutShort(reason)
                        ? Messages.cutShort(reason) + " The point with the smallest value so far is returned."
                        : "No root was found before progress ended.";
        };
    }
}

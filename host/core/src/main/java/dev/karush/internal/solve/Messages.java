package dev.karush.internal.solve;

import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sentences that tell how a minimisation ended. */
public final class Messages {
    private static final String UNPROVEN =
            " The point meets the constraints and the host found no way down from it, but it"
                    + " does not meet OptimalityTolerance.";

    private static final int SHOWN_VARIABLES = 20;

    public static final String NO_WAY_DOWN =
            "Solved: the search met its tolerances, and the host found no way down from the point.";
    public static final String WITHIN_NOISE =
            "Probably solved: the host found no point nearby that is lower by more than the noise in the objective.";
    public static final String POLE =
            "Not solved: the objective falls without end towards a pole at this point. Exclude it by a bound.";
    public static final String UNSETTLED =
            "Not solved: x has become so large that rounding in the constraints exceeds ConstraintTolerance. Add"
                    + " bounds, or state the problem in larger units.";
    public static final String RELATIVE_TOLERANCE =
            " A constraint is broken by more than ConstraintTolerance, but its limit exceeds 1e6, and so has a"
                    + " tolerance in proportion.";

    private Messages() {}

    /** The account that goes with {@link Outcome#exitFlag}. */
    public static String of(StopReason reason, Verdict verdict) {
        if (Outcome.isCutShort(reason)) {
            return cutShort(reason) + " The best point so far is returned"
                    + (verdict == Verdict.INFEASIBLE ? "; it does not meet the constraints." : ".");
        }
        if (reason == StopReason.UNBOUNDED) {
            return "The problem seems to be unbounded: the objective falls without end. Look for a missing constraint"
                    + " or a wrong sign.";
        }
        if (verdict == Verdict.SOLUTION) {
            return "Solved: the point meets the constraints and the first-order conditions for a local minimum.";
        }
        if (verdict == Verdict.INFEASIBLE) {
            return reason == StopReason.INFEASIBLE
                    ? "No feasible point was found: no small step from the returned point lessens the violation. Check"
                            + " the constraints, or try another start point."
                    : "No feasible point was found before progress ended. Try another start point or algorithm.";
        }
        return switch (reason) {
            case CONVERGED, SMALL_STEP -> "Probably solved: the steps have become too small to go on." + UNPROVEN;
            case SMALL_CHANGE -> "Probably solved: the objective changes by less than FunctionTolerance." + UNPROVEN;
            case SMALL_DIRECTION -> "Probably solved: the search direction is too short to follow." + UNPROVEN;
            case SMALL_SLOPE -> "Probably solved: the slope along the search direction is negligible." + UNPROVEN;
            case UNDEFINED ->
                "Not solved: a function is undefined wherever the algorithm can go next. Add bounds that keep x where"
                        + " it is defined.";
            default ->
                "Not solved: progress ended at a feasible point that is not shown to be a minimum. Check that the"
                        + " functions are smooth and well scaled, or try another algorithm.";
        };
    }

    /** The account of an objective that falls all the way as a variable rises or falls. */
    public static String runaway(String variable, boolean rising) {
        return "Not solved: there is no minimum here, since the objective goes on falling as " + variable
                + (rising ? " rises" : " falls") + " without end. Give it a bound.";
    }

    /** The account of a fit that is as good or better with a parameter far larger. */
    public static String degenerate(String parameter) {
        return "Not solved: the fit has degenerated, and is as good or better with " + parameter
                + " far larger in size. A term of the model has died out, or the model is tending to a simpler one. Start nearer to the values that you expect, add bounds, or use that simpler model.";
    }

    /** A sentence, with a space before it, on noise of this standard deviation. */
    public static String noise(double level) {
        return " The function's values have noise of about "
                + number(new BigDecimal(level, new MathContext(2)).doubleValue())
                + ", and the difference steps were sized for it.";
    }

    /** Which budget or request ended the run. */
    public static String cutShort(StopReason reason) {
        return switch (reason) {
            case ITERATION_LIMIT -> "Not finished: MaxIterations was reached.";
            case EVALUATION_LIMIT -> "Not finished: MaxFunctionEvaluations was reached.";
            case TIME_LIMIT -> "Not finished: MaxTime was reached.";
            default -> "Stopped on request.";
        };
    }

    static String point(Outcome outcome) {
        int hidden = outcome.x().length - SHOWN_VARIABLES;
        return Arrays.stream(outcome.x())
                        .limit(SHOWN_VARIABLES)
                        .mapToObj(Messages::number)
                        .collect(Collectors.joining(", ", "x = [", hidden > 0 ? ", and " + hidden + " more]" : "]"))
                + ", objective " + number(outcome.objective());
    }

    /** A number to six digits, without trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
        return plain
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value);
    }
}

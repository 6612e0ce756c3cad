package dev.karush.internal.solve;

import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import java.util.Arrays;

/**
 * The host's findings on the point that a call returns, in the user's units.
 *
 * @param message what happened, in whole sentences
 */
public record Outcome(
        double[] x,
        double objective,
        double violation,
        double optimality,
        StopReason reason,
        Verdict verdict,
        int exitFlag,
        String message) {

    /** A first-order error up to this leaves nothing to find down the gradient. */
    public static final double NEARLY_STATIONARY = 1e-4;

    /** This outcome with more sentences, if there are any, after its message. */
    public Outcome withRemark(String remark) {
        String whole = remark.isEmpty() ? message : message + " " + remark;
        return new Outcome(x, objective, violation, optimality, reason, verdict, exitFlag, whole);
    }

    public Outcome withObjective(double value) {
        return new Outcome(x, value, violation, optimality, reason, verdict, exitFlag, message);
    }

    /** This outcome for the first so many variables. */
    public Outcome truncated(int variables) {
        return new Outcome(
                Arrays.copyOf(x, variables), objective, violation, optimality, reason, verdict, exitFlag, message);
    }

    /** This point, as the best of a call that a budget or a request has ended. */
    public Outcome cutShort(StopReason why) {
        return as(why, verdict, Messages.of(why, violation > 0 ? verdict : Verdict.FEASIBLE));
    }

    /** Whether a budget or a request ended the run. */
    public static boolean isCutShort(StopReason reason) {
        return switch (reason) {
            case ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT, STOPPED -> true;
            default -> false;
        };
    }

    /** Whether the algorithm believes that it is at a solution, or as near as it can get. */
    public static boolean claimsSolution(StopReason reason) {
        return switch (reason) {
            case CONVERGED, SMALL_STEP, SMALL_CHANGE, SMALL_DIRECTION, SMALL_SLOPE -> true;
            default -> false;
        };
    }

    /** The flag of a minimisation. No positive one goes to an infeasible point, and 1 only to a verified solution. */
    public static int exitFlag(StopReason reason, Verdict verdict) {
        if (isCutShort(reason)) {
            return reason == StopReason.STOPPED ? -1 : 0;
        }
        if (reason == StopReason.UNBOUNDED) {
            return -3;
        }
        if (verdict != Verdict.FEASIBLE) {
            return verdict == Verdict.SOLUTION ? 1 : -2;
        }
        return switch (reason) {
            case CONVERGED, SMALL_STEP -> 2;
            case SMALL_CHANGE -> 3;
            case SMALL_DIRECTION -> 4;
            case SMALL_SLOPE -> 5;
            default -> 0;
        };
    }

    /** This point with another finding. */
    public Outcome as(StopReason why, Verdict found, String account) {
        return new Outcome(x, objective, violation, optimality, why, found, exitFlag(why, found), account);
    }

    /** This point, as a feasible one that is no solution. */
    public Outcome unsolved() {
        return as(StopReason.NO_PROGRESS, Verdict.FEASIBLE, Messages.of(StopReason.NO_PROGRESS, Verdict.FEASIBLE));
    }
}

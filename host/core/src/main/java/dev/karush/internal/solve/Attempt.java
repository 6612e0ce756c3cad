package dev.karush.internal.solve;

import dev.karush.api.SolverFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm in a {@link Strategy}.
 *
 * @param owner the function whose algorithm runs, if it is not the call's own
 * @param algorithm null for the one that was chosen for the call
 * @param fromBest whether it starts from the best point so far, and not from x0
 */
public record Attempt(
        @Nullable SolverFunction owner, @Nullable String algorithm, boolean fromBest, Form form) {
    /** How the problem is put to the algorithm. A problem that lacks a form skips its attempt. */
    public enum Form {
        /** In the units measured at x0, with its kinks split if the algorithm takes constraints. */
        STANDARD,
        /** The same, in units measured anew at the start of this attempt. */
        RESCALED,
        /** In the user's own units and with its kinks, if the standard form differs from that. */
        AS_GIVEN,
        /** Without the exact Hessian, which knows nothing of a kink, while secant updates learn to follow it. */
        SECANT,
        /** The standard form, if it has kinks to split. */
        SPLIT,
        /** Without the objective, if rounding leaves it open whether any point is feasible. */
        FEASIBILITY,
        /** From parameters of other sizes and signs, if a fit has degenerated. */
        RESTARTED,
        /** The standard form, if the best run so far was ended to leave budget for the others. */
        RESUMED
    }

    static Attempt fromStart(Form form) {
        return new Attempt(null, null, false, form);
    }

    static Attempt fromBest(Form form) {
        return new Attempt(null, null, true, form);
    }

    Attempt by(String name) {
        return new Attempt(null, name, fromBest, form);
    }

    Attempt by(SolverFunction function, String name) {
        return new Attempt(function, name, fromBest, form);
    }
}

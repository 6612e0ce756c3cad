package dev.karush.internal.driver;

import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.internal.solve.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A checked answer to a {@link Task}.
 *
 * @param details what the function's result needs besides the outcome
 * @param isFinal whether another attempt would be in vain
 * @param lowerPoint a point that the check came across from which to go on, even if the answer is final
 */
public record Answer<T>(Outcome outcome, T details, boolean isFinal, double @Nullable [] lowerPoint) {

    /** The share by which a violation must fall to count as smaller. */
    private static final double LESS_VIOLATED = 0.999;

    /** Objectives that differ by less than this share count as equal. */
    private static final double SAME_OBJECTIVE = 1e-6;

    /** An answer that is final if it is a solution. */
    public static <T> Answer<T> of(Outcome outcome, T details) {
        return new Answer<>(outcome, details, outcome.verdict() == Verdict.SOLUTION, null);
    }

    public <U> Answer<U> with(Outcome told, U other) {
        return new Answer<>(told, other, isFinal, lowerPoint);
    }

    /** This answer, once a lower point has refuted it. */
    public Answer<T> beatenBy(double[] point) {
        return new Answer<>(outcome.unsolved(), details, false, point);
    }

    boolean isNearlySolved() {
        return outcome.exitFlag() > 1 && outcome.optimality() <= Outcome.NEARLY_STATIONARY;
    }

    /**
     * The usual order: feasible before infeasible, then by the flag unless that costs objective, then by objective.
     *
     * @param size of the objective
     */
    public boolean isBetterThan(Answer<T> rival, double size) {
        Outcome other = rival.outcome;
        if (outcome.verdict() == Verdict.INFEASIBLE && other.verdict() == Verdict.INFEASIBLE) {
            boolean surer = outcome.reason() == StopReason.INFEASIBLE && other.reason() != StopReason.INFEASIBLE;
            return outcome.violation() < (surer ? 1 / LESS_VIOLATED : LESS_VIOLATED) * other.violation();
        }
        if (outcome.verdict() == Verdict.INFEASIBLE || other.verdict() == Verdict.INFEASIBLE) {
            return other.verdict() == Verdict.INFEASIBLE;
        }
        if (isFinal && other.exitFlag() <= 0) {
            return true;
        }
        double margin = SAME_OBJECTIVE * size;
        int rank = Integer.compare(rank(outcome), rank(other));
        return outcome.objective() < other.objective() + rank * margin;
    }

    /** This answer, as that of a call which was cut short while it looked for a better one. A budget overrules no finding. */
    Answer<T> cutShort(StopReason reason) {
        boolean stands = reason != StopReason.STOPPED && outcome.exitFlag() != 0;
        return stands ? this : with(outcome.cutShort(reason), details);
    }

    private static int rank(Outcome outcome) {
        return outcome.exitFlag() == 1 ? 2 : outcome.exitFlag() > 0 ? 1 : 0;
    }
}

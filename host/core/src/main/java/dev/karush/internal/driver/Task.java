package dev.karush.internal.driver;

import dev.karush.internal.solve.Attempt;
import org.jspecify.annotations.Nullable;

/** A problem as the {@link Driver} sees it. The problem, never the algorithm, decides how an answer is checked. */
public interface Task<T> {
    /** Runs the call's algorithm on the standard form from x0, and checks its answer. */
    Answer<T> first();

    /**
     * Runs the call's algorithm on another form or from another start, and checks its answer.
     *
     * @param start null for x0
     * @return null if the problem has no such form, or the algorithm does not take it
     */
    @Nullable
    Answer<T> retry(Attempt.Form form, double @Nullable [] start, Answer<T> best);

    boolean prefers(Answer<T> next, Answer<T> best);

    /** What all the attempts have shown that explains the last answer, in whole sentences or none. */
    default String remark(Answer<T> last) {
        return "";
    }

    /** Whether a run that creeps should end early for the sake of the retries. */
    default boolean sharesBudget() {
        return true;
    }
}

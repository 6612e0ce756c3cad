package dev.karush.internal.driver;

import dev.karush.api.spi.Algorithm;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.solve.Strategy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Task} by the function's {@link Strategy}, until an answer is final or nothing is left to try. */
public final class Driver<T> {
    /** How often one attempt may go on from a lower point that its check found. */
    private static final int MOST_CONTINUATIONS = 6;

    private final Call call;
    private final Task<T> task;
    private final Algorithm<?> chosen;

    private Driver(Call call, Task<T> task) {
        this.call = call;
        this.task = task;
        chosen = call.algorithm();
    }

    /** The best answer. The call is left with the algorithm that gave it. */
    public static <T> Answer<T> solve(Call call, Task<T> task) {
        return new Driver<>(call, task).solve();
    }

    private Answer<T> solve() {
        List<Attempt> retries = Strategy.of(call.function()).retries();
        boolean sharing = task.sharesBudget()
                && !call.isAlgorithmNamed()
                && retries.stream().anyMatch(attempt -> attempt.form() == Attempt.Form.RESUMED);
        call.shareBudget(sharing);
        Answer<T> best = continued(task.first());
        Algorithm<?> author = chosen;
        boolean resumable = call.hasYielded();
        for (Attempt attempt : retries) {
            if (isOver(best) || (best.outcome().exitFlag() > 1 && call.isContentWithLess())) {
                break;
            }
            boolean resuming = attempt.form() == Attempt.Form.RESUMED;
            call.shareBudget(sharing && !resuming);
            Answer<T> next = resuming && !resumable ? null : run(attempt, resuming ? author : chosen, best);
            if (next == null) {
                continue;
            }
            if (task.prefers(next, best)) {
                best = next;
                author = call.algorithm();
                resumable = call.hasYielded();
            } else if (Outcome.isCutShort(next.outcome().reason())) {
                best = best.cutShort(next.outcome().reason());
            }
            if (best.isNearlySolved()) {
                break;
            }
        }
        call.switchTo(author);
        return best.with(best.outcome().withRemark(task.remark(best)), best.details());
    }

    private boolean isOver(Answer<T> answer) {
        return answer.isFinal() || !call.hasBudget();
    }

    private @Nullable Answer<T> run(Attempt attempt, Algorithm<?> unlessNamed, Answer<T> best) {
        Optional<Algorithm<?>> algorithm =
                attempt.algorithm() == null ? Optional.of(unlessNamed) : call.fallback(attempt);
        if (algorithm.isEmpty()) {
            return null;
        }
        call.switchTo(algorithm.get());
        Answer<T> answer =
                retry(attempt.form(), attempt.fromBest() ? best.outcome().x() : null, best);
        return answer == null ? null : continued(answer);
    }

    /** A budget may run out while a form is being measured. */
    private @Nullable Answer<T> retry(Attempt.Form form, double @Nullable [] start, Answer<T> best) {
        try {
            return task.retry(form, start, best);
        } catch (Halt halt) {
            return best.with(best.outcome().cutShort(halt.reason()), best.details());
        }
    }

    private Answer<T> continued(Answer<T> first) {
        Answer<T> answer = first;
        for (int count = 0; count < MOST_CONTINUATIONS && answer.lowerPoint() != null && call.hasBudget(); count++) {
            Answer<T> next = retry(Attempt.Form.RESCALED, answer.lowerPoint(), answer);
            if (next == null || !task.prefers(next, answer)) {
                boolean cutShort =
                        next != null && Outcome.isCutShort(next.outcome().reason());
                return next != null && cutShort ? answer.cutShort(next.outcome().reason()) : answer;
            }
            answer = next;
        }
        return answer;
    }
}

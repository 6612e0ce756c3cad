package dev.karush.internal.solve;

import dev.karush.api.Rejection;
import dev.karush.api.StopReason;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The time and evaluations that one call may spend, and the counts of what it has spent. */
public final class Budget {
    private final long started = System.nanoTime();
    private final BooleanSupplier stopSignal;
    private final Heartbeat heartbeat;
    private double maxSeconds = Double.POSITIVE_INFINITY;
    private long maxEvaluations = Long.MAX_VALUE;
    private long evaluations;
    private long userCalls;
    private long rejected;
    private @Nullable Rejection firstRejection;
    private @Nullable StopReason interruption;
    private boolean waived;
    private boolean probing;

    Budget(BooleanSupplier stopSignal, Heartbeat heartbeat) {
        this.heartbeat = heartbeat;
        this.stopSignal = stopSignal;
    }

    void limit(double seconds, int evaluationLimit) {
        maxSeconds = seconds;
        maxEvaluations = evaluationLimit == Integer.MAX_VALUE ? Long.MAX_VALUE : evaluationLimit;
    }

    /** Why the call must end now, or null. Once it must, it stays so. */
    public @Nullable StopReason interruption() {
        if (interruption == null) {
            double seconds = seconds();
            heartbeat.at(seconds);
            if (stopSignal.getAsBoolean() || Thread.currentThread().isInterrupted()) {
                interruption = StopReason.STOPPED;
            } else if (seconds >= maxSeconds) {
                interruption = StopReason.TIME_LIMIT;
            }
        }
        return interruption;
    }

    void stop() {
        interruption = StopReason.STOPPED;
    }

    /** Pays for one evaluation, or throws {@link Halt}. Only those of the objective are counted. */
    public void spend(boolean objective) {
        if (!waived) {
            StopReason reason = interruption();
            if (reason != null) {
                throw new Halt(reason);
            }
            if (objective && !hasEvaluations()) {
                throw new Halt(StopReason.EVALUATION_LIMIT);
            }
        }
        if (objective) {
            evaluations++;
        }
    }

    /** Whether a stop or the time limit forbids further evaluations. */
    boolean isCutShort() {
        return !waived && interruption() != null;
    }

    /** How many more evaluations of the objective may be made now. */
    public long evaluationsLeft() {
        return waived ? Long.MAX_VALUE : Math.max(0, maxEvaluations - evaluations);
    }

    public boolean hasEvaluations() {
        return evaluations < maxEvaluations;
    }

    /** Runs the few evaluations that every result needs, at the start point and the last, whatever is left. */
    public <T> T waive(Supplier<T> evaluation) {
        boolean before = waived;
        waived = true;
        try {
            return evaluation.get();
        } finally {
            waived = before;
        }
    }

    /** Runs evaluations at points of the host's own choosing, which are no rejected steps if they are undefined. */
    public <T> T probing(Supplier<T> evaluation) {
        boolean before = probing;
        probing = true;
        try {
            return evaluation.get();
        } finally {
            probing = before;
        }
    }

    public boolean isProbing() {
        return probing;
    }

    boolean isHalfSpent() {
        return evaluations >= maxEvaluations / 2 || seconds() >= maxSeconds / 2;
    }

    public void countUserCall() {
        userCalls++;
    }

    /** Counts an undefined trial point. Only the first is described. */
    public void countRejection(Supplier<Rejection> description) {
        if (!probing && rejected++ == 0) {
            firstRejection = description.get();
        }
    }

    public double seconds() {
        return (System.nanoTime() - started) * 1e-9;
    }

    public long evaluations() {
        return evaluations;
    }

    long userCalls() {
        return userCalls;
    }

    long rejected() {
        return rejected;
    }

    @Nullable
    Rejection firstRejection() {
        return firstRejection;
    }
}

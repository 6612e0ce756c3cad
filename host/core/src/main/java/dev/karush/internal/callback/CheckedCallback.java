package dev.karush.internal.callback;

import dev.karush.api.KarushException;
import dev.karush.api.Located;
import dev.karush.api.Rejection;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Confinable;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.parallel.Lookahead;
import dev.karush.internal.solve.Budget;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Failures;
import dev.karush.internal.solve.Parallelism;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one gate to a user's function. It hands over copies, pays the budget, turns NaN, infinities and exceptions into
 * "undefined here", and holds the function to the number of values that it had at the start point.
 */
public final class CheckedCallback {
    private final UserFunction function;
    private final Budget budget;
    private final Call call;
    private final boolean strict;
    private final boolean isObjective;
    private final double[] startPoint;
    private Evaluation atStart;
    private final double[] lastPoint;
    private @Nullable Evaluation last;
    private @Nullable RuntimeException thrown;
    private @Nullable Lookahead<Evaluation> ahead;

    /** Evaluates the function at the start point, where it is an error for it to be undefined. */
    public CheckedCallback(UserFunction function, double[] start, Call call) {
        this.function = function;
        this.call = call;
        budget = call.budget();
        strict = call.option(StandardOptions.FUN_VAL_CHECK);
        isObjective = function.kind() == UserFunction.Kind.SCALAR_OBJECTIVE
                || function.kind() == UserFunction.Kind.VECTOR_OBJECTIVE;
        startPoint = start.clone();
        lastPoint = start.clone();
        Evaluation first = budget.waive(() -> {
            spend();
            return invoke(start);
        });
        if (first == null || flaw(first) >= 0) {
            throw new UndefinedStart(
                    sentence(function.name()) + " is undefined at the start point: "
                            + describe(first, start).describe()
                            + ". Correct the function, or choose an x0 where it has a value."
                            + dataHint(first, call),
                    thrown);
        }
        atStart = first;
        last = first;
    }

    /** In a fit, a value usually belongs to the row of the data that has its index. */
    private static String dataHint(@Nullable Evaluation first, Call call) {
        boolean fits = call.function() == SolverFunction.LSQNONLIN || call.function() == SolverFunction.LSQCURVEFIT;
        return fits && first != null && Double.isNaN(first.values()[flaw(first)])
                ? " If row " + flaw(first) + " of the data (counted from 0) has an empty cell, fill it in or leave the"
                        + " row out."
                : "";
    }

    /** The evaluation at x, or null where the function is undefined. Asking again for the last point costs nothing. */
    public @Nullable Evaluation evaluate(double[] x) {
        if (last == null || !Arrays.equals(x, lastPoint)) {
            spend();
            return consult(x);
        }
        return last;
    }

    /** Like {@link #evaluate}, for a point that has been paid for already. */
    public @Nullable Evaluation consult(double[] x) {
        Evaluation evaluation = peek(x);
        if (evaluation == null) {
            reject(x);
        }
        return evaluation;
    }

    /** Like {@link #consult}, for a point of the host's own choosing, which is no rejected step if it is undefined. */
    public @Nullable Evaluation peek(double[] x) {
        if (last == null || !Arrays.equals(x, lastPoint)) {
            last = null;
            System.arraycopy(x, 0, lastPoint, 0, x.length);
            last = invoke(x);
            if (last != null) {
                requireSameSize(last);
            }
        }
        Evaluation evaluation = last;
        return evaluation != null && flaw(evaluation) < 0 ? evaluation : null;
    }

    /**
     * Runs work that asks for these points in order. Under {@code UseParallel} the function is called at them on all
     * cores beforehand, and each answer is counted and judged when the work comes to it.
     */
    public boolean prefetching(Stream<double[]> points, BooleanSupplier work) {
        if (!call.parallelism().isWanted()) {
            return work.getAsBoolean();
        }
        if (Confinable.isConfined(function.callback())) {
            call.warn(Parallelism.confined(function.name()));
            return work.getAsBoolean();
        }
        Stream<double[]> affordable = isObjective ? points.limit(budget.evaluationsLeft()) : points;
        ahead = call.parallelism().lookAhead(function.call(), affordable, inputs() + outputs());
        try {
            return work.getAsBoolean();
        } finally {
            ahead = null;
        }
    }

    /** Evaluates the start point again, for a function that may have changed since. */
    public void renewStart() {
        Evaluation again = peek(startPoint);
        atStart = again == null ? atStart : again;
    }

    private void reject(double[] x) {
        if (strict && !budget.isProbing()) {
            throw new KarushException(
                    sentence(function.name()) + " is undefined at a trial point: "
                            + describe(last, x).describe()
                            + ". Set FunValCheck to false to have such steps shortened.",
                    thrown);
        }
        Evaluation flawed = last;
        budget.countRejection(() -> describe(flawed, x));
        // A failure may be passing, so it is not remembered.
        last = null;
    }

    /** Pays for an evaluation that is made some other way, as from a tape. */
    public void spend() {
        budget.spend(isObjective);
    }

    /** Counts a call of the user's code that is made some other way, as by tracing. */
    public void countUserCall() {
        if (isObjective) {
            budget.countUserCall();
        }
    }

    private @Nullable Evaluation invoke(double[] x) {
        countUserCall();
        thrown = null;
        try {
            Lookahead.Answer<Evaluation> early = ahead == null ? null : ahead.take(x);
            return early == null ? function.call().apply(x.clone()) : early.get();
        } catch (RuntimeException exception) {
            if (Failures.passesThrough(exception)) {
                throw exception;
            }
            thrown = exception;
            return null;
        }
    }

    private void requireSameSize(Evaluation evaluation) {
        if (evaluation.values().length != outputs() || evaluation.inequalities() != atStart.inequalities()) {
            throw new KarushException(sentence(function.name()) + " returned " + size(evaluation) + ", after "
                    + size(atStart) + " at the start point. Return the same number at every x.");
        }
    }

    private String size(Evaluation evaluation) {
        int count = evaluation.values().length;
        return function.kind() == UserFunction.Kind.CONSTRAINTS
                ? evaluation.inequalities() + " values of c and " + (count - evaluation.inequalities()) + " of ceq"
                : count + " values";
    }

    /** The first output whose value or supplied derivative is not finite, or -1. */
    private static int flaw(Evaluation evaluation) {
        double[] values = evaluation.values();
        SparseMatrix jacobian = evaluation.jacobian();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || (jacobian != null && !isFiniteRow(jacobian, i))) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isFiniteRow(SparseMatrix matrix, int row) {
        int[] start = matrix.pattern().rowStart();
        for (int k = start[row]; k < start[row + 1]; k++) {
            if (!Double.isFinite(matrix.values()[k])) {
                return false;
            }
        }
        return true;
    }

    private Rejection describe(@Nullable Evaluation evaluation, double[] x) {
        if (evaluation == null) {
            return Failures.describe(Objects.requireNonNull(thrown));
        }
        int output = flaw(evaluation);
        double value = evaluation.values()[output];
        String entry = outputName(output, evaluation.inequalities());
        String cause = Double.isFinite(value) ? "the gradient of " + entry + " is not finite" : entry + " is " + value;
        return function.callback() instanceof Located located
                ? located.locate(cause, x.clone())
                : new Rejection(cause, "", 0);
    }

    /** What messages call one of the values. */
    public String outputName(int output) {
        return outputName(output, atStart.inequalities());
    }

    private String outputName(int output, int inequalities) {
        return switch (function.kind()) {
            case SCALAR_OBJECTIVE -> "the objective";
            case SCALAR_CONSTRAINT -> "its value";
            case CONSTRAINTS -> output < inequalities ? "c[" + output + "]" : "ceq[" + (output - inequalities) + "]";
            case VECTOR_OBJECTIVE, ROWS -> "entry " + output + " of " + function.name();
        };
    }

    private static String sentence(String name) {
        return name.startsWith("the ") ? "T" + name.substring(1) : name;
    }

    public Parallelism parallelism() {
        return call.parallelism();
    }

    public UserFunction function() {
        return function;
    }

    public boolean isObjective() {
        return isObjective;
    }

    /** The point at which the callback was made. Not a copy. */
    public double[] startPoint() {
        return startPoint;
    }

    public Evaluation atStart() {
        return atStart;
    }

    public int inputs() {
        return startPoint.length;
    }

    public int outputs() {
        return atStart.values().length;
    }
}

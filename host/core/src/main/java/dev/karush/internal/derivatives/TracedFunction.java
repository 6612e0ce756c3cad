package dev.karush.internal.derivatives;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.autodiff.Tape;
import dev.karush.autodiff.TapeEvaluator;
import dev.karush.autodiff.Traceable;
import dev.karush.autodiff.UntraceableException;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function replayed from tapes. Where no tape holds, the real function gives the value, and it is traced again only if
 * derivatives are wanted there. Whatever shows that tracing is wrong or does not pay goes to {@code distrust}, which
 * does not return.
 */
final class TracedFunction implements SmoothFunction, Prefetching {
    /** A Hessian with more entries is offered only as products. */
    private static final long MAX_HESSIAN_ENTRIES = 10_000_000;

    /** Tracing costs about as much as this many plain calls. */
    private static final int TRACE_COST = 20;

    private static final int FREE_TRACES = 30;
    private static final String DIFFERS =
            "its trace gives other values than the function itself, as with random numbers,"
                    + " caches or changing globals";

    private final CheckedCallback callback;
    private final Tapes tapes;
    private final TapeAudit audit;
    private final DifferenceSteps steps;
    private final Consumer<String> distrust;
    private final double[] point;
    private final double[] values;
    private final boolean branches;
    private boolean defined;
    private boolean onTape;
    private @Nullable SparseMatrix jacobian;
    private @Nullable Boolean hessianFits;
    private @Nullable ReplayAhead ahead;
    private int jacobians;

    /** Traces at the callback's start point, or throws {@link UntraceableException}. */
    TracedFunction(CheckedCallback callback, Traceable source, DifferenceSteps steps, Consumer<String> distrust) {
        this.callback = callback;
        this.steps = steps;
        this.distrust = distrust;
        tapes = new Tapes(callback, source);
        audit = new TapeAudit(callback, steps);
        point = callback.startPoint().clone();
        values = callback.atStart().values().clone();
        defined = true;
        tapes.trace(point);
        branches = tapes.tape().hasGuards();
    }

    boolean hasUnseenSteps() {
        return !tapes.isExact() && tapes.tape().hasSteps();
    }

    boolean isSmooth() {
        return !branches && !tapes.tape().hasKinks() && !tapes.tape().hasSteps();
    }

    Optional<SplitFunction> split(int[] senses) {
        return tapes.tape().epigraph(senses).map(epigraph -> new SplitFunction(epigraph, callback));
    }

    Optional<String> kinkBetween(double[] from, double[] to) {
        try {
            return isSmooth()
                    ? Optional.empty()
                    : ((Traceable) callback.function().callback())
                            .kinkBetween(from, to)
                            .map(kink -> "The point lies on a kink of "
                                    + callback.function().name() + ", made by this " + kink.describe()
                                    + ". State its sides as constraints, or smooth it.");
        } catch (UntraceableException exception) {
            return Optional.empty();
        }
    }

    List<SmoothFunction> pieces() {
        List<Tape> pieces = tapes.tape().pieces();
        return pieces.size() == 1
                ? List.of(this)
                : pieces.stream()
                        .<SmoothFunction>map(piece -> new TapePiece(piece, this, callback))
                        .toList();
    }

    /** Holds the tape against the real function at x and near it. Afterwards the values at x are the real ones. */
    void confirm(double[] x) {
        SparseMatrix derivatives = tapes.isExact() ? null : jacobian(x);
        if (derivatives == null) {
            return;
        }
        Evaluation real = callback.peek(x);
        if (real == null || !audit.valuesAgree(x, values, derivatives)) {
            distrust.accept(DIFFERS);
            return;
        }
        if (!audit.neighbourhoodAgrees(tapes.evaluator(), x, values, derivatives)) {
            distrust.accept("its trace does not follow it to nearby points, as with a cache, a search or a kink");
        }
        tapes.evaluator().values(x, values);
        System.arraycopy(real.values(), 0, values, 0, values.length);
    }

    @Override
    public boolean values(double[] x, double[] out) {
        if (moveTo(x)) {
            System.arraycopy(values, 0, out, 0, values.length);
        }
        return defined;
    }

    @Override
    public boolean prefetching(Stream<double[]> points, BooleanSupplier work) {
        if (callback.parallelism().isWanted() && tapes.tape().size() >= ReplayAhead.SHORTEST_TAPE) {
            ahead = new ReplayAhead(tapes.tape(), points, callback.parallelism());
        }
        try {
            return work.getAsBoolean();
        } finally {
            ahead = null;
        }
    }

    private boolean moveTo(double[] x) {
        if (defined && Arrays.equals(x, point)) {
            return true;
        }
        callback.spend();
        System.arraycopy(x, 0, point, 0, point.length);
        jacobian = null;
        // Another thread's replay leaves this one's evaluator behind, to catch up if derivatives are wanted here.
        onTape = false;
        defined = ahead != null && ahead.take(tapes.tape(), point, values);
        if (defined) {
            return true;
        }
        onTape = tapes.replay(point, values) == TapeEvaluator.Status.OK;
        Evaluation real = onTape ? null : callback.consult(point);
        if (real != null) {
            System.arraycopy(real.values(), 0, values, 0, values.length);
        }
        defined = onTape || real != null;
        return defined;
    }

    /** Moves to x and makes sure that the current tape holds there. */
    private boolean moveOnTape(double[] x) {
        if (!moveTo(x)) {
            return false;
        }
        if (!onTape && tapes.replay(point, values) != TapeEvaluator.Status.OK) {
            retrace();
        }
        onTape = true;
        return true;
    }

    private void retrace() {
        int traces = tapes.traces();
        if (traces > FREE_TRACES && (long) traces * TRACE_COST > (long) jacobians * (inputs() + TRACE_COST / 2)) {
            distrust.accept("it takes another branch at most points, so tracing costs more than it saves");
        }
        try {
            tapes.trace(point);
        } catch (UntraceableException exception) {
            distrust.accept(String.valueOf(exception.getMessage()));
        }
        if (tapes.replay(point, values) != TapeEvaluator.Status.OK) {
            distrust.accept(DIFFERS);
        }
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        if (!moveOnTape(x)) {
            return null;
        }
        if (jacobian == null) {
            SparseMatrix exact = tapes.evaluator().jacobian();
            jacobian = isFinite(exact.values()) ? exact : repaired(exact.copy());
            // At the 2nd, 8th, 32nd ... point: often at first, and at a vanishing cost later.
            boolean due = Integer.bitCount(++jacobians) == 1 && Integer.numberOfTrailingZeros(jacobians) % 2 == 1;
            if (due && jacobian != null && !tapes.isExact() && !audit.valuesAgree(point, values, jacobian)) {
                distrust.accept(DIFFERS);
            }
        }
        return jacobian;
    }

    /** Replaces infinite or undefined derivatives, as of a square root at zero, by differences. */
    private @Nullable SparseMatrix repaired(SparseMatrix matrix) {
        TapeEvaluator tape = tapes.evaluator();
        var differencer = new Differencer((x, out) -> nearby(tape, x, out), steps, inputs(), outputs());
        differencer.centreOn(point, values);
        var broken = new Triplets(inputs(), outputs());
        matrix.forEach((i, j, value) -> {
            if (!Double.isFinite(value)) {
                broken.add(j, i, 0);
            }
        });
        SparsityPattern byColumn = broken.toMatrix().pattern();
        int[] start = byColumn.rowStart();
        try {
            for (int j = 0; j < inputs(); j++) {
                if (start[j] < start[j + 1] && !differencer.step(new int[] {j}, point, false, 1)) {
                    return null;
                }
                for (int k = start[j]; k < start[j + 1]; k++) {
                    int i = byColumn.columnIndex()[k];
                    matrix.values()[matrix.pattern().position(i, j)] = differencer.derivative(i, j);
                }
            }
        } finally {
            tape.values(point, values);
        }
        return isFinite(matrix.values()) ? matrix : null;
    }

    private boolean nearby(TapeEvaluator tape, double[] x, double[] out) {
        callback.spend();
        TapeEvaluator.Status status = tape.values(x, out);
        Evaluation real = status == TapeEvaluator.Status.GUARD_FLIPPED ? callback.peek(x) : null;
        if (real != null) {
            System.arraycopy(real.values(), 0, out, 0, out.length);
        }
        return status == TapeEvaluator.Status.OK || real != null;
    }

    @Override
    public boolean hasHessian() {
        if (hessianFits == null) {
            hessianFits = inputs() * (inputs() + 1L) / 2 <= MAX_HESSIAN_ENTRIES
                    || tapes.evaluator().hessianEntriesBound() <= MAX_HESSIAN_ENTRIES;
        }
        return hessianFits;
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double[] weights) {
        if (!moveOnTape(x)) {
            return null;
        }
        SparseMatrix hessian = tapes.evaluator().hessian(weights);
        dropInfinities(hessian.values());
        return hessian;
    }

    @Override
    public boolean hasHessianProduct() {
        return true;
    }

    @Override
    public boolean hessianProduct(double[] x, double[] weights, double[] v, double[] product) {
        if (!moveOnTape(x)) {
            return false;
        }
        tapes.evaluator().hessianProduct(weights, v, product);
        dropInfinities(product);
        return true;
    }

    /** Infinite curvature, as of x^1.5 at zero, holds at one point only; a step without it leaves that point. */
    static void dropInfinities(double[] entries) {
        for (int k = 0; k < entries.length; k++) {
            if (!Double.isFinite(entries[k])) {
                entries[k] = 0;
            }
        }
    }

    static boolean isFinite(double[] entries) {
        double poison = 0;
        for (double entry : entries) {
            poison += 0 * entry;
        }
        return poison == 0;
    }

    @Override
    public boolean isLinear(int output) {
        return !branches && tapes.tape().isLinear(output) && !tapes.tape().hasGuards();
    }

    @Override
    public int inputs() {
        return callback.inputs();
    }

    @Override
    public int outputs() {
        return callback.outputs();
    }
}

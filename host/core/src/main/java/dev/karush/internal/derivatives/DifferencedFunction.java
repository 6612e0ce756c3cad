package dev.karush.internal.derivatives;

import dev.karush.api.StandardOptions;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.callback.CheckedCallback;
import dev.karush.internal.callback.Evaluation;
import dev.karush.internal.solve.Call;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A black box, with derivatives from forward and then central differences. */
final class DifferencedFunction implements SmoothFunction, Prefetching {
    /** Up to this many entries a Jacobian is held in full; beyond it, only the entries that have been seen. */
    private static final long FULL_ENTRIES = 2_500;

    private static final double[] WIDENINGS = {10, 1e2, 1e3, 1e4, 1e5};
    private static final double SIGNIFICANT_CHANGE = 1e-8;

    /** With less precision than this, forward differences are of little use. */
    private static final double NOISY = 1e-10;

    private final CheckedCallback callback;
    private final Call call;
    private final DifferenceSteps steps;
    private final Differencer differencer;
    private final int[][] groups;
    private final @Nullable SparsityPattern byColumn;
    private final GrowingMatrix store;
    private final double[] base;
    private final double[] jacobianPoint;
    private final double[] jacobianValues;
    private @Nullable SparseMatrix jacobian;
    private boolean jacobianIsCentral;
    private boolean central;
    private double widening = 1;
    private double precision;
    private boolean stale;
    private boolean mayWiden = true;

    DifferencedFunction(CheckedCallback callback, DifferenceSteps steps, @Nullable SparseMatrix pattern, Call call) {
        this.callback = callback;
        this.call = call;
        this.steps = steps;
        int n = callback.inputs();
        differencer = new Differencer(this::evaluate, steps, n, callback.outputs());
        byColumn = pattern == null ? null : pattern.transpose().pattern();
        groups = pattern == null || byColumn == null
                ? IntStream.range(0, n).mapToObj(j -> new int[] {j}).toArray(int[][]::new)
                : Colouring.groups(pattern.pattern(), byColumn);
        store = new GrowingMatrix(callback.outputs(), n);
        base = new double[callback.outputs()];
        jacobianPoint = new double[n];
        jacobianValues = new double[callback.outputs()];
        central = call.option(StandardOptions.FINITE_DIFFERENCE_TYPE).equals("central");
    }

    @Override
    public int inputs() {
        return callback.inputs();
    }

    @Override
    public int outputs() {
        return callback.outputs();
    }

    @Override
    public boolean values(double[] x, double[] values) {
        if (jacobian != null && Arrays.equals(x, jacobianPoint)) {
            System.arraycopy(jacobianValues, 0, values, 0, outputs());
            return true;
        }
        return evaluate(x, values);
    }

    private boolean evaluate(double[] x, double[] values) {
        Evaluation evaluation = Arrays.equals(x, callback.startPoint()) ? callback.atStart() : callback.evaluate(x);
        if (evaluation != null) {
            System.arraycopy(evaluation.values(), 0, values, 0, outputs());
        }
        return evaluation != null;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        if (jacobian != null && !stale && jacobianIsCentral == central && Arrays.equals(x, jacobianPoint)) {
            return jacobian;
        }
        SparseMatrix found = values(x, base)
                ? differences(x, central, Math.max(widening, DifferenceSteps.widening(precision, central)))
                : null;
        if (found == null) {
            return null;
        }
        if (mayWiden
                && callback.isObjective()
                && !differencer.sawChange()
                && outputs() > 0
                && !call.budget().isProbing()) {
            found = widen(x, found);
        }
        System.arraycopy(x, 0, jacobianPoint, 0, x.length);
        System.arraycopy(base, 0, jacobianValues, 0, base.length);
        jacobianIsCentral = central;
        stale = false;
        mayWiden = false;
        jacobian = store.hold(found);
        return jacobian;
    }

    private @Nullable SparseMatrix differences(double[] x, boolean bothSides, double factor) {
        var entries = new Triplets(outputs(), inputs());
        BooleanSupplier work = () -> addDifferences(x, bothSides, factor, entries);
        boolean defined = (call.parallelism().isWanted() && outputs() > 0)
                ? callback.prefetching(Differencer.firstPoints(steps, groups, x, bothSides, factor), work)
                : work.getAsBoolean();
        return defined ? entries.toMatrix() : null;
    }

    @Override
    public boolean prefetching(Stream<double[]> points, BooleanSupplier work) {
        return callback.prefetching(points, work);
    }

    private boolean addDifferences(double[] x, boolean bothSides, double factor, Triplets entries) {
        boolean full = (long) outputs() * inputs() <= FULL_ENTRIES;
        differencer.centreOn(x, base);
        for (int[] group : groups) {
            if (outputs() > 0 && !differencer.step(group, x, bothSides, factor)) {
                return false;
            }
            for (int j : group) {
                int from = byColumn == null ? 0 : byColumn.rowStart()[j];
                int to = byColumn == null ? outputs() : byColumn.rowStart()[j + 1];
                for (int k = from; k < to; k++) {
                    int i = byColumn == null ? k : byColumn.columnIndex()[k];
                    double derivative = differencer.derivative(i, j);
                    if (!Double.isFinite(derivative)) {
                        return false;
                    }
                    if (full || derivative != 0) {
                        entries.add(i, j, derivative);
                    }
                }
            }
        }
        return true;
    }

    /** A function that rounds its argument looks flat at the usual step, so longer ones are tried at the start point. */
    private SparseMatrix widen(double[] x, SparseMatrix flat) {
        double size = Arrays.stream(base).map(Math::abs).max().orElse(0);
        String finding = "Every difference of " + callback.function().name() + " was zero";
        for (double factor : WIDENINGS) {
            SparseMatrix wide = differences(x, true, factor);
            if (wide == null || differencer.sawChange()) {
                // A smooth function at a stationary point begins to change by no more than rounding, or evenly.
                if (wide == null || largestChange(wide, x, factor) <= SIGNIFICANT_CHANGE * size) {
                    return flat;
                }
                widening = 10 * factor;
                central = true;
                call.warn(finding + " at the usual step, as when x is rounded, so longer steps are used. Remove the"
                        + " rounding, or set FiniteDifferenceStepSize.");
                return wide;
            }
        }
        call.warn(finding + ". Unless it is meant to be constant, start elsewhere or raise FiniteDifferenceStepSize.");
        return flat;
    }

    private double largestChange(SparseMatrix derivatives, double[] x, double factor) {
        int[] column = derivatives.pattern().columnIndex();
        double largest = 0;
        for (int k = 0; k < column.length; k++) {
            double step = steps.size(column[k], x[column[k]], true, factor);
            largest = Math.max(largest, Math.abs(derivatives.values()[k]) * step);
        }
        return largest;
    }

    /** Lengthens the steps for values that are known only to this share of their variation. */
    void setPrecision(double ofObjective, double ofRows) {
        if (call.options().find(StandardOptions.FINITE_DIFFERENCE_STEP_SIZE).isEmpty()) {
            precision = callback.isObjective() ? ofObjective : ofRows;
            central |= precision > NOISY;
            mayWiden |= widening > 1;
            widening = 1;
            stale = true;
        }
    }

    @Override
    public boolean hasExactGradients() {
        return false;
    }

    @Override
    public boolean sharpenDerivatives() {
        boolean changed = !central;
        central = true;
        return changed;
    }
}

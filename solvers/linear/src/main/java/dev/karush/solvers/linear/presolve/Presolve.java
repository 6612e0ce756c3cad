package dev.karush.solvers.linear.presolve;

import dev.karush.api.Option;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A linear or quadratic program made smaller, and the way back from its solution, multipliers included (Andersen and
 * Andersen 1995, "Presolving in linear programming"). Variables with curvature leave only when they are fixed.
 *
 * <p>Rays are not carried back: to prove that a problem has no optimum, solve it as it was given.
 */
public final class Presolve {
    /** For the algorithms that presolve to declare. */
    public static final Option<Boolean> OPTION = Option.flag(
                    "Presolve", "Removes the rows and variables that can be settled before the first iteration.")
            .legacy("Preprocess")
            .synonym("basic", true)
            .synonym("none", false)
            .withDefault(true);

    /** Bounds the time for the reductions that scan the whole model. */
    private static final int MAX_ROUNDS = 12;

    /** Another round is made while the last one removed this fraction of what was left. */
    private static final double MIN_REDUCTION = 0.005;

    private final QuadraticModel original;
    private final QuadraticModel reduced;
    private final int[] keptRows;
    private final int[] keptColumns;
    private final List<PostsolveStep> postsolveStack;
    private final boolean madeFreeVariable;
    private final boolean fixedFreeVariable;

    private Presolve(QuadraticModel original, Workspace work) {
        this.original = original;
        keptRows = kept(work.rowIsGone);
        keptColumns = kept(work.columnIsGone);
        postsolveStack = work.postsolveStack;
        madeFreeVariable = work.madeFreeVariable;
        fixedFreeVariable = work.fixedFreeVariable;
        reduced = extract(work);
    }

    /** Reduces a model. The result is empty if nothing could be removed, or if the model has no optimum. */
    public static Optional<Presolve> of(QuadraticModel model) {
        var work = new Workspace(model);
        var rows = new RowReductions(work);
        var columns = new ColumnReductions(work);
        var dominated = new DominatedColumns(work);
        var duplicates = new Duplicates(work);
        int size = model.rows() + model.variables();
        makeCheapReductions(work, rows, columns);
        for (int round = 0; round < MAX_ROUNDS && !work.hasNoOptimum; round++) {
            int before = work.removed;
            duplicates.reduce();
            dominated.reduce();
            makeCheapReductions(work, rows, columns);
            for (int j = 0; j < model.variables(); j++) {
                columns.substituteIfFree(j);
            }
            work.changedColumns.addAll();
            makeCheapReductions(work, rows, columns);
            if (work.removed - before <= MIN_REDUCTION * (size - before)) {
                break;
            }
        }
        // Last, because every equation that this opens is lost to substitution.
        for (int j = 0; j < model.variables(); j++) {
            columns.turnIntoSlack(j);
        }
        makeCheapReductions(work, rows, columns);
        return work.hasNoOptimum || work.removed == 0 ? Optional.empty() : Optional.of(new Presolve(model, work));
    }

    private static void makeCheapReductions(Workspace work, RowReductions rows, ColumnReductions columns) {
        while (work.changedRows.size() + work.changedColumns.size() > 0 && !work.hasNoOptimum) {
            while (work.changedRows.size() > 0) {
                int i = work.changedRows.take();
                if (!work.rowIsGone[i]) {
                    rows.reduce(i);
                }
            }
            while (work.changedColumns.size() > 0) {
                int j = work.changedColumns.take();
                if (!work.columnIsGone[j]) {
                    columns.reduce(j);
                }
            }
        }
    }

    /** The smaller model, with the same optimal value. It may have no rows, or no variables at all. */
    public QuadraticModel reduced() {
        return reduced;
    }

    /**
     * Whether a basic solution may be restored to a point that is no vertex although the model has vertices. That takes a
     * line within the reduced model, which merging two variables into a free one can make out of two half-lines.
     */
    public boolean mayMissVertex(boolean reducedHasLine) {
        return madeFreeVariable && (fixedFreeVariable || reducedHasLine);
    }

    /** A point and multipliers for the original model. */
    public record Restored(double[] x, double[] multipliers) {}

    /** Carries a point of the reduced model and the multipliers of its rows back to the original model. */
    public Restored restore(double[] reducedX, double[] reducedMultipliers) {
        double[] reducedCosts = new double[reduced.variables()];
        reduced.hessian().multiplySymmetric(reducedX, reducedCosts);
        reduced.matrix().addTransposeProduct(reducedMultipliers, reducedCosts);
        double[] x = new double[original.variables()];
        double[] y = new double[original.rows()];
        double[] z = new double[original.variables()];
        for (int k = 0; k < keptColumns.length; k++) {
            x[keptColumns[k]] = reducedX[k];
            z[keptColumns[k]] = reducedCosts[k] + reduced.cost()[k];
        }
        for (int k = 0; k < keptRows.length; k++) {
            y[keptRows[k]] = reducedMultipliers[k];
        }
        for (int step = postsolveStack.size() - 1; step >= 0; step--) {
            postsolveStack.get(step).apply(x, y, z);
        }
        return new Restored(x, y);
    }

    private QuadraticModel extract(Workspace work) {
        int[] placeOfColumn = new int[original.variables()];
        Arrays.fill(placeOfColumn, -1);
        double[] start = new double[keptColumns.length];
        for (int k = 0; k < keptColumns.length; k++) {
            int j = keptColumns[k];
            placeOfColumn[j] = k;
            start[k] = Math.max(work.lower[j], Math.min(work.upper[j], original.start()[j]));
        }
        var matrix = new Triplets(keptRows.length, keptColumns.length);
        for (int k = 0; k < keptRows.length; k++) {
            for (int e = work.rows.first[keptRows[k]]; e >= 0; e = work.rows.next[e]) {
                matrix.add(k, placeOfColumn[work.columns.of[e]], work.matrix.value[e]);
            }
        }
        return new QuadraticModel(
                keptHessian(placeOfColumn),
                select(work.cost, keptColumns),
                work.constant,
                matrix.toMatrix(),
                select(work.rowLower, keptRows),
                select(work.rowUpper, keptRows),
                select(work.lower, keptColumns),
                select(work.upper, keptColumns),
                start);
    }

    private SparseMatrix keptHessian(int[] placeOfColumn) {
        var hessian = new Triplets(keptColumns.length, keptColumns.length);
        original.hessian().forEach((i, j, value) -> {
            if (placeOfColumn[i] >= 0 && placeOfColumn[j] >= 0) {
                hessian.add(placeOfColumn[i], placeOfColumn[j], value);
            }
        });
        return hessian.toMatrix();
    }

    private static int[] kept(boolean[] isGone) {
        int[] kept = new int[isGone.length];
        int count = 0;
        for (int k = 0; k < isGone.length; k++) {
            if (!isGone[k]) {
                kept[count++] = k;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private static double[] select(double[] values, int[] places) {
        double[] selected = new double[places.length];
        Arrays.setAll(selected, k -> values[places[k]]);
        return selected;
    }
}

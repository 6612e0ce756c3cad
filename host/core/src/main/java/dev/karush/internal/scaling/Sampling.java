package dev.karush.internal.scaling;

import dev.karush.api.spi.Model;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Budget;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An objective and the rows of a problem, as values alone. They fall into groups that are measured apart: the objective,
 * whose outputs count as one vector, and then each row.
 */
final class Sampling {
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    private final SmoothFunction objective;
    private final SmoothFunction rows;
    private final Budget budget;

    Sampling(Model region, SmoothFunction objective, SmoothFunction rows, Budget budget) {
        this.objective = objective;
        this.rows = rows;
        this.budget = budget;
        lower = region.lower();
        upper = region.upper();
        rowLower = region.rowLower();
        rowUpper = region.rowUpper();
    }

    int groups() {
        return 1 + rowLower.length;
    }

    boolean isScalar() {
        return objective.outputs() == 1;
    }

    /** The objective's outputs followed by the rows, or null where one is undefined. */
    double @Nullable [] at(double[] x) {
        double[] values = new double[objective.outputs() + rowLower.length];
        double[] ofRows = rowsAt(x);
        if (ofRows == null || !budget.probing(() -> objective.values(x, values))) {
            return null;
        }
        System.arraycopy(ofRows, 0, values, objective.outputs(), ofRows.length);
        return values;
    }

    double @Nullable [] rowsAt(double[] x) {
        double[] values = new double[rowLower.length];
        return budget.probing(() -> rows.values(x, values)) ? values : null;
    }

    /** For each group, the length of its part of a vector that is given entry by entry. */
    double[] lengths(IntToDoubleFunction entry) {
        double[] lengths = new double[groups()];
        int outputs = objective.outputs();
        for (int i = 0; i < outputs; i++) {
            double value = entry.applyAsDouble(i);
            lengths[0] += value * value;
        }
        lengths[0] = isScalar() ? Math.abs(entry.applyAsDouble(0)) : Math.sqrt(lengths[0]);
        for (int i = 0; i < rowLower.length; i++) {
            lengths[1 + i] = Math.abs(entry.applyAsDouble(outputs + i));
        }
        return lengths;
    }

    /** The limit of a row that is nearer to a value. */
    double limit(int row, double value) {
        return Math.abs(value - rowLower[row]) < Math.abs(value - rowUpper[row]) ? rowLower[row] : rowUpper[row];
    }

    /** The point so many sizes from x in a generic direction, turned back where a bound is in the way. */
    double[] displaced(double[] x, double[] sizes, double distance, int direction) {
        double[] point = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double step = distance * sizes[j] * Units.generic(j + direction) * ((j + direction) % 3 == 1 ? -1 : 1);
            boolean blocked = x[j] + step < lower[j] || x[j] + step > upper[j];
            point[j] = Math.max(lower[j], Math.min(upper[j], blocked ? x[j] - step : x[j] + step));
        }
        return point;
    }
}

package dev.karush.internal.model;

import dev.karush.api.spi.Model;
import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variables that are not fixed by their bounds, in some {@link Units}, as a model with the rows of the whole one. What
 * it restricts comes out in matrices of its own, so that nothing an algorithm is handed is later used to verify its answer.
 */
public class FreeVariables implements Model {
    private final Model whole;
    private final Units units;
    private final double[] start;
    private final double[] userLower;
    private final double[] userUpper;
    private final int[] free;
    private final int[] placeOf;
    private final double[] sizes;

    /** The free variables of a model, starting from a point within its bounds. */
    public FreeVariables(Model whole, double[] start, Units units) {
        this.whole = whole;
        this.units = units;
        this.start = start.clone();
        userLower = whole.lower();
        userUpper = whole.upper();
        free = IntStream.range(0, start.length)
                .filter(j -> userLower[j] < userUpper[j])
                .toArray();
        placeOf = new int[start.length];
        sizes = new double[free.length];
        Arrays.fill(placeOf, -1);
        for (int k = 0; k < free.length; k++) {
            placeOf[free[k]] = k;
            sizes[k] = units.sizes()[free[k]];
        }
    }

    /** The place of a free variable among all. */
    public final int userIndex(int variable) {
        return free[variable];
    }

    /** The change of the user's variable that a change of 1 in a free one stands for. */
    public final double unit(int variable) {
        return sizes[variable];
    }

    /** A point in all the user's variables, as a new array. */
    public final double[] expand(double[] u) {
        return expand(u, start.clone());
    }

    /** Writes the free entries of a point in the user's variables, and returns that point. */
    public final double[] expand(double[] u, double[] x) {
        double[] origin = units.origin();
        for (int k = 0; k < free.length; k++) {
            x[free[k]] = origin[free[k]] == 0 ? sizes[k] * u[k] : shifted(free[k], sizes[k] * u[k]);
        }
        return x;
    }

    /** Rounding must neither move the start nor cross a bound. */
    private double shifted(int j, double offset) {
        double origin = units.origin()[j];
        if (offset == start[j] - origin) {
            return start[j];
        }
        boolean inside = offset >= userLower[j] - origin && offset <= userUpper[j] - origin;
        return inside ? Math.max(userLower[j], Math.min(userUpper[j], origin + offset)) : origin + offset;
    }

    /** A point of the user's in the free variables, as a new array. */
    public final double[] restrict(double[] x) {
        double[] u = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            u[k] = (x[free[k]] - units.origin()[free[k]]) / sizes[k];
        }
        return u;
    }

    /** Writes the free entries of a direction in the user's variables, and returns that direction. */
    public final double[] expandDirection(double[] part, double[] all) {
        for (int k = 0; k < free.length; k++) {
            all[free[k]] = sizes[k] * part[k];
        }
        return all;
    }

    /** Stores a gradient by the user's variables as one by the free ones, times a factor. */
    public final void restrictGradient(double[] all, double factor, double[] part) {
        for (int k = 0; k < free.length; k++) {
            part[k] = factor * sizes[k] * all[free[k]];
        }
    }

    /** Turns the user's values of the rows into the model's, and returns them. */
    public final double[] restrictRows(double[] values) {
        for (int i = 0; i < units.rowFactors().length; i++) {
            values[i] = (values[i] - units.rowOrigin()[i]) * units.rowFactors()[i];
        }
        return values;
    }

    /** Turns Jacobians by the user's variables into ones by the free variables, with a factor on each row. */
    public final Assembly columnSelection(double[] rowFactors) {
        return Assembly.ofSelection(rowFactors.length, free.length, null, placeOf)
                .scaled(rowFactors, sizes);
    }

    /** The same for Hessians. */
    public final Assembly symmetricSelection() {
        return Assembly.ofSelection(free.length, free.length, placeOf, placeOf).scaled(sizes, sizes);
    }

    /** A Hessian by the free variables as one by the user's, with empty rows and columns for the fixed ones. */
    public final SparseMatrix expandSymmetric(SparseMatrix matrix) {
        double[] inverse = Arrays.stream(units.sizes()).map(size -> 1 / size).toArray();
        return Assembly.ofSelection(start.length, start.length, free, free)
                .scaled(inverse, inverse)
                .of(matrix);
    }

    /** The user's multipliers for those of the model's rows. */
    public final double[] expandMultipliers(double[] y) {
        double[] multipliers = new double[y.length];
        Arrays.setAll(
                multipliers,
                i -> y[i] * units.rowFactors()[i] / units.objective().factor());
        return multipliers;
    }

    /** The model's multipliers for the user's. */
    public final double[] restrictMultipliers(double[] multipliers) {
        double[] y = new double[multipliers.length];
        Arrays.setAll(y, i -> multipliers[i] * units.objective().factor() / units.rowFactors()[i]);
        return y;
    }

    @Override
    public final int variables() {
        return free.length;
    }

    @Override
    public final int rows() {
        return whole.rows();
    }

    @Override
    public final double[] start() {
        return restrict(start);
    }

    @Override
    public final double[] lower() {
        return restrict(userLower);
    }

    @Override
    public final double[] upper() {
        return restrict(userUpper);
    }

    @Override
    public final double[] rowLower() {
        return restrictRows(whole.rowLower());
    }

    @Override
    public final double[] rowUpper() {
        return restrictRows(whole.rowUpper());
    }
}

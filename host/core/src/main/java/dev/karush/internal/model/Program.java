package dev.karush.internal.model;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.List;

/**
 * A minimisation in the user's own variables and units.
 *
 * @param objective a function with one output
 * @param units in which algorithms and checks see it
 */
public record Program(
        Region region, SmoothFunction objective, SmoothFunction rows, LagrangianHessian curvature, Units units) {
    /** A program with its functions' own curvature, in the user's units. */
    public static Program of(Region region, SmoothFunction objective, SmoothFunction rows) {
        LagrangianHessian own = LagrangianHessian.of(StackedFunction.of(List.of(objective, rows)));
        return new Program(region, objective, rows, own, Units.given(region));
    }

    /** The objective, or NaN where it is undefined. */
    public double value(double[] x) {
        double[] value = new double[1];
        return objective.values(x, value) ? value[0] : Double.NaN;
    }

    /** Stores the gradient of the objective, and returns false where there is none. */
    public boolean gradient(double[] x, double[] gradient) {
        SparseMatrix row = objective.jacobian(x);
        if (row == null) {
            return false;
        }
        Arrays.fill(gradient, 0);
        int[] column = row.pattern().columnIndex();
        for (int k = 0; k < column.length; k++) {
            gradient[column[k]] = row.values()[k];
        }
        return true;
    }

    /** Turns all forward differences into central ones, and says whether there were any. */
    public boolean sharpenDerivatives() {
        boolean changed = objective.sharpenDerivatives();
        return rows.sharpenDerivatives() || changed;
    }

    public Program withoutHessian() {
        return new Program(region, objective, rows, LagrangianHessian.none(), units);
    }

    /** This program in other units. Variables and rows that those lack keep the user's. */
    public Program in(Units other) {
        return new Program(region, objective, rows, curvature, other.extendedTo(region));
    }
}

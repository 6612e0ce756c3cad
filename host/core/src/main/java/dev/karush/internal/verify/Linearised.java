package dev.karush.internal.verify;

import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import java.util.Arrays;

/** A point of a {@link Program} in its units, with the values and first derivatives there. */
final class Linearised {
    private static final double EPSILON = Math.ulp(1.0);

    final Program program;
    final ProgramModel model;
    final double[] x;
    final double value;
    final double[] rows;
    final double[] gradient;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;

    /** Without entries until {@link #differentiate} has succeeded. */
    SparseMatrix jacobian;

    /** By all the user's variables, in the user's units. */
    final double[] userGradient;

    SparseMatrix userJacobian;
    double[] multipliers;

    /** The first-order error, or NaN. */
    double error = Double.NaN;

    private final Optimality measures;

    /** Takes the user's point, values and multipliers. */
    Linearised(Program program, double[] point, double objective, double[] rowValues, double[] y) {
        this.program = program;
        model = new ProgramModel(program, point);
        measures = new Optimality(model);
        x = model.start();
        value = objective * program.units().objective().factor();
        rows = model.restrictRows(rowValues.clone());
        multipliers = model.restrictMultipliers(y);
        gradient = new double[x.length];
        jacobian = new SparseMatrix(SparsityPattern.empty(rows.length, x.length));
        userGradient = new double[point.length];
        userJacobian = jacobian;
        lower = model.lower();
        upper = model.upper();
        rowLower = model.rowLower();
        rowUpper = model.rowUpper();
    }

    double violation(double[] point, double[] values) {
        return measures.violation(point, values);
    }

    /** Finds the derivatives and the first-order error, with multipliers of its own if the error is above a tolerance. */
    void differentiate(double tolerance) {
        double[] point = model.expand(x);
        SparseMatrix found =
                program.gradient(point, userGradient) ? program.rows().jacobian(point) : null;
        if (found == null) {
            return;
        }
        userJacobian = found.copy();
        jacobian = model.columnSelection(program.units().rowFactors()).of(found);
        model.restrictGradient(userGradient, program.units().objective().factor(), gradient);
        error = measures.error(x, gradient, rows, jacobian, multipliers);
        if (error > tolerance && rows.length > 0) {
            double[] fitted = new MultiplierFit(model, x, gradient, rows, jacobian).multipliers();
            double fittedError = measures.error(x, gradient, rows, jacobian, fitted);
            if (fittedError < error) {
                multipliers = fitted;
                error = fittedError;
            }
        }
    }

    double lagrangian() {
        return value + Algebra.dot(multipliers, rows);
    }

    /** With the multipliers of this point; NaN where it is undefined. */
    double lagrangian(double[] point) {
        double[] values = new double[rows.length];
        return model.constraints(point, values)
                ? model.objective(point) + Algebra.dot(multipliers, values)
                : Double.NaN;
    }

    double[] lagrangianGradient() {
        double[] sum = gradient.clone();
        jacobian.addTransposeProduct(multipliers, sum);
        return sum;
    }

    /** How far each of the user's variables is from zero at a point, in its units. Rounding is in proportion. */
    double[] magnitudes(double[] point) {
        double[] magnitudes = new double[point.length];
        double[] origin = program.units().origin();
        Arrays.setAll(magnitudes, j -> Math.abs(point[j] + origin[model.userIndex(j)] / model.unit(j)));
        return magnitudes;
    }

    /** The rounding in the terms of each row at a point. */
    double[] rowRounding(double[] point) {
        return Algebra.times(EPSILON, Algebra.product(Algebra.sizes(jacobian), magnitudes(point)));
    }

    double[] clamp(double[] point) {
        for (int j = 0; j < point.length; j++) {
            point[j] = Math.max(lower[j], Math.min(upper[j], point[j]));
        }
        return point;
    }
}

package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.spi.Optimality;
import java.util.Arrays;

/** How far a point is from meeting the optimality conditions of a scaled program. */
final class Residuals {
    /** The relative rounding error of a slack. */
    private static final double ROUNDING = 1e-15;
    /** Keeps the size of the multipliers positive, so that it can be divided by. */
    static final double LEAST_MULTIPLIER_SIZE = 1e-3;
    /** The gradient of the Lagrangian for each variable; for each row, its excess if it is an equality. */
    final double[] stationary;
    /** For each side, the distance that its quantity keeps, less its slack. */
    final double[] side;
    /** The variables, then the values of the rows. */
    final double[] value;
    /** The gradient of the objective. */
    final double[] gradient;

    double objective;
    /** The sum of slack times multiplier. */
    double complementarity;
    /** A bound on the error of the objective: the complementarity and what the residuals are worth. */
    double gap;

    double primalNorm;
    double dualNorm;
    double variableSum;
    double multiplierSum;
    /** The primal residual in the model's units, weighed as the host does. */
    double violation;
    /** The largest entry of the dual residual, in the model's units. */
    double dualViolation;
    /** The largest entry of the gradient, in the model's units. */
    double gradientSize;

    private final ScaledProgram program;
    private final Sides sides;
    private final double[] equalityWeight;
    private final double[] sideWeight;

    Residuals(ScaledProgram program, Sides sides) {
        this.program = program;
        this.sides = sides;
        stationary = new double[program.quantities()];
        side = new double[sides.count()];
        value = new double[program.quantities()];
        gradient = new double[program.variables];
        equalityWeight = new double[sides.equalities().length];
        sideWeight = new double[sides.count()];
        for (int e = 0; e < equalityWeight.length; e++) {
            equalityWeight[e] = weight(sides.equalities()[e], program.lower[sides.equalities()[e]]);
        }
        for (int s = 0; s < sideWeight.length; s++) {
            sideWeight[s] = weight(sides.quantity()[s], sides.limit()[s]);
        }
    }

    /** What the host makes of one scaled unit of violation at this limit. */
    private double weight(int quantity, double limit) {
        double size = Math.abs(limit * program.unit[quantity]);
        return program.unit[quantity] * Optimality.violation(2 * size + 1, size, size) / (size + 1);
    }

    /** The typical size of a variable. */
    double variableSize() {
        return 1 + variableSum / Math.max(1, program.variables);
    }

    /** The typical size of a row's multiplier. */
    double multiplierSize() {
        return LEAST_MULTIPLIER_SIZE + multiplierSum / Math.max(1, program.rows);
    }

    void update(Point point) {
        multiply(point.xy());
        measureEqualities(point.xy());
        measureSides(point);
        measureStationarity(point.xy());
    }

    private void multiply(double[] xy) {
        int n = program.variables;
        program.hessian.multiplySymmetric(xy, gradient);
        objective = 0;
        for (int j = 0; j < n; j++) {
            objective += xy[j] * (program.cost[j] + 0.5 * gradient[j]);
            gradient[j] += program.cost[j];
        }
        System.arraycopy(gradient, 0, stationary, 0, n);
        RegularisedKktSystem.addOffDiagonalBlocks(program, xy, stationary);
        System.arraycopy(xy, 0, value, 0, n);
        System.arraycopy(stationary, n, value, n, program.rows);
        Arrays.fill(stationary, n, stationary.length, 0);
    }

    private void measureEqualities(double[] xy) {
        primalNorm = 0;
        violation = 0;
        multiplierSum = 0;
        gap = 0;
        int[] equalities = sides.equalities();
        for (int e = 0; e < equalities.length; e++) {
            int k = equalities[e];
            stationary[k] = value[k] - program.lower[k];
            notePrimal(stationary[k], equalityWeight[e]);
            gap += xy[k] * stationary[k];
            multiplierSum += Math.abs(xy[k]);
        }
    }

    private void measureSides(Point point) {
        int[] quantity = sides.quantity();
        double[] sign = sides.sign();
        double[] slack = point.slack();
        double[] dual = point.dual();
        double products = 0;
        for (int s = 0; s < side.length; s++) {
            int k = quantity[s];
            side[s] = sign[s] * (value[k] - sides.limit()[s]) - slack[s];
            if (Math.abs(side[s]) > ROUNDING * slack[s]) {
                notePrimal(side[s], sideWeight[s]);
            } else {
                side[s] = 0; // all that a distant limit leaves of the value is rounding error
            }
            products += slack[s] * dual[s];
            gap -= dual[s] * side[s];
            if (k < program.variables) {
                stationary[k] -= sign[s] * dual[s];
            } else {
                multiplierSum += dual[s];
            }
        }
        complementarity = products;
    }

    private void notePrimal(double residual, double weight) {
        double size = Math.abs(residual);
        if (size > primalNorm) {
            primalNorm = size;
        }
        if (size * weight > violation) {
            violation = size * weight;
        }
    }

    private void measureStationarity(double[] xy) {
        double worth = 0;
        dualNorm = 0;
        dualViolation = 0;
        gradientSize = 0;
        variableSum = 0;
        for (int j = 0; j < program.variables; j++) {
            double size = Math.abs(stationary[j]);
            double weight = program.costUnit / program.unit[j];
            if (size > dualNorm) {
                dualNorm = size;
            }
            if (size * weight > dualViolation) {
                dualViolation = size * weight;
            }
            if (Math.abs(gradient[j]) * weight > gradientSize) {
                gradientSize = Math.abs(gradient[j]) * weight;
            }
            worth += xy[j] * stationary[j];
            variableSum += Math.abs(xy[j]);
        }
        gap = complementarity + Math.abs(gap) + Math.abs(worth);
    }
}

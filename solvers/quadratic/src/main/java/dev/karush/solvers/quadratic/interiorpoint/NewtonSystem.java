package dev.karush.solvers.quadratic.interiorpoint;

import java.util.Arrays;

/**
 * Newton's equations at a point, with slacks and their multipliers eliminated. Each quantity gets the barrier Hessian D, the
 * sum of multiplier over slack for its sides, which enters the matrix as D for a variable and as 1/D for a row.
 */
final class NewtonSystem {
    /** The share of a residual that the error of a direction may reach. */
    private static final double INEXACTNESS = 1e-2;

    private static final double ROUNDING = 1e-15;
    /** A residual that adds less than this share of the complementarity to the gap is harmless. */
    static final double HARMLESS_SHARE = 0.1;

    private final ScaledProgram program;
    private final Sides sides;
    private final RegularisedKktSystem matrix;
    private final Point point;
    private final Residuals residuals;
    private final Refinement refinement;
    private final double[] rhs;
    private final double[] inverseSlack;

    NewtonSystem(ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Point point, Residuals residuals) {
        this.program = program;
        this.sides = sides;
        this.matrix = matrix;
        this.point = point;
        this.residuals = residuals;
        refinement = new Refinement(matrix, program.variables);
        rhs = new double[program.quantities()];
        inverseSlack = new double[sides.count()];
    }

    void factor() {
        double[] diagonal = matrix.diagonal;
        int[] quantity = sides.quantity();
        Arrays.fill(diagonal, 0);
        for (int s = 0; s < quantity.length; s++) {
            inverseSlack[s] = 1 / point.slack()[s];
            diagonal[quantity[s]] += point.dual()[s] * inverseSlack[s];
        }
        for (int k = program.variables; k < diagonal.length; k++) {
            diagonal[k] = diagonal[k] == 0 ? 0 : 1 / diagonal[k];
        }
        double variableSize = residuals.variableSize();
        double multiplierSize = residuals.multiplierSize();
        matrix.balance(multiplierSize / variableSize);
        matrix.factor();
        // An error that is worth less than the gap does no harm, however small the residual has become.
        double harmless = HARMLESS_SHARE * residuals.complementarity;
        double dual = Math.max(residuals.dualNorm, harmless / (1 + residuals.variableSum));
        double primal =
                Math.max(residuals.primalNorm, harmless / (Residuals.LEAST_MULTIPLIER_SIZE + residuals.multiplierSum));
        refinement.tolerate(
                Math.max(ROUNDING * multiplierSize, INEXACTNESS * dual),
                Math.max(ROUNDING * variableSize, INEXACTNESS * primal));
    }

    /**
     * Finds the direction that removes the residuals and changes each product of slack and multiplier as given, to first
     * order and for the regularised matrix.
     */
    void solve(double[] productChange, Point direction) {
        formRightSide(productChange);
        System.arraycopy(rhs, 0, direction.xy(), 0, rhs.length);
        matrix.solve(direction.xy());
        recoverSides(productChange, direction);
    }

    /** Corrects such a direction for the true matrix, and returns its error as a multiple of what is harmless. */
    double refine(double[] productChange, Point direction) {
        formRightSide(productChange);
        double error = refinement.refine(rhs, direction.xy());
        recoverSides(productChange, direction);
        return error;
    }

    private void formRightSide(double[] productChange) {
        int[] quantity = sides.quantity();
        double[] sign = sides.sign();
        double[] dual = point.dual();
        for (int k = 0; k < rhs.length; k++) {
            rhs[k] = -residuals.stationary[k];
        }
        for (int s = 0; s < quantity.length; s++) {
            int k = quantity[s];
            double term = sign[s] * (productChange[s] - dual[s] * residuals.side[s]) * inverseSlack[s];
            rhs[k] += k < program.variables ? term : term * matrix.diagonal[k];
        }
    }

    private void recoverSides(double[] productChange, Point direction) {
        int[] quantity = sides.quantity();
        double[] sign = sides.sign();
        double[] dual = point.dual();
        double[] xy = direction.xy();
        for (int s = 0; s < quantity.length; s++) {
            int k = quantity[s];
            double change = k < program.variables ? xy[k] : rhs[k] + matrix.diagonal[k] * xy[k];
            double slackChange = sign[s] * change + residuals.side[s];
            direction.slack()[s] = slackChange;
            direction.dual()[s] = (productChange[s] - dual[s] * slackChange) * inverseSlack[s];
        }
        recoverTightRows(productChange, direction);
    }

    /** A tiny slack magnifies the rounding error of the usual formulas, while the row's multiplier is known accurately. */
    private void recoverTightRows(double[] productChange, Point direction) {
        int[] quantity = sides.quantity();
        double[] dual = point.dual();
        for (int s = quantity.length - 1; s >= 0 && quantity[s] >= program.variables; s--) {
            int k = quantity[s];
            boolean dominant = dual[s] * inverseSlack[s] * matrix.diagonal[k] > 0.5;
            if (dominant && matrix.diagonal[k] * matrix.balance() < 1) {
                int opposite = sides.opposite(s);
                direction.dual()[s] = -sides.sign()[s] * direction.xy()[k]
                        + (opposite < 0 ? 0 : direction.dual()[opposite]);
                direction.slack()[s] =
                        (productChange[s] - point.slack()[s] * direction.dual()[s]) / dual[s];
            }
        }
    }
}

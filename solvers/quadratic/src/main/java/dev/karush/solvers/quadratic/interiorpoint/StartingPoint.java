package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * The starting point of Mehrotra (1992, section 7): the smallest primal and dual points that meet the equations, then
 * shifted until they are positive and balanced.
 */
final class StartingPoint {
    /** The least-squares weight of a free variable; that of a bounded one is 1. */
    private static final double FREE_WEIGHT = 1e-4;

    private static final double ENLARGEMENT = 100;
    /** Keeps the start interior when the estimate is on the boundary. */
    private static final double LEAST_SLACK_SHIFT = 1e-2;
    /** The same for the multipliers. */
    private static final double LEAST_DUAL_SHIFT = 1e-4;
    /** A slack beyond this multiple of the median belongs to a distant limit. */
    private static final double DISTANT = 1e3;

    private StartingPoint() {}

    static void find(ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Point point) {
        Arrays.fill(matrix.diagonal, FREE_WEIGHT);
        for (int k : sides.quantity()) {
            matrix.diagonal[k] = 1;
        }
        for (int k : sides.equalities()) {
            matrix.diagonal[k] = 0;
        }
        matrix.factor();
        estimatePrimal(program, sides, matrix, point);
        estimateDual(program, sides, matrix, point);
        shiftInside(point.slack(), point.dual());
    }

    /** Meets the equalities while every quantity stays near the smallest value that its limits allow. */
    private static void estimatePrimal(ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Point point) {
        double[] xy = point.xy();
        for (int k = 0; k < xy.length; k++) {
            xy[k] = Math.max(program.lower[k], Math.min(program.upper[k], 0));
        }
        matrix.solve(xy);
        double[] rows = new double[program.rows];
        program.matrix.multiply(xy, rows);
        for (int s = 0; s < sides.count(); s++) {
            int k = sides.quantity()[s];
            double value = k < program.variables ? xy[k] : rows[k - program.variables];
            point.slack()[s] = sides.sign()[s] * (value - sides.limit()[s]);
        }
    }

    /** Balances the gradient with the smallest multipliers for the sides. */
    private static void estimateDual(ScaledProgram program, Sides sides, RegularisedKktSystem matrix, Point point) {
        double[] rhs = new double[program.quantities()];
        program.hessian.multiplySymmetric(point.xy(), rhs);
        for (int j = 0; j < program.variables; j++) {
            rhs[j] = -rhs[j] - program.cost[j];
        }
        matrix.solve(rhs);
        System.arraycopy(rhs, program.variables, point.xy(), program.variables, program.rows);
        for (int s = 0; s < sides.count(); s++) {
            int k = sides.quantity()[s];
            boolean twoSided = Double.isFinite(program.upper[k] - program.lower[k]);
            double dual = -sides.sign()[s] * rhs[k];
            point.dual()[s] = twoSided ? Math.max(0, dual) : dual;
        }
    }

    /** Shifts all slacks and their multipliers by a large multiple of their weighted means. */
    static void enlarge(Point point) {
        double products = ENLARGEMENT * Vectors.dot(point.slack(), point.dual());
        double slackShift = products / Vectors.norm1(point.dual());
        double dualShift = products / Vectors.norm1(point.slack());
        for (int s = 0; s < point.slack().length; s++) {
            point.slack()[s] += slackShift;
            point.dual()[s] += dualShift;
        }
    }

    private static void shiftInside(double[] slack, double[] dual) {
        double slackShift = LEAST_SLACK_SHIFT;
        double dualShift = LEAST_DUAL_SHIFT;
        for (int s = 0; s < slack.length; s++) {
            slackShift = Math.max(slackShift, -1.5 * slack[s]);
            dualShift = Math.max(dualShift, -1.5 * dual[s]);
        }
        // A distant limit must not set the scale for all the others.
        double[] sorted = slack.clone();
        Arrays.sort(sorted);
        double distant = slack.length == 0 ? 0 : DISTANT * (1 + slackShift + sorted[(slack.length - 1) / 2]);
        double products = 0;
        double slackSum = 0;
        double dualSum = 0;
        for (int s = 0; s < slack.length; s++) {
            slack[s] += slackShift;
            dual[s] += dualShift;
            products += Math.min(slack[s], distant) * dual[s];
            slackSum += Math.min(slack[s], distant);
            dualSum += dual[s];
        }
        for (int s = 0; s < slack.length; s++) {
            slack[s] += 0.5 * products / dualSum;
            dual[s] = (dual[s] + 0.5 * products / slackSum) * Math.min(1, distant / slack[s]);
        }
    }
}

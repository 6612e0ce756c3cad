package dev.karush.solvers.constrained.sqp;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * A subproblem with equalities only. After its own variables come extra ones, each in a single row: a slack for an
 * inequality, and the two parts of an elastic row's violation. Row i reads {@code a'd + sum of sign * extra = target}.
 */
final class BarrierForm {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** The share of its range by which a variable starts inside its limits. */
    private static final double MARGIN = 0.1;

    final int[] rowOf;
    final int[] sign;
    final double[] cost;
    final double[] target;
    /** How far each row can move within the box. */
    final double[] rowRange;
    /** The change of the objective that one variable typically brings about. */
    final double objectiveScale;

    final BarrierVariables variables;
    private final double[] start;
    private final double[] lower;
    private final double[] upper;
    private int count;

    BarrierForm(QpSolver.Problem problem) {
        int n = problem.linear().length;
        int m = problem.rows().rows();
        rowOf = new int[n + 3 * m];
        sign = new int[rowOf.length];
        cost = new double[rowOf.length];
        start = new double[rowOf.length];
        lower = new double[rowOf.length];
        upper = new double[rowOf.length];
        target = new double[m];
        rowRange = new double[m];
        double[] width = new double[n];
        for (int j = 0; j < n; j++) {
            width[j] = problem.upper()[j] - problem.lower()[j];
            add(-1, 0, problem.linear()[j], 0, problem.lower()[j], problem.upper()[j], width[j]);
        }
        double[] rows = new double[m];
        problem.rows().multiply(start, rows);
        measureRows(problem, width);
        objectiveScale = objectiveScale(problem, width);
        for (int i = 0; i < m; i++) {
            addExtras(problem, i, rows[i]);
        }
        variables = new BarrierVariables(
                Arrays.copyOf(start, count), Arrays.copyOf(lower, count), Arrays.copyOf(upper, count), objectiveScale);
    }

    private void measureRows(QpSolver.Problem problem, double[] width) {
        int[] first = problem.rows().pattern().rowStart();
        int[] column = problem.rows().pattern().columnIndex();
        for (int i = 0; i < rowRange.length; i++) {
            for (int k = first[i]; k < first[i + 1]; k++) {
                rowRange[i] = Math.max(rowRange[i], Math.abs(problem.rows().values()[k]) * width[column[k]]);
            }
            rowRange[i] = rowRange[i] > 0 ? rowRange[i] : 1;
        }
    }

    private double objectiveScale(QpSolver.Problem problem, double[] width) {
        double sum = 0;
        double[] product = new double[width.length];
        problem.hessian().multiplySymmetric(Arrays.copyOf(start, width.length), product);
        for (int j = 0; j < width.length; j++) {
            double secondDerivative =
                    MARGIN * MARGIN * width[j] * Math.abs(problem.hessian().get(j, j));
            sum += MARGIN * width[j] * (Math.abs(problem.linear()[j] + product[j]) + secondDerivative);
        }
        if (problem.penalty() != null) {
            sum += MARGIN * Vectors.dot(problem.penalty(), rowRange);
        }
        return sum > 0 ? sum / width.length : 1;
    }

    private void addExtras(QpSolver.Problem problem, int row, double value) {
        double least = problem.lower()[problem.linear().length + row];
        double most = problem.upper()[problem.linear().length + row];
        double reached = least;
        if (least == most) {
            target[row] = least;
        } else {
            add(row, -1, 0, value, least, most, Math.min(most - least, rowRange[row]));
            reached = start[count - 1];
        }
        if (problem.penalty() != null) {
            double price = problem.penalty()[row];
            double spare = objectiveScale / price;
            add(row, -1, price, Math.max(0, value - reached) + spare, 0, INFINITY, 0);
            add(row, 1, price, Math.max(0, reached - value) + spare, 0, INFINITY, 0);
        }
    }

    private void add(int row, int coefficient, double price, double wish, double least, double most, double range) {
        rowOf[count] = row;
        sign[count] = coefficient;
        cost[count] = price;
        lower[count] = least;
        upper[count] = most;
        start[count++] = Math.max(least + MARGIN * range, Math.min(most - MARGIN * range, wish));
    }
}

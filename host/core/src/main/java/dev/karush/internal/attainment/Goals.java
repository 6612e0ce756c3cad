package dev.karush.internal.attainment;

import dev.karush.api.KarushException;
import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.StandardOptions;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the objectives F are held to: F - goal &lt;= weight * factor, and for the first few also goal - F. Each of these
 * is a row, divided by the size of its weight unless that is zero. Minimax is the case of goal 0 and weight 1.
 */
record Goals(double[] goal, double[] weight, int twoSided) {
    static Goals minimax(int objectives, Options options) {
        double[] ones = new double[objectives];
        Arrays.fill(ones, 1);
        return new Goals(
                new double[objectives], ones, count(StandardOptions.ABSOLUTE_MAX_OBJECTIVE_COUNT, options, objectives));
    }

    static Goals checked(double[] goal, double[] weight, int objectives, Options options) {
        Inputs.length("goal", Inputs.finite("goal", goal).length, objectives, "objectives");
        Inputs.length("weight", Inputs.finite("weight", weight).length, objectives, "objectives");
        if (Arrays.stream(weight).noneMatch(w -> w > 0)) {
            throw new KarushException("No weight is above 0, so nothing holds the attainment factor up. Give a positive"
                    + " weight, such as abs(goal), to each goal that may be missed.");
        }
        return new Goals(goal.clone(), weight.clone(), count(StandardOptions.EQUALITY_GOAL_COUNT, options, objectives));
    }

    private static int count(Option<Integer> option, Options options, int objectives) {
        int count = options.get(option);
        if (count > objectives) {
            throw new KarushException(
                    option.name() + " is " + count + ", but there are only " + objectives + " objectives. Lower it.");
        }
        return count;
    }

    int rows() {
        return goal.length + twoSided;
    }

    int objective(int row) {
        return row < goal.length ? row : row - goal.length;
    }

    /** The factor on a row's objective. */
    double slope(int row) {
        double size = Math.abs(weight[objective(row)]);
        return (row < goal.length ? 1 : -1) / (size == 0 ? 1 : size);
    }

    /** For each objective, -1 if less of it is always better, and else 0. */
    int[] senses() {
        return IntStream.range(0, goal.length).map(k -> k < twoSided ? 0 : -1).toArray();
    }

    double steepest() {
        return IntStream.range(0, goal.length).mapToDouble(this::slope).max().orElseThrow();
    }

    /** 1 for a row that holds the factor up, -1 for one that holds it down, and 0 for a hard goal. */
    double side(int row) {
        return Math.signum(weight[objective(row)]);
    }

    double excess(int row, double[] values) {
        return slope(row) * (values[objective(row)] - goal[objective(row)]);
    }

    /** The least factor that these values allow. */
    double factor(double[] values) {
        double factor = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows(); row++) {
            factor = side(row) > 0 ? Math.max(factor, excess(row, values)) : factor;
        }
        return factor;
    }

    List<String> names() {
        return IntStream.range(0, rows())
                .mapToObj(row -> "goal[" + objective(row) + "]")
                .toList();
    }
}

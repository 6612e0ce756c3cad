package dev.karush.internal.derivatives;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes the differences of a function along one group of variables at a time. A step that lands where the function is
 * undefined tries the other side, and then a shorter one.
 */
final class Differencer {
    private static final int ATTEMPTS = 6;
    private static final double WALL = 1e290;

    /** The values of a function, false where it is undefined. */
    interface Values {
        boolean at(double[] x, double[] values);
    }

    private final Values function;
    private final DifferenceSteps steps;
    private final double[] point;
    private final double[] firstStep;
    private final double[] secondStep;
    private final double[] first;
    private final double[] second;
    private double[] base;
    private boolean threePoint;
    private boolean sawChange;

    Differencer(Values function, DifferenceSteps steps, int inputs, int outputs) {
        this.function = function;
        this.steps = steps;
        point = new double[inputs];
        firstStep = new double[inputs];
        secondStep = new double[inputs];
        first = new double[outputs];
        second = new double[outputs];
        base = first;
    }

    /** The points that these groups are stepped to, in order, if the function is defined at all of them. */
    static Stream<double[]> firstPoints(
            DifferenceSteps steps, int[][] groups, double[] x, boolean central, double widening) {
        List<double[]> visited = new ArrayList<>();
        var rehearsal = new Differencer((point, values) -> visited.add(point.clone()), steps, x.length, 0);
        rehearsal.centreOn(x, new double[0]);
        return Arrays.stream(groups).flatMap(group -> {
            visited.clear();
            rehearsal.step(group, x, central, widening);
            return List.copyOf(visited).stream();
        });
    }

    /** Moves to a point whose values are known. */
    void centreOn(double[] x, double[] values) {
        System.arraycopy(x, 0, point, 0, x.length);
        base = values;
        sawChange = false;
    }

    /** Whether any step from the current point has changed any value. */
    boolean sawChange() {
        return sawChange;
    }

    /** Steps in all the variables of a group at once, and returns false if no step has a value. */
    boolean step(int[] group, double[] x, boolean central, double widening) {
        threePoint = central
                && planCentral(group, x, widening)
                && sample(group, x, firstStep, first)
                && sample(group, x, secondStep, second);
        if (threePoint) {
            return true;
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            boolean moves = false;
            for (int j : group) {
                double size = steps.size(j, x[j], false, widening) / (1 << (attempt / 2 * 2));
                double step = steps.oneSided(j, x[j], size);
                firstStep[j] = attempt % 2 == 1 && steps.room(j, x[j], -step) >= size ? -step : step;
                moves |= step != 0;
            }
            if (!moves || sample(group, x, firstStep, first)) {
                return true;
            }
        }
        return false;
    }

    /** Plans a step to each side, or next to a bound two steps to one side, which is as accurate. */
    private boolean planCentral(int[] group, double[] x, double widening) {
        boolean moves = false;
        for (int j : group) {
            double size = steps.size(j, x[j], true, widening);
            boolean bothSides = steps.room(j, x[j], 1) >= size && steps.room(j, x[j], -1) >= size;
            secondStep[j] = bothSides ? -size : steps.oneSided(j, x[j], 2 * size);
            firstStep[j] = bothSides ? size : secondStep[j] / 2;
            moves |= firstStep[j] != 0;
        }
        return moves;
    }

    /** Evaluates after the steps, which are corrected to what rounding made of them. */
    private boolean sample(int[] group, double[] x, double[] step, double[] values) {
        for (int j : group) {
            point[j] = steps.move(j, x[j], step[j]);
            step[j] = point[j] - x[j];
        }
        boolean defined = function.at(point, values);
        for (int j : group) {
            point[j] = x[j];
        }
        // A wall of huge values, whose slope would overflow, is as good as no value.
        for (int i = 0; defined && i < values.length; i++) {
            defined = Math.abs(values[i]) < WALL || Math.abs(base[i]) >= WALL;
        }
        sawChange |= defined && !Arrays.equals(values, base);
        return defined;
    }

    /** The derivative of an output by a variable of the last group. A variable that cannot move gets 0. */
    double derivative(int output, int j) {
        double a = firstStep[j];
        if (a == 0) {
            return 0;
        }
        double slope = (first[output] - base[output]) / a;
        double b = secondStep[j];
        if (!threePoint || a == b || b == 0) {
            return slope;
        }
        return (b * slope - a * (second[output] - base[output]) / b) / (b - a);
    }
}

package dev.karush.internal.verify;

import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.algebra.LeastSquares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bounds and rows that hold a point with real force. Probes keep to these, and treat those that are merely touched
 * as walls, so that they may leave them.
 */
final class ActiveSet {
    /** A limit holds a point only within this share of the distance to the other one. */
    private static final double ON_LIMIT = 1e-2;

    /** A force below this share of the objective's variation holds nothing. */
    private static final double WEAK = 1e-4;

    /** A row whose free entries are below this share of its length does not restrain the free variables. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final int MOST_CORRECTIONS = 10;
    private static final int MOST_STEPS = 60;
    private static final double MOST_DRIFT = 1e-4;

    /** A multiplier is trusted up to this multiple of what the free variables' gradient explains. */
    private static final double PLAUSIBLE = 1e3;

    /** 1 for a variable that may move, and 0 for one that a bound holds. */
    final double[] free;

    /** For a row that holds the point, 1 over the length of its free entries; and else 0. */
    final double[] held;

    private final Linearised at;
    private final double[] weights;

    /** The most that a violation of 1 in each row could gain. */
    private final double[] prices;

    /** @param gap the most that force times distance may be for a limit that holds the point */
    ActiveSet(Linearised at, double variation, double gap) {
        this.at = at;
        double[] forces = at.lagrangianGradient();
        free = new double[forces.length];
        double slope = 0;
        for (int j = 0; j < free.length; j++) {
            free[j] = holds(-forces[j], WEAK * variation, gap, at.x[j], at.lower[j], at.upper[j]) ? 0 : 1;
            slope = Math.max(slope, free[j] * Math.abs(at.gradient[j]));
        }
        weights = new double[at.rows.length];
        held = new double[weights.length];
        prices = new double[weights.length];
        double[] lengths = new double[weights.length];
        at.jacobian.forEach((i, j, value) -> {
            lengths[i] += value * value;
            weights[i] += free[j] * value * value;
        });
        for (int i = 0; i < weights.length; i++) {
            double length = Math.sqrt(lengths[i]);
            double y = at.multipliers[i];
            weights[i] = Math.sqrt(weights[i]) > NEGLIGIBLE * Math.min(1, length) ? 1 / Math.sqrt(weights[i]) : 0;
            boolean holding = at.rowLower[i] == at.rowUpper[i]
                    || holds(y, WEAK * variation / length, gap, at.rows[i], at.rowLower[i], at.rowUpper[i]);
            held[i] = holding ? weights[i] : 0;
            double explained = slope / Math.max(length, Double.MIN_NORMAL);
            prices[i] = 2 * Math.max(explained, Math.min(Math.abs(y), PLAUSIBLE * explained));
        }
    }

    private static boolean holds(
            double multiplier, double least, double gap, double value, double lower, double upper) {
        double force = Math.abs(multiplier);
        double distance = multiplier > 0 ? upper - value : value - lower;
        return force > least && force * distance <= gap && distance <= ON_LIMIT * (upper - lower);
    }

    /** The part of a direction that keeps to the active set, or zero if that is too costly to find. */
    double[] project(double[] direction) {
        double[] tangent = new double[direction.length];
        Arrays.setAll(tangent, j -> free[j] * direction[j]);
        Algebra.addMultiple(-1, shortestStep(held, Algebra.product(at.jacobian, tangent)), tangent);
        double drift = Algebra.length(Algebra.times(held, Algebra.product(at.jacobian, tangent)));
        return drift <= MOST_DRIFT * Algebra.length(tangent) ? tangent : new double[tangent.length];
    }

    /** For so many of the bounds and inequalities that hold the point, the direction that leaves it and keeps to the others. */
    List<double[]> exits(int most) {
        double[] forces = at.lagrangianGradient();
        Stream<double[]> offBounds = IntStream.range(0, free.length)
                .filter(j -> free[j] == 0)
                .mapToObj(j -> {
                    double[] direction = new double[free.length];
                    direction[j] = Math.signum(forces[j]);
                    Algebra.addMultiple(-1, shortestStep(held, Algebra.product(at.jacobian, direction)), direction);
                    return direction;
                });
        Stream<double[]> offRows = IntStream.range(0, held.length)
                .filter(i -> held[i] > 0 && at.rowLower[i] < at.rowUpper[i])
                .mapToObj(i -> {
                    double[] changes = new double[held.length];
                    changes[i] = -Math.signum(at.multipliers[i]);
                    return shortestStep(held, changes);
                });
        return Stream.concat(offBounds.limit(most), offRows.limit(most)).toList();
    }

    private double[] shortestStep(double[] rowWeights, double[] changes) {
        return LeastSquares.solve(at.jacobian, rowWeights, free, changes, Math.min(MOST_STEPS, 3 * changes.length));
    }

    /**
     * Moves a trial point back to curved constraints, which any step along their tangent leaves, by Gauss-Newton steps
     * with the normals of the point that is being checked.
     *
     * @param holding whether the active rows must keep their values, and not just stay within their limits
     * @return the most that the violation which is left could gain, or NaN if the point is not feasible
     */
    double correct(double[] trial, boolean holding, double tolerance, double negligibleGain) {
        double[] values = new double[weights.length];
        double[] restrained = holding ? held.clone() : new double[weights.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 1; at.model.constraints(trial, values); count++) {
            boolean feasible = at.violation(trial, values) <= tolerance;
            double gain = 0;
            double distance = 0;
            for (int i = 0; i < values.length; i++) {
                boolean kept = holding && held[i] > 0;
                double least = kept ? at.rows[i] : Math.min(at.rows[i], at.rowLower[i]);
                double most = kept ? at.rows[i] : Math.max(at.rows[i], at.rowUpper[i]);
                values[i] -= Math.max(least, Math.min(most, values[i]));
                restrained[i] = values[i] == 0 ? restrained[i] : weights[i];
                gain += prices[i] * Math.abs(values[i]);
                distance = Math.max(distance, weights[i] * Math.abs(values[i]));
            }
            if ((feasible && gain <= negligibleGain) || !(distance < previous / 2) || count == MOST_CORRECTIONS) {
                return feasible ? gain + roundingGain(trial, restrained) : Double.NaN;
            }
            previous = distance;
            Algebra.addMultiple(-1, shortestStep(restrained, values), trial);
            at.clamp(trial);
        }
        return Double.NaN;
    }

    private double roundingGain(double[] trial, double[] restrained) {
        double[] rounding = at.rowRounding(trial);
        double gain = 0;
        for (int i = 0; i < rounding.length; i++) {
            gain += restrained[i] > 0 ? prices[i] * rounding[i] : 0;
        }
        return gain;
    }
}

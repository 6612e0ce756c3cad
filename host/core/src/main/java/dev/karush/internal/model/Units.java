package dev.karush.internal.model;

import dev.karush.api.spi.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The units in which algorithms and checks see a problem: x = origin + size u, and rows and objective times factors.
 * Sizes and factors are powers of two, so they round nothing.
 */
public record Units(
        double[] origin, double[] sizes, double[] rowOrigin, double[] rowFactors, ObjectiveScale objective) {
    /** Its multiples spread most evenly over the unit interval. */
    public static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    private static final int LIKE_POWERS = 8;

    /** The user's own units. */
    public static Units given(Model model) {
        return new Units(new double[0], new double[0], new double[0], new double[0], ObjectiveScale.GIVEN)
                .extendedTo(model);
    }

    /** These units for a model with further variables and rows, which keep the user's. */
    public Units extendedTo(Model model) {
        return new Units(
                Arrays.copyOf(origin, model.variables()),
                padded(sizes, model.variables()),
                Arrays.copyOf(rowOrigin, model.rows()),
                padded(rowFactors, model.rows()),
                objective);
    }

    public Units with(ObjectiveScale scale) {
        return new Units(origin, sizes, rowOrigin, rowFactors, scale);
    }

    /** Whether the variables and rows are as the user gave them. */
    public boolean isGiven() {
        return all(origin, 0) && all(sizes, 1) && all(rowOrigin, 0) && all(rowFactors, 1);
    }

    /** Whether no variable's size differs from that in other units by more than algorithms take in their stride. */
    public boolean isLike(Units other) {
        return IntStream.range(0, sizes.length)
                .allMatch(j -> Math.abs(Math.getExponent(sizes[j] / other.sizes[j])) <= LIKE_POWERS);
    }

    /** The size of each variable at a point: its unit, or its distance from the origin if that is more. */
    public double[] sizesAt(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> Math.max(sizes[j], Math.abs(x[j] - origin[j])))
                .toArray();
    }

    /** The power of two that is at most this number, and more than half of it. */
    public static double powerOfTwo(double size) {
        return Math.scalb(1.0, Math.getExponent(size));
    }

    /** Numbers between 1/2 and 1, of which no two are alike, for directions that no symmetry of a problem shares. */
    public static double generic(int index) {
        return 0.5 + ((index + 1) * GOLDEN_SECTION) % 1 / 2;
    }

    private static double[] padded(double[] factors, int length) {
        double[] longer = Arrays.copyOf(factors, length);
        Arrays.fill(longer, Math.min(length, factors.length), length, 1);
        return longer;
    }

    private static boolean all(double[] values, double wanted) {
        for (double value : values) {
            if (value != wanted) {
                return false;
            }
        }
        return true;
    }
}

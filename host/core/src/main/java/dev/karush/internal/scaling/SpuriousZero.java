package dev.karush.internal.scaling;

import java.util.function.DoubleUnaryOperator;

/** Tells a root from a place where a function that only tends to zero has been rounded to it. */
public final class SpuriousZero {
    /** A last value that holds over this share of the way is a step of rounding. */
    private static final double STAIR = 1e-7;

    private static final int HALVINGS = 40;
    /** A last value below this share of the first is the smallest that the arithmetic can show. */
    private static final double LAST_DIGIT = 1e-10;

    private SpuriousZero() {}

    /**
     * Whether a function that is zero at 1 stays so beyond, and comes down to it from its value at 0 by a staircase
     * of rounding. One that is cut off at zero, as by a {@code max}, has no such steps.
     */
    public static boolean fadesOut(DoubleUnaryOperator along) {
        double first = along.applyAsDouble(0);
        if (first == 0 || along.applyAsDouble(1.5) != 0) {
            return false;
        }
        double inside = 0;
        double outside = 1;
        double last = first;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (inside + outside) / 2;
            double value = along.applyAsDouble(middle);
            if (value == 0) {
                outside = middle;
            } else {
                inside = middle;
                last = value;
            }
        }
        return Math.abs(last) <= LAST_DIGIT * Math.abs(first) && along.applyAsDouble(inside * (1 - STAIR)) == last;
    }
}

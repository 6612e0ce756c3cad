package dev.karush.solvers.descent;

import dev.karush.solvers.linalg.Vectors;

/** Measures of the step between two points. */
public final class Steps {
    private Steps() {}

    /** Whether no entry moves by more than this share of its size, or of the tolerance itself near zero. */
    public static boolean isNegligible(double[] from, double[] to, double tolerance) {
        double share = Math.max(tolerance, Math.ulp(1.0));
        for (int j = 0; j < from.length; j++) {
            if (!(Math.abs(to[j] - from[j]) <= share * (Math.abs(from[j]) + share))) {
                return false;
            }
        }
        return true;
    }

    /** Sets {@code difference = to - from}. */
    public static void between(double[] from, double[] to, double[] difference) {
        for (int j = 0; j < from.length; j++) {
            difference[j] = to[j] - from[j];
        }
    }

    /** The multiple of a ray that leads from a point inside a sphere about zero to its surface. */
    public static double toBoundary(double[] from, double[] ray, double radius) {
        double squares = Vectors.dot(ray, ray);
        double along = Vectors.dot(from, ray);
        double spare = Math.max(0, radius * radius - Vectors.dot(from, from));
        return (Math.sqrt(along * along + squares * spare) - along) / squares;
    }

    /** The reduction of a function along a step from its gradients at both ends, free of cancellation in its values. */
    public static double trapezoidalReduction(double[] step, double[] gradientBefore, double[] gradientAfter) {
        return -(Vectors.dot(step, gradientBefore) + Vectors.dot(step, gradientAfter)) / 2;
    }
}

package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.spi.Model;
import java.util.Arrays;

/** A box about the best point, within the bounds. It gives a relaxation that is unbounded an answer to learn from. */
final class TrustBox {
    /** In units of each variable's size at the start; wide, so that it seldom binds a bounded relaxation. */
    private static final double FIRST_RADIUS = 100;

    private static final double GROWTH = 10;
    /** An interior-point solver stops short of the edge, so this fraction of the radius counts as reaching it. */
    private static final double NEAR_EDGE = 0.99;

    /** After a step to an undefined point, the radius is the length of that step over this. */
    private static final double SHRINK_DIVISOR = 4;

    private final double[] lower;
    private final double[] upper;
    private final double[] unit;
    private double[] centre;
    private double radius = FIRST_RADIUS;

    TrustBox(Model model) {
        lower = model.lower();
        upper = model.upper();
        centre = model.start();
        unit = Arrays.stream(centre).map(x -> Math.max(1, Math.abs(x))).toArray();
    }

    double radius() {
        return radius;
    }

    double[] lower() {
        double[] side = new double[centre.length];
        Arrays.setAll(side, j -> Math.max(lower[j], centre[j] - halfWidth(j)));
        return side;
    }

    double[] upper() {
        double[] side = new double[centre.length];
        Arrays.setAll(side, j -> Math.min(upper[j], centre[j] + halfWidth(j)));
        return side;
    }

    /** Whether the box may be what stopped a relaxation at x. */
    boolean binds(double[] x) {
        return distance(x) >= NEAR_EDGE * radius;
    }

    void moveTo(double[] x) {
        centre = x;
    }

    void grow() {
        radius *= GROWTH;
    }

    void shrinkToExclude(double[] x) {
        radius = distance(x) / SHRINK_DIVISOR;
    }

    /** Never so small that the sides round to the same number. */
    private double halfWidth(int j) {
        return Math.max(radius * unit[j], 4 * Math.ulp(centre[j]));
    }

    private double distance(double[] x) {
        double distance = 0;
        for (int j = 0; j < x.length; j++) {
            distance = Math.max(distance, Math.abs(x[j] - centre[j]) / unit[j]);
        }
        return distance;
    }
}

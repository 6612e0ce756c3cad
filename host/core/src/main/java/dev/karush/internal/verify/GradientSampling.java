package dev.karush.internal.verify;

import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.ObjectiveScale;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a lower point down the projected gradient. At a kink that leads uphill at once, so the gradient beyond the
 * kink is sampled too, and the shortest mean of all of them leads along it (Burke, Lewis, Overton 2005).
 */
final class GradientSampling {
    private static final int MOST_SAMPLES = 8;
    private static final int MOST_MEAN_STEPS = 200;

    /** Beyond the reach of a difference step, as a share of the size of x. Noise and rounding lengthen both. */
    private static final double SAMPLE_DISTANCE = 1e-4;

    private final Linearised at;
    private final Rays rays;

    GradientSampling(Linearised at, Rays rays) {
        this.at = at;
        this.rays = rays;
    }

    boolean findsLowerPoint() {
        List<double[]> sampled = new ArrayList<>();
        double[] direction = projectedDescent(at.gradient);
        sampled.add(direction);
        while (!rays.shorten(direction, -Algebra.dot(direction, direction), 1 / relativeSize(direction), false)) {
            double squares = Algebra.dot(direction, direction);
            boolean promising = squares > rays.margin * relativeSize(direction);
            double[] beyond = promising && sampled.size() < MOST_SAMPLES ? descentAhead(direction) : null;
            if (beyond == null || Algebra.dot(beyond, direction) > squares / 2) {
                return false;
            }
            sampled.add(beyond);
            direction = shortestMean(sampled, direction);
        }
        return true;
    }

    private double[] projectedDescent(double[] gradient) {
        var fit = new MultiplierFit(at.model, at.x, gradient, at.rows, at.jacobian);
        return fit.descentDirection(fit.multipliers());
    }

    private double @Nullable [] descentAhead(double[] direction) {
        ObjectiveScale scale = at.program.units().objective();
        double distance = Math.max(
                SAMPLE_DISTANCE,
                10
                        * Math.cbrt(scale.noise() * scale.factor()
                                + Math.ulp(at.value)
                                + Math.ulp(Algebra.largest(at.magnitudes(new double[at.x.length])))));
        double[] ahead = rays.moved(direction, distance / relativeSize(direction));
        double[] gradient = new double[ahead.length];
        return !Double.isNaN(at.model.objective(ahead)) && at.model.gradient(ahead, gradient)
                ? projectedDescent(gradient)
                : null;
    }

    /** The point of the vectors' convex hull that is nearest to zero, by Gilbert's (1966) steps from one inside. */
    private static double[] shortestMean(List<double[]> vectors, double[] start) {
        double[] mean = start.clone();
        for (int step = 0; step < MOST_MEAN_STEPS; step++) {
            double[] opposite = vectors.get(0);
            for (double[] vector : vectors) {
                opposite = Algebra.dot(vector, mean) < Algebra.dot(opposite, mean) ? vector : opposite;
            }
            double[] towards = opposite.clone();
            Algebra.addMultiple(-1, mean, towards);
            double share = Math.min(1, -Algebra.dot(mean, towards) / Algebra.dot(towards, towards));
            if (!(share > 1e-12)) {
                break;
            }
            Algebra.addMultiple(share, towards, mean);
        }
        return mean;
    }

    private double relativeSize(double[] direction) {
        double longest = 0;
        for (int j = 0; j < direction.length; j++) {
            longest = Math.max(longest, Math.abs(direction[j]) / Math.max(1, Math.abs(at.x[j])));
        }
        return longest;
    }
}

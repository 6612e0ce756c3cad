package dev.karush.solvers.descent.subproblem;

import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Makes a trust-region step keep within the bounds. It takes the best, by the model, of the step cut short at the first
 * bound, the step reflected there, and the gradient step (Branch, Coleman, Li 1999), and of the projected step
 * (Heinkenschloss, Ulbrich, Ulbrich 1999), which can approach many bounds at once.
 */
public final class Reflection {
    /** The range of theta, the fraction of the way to a bound that a step goes, which keeps x strictly interior. */
    private static final double MIN_THETA = 0.995;

    private static final double MAX_THETA = 1 - 1e-12;

    private final ScaledModel model;
    private final double[] breakpoint;
    private final double[] direction;
    private final double[] image;

    private final double[] best;
    private double bestValue;
    private double theta;

    public Reflection(ScaledModel model) {
        this.model = model;
        int n = model.x.length;
        breakpoint = new double[n];
        direction = new double[n];
        image = new double[n];

        best = new double[n];
    }

    /** Replaces a scaled step that would cross a bound. */
    public void confine(double[] step, double radius) {
        Arrays.fill(breakpoint, 0);
        double stepToBound = stepToBound(step);
        if (stepToBound > 1) {
            return;
        }
        // Tending to 1 with the step keeps the convergence quadratic.
        theta = Math.min(MAX_THETA, Math.max(MIN_THETA, 1 - Vectors.norm2(step) / radius));
        Arrays.fill(best, 0);
        bestValue = 0;
        tryGradient(radius);
        tryProjected(step);
        tryRay(step, 0, theta * stepToBound);
        tryReflected(step, stepToBound, radius);
        System.arraycopy(best, 0, step, 0, step.length);
    }

    private void tryGradient(double radius) {
        for (int j = 0; j < direction.length; j++) {
            direction[j] = -model.gradient()[j];
        }
        tryRay(direction, 0, Math.min(theta * stepToBound(direction), radius / Vectors.norm2(direction)));
    }

    private void tryProjected(double[] step) {
        for (int j = 0; j < step.length; j++) {
            direction[j] = step[j] * Math.min(1, theta * stepToBound(j, step[j]));
        }
        tryRay(direction, 0, 1);
    }

    private void tryReflected(double[] step, double stepToBound, double radius) {
        for (int j = 0; j < step.length; j++) {
            direction[j] = stepToBound(j, step[j]) <= stepToBound ? -step[j] : step[j];
            breakpoint[j] = stepToBound * step[j];
        }
        double toBoundary = Steps.toBoundary(breakpoint, direction, radius);
        tryRay(direction, (1 - theta) * stepToBound, Math.min(theta * stepToBound(direction), toBoundary));
    }

    /** Offers the minimum of the model on {@code corner + t ray} for t in a range. */
    private void tryRay(double[] ray, double least, double most) {
        if (!(most > least && Double.isFinite(most))) {
            return;
        }
        model.multiply(ray, image);
        double slope = Vectors.dot(model.gradient(), ray) + Vectors.dot(breakpoint, image);
        double curvature = Vectors.dot(ray, image);
        double t = curvature > 0
                ? Math.max(least, Math.min(most, -slope / curvature))
                : slope + curvature * (least + most) / 2 < 0 ? most : least;
        double value = (least > 0 ? model.value(breakpoint) : 0) + t * (slope + t * curvature / 2);
        if (value < bestValue) {
            bestValue = value;
            System.arraycopy(breakpoint, 0, best, 0, breakpoint.length);
            Vectors.axpy(t, ray, best);
        }
    }

    /** The multiple of a ray that leads from the corner to the first bound. */
    private double stepToBound(double[] ray) {
        double stepToBound = Double.POSITIVE_INFINITY;
        for (int j = 0; j < ray.length; j++) {
            stepToBound = Math.min(stepToBound, stepToBound(j, ray[j]));
        }
        return stepToBound;
    }

    private double stepToBound(int j, double rate) {
        double scale = model.scale()[j];
        double speed = scale * rate;
        if (speed == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double room = model.bounds.room(j, model.x[j], speed) - Math.signum(speed) * scale * breakpoint[j];
        return Math.max(0, room) / Math.abs(speed);
    }
}

package dev.karush.solvers.descent.subproblem;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** Minimises the model exactly on the disc that two directions span (Byrd, Schnabel, Shultz 1988). */
final class TwoDimensionalSubproblem {
    /** A second direction with less than this share outside the first adds only rounding. */
    private static final double PARALLEL = 1e-9;

    private static final int NEWTON_STEPS = 60;

    /** An iteration on two variables costs little, so the boundary is met nearly to rounding. */
    private static final double RADIUS_TOLERANCE = 1e-10;

    private final ScaledModel model;
    private final double[] first;
    private final double[] second;
    private final double[] image;
    private double bestValue;
    private double along;
    private double across;

    TwoDimensionalSubproblem(ScaledModel model) {
        this.model = model;
        first = new double[model.x.length];
        second = new double[model.x.length];
        image = new double[model.x.length];
    }

    /** Starts a comparison of planes from the zero step. */
    void reset(double[] step) {
        Arrays.fill(step, 0);
        bestValue = 0;
    }

    /** Overwrites the step if this plane has a better one. */
    void improve(double[] one, double[] other, double radius, double[] step) {
        boolean hasOne = unit(one, first);
        if (!hasOne && !unit(other, first)) {
            return;
        }
        boolean isPlane = hasOne && unit(other, second) && orthogonalise();
        if (!isPlane) {
            Arrays.fill(second, 0);
        }
        model.multiply(first, image);
        double a = Vectors.dot(first, image);
        double b = Vectors.dot(second, image);
        double c = Math.abs(a) + 1;
        if (isPlane) {
            model.multiply(second, image);
            c = Vectors.dot(second, image);
        }
        // A Jacobi rotation finds even the smaller eigenvalue to full precision (Golub, Van Loan 2013, section 8.5.2).
        double tau = (c - a) / (2 * b);
        double tangent = b == 0 ? 0 : Math.copySign(1, tau) / (Math.abs(tau) + Math.hypot(1, tau));
        double cosine = 1 / Math.hypot(1, tangent);
        double sine = tangent * cosine;
        double g1 = Vectors.dot(model.gradient(), first);
        double g2 = Vectors.dot(model.gradient(), second);
        double value =
                minimise(a - tangent * b, c + tangent * b, cosine * g1 - sine * g2, sine * g1 + cosine * g2, radius);
        if (value < bestValue) {
            bestValue = value;
            Arrays.fill(step, 0);
            Vectors.axpy(cosine * along + sine * across, first, step);
            Vectors.axpy(cosine * across - sine * along, second, step);
        }
    }

    private static boolean unit(double[] v, double[] unit) {
        double norm = Vectors.norm2(v);
        if (!(norm > 0 && Double.isFinite(norm))) {
            return false;
        }
        for (int j = 0; j < v.length; j++) {
            unit[j] = v[j] / norm;
        }
        return true;
    }

    private boolean orthogonalise() {
        Vectors.axpy(-Vectors.dot(first, second), first, second);
        if (Vectors.norm2(second) < PARALLEL) {
            return false;
        }
        Vectors.axpy(-Vectors.dot(first, second), first, second);
        model.equalities.project(second);
        return unit(second, second);
    }

    /**
     * The problem with a diagonal Hessian. Newton's method on the secular equation rises steadily to the multiplier from
     * below (More, Sorensen 1983); it is run on the excess over the least shift that makes the model convex.
     */
    private double minimise(double e1, double e2, double g1, double g2, double radius) {
        double convexifyingShift = Math.max(0, -Math.min(e1, e2));
        double d1 = e1 + convexifyingShift;
        double d2 = e2 + convexifyingShift;
        double shift = Math.max(0, Math.max(Math.abs(g1) / radius - d1, Math.abs(g2) / radius - d2));
        for (int k = 0; k < NEWTON_STEPS; k++) {
            along = d1 + shift == 0 ? 0 : -g1 / (d1 + shift);
            across = d2 + shift == 0 ? 0 : -g2 / (d2 + shift);
            double norm = Math.hypot(along, across);
            if (norm <= radius * (1 + RADIUS_TOLERANCE)) {
                break;
            }
            double rate = (along == 0 ? 0 : along * along / (d1 + shift))
                    + (across == 0 ? 0 : across * across / (d2 + shift));
            shift += norm * norm / rate * (norm - radius) / radius;
        }
        // The hard case: no slope along the negative curvature.
        if (shift == 0 && convexifyingShift > 0 && d1 == 0) {
            along = Math.sqrt(Math.max(0, radius * radius - across * across));
        } else if (shift == 0 && convexifyingShift > 0) {
            across = Math.sqrt(Math.max(0, radius * radius - along * along));
        }
        return along * (g1 + e1 * along / 2) + across * (g2 + e2 * across / 2);
    }
}

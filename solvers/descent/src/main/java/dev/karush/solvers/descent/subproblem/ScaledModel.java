package dev.karush.solvers.descent.subproblem;

import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.linalg.Vectors;

/**
 * The quadratic model of Coleman and Li (1996) in its scaled variables s, where the step is D s:
 *
 * <pre>psi(s) = (D g)'s + s'(D H D + C)s / 2.</pre>
 *
 * D squared is the distance to the bound that the gradient g points away from, and the diagonal C is |g| where there is
 * such a bound. Distances are measured in radii and cut off at 1, so that a bound out of reach acts like none. With
 * equalities there are no bounds, and gradient and products are projected on their null space.
 */
public final class ScaledModel {
    final Bounds bounds;
    final Equalities equalities;
    final HessianOperator curvature;
    final double[] x;
    private final double[] scale;
    private final double[] diagonal;
    private final double[] gradient;
    private final double[] unscaled;
    private final double[] image;

    /** A model without equalities. */
    public ScaledModel(int variables, Bounds bounds, HessianOperator curvature) {
        this(bounds, Equalities.none(variables), curvature);
    }

    public ScaledModel(Bounds bounds, Equalities equalities, HessianOperator curvature) {
        this.bounds = bounds;
        this.equalities = equalities;
        this.curvature = curvature;
        int n = equalities.variables();
        x = new double[n];
        scale = new double[n];
        diagonal = new double[n];
        gradient = new double[n];
        unscaled = new double[n];
        image = new double[n];
    }

    /**
     * Centres the model on a point.
     *
     * @param slope the gradient there, projected if there are equalities
     * @param units the change of each variable that counts as a step of length 1
     */
    public void centre(double[] point, double[] slope, double[] units, double radius) {
        for (int j = 0; j < x.length; j++) {
            x[j] = point[j];
            double radii = bounds.room(j, x[j], -slope[j]) / (units[j] * radius);
            scale[j] = units[j] * Math.sqrt(Math.min(1, radii));
            gradient[j] = scale[j] * slope[j];
            // A variable held on its bound drops out; any positive entry keeps the matrix regular.
            diagonal[j] = radii == 0 ? 1 : radii < 1 ? units[j] * Math.abs(slope[j]) / radius : 0;
        }
    }

    /** D. Not a copy. */
    public double[] scale() {
        return scale;
    }

    /** C. Not a copy. */
    public double[] diagonal() {
        return diagonal;
    }

    /** D g. Not a copy. */
    public double[] gradient() {
        return gradient;
    }

    /** Sets {@code product = (D H D + C) v}. */
    void multiply(double[] v, double[] product) {
        for (int j = 0; j < x.length; j++) {
            unscaled[j] = scale[j] * v[j];
        }
        curvature.multiply(unscaled, product);
        for (int j = 0; j < x.length; j++) {
            product[j] = scale[j] * product[j] + diagonal[j] * v[j];
        }
        equalities.project(product);
    }

    double value(double[] step) {
        multiply(step, image);
        return Vectors.dot(gradient, step) + Vectors.dot(step, image) / 2;
    }

    /** Stores the point to which a scaled step leads. */
    public void pointAfter(double[] step, double[] point) {
        for (int j = 0; j < x.length; j++) {
            point[j] = bounds.moveInside(j, x[j], scale[j] * step[j]);
        }
        equalities.restore(point);
    }
}

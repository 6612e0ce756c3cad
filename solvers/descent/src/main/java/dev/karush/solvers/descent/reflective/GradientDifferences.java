package dev.karush.solvers.descent.reflective;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** Changes of the gradient over short steps that stay within the bounds. Where none is defined, the change is zero. */
final class GradientDifferences {
    /** About the square root of the gradient's relative error, which balances truncation and rounding. */
    private static final double STEP_FOR_EXACT_GRADIENTS = 1.5e-8;

    private static final double STEP_FOR_DIFFERENCED_GRADIENTS = 1e-4;
    /** Multiples of the step, tried in turn until the gradient is defined. */
    private static final double[] ATTEMPTS = {1, -1, 0.1, -0.1};

    private final NonlinearModel model;
    private final Bounds bounds;
    private final double relativeStep;
    private final double[] centre;
    private final double[] centreGradient;
    private final double[] point;
    private final double[] move;
    private final double[] change;

    GradientDifferences(NonlinearModel model) {
        this.model = model;
        bounds = new Bounds(model.lower(), model.upper());
        relativeStep = model.hasExactGradients() ? STEP_FOR_EXACT_GRADIENTS : STEP_FOR_DIFFERENCED_GRADIENTS;
        int n = model.variables();
        centre = new double[n];
        centreGradient = new double[n];
        point = new double[n];
        move = new double[n];
        change = new double[n];
    }

    void centreOn(double[] x, double[] gradient) {
        System.arraycopy(x, 0, centre, 0, x.length);
        System.arraycopy(gradient, 0, centreGradient, 0, x.length);
    }

    /** Steps in all the variables of one colour, each to its roomier side. */
    void stepIn(int[] colours, int colour) {
        for (double attempt : ATTEMPTS) {
            for (int j = 0; j < move.length; j++) {
                double size = colours[j] == colour ? attempt * relativeStep * Math.max(1, Math.abs(centre[j])) : 0;
                double room = bounds.room(j, centre[j], size);
                move[j] = room >= Math.min(Math.abs(size), bounds.room(j, centre[j], -size)) ? size : -size;
            }
            if (sample()) {
                return;
            }
        }
    }

    /** The second derivative by i and by a variable j of the last colour. */
    double derivative(int i, int j) {
        return point[j] == centre[j] ? 0 : change[i] / (point[j] - centre[j]);
    }

    /** The Hessian times v. Entries of v that would cross a bound are differenced backwards, in a step of their own. */
    void product(double[] v, double[] product) {
        Arrays.fill(product, 0);
        double length = relativeStep * Math.max(1, Vectors.normInf(centre)) / Vectors.normInf(v);
        for (int side = 1; side >= -1 && Double.isFinite(length); side -= 2) {
            for (int j = 0; j < v.length; j++) {
                boolean fits = bounds.room(j, centre[j], v[j]) >= length * Math.abs(v[j]);
                move[j] = fits == (side > 0) ? side * length * v[j] : 0;
            }
            if (Vectors.normInf(move) > 0 && sample()) {
                Vectors.axpy(side / length, change, product);
            }
        }
    }

    private boolean sample() {
        for (int j = 0; j < point.length; j++) {
            point[j] = bounds.clamp(j, centre[j] + move[j]);
        }
        boolean defined = model.gradient(point, change);
        Steps.between(centreGradient, defined ? change : centreGradient, change);
        return defined;
    }
}

package dev.karush.internal.linear;

import dev.karush.api.spi.Model;
import dev.karush.internal.validate.Region;

/**
 * An objective that is given by matrices. One whose data are all small is magnified, for the algorithm and for the
 * verification alike, since any point would pass for a minimum of it.
 */
sealed interface MatrixObjective permits QuadraticObjective, SumOfSquares {
    /** The factor on the user's objective in every method but {@link #reported}; a power of two. */
    double magnification();

    Model model(Region region);

    /** This objective of variables in units of these sizes, magnified by the square of a further factor. */
    MatrixObjective in(double[] sizes, double root);

    /** For each variable, the size of its slope at zero. */
    double[] slopes();

    /** The diagonal of the Hessian. */
    double[] curvatures();

    /** The value in the user's terms. */
    double reported(double[] x);

    double value(double[] x);

    double[] gradient(double[] x);

    /** For each entry of the gradient, the sum of the sizes of its terms, to which its rounding error is proportional. */
    double[] gradientTerms(double[] x);

    /** The power of four that brings a size below 1 up to between 1 and 4. */
    static double magnificationFor(double size) {
        return size == 0 || size >= 1
                ? 1
                : Math.scalb(1.0, -2 * Math.floorDiv(Math.max(-1000, Math.getExponent(size)), 2));
    }
}

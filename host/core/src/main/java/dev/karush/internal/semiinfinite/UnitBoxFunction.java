package dev.karush.internal.semiinfinite;

/** A semi-infinite constraint at one x, as a function on the unit box. */
interface UnitBoxFunction {
    /** NaN where it is undefined. */
    double value(double[] u);

    /** Stores exact first and second derivatives, and returns false if there are none. */
    default boolean derivatives(double[] u, double[] gradient, double[][] hessian) {
        return false;
    }
}

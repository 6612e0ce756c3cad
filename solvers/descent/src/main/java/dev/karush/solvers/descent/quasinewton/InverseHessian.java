package dev.karush.solvers.descent.quasinewton;

/** A positive definite estimate of the inverse Hessian. */
interface InverseHessian {
    /** Sets the estimate to the identity. */
    void reset();

    /** Multiplies v by the estimate, in place. */
    void apply(double[] v);

    /** Updates for a step s and the change y of the gradient along it, with s'y above 0. */
    void update(double[] s, double[] y);
}

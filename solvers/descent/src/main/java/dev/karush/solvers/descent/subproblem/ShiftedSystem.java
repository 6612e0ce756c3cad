package dev.karush.solvers.descent.subproblem;

/** A model's matrix plus a multiple of the identity. */
public interface ShiftedSystem {
    /** Factors for this shift, and says whether the matrix is then positive definite. */
    boolean factor(double shift);

    /** Stores the step that minimises the shifted model. */
    void newtonStep(double[] step);

    /** v' times the inverse of the shifted matrix times v. */
    double inverseQuadraticForm(double[] v);
}

package dev.karush.solvers.descent.subproblem;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;

/** The nearly exact trust-region step, from sparse factorisations of the shifted matrix. */
public final class NearlyExactStep implements ShiftedSystem {
    /** In the hard case the shifted matrix is nearly singular, so a few iterations find the eigenvector. */
    private static final int INVERSE_ITERATIONS = 3;

    /** A shifted step shorter than this fraction of the radius marks the hard case. */
    private static final double HARD_CASE_LENGTH = 0.9;

    private final ScaledModel model;
    private final ScaledMatrix matrix;
    private final MoreSorensen search = new MoreSorensen();
    private final TwoDimensionalSubproblem plane;
    private final Random random;
    private final double[] newton;
    private final double[] work;

    public NearlyExactStep(ScaledModel model, Random random) {
        this.model = model;
        this.random = random;
        matrix = new ScaledMatrix(model, HessianOperator.FULL_BANDWIDTH);
        plane = new TwoDimensionalSubproblem(model);
        newton = new double[model.x.length];
        work = new double[model.x.length];
    }

    /** Stores the scaled step, which may cross bounds. Returns false if the model has no matrix to factor. */
    public boolean find(double radius, double[] step) {
        if (!matrix.load()) {
            return false;
        }
        double shift = search.find(this, model.gradient(), gershgorinShift(), radius, newton);
        plane.reset(step);
        plane.improve(newton, model.gradient(), radius, step);
        if (shift > 0 && Vectors.norm2(newton) < HARD_CASE_LENGTH * radius) {
            plane.improve(newton, leastCurvedDirection(), radius, step);
        }
        return true;
    }

    private double gershgorinShift() {
        double convexifyingShift = 0;
        for (int j = 0; j < work.length; j++) {
            convexifyingShift = Math.max(convexifyingShift, matrix.offDiagonal[j] - matrix.diagonal[j]);
        }
        return convexifyingShift;
    }

    private double[] leastCurvedDirection() {
        Arrays.setAll(work, j -> random.nextGaussian());
        for (int k = 0; k < INVERSE_ITERATIONS; k++) {
            matrix.solve(work);
            Vectors.scale(1 / Vectors.norm2(work), work);
        }
        model.equalities.project(work);
        return work;
    }

    @Override
    public boolean factor(double shift) {
        return matrix.factor(1, shift);
    }

    @Override
    public void newtonStep(double[] step) {
        for (int j = 0; j < step.length; j++) {
            step[j] = -model.gradient()[j];
        }
        matrix.solve(step);
    }

    @Override
    public double inverseQuadraticForm(double[] v) {
        System.arraycopy(v, 0, work, 0, v.length);
        matrix.solve(work);
        return Vectors.dot(v, work);
    }
}

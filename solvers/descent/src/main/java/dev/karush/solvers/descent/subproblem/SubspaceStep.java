package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.Run;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * The trust-region step within the plane of the gradient and what conjugate gradients find: an inexact Newton step, or a
 * direction of negative curvature (Branch, Coleman, Li 1999).
 */
public final class SubspaceStep {
    /** The range of the forcing term: a useful step far from the solution, and an attainable one near it. */
    private static final double LOOSEST_TOLERANCE = 0.01;

    private static final double TIGHTEST_TOLERANCE = 1e-10;
    private static final int MAX_PROBING_ITERATIONS = 200;

    /** A random right-hand side solved to this accuracy is unlikely to have missed negative curvature. */
    private static final double PROBING_TOLERANCE = 1e-6;

    private final ScaledModel model;
    private final Run run;
    private final ConjugateGradients gradients;
    private final TwoDimensionalSubproblem plane;
    private final int mostIterations;
    private final Optional<Double> tolerance;
    private double largestGradient;
    private int uncounted;

    public SubspaceStep(ScaledModel model, int bandwidth, Run run) {
        this.model = model;
        this.run = run;
        gradients = new ConjugateGradients(model, bandwidth);
        plane = new TwoDimensionalSubproblem(model);
        mostIterations = run.options().find(SubproblemOptions.MAX_PCG_ITER).orElse(2 * model.x.length + 10);
        tolerance = run.options().find(SubproblemOptions.TOL_PCG);
    }

    /** Stores the scaled step, which may cross bounds. */
    public void find(double radius, double[] step) {
        double[] gradient = model.gradient();
        boolean negative = gradients.meetsNegativeCurvature(gradient, forcingTerm(), mostIterations, run);
        uncounted += gradients.iterations();
        plane.reset(step);
        plane.improve(gradients.solution, gradient, radius, step);
        if (negative) {
            plane.improve(gradients.direction, gradient, radius, step);
            plane.improve(gradients.solution, gradients.direction, radius, step);
        }
    }

    /** A tolerance that falls with the gradient gives superlinear convergence (Nocedal, Wright 2006, theorem 7.2). */
    private double forcingTerm() {
        double size = Vectors.norm2(model.gradient());
        largestGradient = Math.max(largestGradient, size);
        double progress = size > 0 ? Math.sqrt(size / largestGradient) : 0;
        return tolerance.orElse(Math.max(TIGHTEST_TOLERANCE, Math.min(LOOSEST_TOLERANCE, progress)));
    }

    /**
     * Looks for negative curvature where the gradient shows none. Conjugate gradients cannot solve for a random
     * right-hand side without meeting it (Royer, O'Neill, Wright 2020).
     *
     * @return whether the scaled direction, of length 1, has been stored
     */
    public boolean findNegativeCurvature(Random random, double[] direction) {
        Arrays.setAll(direction, j -> model.scale()[j] == 0 ? 0 : random.nextGaussian());
        model.equalities.project(direction);
        int most = Math.min(2 * direction.length, MAX_PROBING_ITERATIONS);
        if (!gradients.meetsNegativeCurvature(direction, PROBING_TOLERANCE, most, run)) {
            return false;
        }
        System.arraycopy(gradients.direction, 0, direction, 0, direction.length);
        model.equalities.project(direction);
        Vectors.scale(1 / Vectors.norm2(direction), direction);
        return Vectors.allFinite(direction);
    }

    /** The conjugate-gradient iterations of the steps found since the last call. */
    public int takeIterations() {
        int count = uncounted;
        uncounted = 0;
        return count;
    }
}

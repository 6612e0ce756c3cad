package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.Run;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * Preconditioned conjugate gradients on the model's matrix, which end at the first direction without positive curvature.
 * With equalities the preconditioner is bordered by them, and every iterate stays in their null space (Coleman, Verma
 * 2001).
 */
final class ConjugateGradients {
    /** No entry of the preconditioner's diagonal is below this share of the largest. */
    private static final double MIN_DIAGONAL = 1e-18;

    /** Multiples of the diagonal, tried in turn until the band is positive definite. */
    private static final double[] DIAGONAL_FACTORS = {1, 1.01, 1.5, 4, 1e2, 1e4, 1e8};

    /** The last iterate. */
    final double[] solution;

    /** The last search direction. */
    final double[] direction;

    private final ScaledModel model;
    private final ScaledMatrix band;
    private final double[] residual;
    private final double[] image;
    private boolean preconditioned;
    private int iterations;

    ConjugateGradients(ScaledModel model, int bandwidth) {
        this.model = model;
        band = new ScaledMatrix(model, bandwidth);
        int n = model.x.length;
        solution = new double[n];
        direction = new double[n];
        residual = new double[n];
        image = new double[n];
    }

    /** Factors the band, with its diagonal made positive and then enlarged until the band is definite. */
    private boolean precondition() {
        if (!band.load()) {
            return false;
        }
        double largest = Math.max(Vectors.normInf(band.diagonal), Vectors.normInf(band.offDiagonal));
        for (int j = 0; j < residual.length; j++) {
            double size = Math.abs(band.diagonal[j]);
            band.diagonal[j] = size > MIN_DIAGONAL * largest ? size : largest;
        }
        for (double factor : DIAGONAL_FACTORS) {
            if (largest > 0 && band.factor(factor, 0)) {
                return true;
            }
        }
        return false;
    }

    /** Iterates towards the Newton step for a gradient, and says whether it met curvature that is not positive. */
    boolean meetsNegativeCurvature(double[] gradient, double tolerance, int mostIterations, Run run) {
        preconditioned = precondition();
        Arrays.fill(solution, 0);
        Arrays.fill(direction, 0);
        Steps.between(gradient, solution, residual);
        double size = nextDirection(Double.POSITIVE_INFINITY);
        double target = tolerance * tolerance * size;
        iterations = 0;
        while (iterations < mostIterations && size > target && !run.isInterrupted()) {
            iterations++;
            model.multiply(direction, image);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0 && Double.isFinite(size / curvature))) {
                return true;
            }
            Vectors.axpy(size / curvature, direction, solution);
            Vectors.axpy(-size / curvature, image, residual);
            size = nextDirection(size);
        }
        return false;
    }

    /** Returns the squared size of the residual in the preconditioner's measure. */
    private double nextDirection(double previousSize) {
        System.arraycopy(residual, 0, image, 0, image.length);
        if (preconditioned) {
            band.solve(image);
        }
        double size = Vectors.dot(residual, image);
        Vectors.scale(size / previousSize, direction);
        Vectors.axpy(1, image, direction);
        return size;
    }

    int iterations() {
        return iterations;
    }
}

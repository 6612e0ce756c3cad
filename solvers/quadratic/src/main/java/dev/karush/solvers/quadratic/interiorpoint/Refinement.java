package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.solvers.linalg.Vectors;

/**
 * Corrects a solution from the regularised factors towards one of the true matrix, by generalised conjugate residuals
 * (Eisenstat, Elman, Schultz 1983). Unlike plain refinement it never diverges, and it removes in a step each of the few
 * directions that the regularisation has spoiled.
 */
final class Refinement {
    private static final int MOST_STEPS = 8;
    /** Refinement ends after two steps in a row that leave more than this share of the error. */
    private static final double PROGRESS = 0.7;
    /** An image below this share of the residual counts as zero. */
    private static final double NEGLIGIBLE_IMAGE = 1e-6;

    private final RegularisedKktSystem matrix;
    private final int variables;
    private final double[] residual;
    private final double[][] directions = new double[MOST_STEPS][0];
    private final double[][] images = new double[MOST_STEPS][0];
    private double dualTolerance;
    private double primalTolerance;

    Refinement(RegularisedKktSystem matrix, int variables) {
        this.matrix = matrix;
        this.variables = variables;
        residual = new double[matrix.diagonal.length];
    }

    /** Sets the residuals that may be left in the equations of the variables and in those of the rows. */
    void tolerate(double dual, double primal) {
        dualTolerance = dual;
        primalTolerance = primal;
    }

    /** Improves the solution in place, and returns its largest residual as a multiple of the tolerance. */
    double refine(double[] rhs, double[] solution) {
        matrix.multiply(solution, residual);
        for (int k = 0; k < residual.length; k++) {
            residual[k] = rhs[k] - residual[k];
        }
        scale(residual, 1 / dualTolerance, 1 / primalTolerance);
        double error = Vectors.normInf(residual);
        int slowSteps = 0;
        for (int step = 0; step < MOST_STEPS && error > 1 && slowSteps < 2 && extendBasis(step); step++) {
            double length = Vectors.dot(residual, images[step]);
            Vectors.axpy(length, directions[step], solution);
            Vectors.axpy(-length, images[step], residual);
            double previous = error;
            error = Vectors.normInf(residual);
            slowSteps = error > PROGRESS * previous ? slowSteps + 1 : 0;
        }
        return error;
    }

    /** Adds the direction that the factors propose, made orthogonal in its image to the earlier ones. */
    private boolean extendBasis(int step) {
        if (directions[step].length == 0) {
            directions[step] = new double[residual.length];
            images[step] = new double[residual.length];
        }
        double[] direction = directions[step];
        double[] image = images[step];
        System.arraycopy(residual, 0, direction, 0, residual.length);
        scale(direction, dualTolerance, primalTolerance);
        matrix.solve(direction);
        matrix.multiply(direction, image);
        scale(image, 1 / dualTolerance, 1 / primalTolerance);
        for (int earlier = 0; earlier < step; earlier++) {
            double overlap = Vectors.dot(image, images[earlier]);
            Vectors.axpy(-overlap, images[earlier], image);
            Vectors.axpy(-overlap, directions[earlier], direction);
        }
        double norm = Vectors.norm2(image);
        // A direction with next to no image lies in the null space, and would be blown up without doing any good.
        if (!(norm > NEGLIGIBLE_IMAGE * Vectors.norm2(residual) && norm < Double.POSITIVE_INFINITY)) {
            return false;
        }
        Vectors.scale(1 / norm, image);
        Vectors.scale(1 / norm, direction);
        return true;
    }

    private void scale(double[] vector, double first, double second) {
        for (int k = 0; k < variables; k++) {
            vector[k] *= first;
        }
        for (int k = variables; k < vector.length; k++) {
            vector[k] *= second;
        }
    }
}

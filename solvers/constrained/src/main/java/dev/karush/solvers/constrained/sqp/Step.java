package dev.karush.solvers.constrained.sqp;

import dev.karush.solvers.quadratic.activeset.QpPoint;
import java.util.Arrays;

/**
 * The answer of a subproblem.
 *
 * @param size the length of the move, in the norm of the trust region
 * @param slope the derivative of the subproblem's objective along the move
 * @param curvature its second derivative
 */
record Step(QpPoint answer, double size, double slope, double curvature) {
    double[] move() {
        return answer.x();
    }

    /** The multipliers of the rows. */
    double[] multipliers() {
        return Arrays.copyOfRange(answer.multipliers(), move().length, answer.multipliers().length);
    }

    /** The decrease that the quadratic model predicts for a fraction of the move. */
    double predictedReduction(double fraction) {
        return -fraction * (slope + fraction * curvature / 2);
    }
}

package dev.karush.solvers.constrained.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.quadratic.activeset.Activity;
import dev.karush.solvers.quadratic.activeset.QpPoint;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SparseSubproblemTest {
    private static final double FEASIBILITY = 1e-9;
    private static final SparseMatrix SUM = new SparseMatrix(SparsityPattern.full(1, 2), new double[] {1, 1});
    private final QpPoint point = new QpPoint(2, 1);

    @Test
    void theHessianIsShiftedOnlyIfItIsIndefiniteOnTheNullSpace() {
        var system = new QpKktSystem(diagonal(3, -1), SUM);
        assertThat(system.factor(diagonal(3, -1), SUM, new double[3], 1e-8)).isZero();
        // Along (1, -1) the curvature is -1 per unit length squared, and shifts grow by 6.
        assertThat(system.factor(diagonal(1, -3), SUM, new double[3], 1e-8)).isBetween(1.0, 6.0);
    }

    @Test
    void theBarrierMethodFindsTheActiveRowAndItsMultiplier() {
        assertThat(solve(diagonal(1, 1), new double[] {-1, -1}, Double.NEGATIVE_INFINITY, 1))
                .isTrue();
        assertThat(point.x()).containsExactly(new double[] {0.5, 0.5}, within(1e-8));
        assertThat(point.activity()).containsExactly(Activity.FREE, Activity.FREE, Activity.UPPER);
        assertThat(point.multipliers()[2]).isCloseTo(0.5, within(1e-8));
    }

    @Test
    void theBarrierMethodRecoversPlantedSolutions() {
        var random = new SplittableRandom(1);
        for (int k = 0; k < 20; k++) {
            double[] h = random.doubles(2, 0.1, 10).toArray();
            double[] x = random.doubles(2, -0.9, 0.9).toArray();
            double y = random.nextDouble(-1, 1);
            double[] linear = {-h[0] * x[0] - y, -h[1] * x[1] - y};
            assertThat(solve(diagonal(h[0], h[1]), linear, x[0] + x[1], x[0] + x[1]))
                    .isTrue();
            assertThat(point.x()).containsExactly(x, within(1e-8));
            assertThat(point.multipliers()[2]).isCloseTo(y, within(1e-8));
        }
    }

    @Test
    void theBarrierMethodLeavesASaddlePoint() {
        assertThat(solve(diagonal(-1, -1), new double[2], 0, 0)).isTrue();
        assertThat(point.x()[0] * point.x()[1]).isCloseTo(-1, within(1e-8));
    }

    @Test
    void theBarrierMethodReportsARowBeyondTheBox() {
        assertThat(solve(diagonal(1, 1), new double[2], 3, 3)).isFalse();
    }

    /** Solves within the unit box, with limits on the sum of the variables. */
    private boolean solve(SparseMatrix hessian, double[] linear, double least, double most) {
        var problem = new QpSolver.Problem(
                hessian, false, linear, SUM, new double[] {-1, -1, least}, new double[] {1, 1, most}, null);
        return new BarrierQp(problem, new QpKktSystem(hessian, SUM)).solve(point, FEASIBILITY, () -> false);
    }

    private static SparseMatrix diagonal(double first, double second) {
        return new SparseMatrix(
                new SparsityPattern(2, new int[] {0, 1, 2}, new int[] {0, 1}), new double[] {first, second});
    }
}

package dev.karush.solvers.linalg.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SecantHessianTest {
    private static final int N = 6;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<SecantHessian> estimates = List.of(new DenseBfgs(N), new LimitedMemoryBfgs(N, 3));

    @Test
    void updatesMeetTheSecantEquationAndStayPositiveDefinite() {
        for (SecantHessian estimate : estimates) {
            for (int k = 0; k < 10; k++) {
                double[] s = vector();
                double[] y = new double[N];
                Arrays.setAll(y, j -> (j + 1) * s[j]);
                assertThat(estimate.update(s, y)).isTrue();
                assertThat(times(estimate, s)).containsExactly(y, within(1e-12));
                assertThat(estimate.curvature(vector())).isPositive();
            }
        }
    }

    @Test
    void negativeCurvatureIsRefusedUntilItIsDamped() {
        for (SecantHessian estimate : estimates) {
            double[] s = vector();
            double[] y = s.clone();
            Vectors.scale(-3, y);
            assertThat(estimate.update(s, y)).isFalse();
            assertThat(times(estimate, s)).containsExactly(s);
            estimate.damp(s, y);
            assertThat(Vectors.dot(s, y)).isCloseTo(Vectors.dot(s, s) / 5, within(1e-14));
            assertThat(estimate.update(s, y)).isTrue();
        }
    }

    @Test
    void limitedMemoryEqualsDenseUpdatesByTheLatestSteps() {
        var limited = new LimitedMemoryBfgs(N, 3);
        double[][] s = new double[5][];
        double[][] y = new double[5][N];
        for (int k = 0; k < 5; k++) {
            double[] step = vector();
            s[k] = step;
            Arrays.setAll(y[k], j -> (j + 1) * step[j]);
            limited.update(s[k], y[k]);
        }
        var dense = new DenseBfgs(N);
        dense.reset(limited.diagonal());
        for (int k = 2; k < 5; k++) {
            dense.update(s[k], y[k]);
        }
        double[] v = vector();
        assertThat(times(limited, v)).containsExactly(times(dense, v), within(1e-12));
    }

    private double[] vector() {
        return random.doubles(N, -1, 1).toArray();
    }

    private static double[] times(SecantHessian estimate, double[] v) {
        double[] product = new double[N];
        estimate.multiply(v, product);
        return product;
    }
}

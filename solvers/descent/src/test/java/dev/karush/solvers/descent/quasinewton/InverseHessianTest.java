package dev.karush.solvers.descent.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.solvers.linalg.Vectors;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InverseHessianTest {
    private static final int N = 6;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"bfgs", "dfp", "lbfgs"})
    void meetsTheSecantEquationAndStaysPositive(String formula) {
        InverseHessian inverse = new HessianApproximation(formula, 3).start(N);
        for (int k = 0; k < 10; k++) {
            double[] s = vector();
            double[] y = gradientChange(s);
            inverse.update(s, y);
            assertThat(product(inverse, y)).containsExactly(s, within(1e-12));
            double[] v = vector();
            assertThat(Vectors.dot(v, product(inverse, v))).isPositive();
        }
        inverse.reset();
        double[] v = vector();
        assertThat(product(inverse, v)).containsExactly(v);
    }

    @Test
    void theTwoLoopRecursionMatchesDenseBfgsAfterOneStep() {
        var dense = new DenseInverseHessian(N, false);
        var limited = new LimitedMemoryBfgs(N, 3);
        double[] s = vector();
        dense.update(s, gradientChange(s));
        limited.update(s, gradientChange(s));
        double[] v = vector();
        assertThat(product(limited, v)).containsExactly(product(dense, v), within(1e-13));
    }

    private double[] vector() {
        return random.doubles(N, -1, 1).toArray();
    }

    private static double[] gradientChange(double[] s) {
        return IntStream.range(0, N).mapToDouble(j -> (j + 1) * s[j]).toArray();
    }

    private static double[] product(InverseHessian inverse, double[] v) {
        double[] product = v.clone();
        inverse.apply(product);
        return product;
    }
}

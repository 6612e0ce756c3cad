package dev.karush.solvers.linear.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Triplets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PresolveTest {
    @Test
    void aSingletonRowGetsTheMultiplierOfTheBoundThatItBecame() {
        Presolve presolve = Presolve.of(model(new double[] {3}, 4, POSITIVE_INFINITY, new double[] {2}))
                .orElseThrow();
        assertThat(presolve.reduced().constant()).isEqualTo(6);
        assertRestores(presolve, new double[] {2}, -1.5);
    }

    @Test
    void aForcingRowFixesItsVariables() {
        assertRestores(
                Presolve.of(model(new double[] {-1, -6}, NEGATIVE_INFINITY, 0, new double[] {1, 2}))
                        .orElseThrow(),
                new double[] {0, 0},
                3);
    }

    @Test
    void aDoubletonEquationIsSubstituted() {
        assertRestores(
                Presolve.of(model(new double[] {1, 4}, 12, 12, new double[] {1, 2}))
                        .orElseThrow(),
                new double[] {10, 1},
                -2);
    }

    @Test
    void anInfeasibleModelIsLeftAsItIs() {
        assertThat(Presolve.of(model(new double[] {1, 1}, 21, POSITIVE_INFINITY, new double[] {1, 1})))
                .isEmpty();
    }

    private static void assertRestores(Presolve presolve, double[] x, double multiplier) {
        assertThat(presolve.reduced().variables() + presolve.reduced().rows()).isZero();
        Presolve.Restored restored = presolve.restore(new double[0], new double[0]);
        assertThat(restored.x()).containsExactly(x, within(1e-14));
        assertThat(restored.multipliers()[0]).isCloseTo(multiplier, within(1e-14));
    }

    /** One row, and variables between 0 and 10. */
    private static QuadraticModel model(double[] cost, double rowLower, double rowUpper, double[] row) {
        int n = cost.length;
        double[] upper = new double[n];
        Arrays.fill(upper, 10);
        return new QuadraticModel(
                new Triplets(n, n).toMatrix(),
                cost,
                0,
                Matrix.row(row).toSparse(),
                new double[] {rowLower},
                new double[] {rowUpper},
                new double[n],
                upper,
                new double[n]);
    }
}

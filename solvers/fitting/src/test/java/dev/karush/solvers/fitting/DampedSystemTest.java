package dev.karush.solvers.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DampedSystemTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"150, 6, true", "6, 6, true", "3, 6, true", "150, 6, false", "6, 6, false", "3, 6, false"})
    void solvesTheDampedNormalEquations(int m, int n, boolean dense) {
        double[][] rows = new double[m][];
        Arrays.setAll(rows, i -> random.doubles(n, -1, 1).toArray());
        ResidualPoint point = point(rows, random.doubles(m, -1, 1).toArray());
        double[] scale = random.doubles(n, 0.5, 2).toArray();
        double[] diagonal = random.doubles(n, 0, 0.1).toArray();
        DampedSystem system = dense ? new DenseSystem(n) : new SparseSystem(point.jacobian());
        system.load(point);
        system.scale(scale, diagonal);
        for (double shift : new double[] {0, 0.3, 100}) {
            double[] step = new double[n];
            assertThat(system.factor(shift)).isTrue();
            system.newtonStep(step);
            double[] residual = new double[m];
            point.jacobian().multiply(times(scale, step), residual);
            Vectors.axpy(1, point.residual, residual);
            double[] gradient = new double[n];
            point.jacobian().addTransposeProduct(residual, gradient);
            for (int j = 0; j < n; j++) {
                assertThat(scale[j] * gradient[j] + (diagonal[j] + shift) * step[j])
                        .isCloseTo(0, within(1e-11));
            }
            double[] scaledGradient = times(scale, point.gradient);
            assertThat(system.inverseQuadraticForm(scaledGradient))
                    .isCloseTo(-Vectors.dot(scaledGradient, step), within(1e-11));
        }
    }

    @Test
    void qrGivesTheShortestStepWhenColumnsRepeat() {
        var system = new DenseSystem(2);
        system.load(point(new double[][] {{1, 1}, {2, 2}, {2, 2}}, new double[] {-4, -3, -4}));
        system.scale(new double[] {1, 1}, new double[2]);
        system.factor(0);
        double[] step = new double[2];
        system.newtonStep(step);
        assertThat(step).containsExactly(new double[] {1, 1}, within(1e-9));
    }

    @Test
    void qrDoesNotSquareTheCondition() {
        // J'J rounds to a singular matrix.
        double e = 1e-8;
        var qr = new IncrementalQr(2);
        for (double[] row : new double[][] {{1, 1, -3}, {e, 0, -e}, {0, e, -2 * e}}) {
            for (int j = 0; j < row.length; j++) {
                qr.set(j, row[j]);
            }
            qr.endRow();
        }
        qr.absorb();
        double[] x = new double[2];
        qr.solve(x);
        assertThat(x).containsExactly(new double[] {1, 2}, within(1e-6));
    }

    private static double[] times(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).toArray();
    }

    /** The origin, for the residuals {@code rows x + residual}. */
    private static ResidualPoint point(double[][] rows, double[] residual) {
        SparseMatrix jacobian = Matrix.of(rows).toSparse();
        var function = new SmoothFunction() {
            @Override
            public int inputs() {
                return jacobian.columns();
            }

            @Override
            public int outputs() {
                return jacobian.rows();
            }

            @Override
            public boolean values(double[] x, double[] values) {
                jacobian.multiply(x, values);
                Vectors.axpy(1, residual, values);
                return true;
            }

            @Override
            public SparseMatrix jacobian(double[] x) {
                return jacobian;
            }
        };
        var point = new ResidualPoint(function, new double[jacobian.columns()]);
        assertThat(point.evaluate() && point.linearise()).isTrue();
        return point;
    }
}

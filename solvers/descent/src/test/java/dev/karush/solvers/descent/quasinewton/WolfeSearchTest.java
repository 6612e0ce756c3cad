package dev.karush.solvers.descent.quasinewton;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WolfeSearchTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.1, 0.01})
    void meetsTheStrongWolfeConditionsFromAnyFirstLength(double c2) {
        var random = new Random(1);
        for (int k = 0; k < 100; k++) {
            double a = random.nextDouble(0.1, 10);
            var line = new Line(t -> -t / (t * t + a), t -> (t * t - a) / Math.pow(t * t + a, 2));
            var search = new WolfeSearch(line, c2, 1e-12, NEGATIVE_INFINITY);
            assertThat(search.search(
                            new double[] {0}, 0, -1 / a, new double[] {1}, Math.pow(10, random.nextDouble(-4, 4))))
                    .isTrue();
            assertThat(search.value())
                    .isEqualTo(line.objective(search.point))
                    .isLessThanOrEqualTo(-1e-4 * search.length() / a);
            assertThat(Math.abs(line.slope().applyAsDouble(search.length()))).isLessThanOrEqualTo(c2 / a);
        }
    }

    @Test
    void backtracksFromUndefinedPoints() {
        var search = new WolfeSearch(
                new Line(t -> t > 2 ? Double.NaN : t * t - 2 * t, t -> 2 * t - 2), 0.1, 1e-12, NEGATIVE_INFINITY);
        assertThat(search.search(new double[] {0}, 0, -2, new double[] {1}, 1000))
                .isTrue();
        assertThat(search.length()).isBetween(0.9, 1.1);
    }

    @Test
    void failsWhenTheFunctionRisesAgainstTheSlopeGiven() {
        var search = new WolfeSearch(new Line(t -> t, t -> 1), 0.9, 1e-12, NEGATIVE_INFINITY);
        assertThat(search.search(new double[] {0}, 0, -1, new double[] {1}, 1)).isFalse();
    }

    private record Line(DoubleUnaryOperator value, DoubleUnaryOperator slope) implements NonlinearModel {
        @Override
        public double objective(double[] x) {
            return value.applyAsDouble(x[0]);
        }

        @Override
        public boolean gradient(double[] x, double[] gradient) {
            gradient[0] = slope.applyAsDouble(x[0]);
            return true;
        }

        @Override
        public boolean constraints(double[] x, double[] values) {
            return true;
        }

        @Override
        public SparseMatrix jacobian(double[] x) {
            return new Triplets(0, 1).toMatrix();
        }

        @Override
        public int variables() {
            return 1;
        }

        @Override
        public int rows() {
            return 0;
        }

        @Override
        public double[] start() {
            return new double[] {0};
        }

        @Override
        public double[] lower() {
            return new double[] {NEGATIVE_INFINITY};
        }

        @Override
        public double[] upper() {
            return new double[] {POSITIVE_INFINITY};
        }

        @Override
        public double[] rowLower() {
            return new double[0];
        }

        @Override
        public double[] rowUpper() {
            return new double[0];
        }
    }
}

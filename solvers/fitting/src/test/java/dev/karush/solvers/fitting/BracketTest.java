package dev.karush.solvers.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.StopReason;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import java.lang.reflect.Proxy;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BracketTest {
    private int evaluations;

    @Test
    void interpolationFindsASimpleRootInFewSteps() {
        var random = new Random(1);
        for (int k = 0; k < 50; k++) {
            double c = random.nextDouble(1.1, 7);
            assertThat(narrow(x -> Math.exp(x) - c).x()[0]).isCloseTo(Math.log(c), within(2e-15));
            assertThat(evaluations).isLessThan(15);
        }
    }

    @Test
    void bisectionLocatesAJump() {
        assertThat(narrow(x -> x < 0.7 ? -1 : 1).x()[0]).isCloseTo(0.7, within(1e-15));
        assertThat(evaluations).isLessThan(60);
    }

    @Test
    void stepsAroundAGapInTheDomain() {
        Solution solution = narrow(x -> x > 0.1 && x < 1.2 ? Double.NaN : x * x * x - 3.375);
        assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
        assertThat(solution.x()[0]).isCloseTo(1.5, within(2e-15));
    }

    @Test
    void reportsASignChangeAcrossAGap() {
        assertThat(narrow(x -> Math.abs(x - 1) < 0.5 ? Double.NaN : x - 1).reason())
                .isEqualTo(StopReason.UNDEFINED);
    }

    /** From the interval between 0 and 2. */
    private Solution narrow(DoubleUnaryOperator f) {
        evaluations = 0;
        var function = new SmoothFunction() {
            @Override
            public int inputs() {
                return 1;
            }

            @Override
            public int outputs() {
                return 1;
            }

            @Override
            public boolean values(double[] x, double[] values) {
                evaluations++;
                values[0] = f.applyAsDouble(x[0]);
                return !Double.isNaN(values[0]);
            }

            @Override
            public SparseMatrix jacobian(double[] x) {
                throw new AssertionError("The method uses no derivatives.");
            }
        };
        // A bracket asks its run only for the step tolerance and whether to proceed.
        var run = (Run) Proxy.newProxyInstance(
                Run.class.getClassLoader(),
                new Class<?>[] {Run.class},
                (proxy, method, arguments) -> method.getName().equals("option") ? (Object) Math.ulp(1.0) : true);
        return new Bracket(function, Sample.of(function, 0), Sample.of(function, 2), run).narrow();
    }
}

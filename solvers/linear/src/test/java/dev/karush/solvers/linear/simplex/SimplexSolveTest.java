package dev.karush.solvers.linear.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linear.RandomLp;
import dev.karush.solvers.linear.presolve.Presolve;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimplexSolveTest {
    private static final Tolerances TOLERANCES = new Tolerances(1e-8, 1e-8);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheKnownOptimum(boolean dual) {
        for (int seed = 0; seed < 300; seed++) {
            RandomLp lp = RandomLp.of(seed);
            Solution solution = solve(lp.model(), dual);
            assertOptimal(lp, solution.x(), solution.multipliers(), seed);
        }
    }

    @Test
    void postsolveRestoresAnOptimalPointAndMultipliers() {
        int reduced = 0;
        for (int seed = 0; seed < 1000; seed++) {
            RandomLp lp = RandomLp.of(seed);
            Presolve presolve = Presolve.of(lp.model()).orElse(null);
            if (presolve != null) {
                reduced++;
                QuadraticModel smaller = presolve.reduced();
                Solution solution = solve(smaller, true);
                assertThat(Vectors.dot(smaller.cost(), solution.x()) + smaller.constant())
                        .isCloseTo(lp.optimum(), within(1e-8));
                Presolve.Restored restored = presolve.restore(solution.x(), solution.multipliers());
                assertOptimal(lp, restored.x(), restored.multipliers(), seed);
            }
        }
        assertThat(reduced).isGreaterThan(900);
    }

    private static void assertOptimal(RandomLp lp, double[] x, double[] multipliers, int seed) {
        assertThat(Vectors.dot(lp.model().cost(), x)).as("seed %d", seed).isCloseTo(lp.optimum(), within(1e-8));
        assertThat(TOLERANCES.areMet(lp.model(), x, multipliers))
                .as("seed %d", seed)
                .isTrue();
    }

    private static Solution solve(QuadraticModel model, boolean dual) {
        // A solve that is never stopped asks its run only whether to proceed.
        var run = (Run) Proxy.newProxyInstance(
                Run.class.getClassLoader(), new Class<?>[] {Run.class}, (proxy, method, arguments) -> true);
        var solve = new SimplexSolve(model, run, TOLERANCES, x -> Iterate.at(x, 0));
        Solution solution = dual ? solve.byDualMethod() : solve.byPrimalMethod();
        assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
        return solution;
    }
}

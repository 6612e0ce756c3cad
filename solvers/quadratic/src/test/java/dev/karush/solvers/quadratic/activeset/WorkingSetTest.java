package dev.karush.solvers.quadratic.activeset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkingSetTest {
    private static final int N = 7;

    private static final int M = 4;

    @Test
    void theFactorsFollowAdditionsAndRemovals() {
        var random = new Random(1);
        double[][] rows = new double[M][];
        Arrays.setAll(rows, i -> random.doubles(N, -1, 1).toArray());
        var diagonal = new Triplets(N, N);
        for (int j = 0; j < N; j++) {
            diagonal.add(j, j, j + 1);
        }
        Quadratic objective = Quadratic.convex(diagonal.toMatrix(), new double[N]);
        var problem = new Qp(
                objective,
                Matrix.of(rows).toSparse(),
                random.doubles(N + M, -2, -1).toArray(),
                random.doubles(N + M, 1, 2).toArray());
        var constraints = new Constraints(problem, new QpPoint(N, M));
        var cholesky = new Cholesky(N);
        var set = new WorkingSet(constraints, cholesky);
        var hessian = new ReducedHessian(objective, set, cholesky, N);
        for (int change = 0; change < 200; change++) {
            int k = random.nextInt(N + M);
            if (constraints.activity[k].isHeld()) {
                set.remove(k, Activity.FREE);
            } else if (set.nullity() > 1) {
                set.add(k, Activity.UPPER);
            }
            hessian.factorSafeColumns();
            assertNullSpace(set, constraints);

            // With R'R = Z'HZ, the Newton step makes the reduced gradient zero.
            double[] gradient = random.doubles(N, -1, 1).toArray();
            double[] step = new double[N];
            double[] product = new double[N];
            hessian.newtonStep(gradient, step);
            objective.multiply(step, product);
            Vectors.axpy(1, product, gradient);
            for (int c = 0; c < set.nullity(); c++) {
                assertThat(Vectors.dot(set.column(c), gradient)).isCloseTo(0, within(1e-12));
            }
        }
    }

    private static void assertNullSpace(WorkingSet set, Constraints constraints) {
        int[] held = IntStream.range(0, N + M)
                .filter(k -> constraints.activity[k].isHeld())
                .toArray();
        assertThat(set.nullity()).isEqualTo(N - held.length);
        for (int c = 0; c < set.nullity(); c++) {
            for (int k : held) {
                assertThat(constraints.along(k, set.column(c))).isCloseTo(0, within(1e-12));
            }
            for (int other = 0; other <= c; other++) {
                assertThat(Vectors.dot(set.column(c), set.column(other))).isCloseTo(c == other ? 1 : 0, within(1e-12));
            }
        }
    }
}

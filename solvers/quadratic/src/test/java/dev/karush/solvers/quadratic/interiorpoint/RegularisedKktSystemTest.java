package dev.karush.solvers.quadratic.interiorpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RegularisedKktSystemTest {
    private static final int N = 5;
    private static final int M = 2;
    private final SplittableRandom random = new SplittableRandom(1);
    private final RegularisedKktSystem system = new RegularisedKktSystem(new ScaledProgram(model()));
    private final double[] expected = random.doubles(N + M, -1, 1).toArray();
    private final double[] rhs = new double[N + M];

    @Test
    void refinementRemovesTheRegularisation() {
        double[] solution = solveAfter(system::factor);
        assertThat(solution).containsExactly(expected, within(1e-4));
        var refinement = new Refinement(system, N);
        refinement.tolerate(1e-14, 1e-14);
        assertThat(refinement.refine(rhs, solution)).isLessThanOrEqualTo(1);
        assertThat(solution).containsExactly(expected, within(1e-12));
    }

    @Test
    void exactFactorsNeedNoRefinementHoweverOftenTheyAreFound() {
        assertThat(solveAfter(system::factorExactly)).containsExactly(expected, within(1e-12));
        assertThat(solveAfter(system::factor)).containsExactly(expected, within(1e-12));
    }

    @Test
    void pivotingIsTriedOnce() {
        assertThat(system.factorMoreAccurately()).isTrue();
        assertThat(system.factorMoreAccurately()).isFalse();
    }

    private double[] solveAfter(Runnable factorisation) {
        Arrays.fill(system.diagonal, 0.5);
        factorisation.run();
        system.multiply(expected, rhs);
        double[] solution = rhs.clone();
        system.solve(solution);
        return solution;
    }

    private QuadraticModel model() {
        var hessian = new Triplets(N, N);
        for (int j = 1; j < N; j++) {
            hessian.add(j, j, 3);
            if (j > 1) {
                hessian.add(j, j - 1, random.nextDouble(-1, 1));
            }
        }
        var rows = new SparseMatrix(
                SparsityPattern.full(M, N), random.doubles(M * N, -1, 1).toArray());
        double[] upper = random.doubles(N, 1, 2).toArray();
        return new QuadraticModel(
                hessian.toMatrix(),
                new double[N],
                0,
                rows,
                new double[M],
                new double[M],
                new double[N],
                upper,
                new double[N]);
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.SymmetricSolver;
import dev.karush.solvers.linalg.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LowRankUpdateTest {
    @Test
    void solvesWithTheTermsAddedAndSubtractedInTurn() {
        var entries = new Triplets(4, 4);
        for (int k = 0; k < 4; k++) {
            entries.add(k, k, 5 + k);
        }
        SparseMatrix matrix = entries.toMatrix();
        var solver = new SymmetricSolver(matrix.pattern());
        solver.factor(matrix.values());
        var random = new SplittableRandom(1);
        double[] added = random.doubles(3, -1, 1).toArray();
        double[] subtracted = random.doubles(3, -1, 1).toArray();
        double[] rhs = random.doubles(4, -1, 1).toArray();
        double[] x = new double[4];

        new LowRankUpdate(solver, 4, List.of(added, subtracted)).solve(rhs, x);

        double[] product = new double[4];
        matrix.multiplySymmetric(x, product);
        Vectors.axpy(Vectors.dot(added, x), added, product);
        Vectors.axpy(-Vectors.dot(subtracted, x), subtracted, product);
        assertThat(product).containsExactly(rhs, within(1e-14));
    }
}

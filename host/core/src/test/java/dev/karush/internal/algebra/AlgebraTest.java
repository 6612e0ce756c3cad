package dev.karush.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The small numerical parts on which the host's checks rest. */
class AlgebraTest {
    @Property(tries = 30, seed = "3")
    void eigenvectorsAreOrthonormalAndTheirValuesRise(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int n) {
        var random = new Random(seed);
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = random.nextGaussian();
                matrix[j][i] = matrix[i][j];
            }
        }
        var eigen = SymmetricEigen.of(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
        assertThat(eigen.values()).isSorted();
        for (int a = 0; a < n; a++) {
            double[] vector = eigen.vectors()[a];
            assertThat(Algebra.product(Matrix.of(matrix).toSparse(), vector))
                    .containsExactly(Algebra.times(eigen.values()[a], vector), within(1e-10));
            assertThat(Algebra.dot(vector, eigen.vectors()[0])).isCloseTo(a == 0 ? 1 : 0, within(1e-12));
        }
    }

    @Test
    void leastSquaresGivesTheShortestSolutionInTheRowsAndColumnsThatCount() {
        SparseMatrix matrix =
                Matrix.of(new double[] {1, 1, 1}, new double[] {5, 0, 0}).toSparse();
        assertThat(LeastSquares.solve(matrix, new double[] {1, 0}, new double[] {1, 1, 0}, new double[] {4, 9}, 10))
                .containsExactly(new double[] {2, 2, 0}, within(1e-12));
    }
}

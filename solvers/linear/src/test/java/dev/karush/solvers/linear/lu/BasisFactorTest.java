package dev.karush.solvers.linear.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisFactorTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 0", "200, 1", "60, 3", "40, 40"})
    void solvesWithTheBasisAndItsTransposeThroughUpdates(int size, int entriesPerColumn) {
        SparseMatrix columns = columns(size, entriesPerColumn);
        int[] basic = IntStream.range(0, size).toArray();
        var factor = new BasisFactor(size);
        assertThat(factor.factorise(columns, basic)).isTrue();
        assertSolves(factor, columns, basic);
        int updates = Math.min(size, 30);
        for (int j = size; j < size + updates; j++) {
            basic[replace(factor, columns, j)] = j;
            assertSolves(factor, columns, basic);
        }
        assertThat(factor.updates()).isEqualTo(updates);
    }

    @Test
    void replacesADependentColumnByAUnitColumn() {
        SparseMatrix columns = Matrix.of(
                        new double[] {1, 2}, new double[] {2, 4}, new double[] {1, 0}, new double[] {0, 1})
                .toSparse();
        int[] basic = {0, 1};
        var factor = new BasisFactor(2);
        assertThat(factor.factorise(columns, basic)).isFalse();
        assertThat(Arrays.stream(basic).filter(j -> j >= 2).count()).isEqualTo(1);
        assertSolves(factor, columns, basic);
    }

    /** Two diagonally dominant blocks of columns, then the unit columns. */
    private SparseMatrix columns(int size, int entriesPerColumn) {
        var entries = new Triplets(3 * size, size);
        for (int j = 0; j < 3 * size; j++) {
            entries.add(j, j % size, j < 2 * size ? entriesPerColumn + 1 : 1);
            for (int k = 0; j < 2 * size && k < entriesPerColumn; k++) {
                entries.add(j, random.nextInt(size), random.nextDouble(-1, 1));
            }
        }
        return entries.toMatrix();
    }

    /** Brings column j in at its largest pivot, and returns that position. */
    private static int replace(BasisFactor factor, SparseMatrix columns, int j) {
        int size = columns.columns();
        var column = new IndexedVector(size);
        for (int i = 0; i < size; i++) {
            if (columns.get(j, i) != 0) {
                column.put(i, columns.get(j, i));
            }
        }
        factor.solveEntering(column);
        int position = 0;
        for (int i = 0; i < size; i++) {
            position = Math.abs(column.value[i]) > Math.abs(column.value[position]) ? i : position;
        }
        factor.solveLeaving(position, new IndexedVector(size));
        factor.update(position, column.value[position]);
        return position;
    }

    /** Right-hand sides with one entry and with all, which take the hyper-sparse and the full sweeps. */
    private void assertSolves(BasisFactor factor, SparseMatrix columns, int[] basic) {
        int size = basic.length;
        for (int count : new int[] {1, size}) {
            var x = new IndexedVector(size);
            int first = random.nextInt(size);
            for (int k = 0; k < count; k++) {
                x.put((first + k) % size, random.nextGaussian());
            }
            double[] b = x.value.clone();
            var y = new IndexedVector(size);
            y.copy(x);
            factor.solve(x);
            factor.solveTransposed(y);
            double[] product = new double[size];
            double[] transposedProduct = new double[size];
            for (int p = 0; p < size; p++) {
                for (int i = 0; i < size; i++) {
                    product[i] += columns.get(basic[p], i) * x.value[p];
                    transposedProduct[p] += columns.get(basic[p], i) * y.value[i];
                }
            }
            assertThat(product).containsExactly(b, within(1e-10));
            assertThat(transposedProduct).containsExactly(b, within(1e-10));
        }
    }
}

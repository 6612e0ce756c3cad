package dev.karush.solvers.linalg.kkt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.linalg.Inertia;
import dev.karush.solvers.linalg.SymmetricSolver;
import org.junit.jupiter.api.Test;

class KktMatrixTest {
    /** The second row has no diagonal entry, and the first only that. */
    private final SparseMatrix hessian =
            new SparseMatrix(new SparsityPattern(2, new int[] {0, 1, 2}, new int[] {0, 0}), new double[] {2, 3});

    private final SparseMatrix jacobian = new SparseMatrix(SparsityPattern.full(1, 2), new double[] {5, 7});
    private final KktMatrix matrix = new KktMatrix(hessian.pattern(), jacobian.pattern());

    @Test
    void everyRowEndsWithOneDiagonalEntry() {
        matrix.assemble(hessian, jacobian);
        assertThat(matrix.pattern().rowStart()).containsExactly(0, 1, 3, 6);
        assertThat(matrix.pattern().columnIndex()).containsExactly(0, 0, 1, 0, 1, 2);
        assertThat(matrix.values()).containsExactly(2, 3, 0, 5, 7, 0);
    }

    @Test
    void assemblyUndoesShiftsAndScaling() {
        matrix.assemble(hessian, jacobian);
        matrix.scaleRow(2, 2);
        for (int k = 0; k < 3; k++) {
            matrix.addToDiagonal(k, 1);
        }
        assertThat(matrix.values()).containsExactly(3, 3, 1, 10, 14, 1);
        matrix.assemble(hessian, jacobian);
        assertThat(matrix.values()).containsExactly(2, 3, 0, 5, 7, 0);
    }

    @Test
    void decoupledUnknownsKeepTheSignsOfTheirPivots() {
        matrix.assemble(hessian, jacobian);
        matrix.decouple(new boolean[] {false, true, true});
        assertThat(matrix.values()).containsExactly(2, 0, 1, 0, 0, -1);
        assertThat(new SymmetricSolver(matrix.pattern()).factor(matrix.values()))
                .isEqualTo(new Inertia(2, 1, 0));
    }
}

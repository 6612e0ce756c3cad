package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.linalg.Inertia;
import dev.karush.solvers.linalg.SymmetricSolver;
import dev.karush.solvers.linalg.kkt.InertiaCorrection;
import dev.karush.solvers.linalg.kkt.KktMatrix;
import java.util.Arrays;

/**
 * The matrix {@code [H + E + shift I, A'; A, -F]} with diagonal E and F, where the shift is the smallest tried that makes
 * the model convex on the constraints (Waechter and Biegler 2006, algorithm IC).
 */
final class QpKktSystem {
    private static final double SHIFT_GROWTH = 6;
    /** Enough for the shift to grow through thirty orders of magnitude. */
    private static final int MOST_SHIFTS = 40;

    private final int n;
    private final int m;
    private final KktMatrix matrix;
    private final SymmetricSolver solver;
    private final InertiaCorrection correction = new InertiaCorrection(SHIFT_GROWTH, SHIFT_GROWTH);

    QpKktSystem(SparseMatrix hessian, SparseMatrix rows) {
        n = hessian.rows();
        m = rows.rows();
        matrix = new KktMatrix(hessian.pattern(), rows.pattern());
        solver = new SymmetricSolver(matrix.pattern());
    }

    /** Whether the analysis of the pattern holds for these matrices too. */
    boolean fits(SparseMatrix hessian, SparseMatrix rows) {
        return isSame(matrix.hessianPattern(), hessian.pattern()) && isSame(matrix.jacobianPattern(), rows.pattern());
    }

    /** Factors the matrix with the diagonal {@code (E, -F)}, and returns the shift: NaN if none helps. */
    double factor(SparseMatrix hessian, SparseMatrix rows, double[] diagonal, double smallestShift) {
        double shift = 0;
        for (int tries = 0; tries < MOST_SHIFTS; tries++) {
            matrix.assemble(hessian, rows);
            for (int k = 0; k < n + m; k++) {
                matrix.addToDiagonal(k, diagonal[k] + (k < n ? shift : 0));
            }
            if (solver.factor(matrix.values()).negative() <= m) {
                correction.accept(shift);
                return shift;
            }
            shift = correction.next(shift, smallestShift, smallestShift);
        }
        return Double.NaN;
    }

    /**
     * Factors {@code [H, A'; A, 0]} without some variables and rows, which keep their place in the pattern. Returns
     * whether the other rows are independent and H is positive definite on them.
     */
    boolean factorWithout(boolean[] absent, SparseMatrix hessian, SparseMatrix rows) {
        matrix.assemble(hessian, rows);
        matrix.decouple(absent);
        Inertia inertia = solver.factor(matrix.values());
        return inertia.positive() == n && inertia.negative() == m;
    }

    void solve(double[] rhs, double[] solution) {
        solver.solveRefined(rhs, solution);
    }

    private static boolean isSame(SparsityPattern a, SparsityPattern b) {
        return Arrays.equals(a.rowStart(), b.rowStart()) && Arrays.equals(a.columnIndex(), b.columnIndex());
    }
}

package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.SymmetricSolver;
import java.util.Arrays;

/** The system [M A'; A -r I] for a symmetric M whose diagonal can be changed cheaply. A may have no rows. */
final class KktSystem {
    private final SparsityPattern source;
    private final int order;
    private final int bandwidth;
    private final SparseMatrix matrix;
    private final int[] positions;
    private final SymmetricSolver solver;
    private final double[] rhs;
    private final double[] solution;

    /** For matrices M with the entries of a lower triangle that lie within a band. */
    KktSystem(SparsityPattern source, int bandwidth, SparseMatrix border) {
        this.source = source;
        this.bandwidth = bandwidth;
        order = source.rows();
        int size = order + border.rows();
        var entries = new Triplets(size, size);
        for (int i = 0; i < size; i++) {
            entries.add(i, i, 0);
        }
        new SparseMatrix(source).forEach((i, j, zero) -> {
            if (i != j && i - j <= bandwidth) {
                entries.add(i, j, 0);
            }
        });
        entries.addBlock(order, 0, border);
        positions = new int[entries.size()];
        matrix = entries.toMatrix(positions);
        solver = new SymmetricSolver(matrix.pattern());
        rhs = new double[size];
        solution = new double[size];
    }

    boolean fits(SparsityPattern pattern) {
        return pattern == source;
    }

    /** Takes the entries of D H D beside the diagonal. */
    void load(SparseMatrix hessian, double[] scale) {
        int[] start = source.rowStart();
        int[] column = source.columnIndex();
        int next = rhs.length;
        for (int i = 0; i < order; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                if (i != column[k] && i - column[k] <= bandwidth) {
                    matrix.values()[positions[next++]] = scale[i] * hessian.values()[k] * scale[column[k]];
                }
            }
        }
    }

    /** Factors with this diagonal of M, and says whether M is positive definite on the null space of A. */
    boolean factor(double[] diagonal, double regularisation) {
        for (int i = 0; i < rhs.length; i++) {
            matrix.values()[positions[i]] = i < order ? diagonal[i] : -regularisation;
        }
        return solver.factor(matrix.values()).positive() >= order;
    }

    /** Overwrites the two parts of a right-hand side with those of the solution. An empty second part stands for zeros. */
    void solve(double[] top, double[] bottom) {
        Arrays.fill(rhs, order, rhs.length, 0);
        System.arraycopy(top, 0, rhs, 0, order);
        System.arraycopy(bottom, 0, rhs, order, bottom.length);
        solver.solveRefined(rhs, solution);
        System.arraycopy(solution, 0, top, 0, order);
        System.arraycopy(solution, order, bottom, 0, bottom.length);
    }
}

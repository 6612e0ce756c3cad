package dev.karush.solvers.linalg.kkt;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import java.util.Arrays;

/**
 * The lower triangle of the KKT matrix {@code [H, A'; A, 0]} plus a diagonal, for a Hessian H of order n, given by its
 * lower triangle, and a Jacobian A. Each row ends with its diagonal entry, so one pattern serves every shift.
 */
public final class KktMatrix {
    private final SparsityPattern hessianPattern;
    private final SparsityPattern jacobianPattern;
    private final SparsityPattern pattern;
    private final int n;
    private final int[] start;
    private final double[] values;

    public KktMatrix(SparsityPattern hessian, SparsityPattern jacobian) {
        hessianPattern = hessian;
        jacobianPattern = jacobian;
        n = hessian.rows();
        int order = n + jacobian.rows();
        start = new int[order + 1];
        int[] column = new int[order + hessian.entries() + jacobian.entries()];
        for (int k = 0; k < order; k++) {
            SparsityPattern block = k < n ? hessian : jacobian;
            int end = start[k] + copyRow(block, k, block.columnIndex(), column);
            if (end == start[k] || column[end - 1] < k) {
                column[end++] = k;
            }
            start[k + 1] = end;
        }
        values = new double[start[order]];
        pattern = new SparsityPattern(order, start, Arrays.copyOf(column, values.length));
    }

    /** Copies a block's indices or values into row k, and returns their number. */
    private int copyRow(SparsityPattern block, int k, Object from, Object to) {
        int i = k < n ? k : k - n;
        int length = block.rowStart()[i + 1] - block.rowStart()[i];
        System.arraycopy(from, block.rowStart()[i], to, start[k], length);
        return length;
    }

    public SparsityPattern pattern() {
        return pattern;
    }

    /** The entries in the order of the pattern. Not a copy. */
    public double[] values() {
        return values;
    }

    public SparsityPattern hessianPattern() {
        return hessianPattern;
    }

    public SparsityPattern jacobianPattern() {
        return jacobianPattern;
    }

    /** Sets the matrix to {@code [H, A'; A, 0]}. The blocks must have the patterns that it was built for. */
    public void assemble(SparseMatrix hessian, SparseMatrix jacobian) {
        for (int k = 0; k < pattern.rows(); k++) {
            SparseMatrix block = k < n ? hessian : jacobian;
            values[start[k + 1] - 1] = 0;
            copyRow(block.pattern(), k, block.values(), values);
        }
    }

    public void addToDiagonal(int k, double value) {
        values[start[k + 1] - 1] += value;
    }

    /** Scales row k of the lower triangle, with its diagonal entry: a row of H if k is below n, else of A. */
    public void scaleRow(int k, double factor) {
        for (int e = start[k]; e < start[k + 1]; e++) {
            values[e] *= factor;
        }
    }

    /** Replaces these rows and columns by those of {@code diag(I, -I)}, which takes their unknowns out of the system. */
    public void decouple(boolean[] absent) {
        int[] column = pattern.columnIndex();
        for (int k = 0; k < pattern.rows(); k++) {
            for (int e = start[k]; e < start[k + 1]; e++) {
                if (absent[k] || absent[column[e]]) {
                    values[e] = column[e] != k ? 0 : k < n ? 1 : -1;
                }
            }
        }
    }
}

package dev.karush.solvers.fitting;

import java.util.Arrays;

/** The factor R of a QR factorisation that takes its rows a block at a time, with Q'b as one more column. */
final class IncrementalQr {
    /** Rows are gathered in blocks, so that each reflection serves many of them. */
    private static final int BLOCK = 64;

    /** Row k holds R from column k on, and then Q'b. */
    final double[][] rows;

    private final int order;

    /** The waiting rows, column by column. */
    private final double[][] block;

    private int waiting;

    IncrementalQr(int order) {
        this.order = order;
        rows = new double[order][order + 1];
        block = new double[order + 1][Math.min(BLOCK, 8 * order)];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    /** Sets an entry of the next row. The column after the last is b. */
    void set(int column, double value) {
        block[column][waiting] = value;
    }

    void endRow() {
        if (++waiting == block[0].length) {
            absorb();
        }
    }

    /** Folds the waiting rows in by Householder reflections (Golub, Van Loan 2013, section 5.2.2). */
    void absorb() {
        for (int k = 0; k < order; k++) {
            double[] below = block[k];
            double squares = dot(below, below);
            if (squares > 0) {
                double[] row = rows[k];
                double pivot = -Math.copySign(Math.sqrt(row[k] * row[k] + squares), row[k]);
                double head = row[k] - pivot;
                for (int j = k + 1; j <= order; j++) {
                    double[] column = block[j];
                    double weight = (head * row[j] + dot(below, column)) / pivot / head;
                    row[j] += weight * head;
                    for (int i = 0; i < waiting; i++) {
                        column[i] += weight * below[i];
                    }
                }
                row[k] = pivot;
            }
        }
        for (double[] column : block) {
            Arrays.fill(column, 0, waiting, 0);
        }
        waiting = 0;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < waiting; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Empties each row whose pivot is mere rounding into the rows below it (Heath 1982). */
    void dropPivotsBelow(double threshold) {
        for (int k = 0; k < order; k++) {
            if (Math.abs(rows[k][k]) < threshold) {
                for (int j = k + 1; j <= order; j++) {
                    set(j, rows[k][j]);
                }
                Arrays.fill(rows[k], 0);
                waiting = 1;
                absorb();
            }
        }
    }

    /** Stores the x that minimises |R x + Q'b|. */
    void solve(double[] x) {
        for (int k = order - 1; k >= 0; k--) {
            double sum = rows[k][order];
            for (int j = k + 1; j < order; j++) {
                sum += rows[k][j] * x[j];
            }
            x[k] = -sum / rows[k][k];
        }
    }

    /** Overwrites v with the solution of R'x = v. */
    void solveTransposed(double[] v) {
        for (int k = 0; k < order; k++) {
            v[k] /= rows[k][k];
            for (int j = k + 1; j < order; j++) {
                v[j] -= rows[k][j] * v[k];
            }
        }
    }
}

package dev.karush.solvers.quadratic.activeset;

/** The upper triangular R with {@code R'R = Z'HZ}, kept up to date as columns of Z come, turn and go. */
final class Cholesky {
    private final double[][] rows;
    private final GivensRotation rotation = new GivensRotation();
    private int size;

    Cholesky(int capacity) {
        rows = new double[capacity][];
    }

    int size() {
        return size;
    }

    /** Keeps the leading columns only. */
    void truncate(int columns) {
        size = columns;
    }

    void append(double[] column, double diagonal) {
        if (rows[size] == null) {
            rows[size] = new double[rows.length];
        }
        for (int i = 0; i < size; i++) {
            rows[i][size] = column[i];
        }
        rows[size][size] = diagonal;
        size++;
    }

    /** Follows a rotation of columns {@code k} and {@code k + 1} of Z. */
    void rotateColumns(int k, GivensRotation ofColumns) {
        rows[k + 1][k] = 0;
        for (int i = 0; i <= k + 1; i++) {
            ofColumns.applyToNeighbours(rows[i], k);
        }
        if (rows[k + 1][k] != 0) {
            rows[k][k] = rotation.eliminate(rows[k + 1][k], rows[k][k]);
            rotation.apply(rows[k + 1], rows[k], k + 1, size);
        }
    }

    /** Overwrites v with the solution of {@code R' u = v}. */
    void solveTransposed(double[] v) {
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            double u = v[i] / row[i];
            v[i] = u;
            if (u != 0) {
                for (int j = i + 1; j < size; j++) {
                    v[j] -= u * row[j];
                }
            }
        }
    }

    /** Overwrites v with the solution of {@code R u = v}. */
    void solve(double[] v) {
        for (int i = size - 1; i >= 0; i--) {
            double[] row = rows[i];
            double sum = v[i];
            for (int j = i + 1; j < size; j++) {
                sum -= row[j] * v[j];
            }
            v[i] = sum / row[i];
        }
    }
}

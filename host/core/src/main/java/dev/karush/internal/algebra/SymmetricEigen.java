package dev.karush.internal.algebra;

/**
 * The eigenvalues and vectors of a small symmetric matrix, by Jacobi's rotations, which keep the small eigenvalues of a
 * badly scaled matrix accurate (Demmel, Veselic 1992).
 *
 * @param values rising
 * @param vectors a row for each value
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
    private static final int MOST_SWEEPS = 30;
    private static final double NEGLIGIBLE = 1e-13;

    /** Overwrites the matrix. */
    public static SymmetricEigen of(double[][] matrix) {
        int n = matrix.length;
        double[][] vectors = new double[n][n];
        for (int i = 0; i < n; i++) {
            vectors[i][i] = 1;
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    rotated |= annihilate(matrix, vectors, p, q);
                }
            }
        }
        double[] values = new double[n];
        for (int i = 0; i < n; i++) {
            double[] vector = vectors[i];
            int place = i;
            for (; place > 0 && values[place - 1] > matrix[i][i]; place--) {
                values[place] = values[place - 1];
                vectors[place] = vectors[place - 1];
            }
            values[place] = matrix[i][i];
            vectors[place] = vector;
        }
        return new SymmetricEigen(values, vectors);
    }

    private static boolean annihilate(double[][] a, double[][] vectors, int p, int q) {
        double coupling = a[p][q];
        if (!(Math.abs(coupling) > NEGLIGIBLE * Math.sqrt(Math.abs(a[p][p] * a[q][q])))) {
            return false;
        }
        double theta = (a[q][q] - a[p][p]) / (2 * coupling);
        double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
        double first = a[p][p] - tangent * coupling;
        double second = a[q][q] + tangent * coupling;
        rotate(a[p], a[q], cosine, tangent * cosine);
        rotate(vectors[p], vectors[q], cosine, tangent * cosine);
        a[p][p] = first;
        a[q][q] = second;
        a[p][q] = 0;
        a[q][p] = 0;
        for (int k = 0; k < a.length; k++) {
            a[k][p] = a[p][k];
            a[k][q] = a[q][k];
        }
        return true;
    }

    private static void rotate(double[] first, double[] second, double cosine, double sine) {
        for (int k = 0; k < first.length; k++) {
            double entry = first[k];
            first[k] = cosine * entry - sine * second[k];
            second[k] = sine * entry + cosine * second[k];
        }
    }
}

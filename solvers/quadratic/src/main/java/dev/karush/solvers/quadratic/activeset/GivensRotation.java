package dev.karush.solvers.quadratic.activeset;

/** A Givens rotation that zeroes the first entry of a pair. One object is reused, so that updates do not allocate. */
final class GivensRotation {
    private double cosine = 1;
    private double sine;

    /** Becomes the rotation for a pair whose first entry is not zero, and returns what the second becomes. */
    double eliminate(double first, double second) {
        double length = Math.sqrt(first * first + second * second);
        if (!(length > 1e-150 && length < 1e150)) {
            length = Math.hypot(first, second);
        }
        cosine = second / length;
        sine = first / length;
        return length;
    }

    /** Rotates entries {@code k} and {@code k + 1}. */
    void applyToNeighbours(double[] row, int k) {
        double first = row[k];
        row[k] = cosine * first - sine * row[k + 1];
        row[k + 1] = sine * first + cosine * row[k + 1];
    }

    /** Rotates two vectors over a range of entries. */
    void apply(double[] first, double[] second, int from, int to) {
        double c = cosine;
        double s = sine;
        for (int i = from; i < to; i++) {
            double a = first[i];
            double b = second[i];
            first[i] = c * a - s * b;
            second[i] = s * a + c * b;
        }
    }
}

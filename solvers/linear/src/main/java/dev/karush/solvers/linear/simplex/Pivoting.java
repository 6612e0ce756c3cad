package dev.karush.solvers.linear.simplex;

/** The safeguards that the primal and the dual method share in choosing a pivot. */
final class Pivoting {
    /** The smallest pivot accepted from factors with few or no updates. */
    static final double FRESH_TOLERANCE = 1e-9;

    /** A larger relative difference between the pivots from FTRAN and BTRAN shows that the factors are inaccurate. */
    static final double AGREEMENT = 1e-7;

    /** A ratio test gives up a longer step if its pivot is below this fraction of the largest on the way. */
    static final double STABLE_FRACTION = 0.1;

    /** The floor of a steepest-edge weight, which cancellation in its update could make zero or negative. */
    static final double MIN_WEIGHT = 1e-4;

    private Pivoting() {}

    /** Whether the pivot found from the column agrees with the one found from the row. */
    static boolean agree(double fromColumn, double fromRow, double tolerance) {
        return Math.abs(fromColumn - fromRow) <= tolerance * Math.abs(fromColumn) && fromColumn != 0;
    }

    /** A key that sorts by a nonnegative value, then by index. Casting it to int gives the index back. */
    static long sortKey(float value, int index) {
        return (long) Float.floatToRawIntBits(value) << 32 | index;
    }
}

package dev.karush.solvers.linear.lu;

import java.util.Arrays;

/** A full-length vector with the list of its nonzero places, so that work on it costs only as much as it holds. */
public final class IndexedVector {
    /** Stands for a sum that cancelled, whose place is already listed. */
    private static final double CANCELLED = 1e-100;

    /** Smaller results of a sum are taken for exact cancellation, which keeps vectors and factors sparse. */
    public static final double DROP_TOLERANCE = 1e-14;

    public final double[] value;
    public final int[] index;
    public int count;

    public IndexedVector(int length) {
        value = new double[length];
        index = new int[length];
    }

    public void clear() {
        if (count > value.length / 4) {
            Arrays.fill(value, 0);
        } else {
            for (int k = 0; k < count; k++) {
                value[index[k]] = 0;
            }
        }
        count = 0;
    }

    /** Sets an entry that is zero now. */
    public void put(int i, double entry) {
        value[i] = entry;
        index[count++] = i;
    }

    public void add(int i, double term) {
        double old = value[i];
        if (old == 0) {
            index[count++] = i;
        }
        double sum = old + term;
        value[i] = sum == 0 ? CANCELLED : sum;
    }

    public void copy(IndexedVector source) {
        clear();
        for (int k = 0; k < source.count; k++) {
            put(source.index[k], source.value[source.index[k]]);
        }
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double entry = value[index[k]];
            sum += entry * entry;
        }
        return sum;
    }
}

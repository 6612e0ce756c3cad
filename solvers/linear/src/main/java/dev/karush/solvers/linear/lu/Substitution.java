package dev.karush.solvers.linear.lu;

import java.util.Arrays;

/**
 * A vector on its way through triangular factors, indexed by elimination step.
 *
 * <p>While it is hyper-sparse (Hall and McKinnon 2005), a bit marks each place that may be nonzero, and since the
 * factors are triangular in this numbering, scanning the bits visits those places in the right order without a graph
 * search. Once marking has cost as much as looking at every place would, the rest of the solve does that instead.
 */
final class Substitution {
    final double[] value;

    /** The places that the last sweep left nonzero, and their values. */
    final int[] foundPlace;

    final double[] foundValue;
    int found;

    /** The entries of the factors used since this was last reset. */
    long work;

    private final long[] marks;
    private final int markingBudget;
    private int budget;

    Substitution(int capacity) {
        value = new double[capacity];
        foundPlace = new int[capacity];
        foundValue = new double[capacity];
        marks = new long[(capacity + 63) / 64];
        markingBudget = capacity / 2;
    }

    /** Takes over the entries of a vector, which is left empty. */
    void load(IndexedVector source, int[] placeOf) {
        budget = markingBudget - 2 * source.count;
        for (int k = 0; k < source.count; k++) {
            int i = source.index[k];
            set(placeOf[i], source.value[i]);
            source.value[i] = 0;
        }
        source.count = 0;
    }

    /** Hands what the last sweep found to an empty vector, and leaves this one empty. */
    void unload(IndexedVector target, int[] indexOf) {
        for (int k = 0; k < found; k++) {
            int i = indexOf[foundPlace[k]];
            target.index[k] = i;
            target.value[i] = foundValue[k];
            value[foundPlace[k]] = 0;
        }
        target.count = found;
        Arrays.fill(marks, 0);
    }

    void set(int place, double entry) {
        value[place] = entry;
        marks[place >> 6] |= 1L << place;
    }

    /** Solves with a factor whose line k has entries only after k. */
    void sweepUp(SparseLines factor, double[] inverseDiagonal, int places) {
        found = 0;
        int next = budget > 0 ? sweepMarksUp(factor, inverseDiagonal, places) : 0;
        for (int place = next; place < places; place++) {
            if (value[place] != 0) {
                eliminate(factor, inverseDiagonal, place);
            }
        }
    }

    /** Solves with a factor whose line k has entries only before k. */
    void sweepDown(SparseLines factor, double[] inverseDiagonal, int places) {
        found = 0;
        int next = budget > 0 ? sweepMarksDown(factor, inverseDiagonal, places) : places - 1;
        for (int place = next; place >= 0; place--) {
            if (value[place] != 0) {
                eliminate(factor, inverseDiagonal, place);
            }
        }
    }

    /** Returns the first place that is left to do. */
    private int sweepMarksUp(SparseLines factor, double[] inverseDiagonal, int places) {
        for (int word = 0; word < marks.length; word++) {
            long pending = marks[word];
            while (pending != 0) {
                int place = word << 6 | Long.numberOfTrailingZeros(pending);
                eliminateMarking(factor, inverseDiagonal, place);
                if (budget <= 0) {
                    return place + 1;
                }
                pending = marks[word] & (-2L << place);
            }
        }
        return places;
    }

    /** Returns the last place that is left to do. */
    private int sweepMarksDown(SparseLines factor, double[] inverseDiagonal, int places) {
        for (int word = (places - 1) >> 6; word >= 0; word--) {
            long pending = marks[word];
            while (pending != 0) {
                int place = word << 6 | (63 - Long.numberOfLeadingZeros(pending));
                if (place < places) {
                    eliminateMarking(factor, inverseDiagonal, place);
                }
                if (budget <= 0) {
                    return place - 1;
                }
                pending = marks[word] & ((1L << place) - 1);
            }
        }
        return -1;
    }

    /** Subtracts a multiple of a line. */
    void subtract(SparseLines factor, int line, double multiple) {
        int[] index = factor.index;
        double[] entry = factor.value;
        int from = factor.start[line];
        int to = factor.end[line];
        work += to - from + 4;
        if (budget > 0) {
            budget -= to - from + 2;
            for (int k = from; k < to; k++) {
                int place = index[k];
                value[place] -= multiple * entry[k];
                marks[place >> 6] |= 1L << place;
            }
        } else {
            for (int k = from; k < to; k++) {
                value[index[k]] -= multiple * entry[k];
            }
        }
    }

    double dot(SparseLines factor, int line) {
        int[] index = factor.index;
        double[] entry = factor.value;
        double sum = 0;
        for (int k = factor.start[line], to = factor.end[line]; k < to; k++) {
            sum += value[index[k]] * entry[k];
        }
        work += factor.length(line) + 2;
        return sum;
    }

    private void eliminateMarking(SparseLines factor, double[] inverseDiagonal, int place) {
        double solved = solvePivot(inverseDiagonal, place);
        if (solved != 0) {
            subtract(factor, place, solved);
        }
    }

    private void eliminate(SparseLines factor, double[] inverseDiagonal, int place) {
        double solved = solvePivot(inverseDiagonal, place);
        if (solved != 0) {
            int[] index = factor.index;
            double[] entry = factor.value;
            int from = factor.start[place];
            int to = factor.end[place];
            work += to - from + 4;
            for (int k = from; k < to; k++) {
                value[index[k]] -= solved * entry[k];
            }
        }
    }

    private double solvePivot(double[] inverseDiagonal, int place) {
        double solved = value[place] * inverseDiagonal[place];
        if (Math.abs(solved) < IndexedVector.DROP_TOLERANCE) {
            value[place] = 0;
            return 0;
        }
        value[place] = solved;
        foundPlace[found] = place;
        foundValue[found++] = solved;
        return solved;
    }
}

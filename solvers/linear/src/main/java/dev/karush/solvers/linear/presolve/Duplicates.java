package dev.karush.solvers.linear.presolve;

import java.util.Arrays;

/** Merges rows, and columns, that are multiples of each other. Sorting by a hash brings the candidates together. */
final class Duplicates {
    /** How many earlier lines with the same hash a line is compared with. */
    private static final int COMPARISONS = 8;

    private final Workspace work;
    private final LinkedMatrix matrix;
    private final double[] scattered;

    Duplicates(Workspace work) {
        this.work = work;
        matrix = work.matrix;
        scattered = new double[Math.max(work.cost.length, work.rowLower.length)];
    }

    void reduce() {
        search(work.rows, work.columns);
        search(work.columns, work.rows);
    }

    private void search(LinkedMatrix.Lines lines, LinkedMatrix.Lines across) {
        long[] keys = new long[lines.first.length];
        int count = 0;
        for (int line = 0; line < keys.length; line++) {
            if (lines.length[line] > 0 && (lines == work.rows || work.isLinear(line))) {
                keys[count++] = (long) hash(lines, across, line) << 32 | line;
            }
        }
        Arrays.sort(keys, 0, count);
        // The lines that survive are moved up, so that the latest ones of this hash stand just before `kept`.
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int line = (int) keys[k];
            for (int c = kept - 1; c >= 0 && c >= kept - COMPARISONS && keys[c] >> 32 == keys[k] >> 32; c--) {
                double ratio = ratio(lines, across, (int) keys[c], line);
                if (ratio != 0 && lines == work.rows) {
                    mergeRows((int) keys[c], line, ratio);
                } else if (ratio != 0) {
                    mergeColumns((int) keys[c], line, ratio);
                }
            }
            if (lines.length[line] > 0) {
                keys[kept++] = keys[k];
            }
        }
    }

    /** Independent of the order of the entries and of a common factor. */
    private int hash(LinkedMatrix.Lines lines, LinkedMatrix.Lines across, int line) {
        int leading = lines.first[line];
        for (int e = leading; e >= 0; e = lines.next[e]) {
            leading = across.of[e] < across.of[leading] ? e : leading;
        }
        long sum = 0;
        for (int e = lines.first[line]; e >= 0; e = lines.next[e]) {
            long bits = Float.floatToRawIntBits((float) (matrix.value[e] / matrix.value[leading]));
            long mixed = (bits << 32 | across.of[e]) * 0x9E3779B97F4A7C15L;
            sum += (mixed ^ mixed >>> 31) * 0x9E3779B97F4A7C15L;
        }
        return (int) (sum >>> 32);
    }

    /** The factor that turns line a into line b, or 0 if there is none. */
    private double ratio(LinkedMatrix.Lines lines, LinkedMatrix.Lines across, int a, int b) {
        if (lines.length[a] != lines.length[b] || lines.length[b] == 0) {
            return 0;
        }
        for (int e = lines.first[a]; e >= 0; e = lines.next[e]) {
            scattered[across.of[e]] = matrix.value[e];
        }
        double ratio = matrix.value[lines.first[b]] / scattered[across.of[lines.first[b]]];
        boolean parallel = true;
        for (int e = lines.first[b]; e >= 0; e = lines.next[e]) {
            parallel &= Workspace.sum(matrix.value[e], -ratio * scattered[across.of[e]]) == 0;
        }
        for (int e = lines.first[a]; e >= 0; e = lines.next[e]) {
            scattered[across.of[e]] = 0;
        }
        return parallel ? ratio : 0;
    }

    private void mergeRows(int kept, int dropped, double ratio) {
        Interval limits = work.limits(dropped).times(1 / ratio);
        boolean newLower = Workspace.exceeds(limits.lower(), work.rowLower[kept]);
        boolean newUpper = Workspace.exceeds(work.rowUpper[kept], limits.upper());
        work.postsolveStack.add(new PostsolveStep.MergedRows(kept, dropped, ratio, newLower, newUpper));
        work.setLimits(
                kept, newLower ? limits.lower() : work.rowLower[kept], newUpper ? limits.upper() : work.rowUpper[kept]);
        work.removeRow(dropped);
    }

    private void mergeColumns(int kept, int dropped, double ratio) {
        double extraCost = Workspace.sum(work.cost[dropped], -ratio * work.cost[kept]);
        if (extraCost == 0) {
            work.postsolveStack.add(
                    new PostsolveStep.MergedColumns(kept, dropped, ratio, work.bounds(kept), work.bounds(dropped)));
            Interval bounds = work.bounds(kept).plus(work.bounds(dropped).times(ratio));
            work.madeFreeVariable |= bounds.isFree();
            work.removeColumn(dropped);
            work.setBounds(kept, bounds.lower(), bounds.upper());
        } else if (!fixIfDominated(dropped, kept, ratio, extraCost)) {
            fixIfDominated(kept, dropped, 1 / ratio, -extraCost / ratio);
        }
    }

    /** Variable j moves the way that saves its extra cost, all the way to its bound if its twin can make up for that. */
    private boolean fixIfDominated(int j, int twin, double ratio, double extraCost) {
        boolean dominated = Double.isInfinite(extraCost * ratio > 0 ? work.upper[twin] : work.lower[twin]);
        if (dominated) {
            work.fix(j, extraCost > 0 ? work.lower[j] : work.upper[j]);
        }
        return dominated;
    }
}

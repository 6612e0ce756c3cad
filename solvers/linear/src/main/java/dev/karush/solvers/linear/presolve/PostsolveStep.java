package dev.karush.solvers.linear.presolve;

/**
 * Turns a solution of the problem after one reduction into a solution of the problem before it. The reduced costs are
 * z = gradient + A'y, positive at a lower bound; y is positive at a row's upper limit. Every decision is made on signs,
 * with no tolerance, so it serves an interior point as well as a vertex.
 */
interface PostsolveStep {
    void apply(double[] x, double[] y, double[] z);

    record FixedColumn(int j, double value, double cost, Terms column, Terms curvature) implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            x[j] = value;
            z[j] = cost + column.dot(y) + curvature.dot(x);
        }
    }

    /**
     * Bounds of variable j came from row i: a singleton, or an equation with one more variable, {@code other}. If one of
     * them holds j, then it is the row that does.
     */
    record BoundsFromRow(int i, int j, double entry, boolean lower, boolean upper, int other, double otherEntry)
            implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            if (z[j] > 0 ? lower : upper) {
                double change = -z[j] / entry;
                y[i] += change;
                z[j] = 0;
                if (other >= 0) {
                    z[other] += otherEntry * change;
                }
            }
        }
    }

    /** The row's multiplier, of sign {@code side}, is the least that gives all its variables' reduced costs theirs. */
    record ForcingRow(int i, int side, Terms row) implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            double size = 0;
            for (int k = 0; k < row.index().length; k++) {
                size = Math.max(size, -side * z[row.index()[k]] / row.value()[k]);
            }
            y[i] = side * size;
            for (int k = 0; k < row.index().length; k++) {
                z[row.index()[k]] += y[i] * row.value()[k];
            }
        }
    }

    /** Equation i was solved for variable j, whose bounds did not matter. Row and column are without the pivot. */
    record Substitution(int i, int j, double pivot, double rightHandSide, double cost, Terms row, Terms column)
            implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            x[j] = (rightHandSide - row.dot(x)) / pivot;
            y[i] = -(cost + column.dot(y)) / pivot;
            z[j] = 0;
        }
    }

    /** Variable j, alone in its column, became the slack of row i, and its cost was spread over the rest of the row. */
    record Slack(int i, int j, double entry, double cost, Interval limits, Interval bounds, Terms row)
            implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            x[j] = limits.minus(row.dot(x)).times(1 / entry).endWithin(bounds);
            z[j] = entry * y[i];
            y[i] -= cost / entry;
        }
    }

    /** Row {@code dropped} was {@code ratio} times row {@code kept}, and gave it the limits that are marked. */
    record MergedRows(int kept, int dropped, double ratio, boolean lower, boolean upper) implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            if (y[kept] > 0 ? upper : lower) {
                y[dropped] = y[kept] / ratio;
                y[kept] = 0;
            }
        }
    }

    /** Variable {@code kept} came to stand for itself plus {@code ratio} times variable {@code dropped}. */
    record MergedColumns(int kept, int dropped, double ratio, Interval keptBounds, Interval droppedBounds)
            implements PostsolveStep {
        @Override
        public void apply(double[] x, double[] y, double[] z) {
            x[dropped] = keptBounds.minus(x[kept]).times(-1 / ratio).endWithin(droppedBounds);
            x[kept] -= ratio * x[dropped];
            z[dropped] = ratio * z[kept];
        }
    }
}

package dev.karush.solvers.linear.simplex;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.solvers.linear.lu.IndexedVector;

/**
 * Multiplies a row vector by the columns that may enter the basis. Each row of the matrix keeps those columns' entries
 * first, so no time goes to basic or fixed variables.
 */
final class PivotRow {
    /**
     * A product with fewer terms than the variables over this tracks its nonzeros; otherwise a full scan is cheaper.
     */
    private static final int SPARSE_DIVISOR = 5;

    /** The nonzeros of the last product: {@code value[k]} belongs to {@code variable[k]}. */
    final int[] variable;

    final double[] value;
    int count;

    private final int[] columnStart;
    private final int[] rowOfEntry;
    private final int[] start;
    private final int[] pricedEnd;
    private final int[] column;
    private final double[] coefficient;
    private final int[] placeOfEntry;
    private final int[] entryAt;
    private final boolean[] priced;
    private final IndexedVector sum;

    PivotRow(SparseMatrix columns) {
        SparseMatrix rows = columns.transpose();
        columnStart = columns.pattern().rowStart();
        rowOfEntry = columns.pattern().columnIndex();
        start = rows.pattern().rowStart();
        column = rows.pattern().columnIndex().clone();
        coefficient = rows.values();
        placeOfEntry = new int[column.length];
        entryAt = new int[column.length];
        int[] next = start.clone();
        for (int entry = 0; entry < column.length; entry++) {
            placeOfEntry[entry] = next[rowOfEntry[entry]]++;
            entryAt[placeOfEntry[entry]] = entry;
        }
        pricedEnd = start.clone();
        priced = new boolean[columns.rows()];
        sum = new IndexedVector(columns.rows());
        variable = new int[columns.rows() + 1];
        value = new double[columns.rows() + 1];
    }

    void setPriced(int j, boolean wanted) {
        if (priced[j] == wanted) {
            return;
        }
        priced[j] = wanted;
        for (int entry = columnStart[j]; entry < columnStart[j + 1]; entry++) {
            int i = rowOfEntry[entry];
            swap(placeOfEntry[entry], wanted ? pricedEnd[i]++ : --pricedEnd[i]);
        }
    }

    private void swap(int a, int b) {
        int columnA = column[a];
        double coefficientA = coefficient[a];
        int entryA = entryAt[a];
        column[a] = column[b];
        coefficient[a] = coefficient[b];
        entryAt[a] = entryAt[b];
        column[b] = columnA;
        coefficient[b] = coefficientA;
        entryAt[b] = entryA;
        placeOfEntry[entryAt[a]] = a;
        placeOfEntry[entryA] = b;
    }

    void compute(IndexedVector row) {
        if (staysSparse(row)) {
            computeSparse(row);
        } else {
            accumulate(row);
            gatherAll();
        }
    }

    private boolean staysSparse(IndexedVector row) {
        int budget = priced.length / SPARSE_DIVISOR;
        for (int k = 0; k < row.count && budget > 0; k++) {
            budget -= pricedEnd[row.index[k]] - start[row.index[k]];
        }
        return budget > 0;
    }

    private void computeSparse(IndexedVector row) {
        for (int k = 0; k < row.count; k++) {
            int i = row.index[k];
            double weight = row.value[i];
            for (int place = start[i]; place < pricedEnd[i]; place++) {
                sum.add(column[place], weight * coefficient[place]);
            }
        }
        count = 0;
        for (int k = 0; k < sum.count; k++) {
            int j = sum.index[k];
            if (Math.abs(sum.value[j]) > IndexedVector.DROP_TOLERANCE) {
                variable[count] = j;
                value[count++] = sum.value[j];
            }
        }
        sum.clear();
    }

    private void accumulate(IndexedVector row) {
        double[] total = sum.value;
        for (int k = 0; k < row.count; k++) {
            int i = row.index[k];
            double weight = row.value[i];
            for (int place = start[i], end = pricedEnd[i]; place < end; place++) {
                total[column[place]] += weight * coefficient[place];
            }
        }
    }

    private void gatherAll() {
        double[] total = sum.value;
        long negligible = Double.doubleToRawLongBits(IndexedVector.DROP_TOLERANCE);
        int kept = 0;
        for (int j = 0; j < total.length; j++) {
            double entry = total[j];
            total[j] = 0;
            variable[kept] = j;
            value[kept] = entry;
            // Magnitudes order as their bits do. A branch here would be mispredicted half of the time.
            kept += (int) ((negligible - (Double.doubleToRawLongBits(entry) & Long.MAX_VALUE)) >>> 63);
        }
        count = kept;
    }
}

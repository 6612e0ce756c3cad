package dev.karush.solvers.descent.subproblem;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The curvature J'J of a sum of squares. Products go through J, and the matrix is formed only when it is asked for. */
public final class NormalMatrix implements HessianOperator {
    /** Bounds the memory for J'J; beyond it there are only products. */
    private static final double MAX_ENTRIES = 1e7;

    private SparseMatrix factor;
    private final double[] image;
    private @Nullable SparseMatrix formed;
    private int formedBandwidth = -1;

    public NormalMatrix(SparseMatrix factor) {
        this.factor = factor;
        image = new double[factor.rows()];
    }

    /** Takes another J of the same size, or new values in the same one. */
    public void update(SparseMatrix next) {
        factor = next;
        formedBandwidth = -1;
    }

    @Override
    public void multiply(double[] v, double[] product) {
        factor.multiply(v, image);
        Arrays.fill(product, 0);
        factor.addTransposeProduct(image, product);
    }

    @Override
    public @Nullable SparseMatrix matrix(int bandwidth) {
        if (formedBandwidth < bandwidth) {
            if (entriesBound(bandwidth) > MAX_ENTRIES) {
                return null;
            }
            formed = Patterns.keeping(formed, form(bandwidth));
            formedBandwidth = bandwidth;
        }
        return formed;
    }

    private double entriesBound(int bandwidth) {
        int[] start = factor.pattern().rowStart();
        double pairs = 0;
        for (int i = 0; i < factor.rows(); i++) {
            double length = start[i + 1] - start[i];
            pairs += length * (length + 1) / 2;
        }
        double n = factor.columns();
        return Math.min(pairs, n * Math.min(bandwidth + 1.0, (n + 1) / 2));
    }

    /** Row j is the sum of the rows of J, each times its entry in column j (Gustavson 1978). */
    private SparseMatrix form(int bandwidth) {
        int n = factor.columns();
        SparseMatrix columns = factor.transpose();
        int[] columnStart = columns.pattern().rowStart();
        int[] start = factor.pattern().rowStart();
        int[] column = factor.pattern().columnIndex();
        var entries = new Triplets(n, n);
        double[] sums = new double[n];
        int[] touched = new int[n];
        int[] seenInRow = new int[n];
        for (int j = 0; j < n; j++) {
            int count = 0;
            for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
                int i = columns.pattern().columnIndex()[p];
                for (int k = factor.pattern().position(i, j); k >= start[i] && j - column[k] <= bandwidth; k--) {
                    if (seenInRow[column[k]] != j + 1) {
                        seenInRow[column[k]] = j + 1;
                        touched[count++] = column[k];
                    }
                    sums[column[k]] += columns.values()[p] * factor.values()[k];
                }
            }
            for (int t = 0; t < count; t++) {
                entries.add(j, touched[t], sums[touched[t]]);
                sums[touched[t]] = 0;
            }
        }
        return entries.toMatrix();
    }
}

package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/**
 * C and d, or a triangle R and Q'd that have the same minimisers. A tall dense C is folded into R by Householder
 * reflections, a block of rows at a time (Lawson and Hanson 1974, chapter 27), so iterations do not pay for its height.
 */
record Observations(SparseMatrix design, double[] target) {
    private static final int BLOCK_ROWS = 64;
    /** A matrix with more than this share of its entries counts as dense. */
    private static final double DENSE_SHARE = 0.25;

    static Observations of(SparseMatrix design, double[] target, Run run) {
        int n = design.columns();
        boolean tallAndDense = design.rows() > 2L * n && design.values().length > DENSE_SHARE * design.rows() * n;
        if (!tallAndDense) {
            return new Observations(design, target);
        }
        // Both hold [C d] by rows, so that a reflection is a sum of whole rows.
        double[][] triangle = new double[n][n + 1];
        double[][] block = new double[Math.min(BLOCK_ROWS, design.rows())][n + 1];
        double[] reflector = new double[block.length];
        double[] sum = new double[n + 1];
        for (int first = 0; first < design.rows() && !run.isInterrupted(); first += block.length) {
            load(design, target, first, block);
            for (int j = 0; j < n; j++) {
                reflect(j, triangle[j], block, reflector, sum);
            }
        }
        return fromTriangle(triangle);
    }

    private static void load(SparseMatrix design, double[] target, int first, double[][] block) {
        int[] start = design.pattern().rowStart();
        int[] column = design.pattern().columnIndex();
        for (int i = first; i < first + block.length; i++) {
            double[] row = block[i - first];
            Arrays.fill(row, 0);
            if (i < design.rows()) {
                for (int k = start[i]; k < start[i + 1]; k++) {
                    row[column[k]] = design.values()[k];
                }
                row[design.columns()] = target[i];
            }
        }
    }

    /** Moves column j of the block into the diagonal entry of the triangle's row. */
    private static void reflect(int j, double[] top, double[][] block, double[] reflector, double[] sum) {
        for (int i = 0; i < block.length; i++) {
            reflector[i] = block[i][j];
        }
        double below = Vectors.norm2(reflector);
        if (below == 0) {
            return;
        }
        double diagonal = -Math.copySign(Math.hypot(top[j], below), top[j]);
        double weight = (diagonal - top[j]) / diagonal;
        Vectors.scale(1 / (top[j] - diagonal), reflector);
        System.arraycopy(top, 0, sum, 0, sum.length);
        for (int i = 0; i < block.length; i++) {
            addAfter(j, reflector[i], block[i], sum);
        }
        top[j] = diagonal;
        addAfter(j, -weight, sum, top);
        for (int i = 0; i < block.length; i++) {
            addAfter(j, -weight * reflector[i], sum, block[i]);
        }
    }

    private static void addAfter(int j, double factor, double[] source, double[] target) {
        for (int k = j + 1; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }

    private static Observations fromTriangle(double[][] triangle) {
        int n = triangle.length;
        var entries = new Triplets(n, n);
        double[] target = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                entries.add(i, j, triangle[i][j]);
            }
            target[i] = triangle[i][n];
        }
        return new Observations(entries.toMatrix(), target);
    }
}

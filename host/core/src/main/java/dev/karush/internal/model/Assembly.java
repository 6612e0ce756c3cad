package dev.karush.internal.model;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.algebra.Algebra;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds sparse blocks into one matrix of its own, and sorts their entries again only when a block's pattern changes. */
public final class Assembly {
    private final int rows;
    private final int columns;
    private final int[] firstRows;
    private final int @Nullable [] rowMap;
    private final int @Nullable [] columnMap;
    private final @Nullable SparsityPattern[] patterns;
    private int[] positions = {};
    private @Nullable SparseMatrix sum;
    private double @Nullable [] rowFactors;
    private double @Nullable [] columnFactors;

    private Assembly(int rows, int columns, int[] firstRows, int @Nullable [] rowMap, int @Nullable [] columnMap) {
        this.rows = rows;
        this.columns = columns;
        this.firstRows = firstRows;
        this.rowMap = rowMap;
        this.columnMap = columnMap;
        patterns = new SparsityPattern[firstRows.length];
    }

    /** For blocks that begin at these rows. */
    public static Assembly ofBlocks(int rows, int columns, int... firstRows) {
        return new Assembly(rows, columns, firstRows, null, null);
    }

    /** For one block, whose rows and columns move as the maps say; -1 drops one, and no row map keeps all rows. */
    public static Assembly ofSelection(int rows, int columns, int @Nullable [] rowMap, int[] columnMap) {
        return new Assembly(rows, columns, new int[1], rowMap, columnMap);
    }

    /** Has the rows and columns of every sum multiplied by these factors, and returns this assembly. */
    public Assembly scaled(double[] ofRows, double[] ofColumns) {
        if (Arrays.stream(ofRows).anyMatch(factor -> factor != 1)
                || Arrays.stream(ofColumns).anyMatch(factor -> factor != 1)) {
            rowFactors = ofRows;
            columnFactors = ofColumns;
        }
        return this;
    }

    /** The sum of the blocks, valid until the next call. */
    public SparseMatrix of(SparseMatrix... blocks) {
        SparseMatrix matrix = sum;
        for (int b = 0; b < blocks.length; b++) {
            matrix = blocks[b].pattern() == patterns[b] ? matrix : null;
        }
        if (matrix == null) {
            matrix = analyse(blocks);
        }
        double[] values = matrix.values();
        Arrays.fill(values, 0);
        int next = 0;
        for (SparseMatrix block : blocks) {
            for (double value : block.values()) {
                int position = positions[next++];
                if (position >= 0) {
                    values[position] += value;
                }
            }
        }
        if (rowFactors != null && columnFactors != null) {
            Algebra.scale(matrix, rowFactors, columnFactors);
        }
        return matrix;
    }

    private SparseMatrix analyse(SparseMatrix[] blocks) {
        var kept = new Triplets(rows, columns);
        positions = new int
                [Arrays.stream(blocks).mapToInt(block -> block.values().length).sum()];
        int next = 0;
        for (int b = 0; b < blocks.length; b++) {
            SparsityPattern pattern = blocks[b].pattern();
            patterns[b] = pattern;
            for (int i = 0; i < pattern.rows(); i++) {
                int row = rowMap == null ? firstRows[b] + i : rowMap[i];
                for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
                    int column = columnMap == null ? pattern.columnIndex()[k] : columnMap[pattern.columnIndex()[k]];
                    positions[next++] = row < 0 || column < 0 ? -1 : kept.size();
                    if (row >= 0 && column >= 0) {
                        kept.add(row, column, 0);
                    }
                }
            }
        }
        int[] placed = new int[kept.size()];
        sum = kept.toMatrix(placed);
        Arrays.setAll(positions, k -> positions[k] < 0 ? -1 : placed[positions[k]]);
        return sum;
    }
}

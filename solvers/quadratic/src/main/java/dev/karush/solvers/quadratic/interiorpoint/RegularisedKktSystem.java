package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.solvers.linalg.SymmetricSolver;
import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linalg.kkt.KktMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The matrix {@code [H + E, A'; A, -F]} with diagonal E and F, and the factors of a regularised copy. The factors are
 * first found without pivoting, which is fast but needs a regularisation large enough to hold back rounding errors.
 */
final class RegularisedKktSystem {
    /** Large enough to bound the growth of entries without pivoting; with pivoting the next one suffices. */
    private static final double STATIC_REGULARISATION = 1e-10;

    private static final double PIVOTED_REGULARISATION = 1e-14;
    /** Far below rounding: it only keeps an empty row from having no pivot. */
    private static final double NO_REGULARISATION = 1e-40;

    /** The inverse square root of the machine precision; a power of two, so scaling is exact. */
    private static final double EXACT_BLOCK_SCALE = 0x1p26;
    /** The relative error from the regularisation that a few steps of refinement remove. */
    private static final double REFINABLE_ERROR = 1e-4;

    /** The diagonals of E and F, for the caller to fill before {@link #factor}. */
    final double[] diagonal;

    private final ScaledProgram program;
    private final KktMatrix matrix;
    private final SymmetricSolver solver;
    private double regularisation = STATIC_REGULARISATION;
    private double balance = 1;
    /** What is factored is {@code [blockScale (H + E), A'; A, -F / blockScale]}. */
    private double blockScale = 1;

    RegularisedKktSystem(ScaledProgram program) {
        this.program = program;
        matrix = new KktMatrix(program.hessian.pattern(), program.matrix.pattern());
        diagonal = new double[program.quantities()];
        solver = SymmetricSolver.quasiDefinite(matrix.pattern(), program.variables);
    }

    /** Adds {@code A'y} to the first entries of {@code product}, and sets the others to {@code A x}. */
    static void addOffDiagonalBlocks(ScaledProgram program, double[] xy, double[] product) {
        int[] start = program.matrix.pattern().rowStart();
        int[] column = program.matrix.pattern().columnIndex();
        double[] entries = program.matrix.values();
        for (int i = 0; i < program.rows; i++) {
            double y = xy[program.variables + i];
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                sum += entries[k] * xy[column[k]];
                product[column[k]] += entries[k] * y;
            }
            product[program.variables + i] = sum;
        }
    }

    /** Multiplies by the matrix without its regularisation. */
    void multiply(double[] xy, double[] product) {
        program.hessian.multiplySymmetric(xy, product);
        addOffDiagonalBlocks(program, xy, product);
        for (int k = 0; k < program.variables; k++) {
            product[k] += diagonal[k] * xy[k];
        }
        for (int k = program.variables; k < diagonal.length; k++) {
            product[k] -= diagonal[k] * xy[k];
        }
    }

    /** Sets the typical size of a multiplier over that of a variable, which gives the regularisation its units. */
    void balance(double ratio) {
        balance = ratio;
    }

    double balance() {
        return balance;
    }

    void factor() {
        matrix.assemble(program.hessian, program.matrix);
        for (int k = 0; k < program.variables; k++) {
            matrix.addToDiagonal(k, diagonal[k]);
            matrix.addToDiagonal(k, regularisation * balance);
            matrix.scaleRow(k, blockScale);
        }
        for (int k = program.variables; k < diagonal.length; k++) {
            matrix.addToDiagonal(k, -(diagonal[k] + regularisation / balance) / blockScale);
        }
        solver.factor(matrix.values());
    }

    /** Factors again, more slowly and more accurately; false if there is no such way left. */
    boolean factorMoreAccurately() {
        if (regularisation < STATIC_REGULARISATION) {
            return false;
        }
        solver.tightenPivoting();
        regularisation = PIVOTED_REGULARISATION;
        factor();
        return true;
    }

    /**
     * Factors the true matrix with strict pivoting, now and from now on. Scaling F down and H up leads the search to
     * pivots in A, where those in F would form A'A and square its condition number (Bjorck 1967).
     */
    void factorExactly() {
        solver.pivotStrictly();
        regularisation = NO_REGULARISATION;
        blockScale = EXACT_BLOCK_SCALE;
        factor();
    }

    /** Whether the factors magnify a dual residual so much that refinement cannot undo their regularisation. */
    boolean isIllConditioned() {
        var random = new SplittableRandom(0);
        double[] probe = new double[diagonal.length];
        Arrays.setAll(probe, k -> k < program.variables ? 2 * random.nextDouble() - 1 : 0);
        solve(probe);
        Arrays.fill(probe, program.variables, probe.length, 0);
        return !(Vectors.normInf(probe) * STATIC_REGULARISATION * Math.max(1, balance) < REFINABLE_ERROR);
    }

    /** Solves with the regularised factors, in place. */
    void solve(double[] rhs) {
        for (int k = 0; blockScale != 1 && k < program.variables; k++) {
            rhs[k] *= blockScale;
        }
        solver.solve(rhs);
        for (int k = program.variables; blockScale != 1 && k < rhs.length; k++) {
            rhs[k] /= blockScale;
        }
    }
}

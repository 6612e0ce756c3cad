package dev.karush.solvers.fitting;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.linalg.SymmetricSolver;
import java.util.Arrays;

/**
 * Solves through the augmented system [a I, J D; D J', -P / a], with P the damping (Bjorck 1996, section 2.5). The weight
 * a steers the pivots. A tall J has its residuals eliminated first and a wide one its variables, which keeps the factors
 * sparse. A square one gets two small blocks, so that it is factored by pairs of pivots and its condition is not squared.
 */
final class SparseSystem implements DampedSystem {
    /** The least damping, as a share of the squared length of each column. */
    private static final double REGULARISATION = 1e-14;

    /** Less is needed for a square J, whose condition is not squared. */
    private static final double REGULARISATION_IF_SQUARE = 1e-24;
    /** A solve with a larger residual is repeated with stricter pivoting. */
    private static final double STABLE_RESIDUAL = 1e-10;

    private final int m;
    private final int n;
    private final SparsityPattern source;
    private final SparseMatrix matrix;
    private final int[] positions;
    private final SymmetricSolver solver;
    private final double[] rhs;
    private final double[] solution;
    private double[] entries = {};
    private double[] residual = {};
    private double[] lengths = {};
    private double[] scale = {};
    private double[] diagonal = {};
    private double weight;

    SparseSystem(SparseMatrix jacobian) {
        m = jacobian.rows();
        n = jacobian.columns();
        source = jacobian.pattern();
        var lower = new Triplets(m + n, m + n);
        for (int i = 0; i < m + n; i++) {
            lower.add(i, i, 0);
        }
        jacobian.forEach((i, j, value) -> lower.add(m + j, i, 0));
        positions = new int[lower.size()];
        matrix = lower.toMatrix(positions);
        solver = new SymmetricSolver(matrix.pattern());
        rhs = new double[m + n];
        solution = new double[m + n];
    }

    boolean fits(SparseMatrix jacobian) {
        return jacobian.pattern() == source;
    }

    @Override
    public void load(ResidualPoint point) {
        entries = point.jacobian().values();
        residual = point.residual;
        lengths = point.columnNorms;
    }

    @Override
    public void scale(double[] scale, double[] diagonal) {
        this.scale = scale;
        this.diagonal = diagonal;
    }

    @Override
    public boolean factor(double shift) {
        double[] values = matrix.values();
        double regularisation = m == n ? REGULARISATION_IF_SQUARE : REGULARISATION;
        double longest = 0;
        for (int j = 0; j < n; j++) {
            longest = Math.max(longest, lengths[j] * scale[j]);
        }
        longest = longest > 0 ? longest : 1;
        double share = Math.min(1, regularisation + shift / longest / longest);
        weight = longest * (m > n ? 1 : m == n ? Math.sqrt(share) : share);
        for (int i = 0; i < m; i++) {
            values[positions[i]] = weight;
        }
        for (int j = 0; j < n; j++) {
            double damping = diagonal[j] + shift + regularisation * lengths[j] * scale[j] * lengths[j] * scale[j];
            values[positions[m + j]] = damping > 0 ? -damping / weight : -1;
        }
        for (int k = 0; k < entries.length; k++) {
            values[positions[m + n + k]] = entries[k] * scale[source.columnIndex()[k]];
        }
        solver.factor(values);
        return true;
    }

    @Override
    public void newtonStep(double[] step) {
        Arrays.setAll(rhs, i -> i < m ? -residual[i] : 0);
        while (!(solver.solveRefined(rhs, solution) <= STABLE_RESIDUAL) && solver.tightenPivoting()) {
            solver.factor(matrix.values());
        }
        System.arraycopy(solution, m, step, 0, n);
    }

    @Override
    public double inverseQuadraticForm(double[] v) {
        Arrays.setAll(rhs, i -> i < m ? 0 : -v[i - m] / weight);
        solver.solveRefined(rhs, solution);
        double form = 0;
        for (int j = 0; j < n; j++) {
            form += v[j] * solution[m + j];
        }
        return form;
    }
}

package dev.karush.solvers.constrained.interiorpoint;

import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.solvers.linalg.Inertia;
import dev.karush.solvers.linalg.SymmetricSolver;
import dev.karush.solvers.linalg.kkt.KktMatrix;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The matrix {@code [H + D, A'; A, -delta I]} for a diagonal D. The extra variables are eliminated into the second
 * diagonal block, so what is factored has the order n + m whatever their number.
 */
final class CondensedKktSystem {
    /** Keeps a slack without limits from dividing by zero. */
    private static final double SMALLEST_DIAGONAL = 1e-40;

    private record Analysis(KktMatrix matrix, SymmetricSolver solver) {}

    private final BarrierProblem problem;
    private final int n;
    private final int m;
    private final SparseMatrix noHessian;
    private final double[] diagonal;
    private final double[] rowDiagonal;
    private final double[] rhs;
    private final double[] solution;
    private final double[] product;

    /** For each row the extra variable with the smallest diagonal entry, if that is below 1; otherwise -1. */
    private final int[] smallestExtra;

    private @Nullable Analysis analysis;
    private @Nullable LowRankUpdate update;
    private @Nullable Point point;
    private double delta;

    CondensedKktSystem(BarrierProblem problem) {
        this.problem = problem;
        n = problem.n;
        m = problem.m;
        noHessian = new SparseMatrix(SparsityPattern.empty(n, n));
        diagonal = new double[problem.size];
        rowDiagonal = new double[m];
        rhs = new double[n + m];
        solution = new double[n + m];
        product = new double[m];
        smallestExtra = new int[m];
    }

    /** Factors with D = sigma + shift I. Without a Hessian, H is zero. */
    Inertia factor(
            Point at, @Nullable LagrangianHessian lagrangianHessian, double[] sigma, double shift, double rowShift) {
        point = at;
        delta = rowShift;
        eliminateExtras(sigma, shift);
        SparseMatrix given = lagrangianHessian == null ? null : lagrangianHessian.matrix();
        SparseMatrix hessian = given == null ? noHessian : given;
        Analysis known = analysisFor(hessian.pattern(), at.jacobian.pattern());
        known.matrix.assemble(hessian, at.jacobian);
        for (int j = 0; j < n; j++) {
            known.matrix.addToDiagonal(j, diagonal[j]);
        }
        for (int i = 0; i < m; i++) {
            known.matrix.scaleRow(n + i, problem.rowScale[i]);
            known.matrix.addToDiagonal(n + i, -rowDiagonal[i]);
        }
        Inertia inertia = known.solver.factor(known.matrix.values());
        update = lagrangianHessian == null || lagrangianHessian.terms().isEmpty()
                ? null
                : new LowRankUpdate(known.solver, n + m, lagrangianHessian.terms());
        return inertia;
    }

    private void eliminateExtras(double[] sigma, double shift) {
        for (int j = 0; j < n; j++) {
            diagonal[j] = sigma[j] + shift + problem.proximalWeight[j];
        }
        Arrays.fill(rowDiagonal, delta);
        Arrays.fill(smallestExtra, -1);
        for (int j = n; j < problem.size; j++) {
            int i = problem.extraRow[j - n];
            diagonal[j] = Math.max(sigma[j] + shift, SMALLEST_DIAGONAL);
            rowDiagonal[i] += 1 / diagonal[j];
            if (diagonal[j] < (smallestExtra[i] < 0 ? 1 : diagonal[smallestExtra[i]])) {
                smallestExtra[i] = j;
            }
        }
    }

    private Analysis analysisFor(SparsityPattern hessian, SparsityPattern jacobian) {
        if (analysis == null
                || analysis.matrix.hessianPattern() != hessian
                || analysis.matrix.jacobianPattern() != jacobian) {
            var matrix = new KktMatrix(hessian, jacobian);
            analysis = new Analysis(matrix, new SymmetricSolver(matrix.pattern()));
        }
        return analysis;
    }

    /** Solves for the right-hand side {@code -[gradient; h]}, and returns the relative residual. */
    double solve(double[] gradient, double[] h, Direction result) {
        for (int j = 0; j < n + m; j++) {
            rhs[j] = j < n ? -gradient[j] : -h[j - n];
        }
        for (int j = n; j < problem.size; j++) {
            rhs[n + problem.extraRow[j - n]] += problem.extraSign[j - n] * gradient[j] / diagonal[j];
        }
        double error = update == null
                ? Objects.requireNonNull(analysis).solver.solveRefined(rhs, solution)
                : update.solve(rhs, solution);
        System.arraycopy(solution, 0, result.w, 0, n);
        System.arraycopy(solution, n, result.y, 0, m);
        if (problem.size > n) {
            recoverExtras(gradient, h, result);
        }
        return error;
    }

    /** Dividing by a small diagonal entry would magnify rounding, so such a variable comes from its row's equation. */
    private void recoverExtras(double[] gradient, double[] h, Direction result) {
        for (int j = n; j < problem.size; j++) {
            int i = problem.extraRow[j - n];
            result.w[j] =
                    smallestExtra[i] == j ? 0 : -(gradient[j] + problem.extraSign[j - n] * result.y[i]) / diagonal[j];
        }
        problem.multiply(Objects.requireNonNull(point), result.w, product);
        for (int i = 0; i < m; i++) {
            if (smallestExtra[i] >= 0) {
                result.w[smallestExtra[i]] =
                        problem.extraSign[smallestExtra[i] - n] * (delta * result.y[i] - h[i] - product[i]);
            }
        }
    }

    boolean tightenPivoting() {
        return analysis != null && analysis.solver.tightenPivoting();
    }
}

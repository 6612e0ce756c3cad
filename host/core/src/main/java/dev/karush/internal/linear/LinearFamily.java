package dev.karush.internal.linear;

import dev.karush.api.ConstraintSet;
import dev.karush.api.KarushException;
import dev.karush.api.LinearLeastSquaresProblem;
import dev.karush.api.LinearLeastSquaresResult;
import dev.karush.api.Matrix;
import dev.karush.api.Multipliers;
import dev.karush.api.Options;
import dev.karush.api.Problem;
import dev.karush.api.QuadraticProblem;
import dev.karush.api.QuadraticResult;
import dev.karush.api.SolverFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.Optional;

/** The way in for the functions whose problems are matrices: checks the arguments, and shapes the result. */
public final class LinearFamily {
    /** Mirrored entries of H that differ by less than this fraction of its largest entry draw no warning. */
    private static final double ROUNDING = 1e-13;

    private LinearFamily() {}

    /** {@code linprog} or {@code quadprog}. */
    public static QuadraticResult solve(Host host, SolverFunction function, QuadraticProblem problem, Options options) {
        var call = new Call(host, function, options);
        Optional<Matrix> h = problem.hessian().filter(matrix -> matrix.rows() > 0);
        double[] f = Inputs.finite("f", problem.cost());
        int n = h.map(Matrix::rows).orElse(f.length > 0 ? f.length : variablesOf(problem.constraints()));
        if (n == 0) {
            throw new KarushException("f is empty. Give a cost for each variable.");
        }
        if (f.length > 0) {
            Inputs.length("f", f.length, n, "rows of H");
        }
        SparseMatrix hessian =
                h.isPresent() ? lowerTriangle(h.get(), call) : new SparseMatrix(SparsityPattern.empty(n, n));
        if (function == SolverFunction.LINPROG && hessian.values().length > 0) {
            throw new KarushException("linprog takes no H. Solve this problem with quadprog.");
        }
        if (!Double.isFinite(problem.constant())) {
            throw new KarushException("The objective's constant is " + problem.constant() + ". Give a finite number.");
        }
        var objective = QuadraticObjective.of(hessian, f.length > 0 ? f : new double[n], problem.constant());
        Answer<Multipliers> answer = solve(call, objective, problem, n);
        Outcome outcome = answer.outcome();
        return new QuadraticResult(
                outcome.x(), outcome.objective(), outcome.exitFlag(), call.finish(outcome), answer.details());
    }

    /** {@code lsqlin} or {@code lsqnonneg}. */
    public static LinearLeastSquaresResult solve(
            Host host, SolverFunction function, LinearLeastSquaresProblem problem, Options options) {
        var call = new Call(host, function, options);
        Matrix c = problem.matrix();
        if (c.rows() == 0 || c.columns() == 0) {
            throw new KarushException("C is empty. Give it a row for each observation and a column for each variable.");
        }
        Inputs.length("d", problem.target().length, c.rows(), "rows of C");
        var objective = SumOfSquares.of(Inputs.finite("C", c), Inputs.finite("d", problem.target()));
        Answer<Multipliers> answer = solve(call, objective, problem, c.columns());
        Outcome outcome = answer.outcome();
        return new LinearLeastSquaresResult(
                outcome.x(),
                outcome.objective(),
                objective.reportedResidual(outcome.x()),
                outcome.exitFlag(),
                call.finish(outcome),
                answer.details());
    }

    private static Answer<Multipliers> solve(Call call, MatrixObjective objective, Problem problem, int variables) {
        double[] x0 = problem.start().length == 0 ? new double[variables] : Inputs.finite("x0", problem.start());
        Inputs.length("x0", x0.length, variables, "variables");
        return MatrixTask.solve(call, objective, Region.check(problem.constraints(), x0), x0);
    }

    /** With no objective, any feasible point will do, and the constraints tell how many variables it has. */
    private static int variablesOf(ConstraintSet given) {
        return given.inequalities()
                .map(ConstraintSet.LinearRows::matrix)
                .or(() -> given.equalities().map(ConstraintSet.LinearRows::matrix))
                .or(() -> given.linearRanges().map(ConstraintSet.Ranges::rows))
                .map(Matrix::columns)
                .orElse(Math.max(given.lower().length, given.upper().length));
    }

    /** The lower triangle of (H + H')/2, which has the same quadratic form as H. */
    private static SparseMatrix lowerTriangle(Matrix h, Call call) {
        if (h.rows() != h.columns()) {
            throw new KarushException(
                    "H is " + h.rows() + " by " + h.columns() + ". Give it one row and one column for each variable.");
        }
        SparseMatrix entries = Inputs.finite("H", h);
        double allowed = ROUNDING * Algebra.largest(entries.values());
        var triangle = new Triplets(h.rows(), h.rows());
        boolean[] warned = {false};
        entries.forEach((i, j, value) -> {
            if (value != 0) {
                triangle.add(Math.max(i, j), Math.min(i, j), i == j ? value : value / 2);
            }
            if (!warned[0] && Math.abs(value - entries.get(j, i)) > allowed) {
                warned[0] = true;
                call.warn("H is not symmetric: H[" + i + "][" + j + "] is " + Messages.number(value) + " and H[" + j
                        + "][" + i + "] is " + Messages.number(entries.get(j, i)) + ". (H + H')/2 is used instead.");
            }
        });
        return triangle.toMatrix();
    }
}

package dev.karush.internal.vector;

import dev.karush.api.FitStatistics;
import dev.karush.api.KarushException;
import dev.karush.api.LeastSquaresResult;
import dev.karush.api.Matrix;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.VectorProblem;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.callback.UserFunction;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.driver.CheckedProblem;
import dev.karush.internal.driver.Driver;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Host;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code lsqnonlin} and {@code lsqcurvefit}: from the problem to a {@link FitTask}, and to the result. */
public final class LeastSquaresSolve {
    /** A row within this share of a limit may hold the parameters. */
    private static final double NEAR_LIMIT = 1e-4;

    private final Call call;
    private final double @Nullable [] data;

    private LeastSquaresSolve(Call call, double @Nullable [] data) {
        this.call = call;
        this.data = data;
    }

    public static LeastSquaresResult lsqnonlin(Host host, VectorProblem problem, Options options) {
        return new LeastSquaresSolve(new Call(host, SolverFunction.LSQNONLIN, options), null).solve(problem);
    }

    public static LeastSquaresResult lsqcurvefit(Host host, VectorProblem model, double[] ydata, Options options) {
        for (int i = 0; i < ydata.length; i++) {
            if (Double.isNaN(ydata[i])) {
                throw new KarushException("ydata[" + i + "] is NaN, as from an empty cell in row " + i
                        + " of the data (counted from 0). Fill it in, or leave that row out of xdata and ydata.");
            }
        }
        double[] data = Inputs.finite("ydata", ydata.clone());
        return new LeastSquaresSolve(new Call(host, SolverFunction.LSQCURVEFIT, options), data).solve(model);
    }

    private LeastSquaresResult solve(VectorProblem problem) {
        return CheckedProblem.solve(
                call,
                problem,
                UserFunction.vector(problem.function(), call.options()),
                checked -> checked.untilTrusted(call, derivatives -> solve(checked, derivatives)),
                this::contradicted);
    }

    private LeastSquaresResult solve(CheckedProblem checked, Derivatives derivatives) {
        Region region = checked.region();
        double[] atStart = checked.objective().atStart().values().clone();
        if (data != null) {
            Inputs.length("ydata", data.length, atStart.length, "the function's values");
            Algebra.addMultiple(-1, data, atStart);
        }
        derivatives.shortenStepsFor(region.start());
        SmoothFunction values = derivatives.of(checked.objective());
        SmoothFunction residuals = data == null ? values : new Misfit(values, data);
        SmoothFunction rows = checked.constraints().rows(derivatives);
        Answer<FitTask.Fit> answer =
                Driver.solve(call, new FitTask(call, region, derivatives, residuals, rows, Algebra.length(atStart)));

        Outcome outcome = answer.outcome();
        Linearisation point = answer.details().point();
        // The statistics of the free fit would mislead where a constraint holds the parameters.
        boolean free = outcome.exitFlag() > 0 && call.budget().waive(() -> areSlack(region, rows, point.x));
        FitStatistics statistics = free ? Statistics.of(point) : null;
        Outcome told = outcome.withRemark(statistics == null ? "" : Statistics.remark(statistics, region));
        return new LeastSquaresResult(
                told.x(),
                told.objective(),
                point.residual,
                told.exitFlag(),
                call.finish(told),
                answer.details().finding().lambda(),
                point.jacobianMatrix(),
                statistics);
    }

    private LeastSquaresResult contradicted(Region region, Outcome outcome) {
        Matrix none = Matrix.copyOf(new SparseMatrix(SparsityPattern.empty(0, region.variables())));
        return new LeastSquaresResult(
                outcome.x(), Double.NaN, new double[0], -2, call.finish(outcome), region.noMultipliers(), none, null);
    }

    private static boolean areSlack(Region region, SmoothFunction rows, double[] x) {
        double[] values = new double[region.rows()];
        double[] lower = region.rowLower();
        double[] upper = region.rowUpper();
        return rows.values(x, values)
                && IntStream.range(0, values.length)
                        .allMatch(i -> Math.min(values[i] - lower[i], upper[i] - values[i])
                                > NEAR_LIMIT * Math.max(1, Math.abs(values[i])));
    }
}

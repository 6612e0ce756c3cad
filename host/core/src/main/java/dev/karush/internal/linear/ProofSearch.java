package dev.karush.internal.linear;

import dev.karush.api.Matrix;
import dev.karush.api.SolverFunction;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Algorithm;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Strategy;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.Optional;

/**
 * The linear programs that settle whether a problem is infeasible or unbounded, for an algorithm that ended without a
 * solution and without a ray that passes the check. The simplex method solves them, since its rays are exact.
 */
final class ProofSearch {
    private final Call call;
    private final Region region;
    private final Iterate shown;

    /** {@code shown} is what the display and the output function see meanwhile. */
    ProofSearch(Call call, Region region, Iterate shown) {
        this.call = call;
        this.region = region;
        this.shown = shown.procedure("seeking a proof");
    }

    /** A feasible point, or the ray that shows there is none. */
    Solution feasibility() {
        return solve(feasibilityModel(region));
    }

    static QuadraticModel feasibilityModel(Region region) {
        return linearProgram(
                new double[region.variables()],
                region.matrix().copy(),
                region.rowLower(),
                region.rowUpper(),
                region.lower(),
                region.upper());
    }

    /** The steepest direction in the unit box that no constraint blocks and along which H has no effect. */
    Solution flatDescent(QuadraticObjective objective) {
        int rows = region.rows() + region.variables();
        var stacked = new Triplets(rows, region.variables());
        stacked.addBlock(0, 0, region.matrix());
        stacked.addBlock(region.rows(), 0, Matrix.symmetric(objective.hessian()).toSparse());
        return solve(linearProgram(
                objective.cost().clone(),
                stacked.toMatrix(),
                Arrays.copyOf(cone(region.rowLower(), Double.NEGATIVE_INFINITY), rows),
                Arrays.copyOf(cone(region.rowUpper(), Double.POSITIVE_INFINITY), rows),
                cone(region.lower(), -1),
                cone(region.upper(), 1)));
    }

    private static double[] cone(double[] limits, double forNone) {
        return Arrays.stream(limits)
                .map(limit -> Double.isInfinite(limit) ? forNone : 0)
                .toArray();
    }

    private static QuadraticModel linearProgram(
            double[] cost, SparseMatrix matrix, double[] rowLower, double[] rowUpper, double[] lower, double[] upper) {
        double[] start = new double[cost.length];
        Arrays.setAll(start, j -> Math.max(lower[j], Math.min(upper[j], 0)));
        var noCurvature = new SparseMatrix(SparsityPattern.empty(cost.length, cost.length));
        return new QuadraticModel(noCurvature, cost, 0, matrix, rowLower, rowUpper, lower, upper, start);
    }

    private Solution solve(QuadraticModel model) {
        Optional<Algorithm<?>> simplex = call.host()
                .registry()
                .find(
                        SolverFunction.LINPROG,
                        Strategy.of(SolverFunction.LINPROG).defaults().get(0));
        if (simplex.isEmpty()) {
            return Solution.of(StopReason.NO_PROGRESS, model.start());
        }
        Algorithm<?> chosen = call.algorithm();
        call.switchTo(simplex.get());
        Solution solution = call.run(model, iterate -> shown);
        call.switchTo(chosen);
        return solution;
    }
}

package dev.karush.solvers.descent.reflective;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.Equalities;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks that a model suits the reflective method, and runs that from a point which meets the equalities. */
final class FeasibleStart {
    private FeasibleStart() {}

    /** Fixed variables are no obstacle: they are equalities. */
    static Optional<String> refusal(Model model) {
        double[] lower = model.lower();
        double[] upper = model.upper();
        if (!Arrays.equals(model.rowLower(), model.rowUpper())) {
            return Optional.of("it takes no inequalities");
        }
        boolean bounded = IntStream.range(0, lower.length)
                .anyMatch(j -> lower[j] < upper[j] && (Double.isFinite(lower[j]) || Double.isFinite(upper[j])));
        return bounded && model.rows() > 0
                ? Optional.of("it takes bounds or linear equalities, but not both")
                : Optional.empty();
    }

    /** Minimises under the bounds of the model, or else subject to {@code rows x = target}. */
    static Solution minimise(Objective objective, Model model, SparseMatrix rows, double[] target, Run run) {
        int n = model.variables();
        double[] x = model.start().clone();
        if (rows.rows() == 0) {
            var bounds = new Bounds(model.lower(), model.upper());
            return new ReflectiveMethod(objective, bounds, Equalities.none(n), x, run).minimise();
        }
        Equalities equalities = withFixedVariables(model, rows, target);
        double tolerance = run.option(StandardOptions.CONSTRAINT_TOLERANCE);
        equalities.restore(x);
        equalities.restore(x);
        if (!(equalities.violation(x) <= tolerance)) {
            x = model.start().clone();
            equalities.fit(x);
        }
        if (!(equalities.violation(x) <= tolerance)) {
            return Solution.of(StopReason.INFEASIBLE, x);
        }
        Solution solution = new ReflectiveMethod(objective, Bounds.none(n), equalities, x, run).minimise();
        return solution.multipliers(Arrays.copyOf(solution.multipliers(), rows.rows()));
    }

    private static Equalities withFixedVariables(Model model, SparseMatrix rows, double[] target) {
        double[] lower = model.lower();
        double[] upper = model.upper();
        int[] fixed = IntStream.range(0, lower.length)
                .filter(j -> lower[j] == upper[j])
                .toArray();
        double[] all = Arrays.copyOf(target, target.length + fixed.length);
        var entries = new Triplets(all.length, lower.length);
        entries.addBlock(0, 0, rows);
        for (int k = 0; k < fixed.length; k++) {
            entries.add(target.length + k, fixed[k], 1);
            all[target.length + k] = lower[fixed[k]];
        }
        return new Equalities(entries.toMatrix(), all);
    }
}

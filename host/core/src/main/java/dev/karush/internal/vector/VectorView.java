package dev.karush.internal.vector;

import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.VectorModel;
import dev.karush.internal.model.FreeVariables;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A vector problem as algorithms see it: without its fixed variables, and in some units. */
public final class VectorView extends FreeVariables implements VectorModel {
    private final SmoothFunction whole;
    private final SmoothFunction function;
    private final SmoothFunction constraints;
    private final double[] weights;

    /** With the function's values as they are. */
    public VectorView(Region region, SmoothFunction function, SmoothFunction rows, Units units) {
        this(
                region,
                function,
                rows,
                units,
                DoubleStream.generate(() -> 1).limit(function.outputs()).toArray());
    }

    /** @param weights a factor on each of the function's values */
    VectorView(Region region, SmoothFunction function, SmoothFunction rows, Units units, double[] weights) {
        super(region, region.start(), units.with(ObjectiveScale.GIVEN));
        var free = new FreeVariables(region, region.start(), units);
        whole = function;
        this.weights = weights;
        this.function = new FunctionView(function, free, new double[weights.length], weights);
        constraints = new FunctionView(rows, free, units.rowOrigin(), units.rowFactors());
    }

    @Override
    public SmoothFunction function() {
        return function;
    }

    @Override
    public SmoothFunction constraints() {
        return constraints;
    }

    /** Runs the call's algorithm, and returns its answer in the user's variables. */
    public Solution solve(Call call) {
        boolean weighted = Arrays.stream(weights).anyMatch(weight -> weight != 1);
        Solution solution = call.run(this, iterate -> {
            double[] x = expand(iterate.x());
            return iterate.movedTo(
                    x, weighted ? call.budget().waive(() -> Linearisation.squaresAt(whole, x)) : iterate.objective());
        });
        return Solution.of(solution.reason(), expand(solution.x()))
                .multipliers(expandMultipliers(solution.multipliers()))
                .remark(solution.remark());
    }
}

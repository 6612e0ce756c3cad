package dev.karush.plugins.commonsmath;

import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;

/** Line searches along conjugate directions (Powell, The Computer Journal 7, 1964). */
public final class Powell extends DeclaredAlgorithm<NonlinearModel> {
    /** The library refuses a smaller relative tolerance. */
    private static final double LEAST_TOLERANCE = 2 * Math.ulp(1.0);

    /** For {@link java.util.ServiceLoader}. */
    public Powell() {
        super(
                NonlinearModel.class,
                SearchOptions.declare("powell", "Line searches along conjugate directions, from values alone."));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        double change = Math.max(LEAST_TOLERANCE, run.option(SearchOptions.FUNCTION_TOLERANCE));
        return new Search(model, run).solve(search -> {
            double step = Math.max(LEAST_TOLERANCE, search.stepTolerance());
            search.minimise(new PowellOptimizer(change, change, step, step));
        });
    }
}

package dev.karush.plugins.commonsmath;

import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import java.util.Optional;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/** Trust-region steps on an interpolated quadratic (Powell, "The BOBYQA algorithm", 2009). */
public final class Bobyqa extends DeclaredAlgorithm<NonlinearModel> {

    /** For {@link java.util.ServiceLoader}. */
    public Bobyqa() {
        super(
                NonlinearModel.class,
                SearchOptions.declare("bobyqa", "Quadratic models from values alone, for smooth and costly functions.")
                        .features(Feature.BOUNDS));
    }

    @Override
    public Optional<String> refusal(NonlinearModel model) {
        return model.variables() < 2
                ? Optional.of("it needs two or more variables that are not fixed")
                : Optional.empty();
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        int points = 2 * model.variables() + 1;
        return new Search(model, run)
                .solve(search ->
                        search.minimise(new BOBYQAOptimizer(points, 1, search.stepTolerance()), search.bounds()));
    }
}

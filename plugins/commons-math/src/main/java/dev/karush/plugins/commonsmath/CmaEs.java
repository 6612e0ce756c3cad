package dev.karush.plugins.commonsmath;

import dev.karush.api.Option;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import java.util.Arrays;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/** The evolution strategy with covariance matrix adaptation (Hansen, "The CMA Evolution Strategy: A Tutorial", 2016). */
public final class CmaEs extends DeclaredAlgorithm<NonlinearModel> {
    private static final Option<Integer> POPULATION_SIZE = Option.count(
                    "PopulationSize", 4, "The points in each generation. More search more widely.")
            .describeDefault("4 + 3 ln n for n variables");
    /** How often a point outside the bounds is drawn again before it is moved onto them. */
    private static final int REDRAWS = 10;

    /** For {@link java.util.ServiceLoader}. */
    public CmaEs() {
        super(
                NonlinearModel.class,
                SearchOptions.declare("cma-es", "An evolution strategy, for rough, noisy or many-valleyed functions.")
                        .aliases("cmaes")
                        .features(Feature.BOUNDS)
                        .options(POPULATION_SIZE, StandardOptions.SEED));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        int population = run.options().find(POPULATION_SIZE).orElse(4 + (int) (3 * Math.log(model.variables())));
        var random = new MersenneTwister(run.option(StandardOptions.SEED));
        double[] spread = new double[model.variables()];
        Arrays.fill(spread, 1);
        return new Search(model, run).solve(search -> {
            ConvergenceChecker<PointValuePair> settled = (generation, previous, current) -> {
                double step = MathArrays.distanceInf(previous.getPointRef(), current.getPointRef());
                // The library also compares the best point with itself.
                return step > 0 && step < search.stepTolerance();
            };
            search.minimise(
                    new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, REDRAWS, random, false, settled),
                    new CMAESOptimizer.Sigma(spread),
                    new CMAESOptimizer.PopulationSize(population),
                    search.bounds());
        });
    }
}

package dev.karush.solvers.semiinfinite.exchange;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.semiinfinite.InnerSolvers;

/** Declares the {@link Exchange} method as the algorithm of {@code fseminf}. */
public final class ExchangeAlgorithm extends DeclaredAlgorithm<SemiInfiniteModel> {
    public ExchangeAlgorithm() {
        super(
                SemiInfiniteModel.class,
                AlgorithmInfo.builder(
                                "exchange",
                                "Holds the constraints at a working set of points, then follows their peaks with Newton steps",
                                SolverFunction.FSEMINF)
                        .allSmoothConstraints()
                        .options(InnerSolvers.options())
                        .options(StandardOptions.CHECK_POINTS));
    }

    @Override
    public Solution solve(SemiInfiniteModel model, Run run) {
        return new Exchange(model, run).solve();
    }
}

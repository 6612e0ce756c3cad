package dev.karush.solvers.descent.subproblem;

import dev.karush.api.Option;
import dev.karush.api.spi.Run;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that say how a trust-region step is found. */
public final class SubproblemOptions {
    static final Option<String> SUBPROBLEM_ALGORITHM = Option.choice(
            "SubproblemAlgorithm",
            List.of("cg", "factorization"),
            "Takes the step in a plane found by conjugate gradients, or finds it nearly exactly by"
                    + " factorisations.");

    static final Option<Integer> MAX_PCG_ITER = Option.count(
                    "MaxPCGIter", 1, "The most conjugate-gradient iterations in one step.")
            .describeDefault("10 more than twice the number of variables");

    static final Option<Double> TOL_PCG = Option.number(
                    "TolPCG", 0, 1, "Conjugate gradients end when the residual has shrunk by this factor.")
            .describeDefault("0.01, and less as the gradient falls");

    static final Option<Integer> PRECOND_BAND_WIDTH = Option.count(
                    "PrecondBandWidth",
                    0,
                    "How many diagonals beside the main one precondition the conjugate gradients. Infinity chooses"
                            + " factorization.")
            .withDefault(0);

    private SubproblemOptions() {}

    /** The declarations for an algorithm whose steps come from conjugate gradients by default. */
    public static Option<?>[] preferringConjugateGradients() {
        return with(SUBPROBLEM_ALGORITHM.withDefault("cg"));
    }

    /** The declarations for an algorithm whose steps come from factorisations by default. */
    public static Option<?>[] preferringFactorisation() {
        return with(SUBPROBLEM_ALGORITHM
                .withDefault("factorization")
                .describeDefault("factorization, or cg if one of its options is set"));
    }

    private static Option<?>[] with(Option<String> choice) {
        return new Option<?>[] {choice, MAX_PCG_ITER, TOL_PCG, PRECOND_BAND_WIDTH};
    }

    /** The bandwidth of the preconditioner, or {@link HessianOperator#FULL_BANDWIDTH} if steps are to come from factorisations. */
    public static int bandwidth(Run run) {
        int bandwidth = run.option(PRECOND_BAND_WIDTH);
        Optional<Option<?>> tuning = firstOptionOfConjugateGradients(run);
        boolean named = run.options().find(SUBPROBLEM_ALGORITHM).isPresent();
        boolean factors = bandwidth == HessianOperator.FULL_BANDWIDTH
                || (run.option(SUBPROBLEM_ALGORITHM).equals("factorization") && (named || tuning.isEmpty()));
        if (factors && tuning.isPresent()) {
            run.warn("Option " + tuning.get() + " has no effect on steps that come from factorisations.");
        }
        return factors ? HessianOperator.FULL_BANDWIDTH : bandwidth;
    }

    private static Optional<Option<?>> firstOptionOfConjugateGradients(Run run) {
        return Stream.<Option<?>>of(MAX_PCG_ITER, TOL_PCG, PRECOND_BAND_WIDTH)
                .filter(option -> run.options()
                        .find(option)
                        .filter(value -> option != PRECOND_BAND_WIDTH || !value.equals(HessianOperator.FULL_BANDWIDTH))
                        .isPresent())
                .findFirst();
    }

    /** Warns if the user asked for something that needs a matrix, when there are only products. */
    public static void warnOfMissingMatrix(Run run) {
        if (run.option(PRECOND_BAND_WIDTH) > 0
                || run.options().find(SUBPROBLEM_ALGORITHM).orElse("").equals("factorization")) {
            run.warn("There are only products with the Hessian and no matrix to factor, so steps come from conjugate"
                    + " gradients without a preconditioner.");
        }
    }
}

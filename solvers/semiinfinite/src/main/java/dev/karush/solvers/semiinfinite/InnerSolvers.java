package dev.karush.solvers.semiinfinite;

import dev.karush.api.Option;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Model;
import dev.karush.api.spi.Run;
import java.util.List;

/** Which of {@code fmincon}'s algorithms solve the programs that this module states. */
public final class InnerSolvers {
    public static final Option<String> INNER_ALGORITHM = Option.instance(
                    "InnerAlgorithm",
                    String.class,
                    "the name of an algorithm of fmincon",
                    "Solves the smooth programs that the problem is turned into. A named one runs alone.")
            .describeDefault("sqp for small programs and interior-point for large ones, each backed by the other");

    private InnerSolvers() {}

    /** The settings to try in turn, with the run's tolerances times a factor. */
    public static List<Options> inTurn(Run run, Model program, double toleranceFactor) {
        Options tolerances = Options.defaults();
        for (Option<Double> option :
                List.of(StandardOptions.OPTIMALITY_TOLERANCE, StandardOptions.CONSTRAINT_TOLERANCE)) {
            tolerances = tolerances.with(option, toleranceFactor * run.option(option));
        }
        Options shared = tolerances
                .with(StandardOptions.STEP_TOLERANCE, run.option(StandardOptions.STEP_TOLERANCE))
                .with(StandardOptions.OBJECTIVE_LIMIT, run.option(StandardOptions.OBJECTIVE_LIMIT));
        List<String> names = run.options()
                .find(INNER_ALGORITHM)
                .map(List::of)
                .orElseGet(() -> run.algorithmsFor(SolverFunction.FMINCON, program));
        return names.stream()
                .map(name -> shared.with(StandardOptions.ALGORITHM, name))
                .toList();
    }

    /** The options that {@link #inTurn} reads. */
    public static Option<?>[] options() {
        return new Option<?>[] {
            INNER_ALGORITHM, StandardOptions.STEP_TOLERANCE.withDefault(1e-12), StandardOptions.OBJECTIVE_LIMIT
        };
    }
}

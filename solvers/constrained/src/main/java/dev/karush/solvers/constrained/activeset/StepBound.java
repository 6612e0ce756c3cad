package dev.karush.solvers.constrained.activeset;

import dev.karush.api.Option;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import java.util.Arrays;

/** The user's limit on the first steps of a solve. */
final class StepBound {
    static final Option<Double> BOUND = Option.positive(
                    "RelLineSrchBnd",
                    "The most by which a step may change a variable, relative to the larger of |x| and |TypicalX|.")
            .describeDefault("no limit");
    static final Option<Integer> DURATION = Option.count(
                    "RelLineSrchBndDuration", 0, "The number of iterations for which RelLineSrchBnd holds.")
            .withDefault(1);

    private final double bound;
    private final double[] typical;
    private int remaining;

    StepBound(NonlinearModel model, Run run) {
        bound = run.options().find(BOUND).orElse(Double.POSITIVE_INFINITY);
        remaining = run.option(DURATION);
        double[] given = run.options().find(StandardOptions.TYPICAL_X).orElse(new double[0]);
        typical = new double[model.variables()];
        Arrays.setAll(
                typical,
                j -> given.length == 0
                        ? 1
                        : Math.abs(given[given.length == 1 ? 0 : model.userIndex(j)]) / model.unit(j));
    }

    /** The largest fraction of a move from x that may be taken, at most 1. */
    double longestFraction(double[] x, double[] move) {
        double fraction = 1;
        for (int j = 0; j < x.length && remaining > 0; j++) {
            fraction = Math.min(fraction, bound * Math.max(Math.abs(x[j]), typical[j]) / Math.abs(move[j]));
        }
        return fraction;
    }

    void countIteration() {
        remaining--;
    }
}

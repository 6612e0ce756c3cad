package dev.karush.solvers.quadratic.interiorpoint;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The link from one pass of the iteration to the user's solve, whose problem it may have in another form.
 *
 * @param translation turns an iterate of this pass into one of the user's problem
 * @param fullAccuracy whether to go on to the last digit, for problems where a small gradient says little about x
 */
record Monitor(
        Run run,
        UnaryOperator<Iterate> translation,
        double constraintTolerance,
        double optimalityTolerance,
        boolean fullAccuracy) {
    /** Stands in for a tolerance of zero, so that errors can still be ranked. */
    private static final double SMALLEST_TOLERANCE = 1e-30;
    /** Two digits beyond the tolerances cost about one more iteration. */
    private static final double TARGET_SCORE = 0.01;
    /** Takes the default tolerances down to rounding. */
    private static final double FULL_ACCURACY_SCORE = 1e-7;

    static Monitor of(Run run) {
        return new Monitor(
                run,
                iterate -> iterate,
                Math.max(SMALLEST_TOLERANCE, run.option(StandardOptions.CONSTRAINT_TOLERANCE)),
                Math.max(SMALLEST_TOLERANCE, run.option(StandardOptions.OPTIMALITY_TOLERANCE)),
                false);
    }

    /** The monitor of a problem whose iterates become this one's by the given translation. */
    Monitor through(UnaryOperator<Iterate> inner) {
        UnaryOperator<Iterate> both = iterate -> translation.apply(inner.apply(iterate));
        return new Monitor(run, both, constraintTolerance, optimalityTolerance, fullAccuracy);
    }

    Monitor withFullAccuracy() {
        return new Monitor(run, translation, constraintTolerance, optimalityTolerance, true);
    }

    /** The score to aim at. Further digits come cheaply; a score of 1 is enough at a stall. */
    double targetScore() {
        return fullAccuracy ? FULL_ACCURACY_SCORE : TARGET_SCORE;
    }

    /** The worse of a point's two measures, as a multiple of its tolerance. */
    double score(Iterate measured) {
        return Math.max(measured.violation() / constraintTolerance, measured.optimality() / optimalityTolerance);
    }

    boolean proceed(Supplier<Iterate> iterate) {
        return run.proceed(() -> translation.apply(iterate.get()));
    }

    StopReason stopReason() {
        return run.stopReason();
    }
}

package dev.karush.solvers.fitting;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;

/**
 * An interval with a sign change, narrowed by the method of Brent (1973, chapter 4).
 *
 * <p>Brent's b, c and a are {@code best}, {@code opposite} and {@code previous}; his d and e are {@code step} and
 * {@code earlierStep}. The root lies between b and c.
 */
final class Bracket {
    /** Where a step has no value, these shares of the interval are tried. */
    private static final double[] FALLBACK_FRACTIONS = {0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99};

    private final SmoothFunction function;
    private final Run run;
    private final double absoluteTolerance;

    /** The end with the smaller value. */
    private Sample best;

    private Sample opposite;
    private Sample previous;
    private double step;
    private double earlierStep;

    Bracket(SmoothFunction function, Sample one, Sample other, Run run) {
        this.function = function;
        this.run = run;
        double size = Math.min(1, Math.max(Math.abs(one.x()), Math.abs(other.x())));
        absoluteTolerance = Math.max(Double.MIN_NORMAL, run.option(StandardOptions.STEP_TOLERANCE) * size / 2);
        best = one;
        opposite = one;
        previous = one;
        take(other);
    }

    Solution narrow() {
        while (best.value() != 0 && Math.abs(halfWidth()) > tolerance()) {
            String procedure = chooseStep();
            Sample next =
                    Sample.of(function, best.x() + Math.copySign(Math.max(Math.abs(step), tolerance()), halfWidth()));
            for (int k = 0; k < FALLBACK_FRACTIONS.length && !next.isDefined(); k++) {
                next = Sample.of(function, best.x() + 2 * FALLBACK_FRACTIONS[k] * halfWidth());
            }
            if (!next.isDefined()) {
                return best.solution(StopReason.UNDEFINED);
            }
            double moved = Math.abs(next.x() - best.x());
            take(next);
            if (!run.proceed(best.report(procedure).stepSize(moved)) && best.value() != 0) {
                return best.solution(run.stopReason());
            }
        }
        return best.solution(StopReason.CONVERGED);
    }

    private double halfWidth() {
        return opposite.x() / 2 - best.x() / 2;
    }

    private double tolerance() {
        return 2 * Math.ulp(best.x()) + absoluteTolerance;
    }

    /** Interpolates if that stays well inside the interval and the steps are shrinking fast; else bisects. */
    private String chooseStep() {
        double guess = interpolatedStep();
        boolean trusted = Math.abs(earlierStep) >= tolerance()
                && Math.abs(previous.value()) > Math.abs(best.value())
                && guess / halfWidth() >= 0
                && Math.abs(guess) < 1.5 * Math.abs(halfWidth()) - tolerance() / 2
                && Math.abs(guess) < Math.abs(earlierStep) / 2;
        earlierStep = trusted ? step : halfWidth();
        step = trusted ? guess : halfWidth();
        return trusted ? "interpolation" : "bisection";
    }

    /** x as a polynomial in the value, in Newton's form through two or three points, taken at zero. */
    private double interpolatedStep() {
        double slope = (previous.x() - best.x()) / (previous.value() - best.value());
        if (previous.equals(opposite)) {
            return -best.value() * slope;
        }
        double nextSlope = (opposite.x() - previous.x()) / (opposite.value() - previous.value());
        return -best.value() * (slope - (nextSlope - slope) * (previous.value() / (opposite.value() - best.value())));
    }

    private void take(Sample next) {
        previous = best;
        best = next;
        if (best.brackets(previous)) {
            opposite = previous;
            step = best.x() - previous.x();
            earlierStep = step;
        }
        if (Math.abs(opposite.value()) < Math.abs(best.value())) {
            previous = best;
            best = opposite;
            opposite = previous;
        }
    }
}

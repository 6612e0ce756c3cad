package dev.karush.solvers.descent.search;

import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import dev.karush.api.spi.DeclaredAlgorithm;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;

/** The {@code brent} algorithm of {@code fminbnd}: golden sections and parabolic steps (Brent 1973, chapter 5). */
public final class IntervalSearch extends DeclaredAlgorithm<NonlinearModel> {
    public IntervalSearch() {
        super(
                NonlinearModel.class,
                AlgorithmInfo.builder("brent", "Golden-section search with parabolic steps", SolverFunction.FMINBND)
                        .derivativeFree()
                        .features(Feature.BOUNDS)
                        .options(StandardOptions.STEP_TOLERANCE.withDefault(1e-8)));
    }

    @Override
    public Solution solve(NonlinearModel model, Run run) {
        var interval = new Interval(model, run.option(StandardOptions.STEP_TOLERANCE));
        String procedure = "";
        while (run.proceed(interval.report().procedure(procedure))) {
            if (!interval.isNarrow()) {
                procedure = interval.step();
            } else if (interval.movesToEnd()) {
                procedure = "end point";
            } else {
                return Solution.of(StopReason.CONVERGED, new double[] {interval.best.x});
            }
        }
        return Solution.of(run.stopReason(), new double[] {interval.best.x});
    }

    private record Sample(double x, double value) {}

    /** An interval that holds a minimum, with the three best points in it. */
    private static final class Interval {
        private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

        /** Rounding hides a minimum within about this share of x. */
        private static final double RESOLUTION = Math.sqrt(Math.ulp(1.0));

        private final NonlinearModel model;
        private final double first;
        private final double last;
        private final double absoluteTolerance;
        private double low;
        private double high;
        private Sample best;
        private Sample second;
        private Sample third;
        private double step;
        private double earlierStep;
        private boolean triedEnd;

        Interval(NonlinearModel model, double stepTolerance) {
            this.model = model;
            first = model.lower()[0];
            last = model.upper()[0];
            low = first;
            high = last;
            absoluteTolerance = Math.max(stepTolerance, Math.ulp(1.0)) * Math.min(1, last - first) / 3;
            best = sample(model.start()[0]);
            second = best;
            third = best;
        }

        Iterate report() {
            return Iterate.at(new double[] {best.x}, best.value).stepSize(step == 0 ? Double.NaN : Math.abs(step));
        }

        /** In a short interval far from zero, it is the width that gives the scale. */
        private double tolerance() {
            return RESOLUTION * Math.min(Math.abs(best.x), last - first) + absoluteTolerance + Math.ulp(best.x);
        }

        boolean isNarrow() {
            return Math.max(best.x - low, high - best.x) <= 2 * tolerance();
        }

        String step() {
            double tolerance = tolerance();
            double longerPart = best.x - low < high - best.x ? high - best.x : low - best.x;
            double toVertex = stepToVertex();
            double target = best.x + toVertex;
            boolean parabolic = Math.abs(earlierStep) > tolerance
                    && Math.abs(toVertex) < Math.abs(earlierStep) / 2
                    && target > low
                    && target < high;
            earlierStep = parabolic ? step : longerPart;
            step = parabolic ? toVertex : GOLDEN * longerPart;
            if (parabolic && Math.min(target - low, high - target) < 2 * tolerance) {
                step = Math.copySign(tolerance, longerPart);
            }
            take(sample(best.x + Math.copySign(Math.max(Math.abs(step), tolerance), step)));
            return parabolic ? "parabolic" : "golden";
        }

        /** The way to the vertex of the parabola through the three best points; not finite if there is none. */
        private double stepToVertex() {
            double r = (best.x - second.x) * (best.value - third.value);
            double q = (best.x - third.x) * (best.value - second.value);
            return ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
        }

        private void take(Sample next) {
            boolean better = next.value <= best.value;
            double end = better ? best.x : next.x;
            if (better == (next.x < best.x)) {
                high = end;
            } else {
                low = end;
            }
            if (better || next.value <= second.value || second.x == best.x) {
                third = second;
                second = better ? best : next;
                best = better ? next : best;
            } else if (next.value <= third.value || third.x == best.x || third.x == second.x) {
                third = next;
            }
        }

        /** The search never reaches an end of the user's interval, so one that it has closed in on is tried once. */
        boolean movesToEnd() {
            if (triedEnd || (low > first && high < last)) {
                return false;
            }
            triedEnd = true;
            Sample end = sample(low == first ? first : last);
            if (end.value >= best.value) {
                return false;
            }
            best = end;
            low = end.x;
            high = end.x;
            return true;
        }

        private Sample sample(double x) {
            double value = model.objective(new double[] {x});
            return new Sample(x, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
        }
    }
}

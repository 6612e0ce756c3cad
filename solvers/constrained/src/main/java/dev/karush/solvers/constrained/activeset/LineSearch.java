package dev.karush.solvers.constrained.activeset;

import dev.karush.api.spi.Run;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.Move;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.TrialPoint;
import org.jspecify.annotations.Nullable;

/** Backtracks along a direction, to the minima of parabolas, until the merit function has fallen enough. */
final class LineSearch {
    /** The share of the predicted decrease that a step must achieve. */
    private static final double ARMIJO = 1e-2;

    private static final double SMALLEST_STEP = 1e-15;
    /** The relative rounding error allowed for in the merit function. */
    private static final double ROUNDING = 1e-14;
    /** The first trial moves no variable by more than this multiple of its size. */
    private static final double LONGEST_STEP = 10;
    /** The upper limit on the violation leaves at least this much room to a feasible start. */
    private static final double LEAST_VIOLATION_LIMIT = 1e3;
    /** Otherwise it is this multiple of the first violation. */
    private static final double VIOLATION_GROWTH = 10;
    /** Safeguards interpolation: a step keeps at least this share. */
    private static final double LEAST_BACKTRACKING = 0.1;

    private final PointEvaluator evaluator;
    private final Merit merit;
    private final StepBound bound;
    private final Run run;
    private final double largestViolation;

    LineSearch(PointEvaluator evaluator, Merit merit, StepBound bound, Run run, TrialPoint start) {
        this.evaluator = evaluator;
        this.merit = merit;
        this.bound = bound;
        this.run = run;
        // Far from the constraints the merit function may fall without end.
        largestViolation = Math.max(LEAST_VIOLATION_LIMIT, VIOLATION_GROWTH * start.violation());
    }

    /** The accepted move, or null if there is none. */
    @Nullable
    Move along(Linearization at, Direction direction) {
        double value = merit.value(at.point(), direction);
        double slope = Math.min(0, merit.slope(at, direction));
        double size = PointEvaluator.relativeSize(direction.move(), at.x());
        double fraction = Math.min(bound.longestFraction(at.x(), direction.move()), LONGEST_STEP / size);
        while (fraction * size >= SMALLEST_STEP && !run.isInterrupted()) {
            TrialPoint trial = evaluator.after(at.x(), fraction, direction.move());
            double change = trial == null ? Double.NaN : merit.value(trial, direction) - value;
            if (trial != null
                    && trial.violation() <= largestViolation
                    && change <= ARMIJO * fraction * slope + ROUNDING * Math.abs(value)) {
                Linearization to = evaluator.linearize(trial);
                if (to != null) {
                    return new Move(to, direction.multipliers(), fraction, "");
                }
            }
            double rise = change - fraction * slope;
            fraction *= rise > 0 ? Math.max(LEAST_BACKTRACKING, Math.min(0.5, -fraction * slope / (2 * rise))) : 0.5;
        }
        return null;
    }
}

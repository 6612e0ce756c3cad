package dev.karush.solvers.constrained.activeset;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.constrained.shared.HessianEstimate;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.Move;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.Position;
import dev.karush.solvers.constrained.shared.StagnationTest;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Line-search SQP from one start (Han, "A globally convergent method for nonlinear programming", 1977; Powell, "A fast
 * algorithm for nonlinearly constrained optimization calculations", 1978). A quadratic program with a positive definite
 * BFGS matrix gives the direction, and an exact penalty function the length of the step.
 *
 * <pre>
 * minimise g'd + d'Bd / 2  subject to  rowLower &lt;= c + A d &lt;= rowUpper  and the bounds on x + d
 *
 * g, B  the gradient of the objective and the estimate of the Hessian of the Lagrangian
 * c, A  the constraints (rows) and their Jacobian
 * s, q  the step taken and the change in the gradient of the Lagrangian along it
 * </pre>
 */
final class HanPowell {
    /** After this many relaxed steps in a row, the search for a feasible point is left to a method made for it. */
    private static final int MOST_RELAXED_STEPS = 30;

    private final Run run;
    private final Position position;
    private final HessianEstimate hessian;
    private final SecantRepair repair;
    private final Directions directions;
    private final Merit merit;
    private final StepBound bound;
    private final LineSearch search;
    private final StagnationTest stagnation = new StagnationTest();
    private double slope = Double.POSITIVE_INFINITY;
    private int relaxedSteps;

    HanPowell(NonlinearModel model, Run run, PointEvaluator evaluator, StepBound bound, Linearization start) {
        this.run = run;
        this.bound = bound;
        position = new Position(model, run, evaluator, start);
        hessian = new HessianEstimate(start);
        repair = new SecantRepair(evaluator);
        directions = new Directions(model, run, evaluator);
        merit = new Merit(evaluator, start);
        search = new LineSearch(evaluator, merit, bound, run, start.point());
    }

    Solution solve() {
        return position.solution(position.follow(this::iterate)).hessian(hessian.matrix());
    }

    /** Moves to a new point and returns null, or says why the run ends here. */
    private @Nullable StopReason iterate() {
        if (position.isConfirmed()) {
            return StopReason.CONVERGED;
        }
        position.sharpenAfterShortStep();
        boolean stuck = stagnation.isReached(position.point(), position.error()) || relaxedSteps >= MOST_RELAXED_STEPS;
        while (!stuck || recover()) {
            Direction direction = directions.from(position.at(), hessian.matrix());
            StopReason reason = direction == null ? null : weigh(direction);
            if (reason != null) {
                return reason;
            }
            if (advance(direction) || lessenViolation(direction)) {
                return null;
            }
            if (run.isInterrupted()) {
                return run.stopReason();
            }
            stuck = true;
        }
        return whyStuck();
    }

    /** Takes in a direction's multipliers, and says why it is not worth following, if it is not. */
    private @Nullable StopReason weigh(Direction direction) {
        if (direction.relaxed()) {
            return null;
        }
        position.consider(direction.multipliers());
        if (position.isConfirmed()) {
            return StopReason.CONVERGED;
        }
        merit.update(direction.multipliers());
        slope = Math.abs(merit.slope(position.at(), direction));
        if (!position.isFeasible() || direction.cutShort()) {
            return null;
        }
        double size =
                PointEvaluator.relativeSize(direction.move(), position.at().x());
        if (size < 2 * run.option(StandardOptions.STEP_TOLERANCE)) {
            return position.sharpenDerivatives() ? null : StopReason.SMALL_DIRECTION;
        }
        return slope < 2 * run.option(StandardOptions.FUNCTION_TOLERANCE) ? StopReason.SMALL_SLOPE : null;
    }

    private boolean advance(@Nullable Direction direction) {
        Move move = direction == null ? null : search.along(position.at(), direction);
        if (direction == null || move == null) {
            return false;
        }
        double[] multipliers = direction.relaxed() ? position.multipliers() : direction.multipliers();
        String note = learn(position.at(), move.to(), multipliers);
        position.take(new Move(move.to(), multipliers, move.fraction(), procedure(note, direction)));
        relaxedSteps = direction.relaxed() ? relaxedSteps + 1 : 0;
        bound.countIteration();
        return true;
    }

    /** After an ordinary direction has failed at an infeasible point, tries a relaxed one. */
    private boolean lessenViolation(@Nullable Direction failed) {
        return failed != null
                && !failed.relaxed()
                && !position.isFeasible()
                && advance(directions.relaxed(position.at(), hessian.matrix()));
    }

    /** Updates the Hessian, and returns what was unusual about that. */
    private String learn(Linearization from, Linearization to, double[] multipliers) {
        double[] s = to.moveSince(from);
        double[] q = to.gradientChangeSince(from, multipliers);
        hessian.rescale(s, q);
        double[] image = new double[s.length];
        hessian.bfgs().multiply(s, image);
        String note = repair.apply(s, q, image, from, to);
        return hessian.update(s, q, to) ? note : "no update";
    }

    private static String procedure(String hessianNote, Direction direction) {
        var notes = new StringJoiner("; ");
        if (!hessianNote.isEmpty()) {
            notes.add(hessianNote);
        }
        if (direction.relaxed()) {
            notes.add("infeasible");
        }
        if (direction.cutShort()) {
            notes.add("MaxSQPIter reached");
        }
        return notes.toString();
    }

    /** When no step helps: sharper derivatives, or else a fresh Hessian. False if neither is left. */
    private boolean recover() {
        stagnation.reset();
        return relaxedSteps < MOST_RELAXED_STEPS && (position.sharpenDerivatives() || hessian.restart(position.at()));
    }

    private StopReason whyStuck() {
        if (!position.isFeasible()) {
            return StopReason.INFEASIBLE;
        }
        double scale = Math.max(1, Math.abs(position.point().objective()));
        boolean level = slope < 2 * run.option(StandardOptions.OPTIMALITY_TOLERANCE) * scale;
        return level ? StopReason.SMALL_SLOPE : StopReason.NO_PROGRESS;
    }
}

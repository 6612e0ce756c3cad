package dev.karush.solvers.fitting;

import dev.karush.api.Option;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.descent.subproblem.TrustRadius;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The iteration that the methods for least squares and equations share (Nocedal, Wright 2006, sections 10.3 and 11.2).
 *
 * <pre>
 *   objective   f = |r|^2 / 2, for residuals r with Jacobian J; its gradient is g = J'r
 *   model       m(p) = |r + J p|^2 / 2, from which a {@link StepRule} proposes the step p
 *   ratio       rho = (f(x) - f(x + p)) / (m(0) - m(p)), which decides acceptance
 *   units       the diagonal scaling of the variables, from the column norms of J
 * </pre>
 *
 * <p>The run ends when the {@link ConvergenceTest} holds or the steps stall.
 */
final class GaussNewton {
    static final Option<Boolean> SCALE_PROBLEM = Option.flag(
                    "ScaleProblem",
                    "Measures each variable by its column of the Jacobian, so that units do not matter.")
            .synonym("jacobian", true)
            .synonym("none", false)
            .withDefault(true);

    /** The rounding in a residual, as a share of the terms that it is made of. */
    private static final double NOISE = 1e-14;

    /** So many steps in a row within rounding, none with a smaller error, end the run. */
    private static final int MAX_IDLE_STEPS = 8;

    /** Bounds the calls of {@link #restart}, since later steps can undo one. */
    private static final int MAX_RESTARTS = 3;
    /** Relative moves tried for the variables whose column of J is zero. */
    private static final double[] PERTURBATIONS = {0.1, -0.1, 1e-3, -1e-3};

    private final SmoothFunction function;
    private final Bounds bounds;
    private final StepRule rule;
    private final ConvergenceTest convergence;
    private final Run run;
    private final double[] longestColumns;
    private final double[] units;
    private final double[] step;
    private final double[] image;
    private ResidualPoint current;
    private ResidualPoint trial;
    private double stepSize = Double.NaN;
    private double leastError = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int restarts;
    private String procedure = "";
    private @Nullable StopReason stall;

    /** From a start that has been linearised. */
    GaussNewton(
            SmoothFunction function,
            ResidualPoint start,
            Bounds bounds,
            StepRule rule,
            ConvergenceTest convergence,
            Run run) {
        this.function = function;
        this.bounds = bounds;
        this.rule = rule;
        this.convergence = convergence;
        this.run = run;
        int n = start.x.length;
        longestColumns = new double[n];
        units = new double[n];
        Arrays.fill(units, 1);
        step = new double[n];
        image = new double[start.residual.length];
        current = start;
        trial = new ResidualPoint(function, start.x.clone());
    }

    Solution minimise() {
        while (true) {
            Iterate report = Iterate.at(current.x, current.squares)
                    .optimality(convergence.error(current))
                    .stepSize(stepSize)
                    .procedure(procedure);
            if (!run.proceed(rule.describe(report))) {
                boolean solved = run.stopReason() == StopReason.ITERATION_LIMIT && convergence.holdsAt(current);
                return Solution.of(solved ? StopReason.CONVERGED : run.stopReason(), current.x);
            }
            StopReason end = stall != null ? stall : advance();
            if (end != null && refineDerivatives()) {
                end = advance();
            }
            if (end != null && (run.isInterrupted() || !restart())) {
                return Solution.of(end, current.x);
            }
        }
    }

    /** Takes a step and returns null, or else returns the reason not to. */
    private @Nullable StopReason advance() {
        if (current.projectedGradientNorm(bounds) == 0) {
            return StopReason.CONVERGED;
        }
        measureVariables();
        rule.centre(current, units);
        boolean converged = convergence.holdsAt(current);
        while (!run.isInterrupted()) {
            rule.propose(trial.x);
            Steps.between(current.x, trial.x, step);
            if (converged && convergence.isConfirmedBy(current.x, step)) {
                return StopReason.CONVERGED;
            }
            if (!Vectors.allFinite(step) || Steps.isNegligible(current.x, trial.x, 0)) {
                return StopReason.SMALL_DIRECTION;
            }
            boolean defined = trial.evaluate();
            double ratio = defined ? ratio() : 0;
            boolean accepted = TrustRadius.accepts(ratio) && trial.linearise();
            rule.update(accepted ? ratio : 0, lengthInUnits());
            boolean small = Steps.isNegligible(current.x, trial.x, run.option(StandardOptions.STEP_TOLERANCE));
            if (accepted) {
                stall = stallAfterStep(small);
                accept("");
                return null;
            }
            if (small) {
                return defined ? StopReason.SMALL_STEP : StopReason.UNDEFINED;
            }
        }
        return run.stopReason();
    }

    /** Each variable is measured by the longest that its column has been (More 1978, eq. 6.3). */
    private void measureVariables() {
        if (run.option(SCALE_PROBLEM)) {
            for (int j = 0; j < units.length; j++) {
                longestColumns[j] = Math.max(longestColumns[j], current.columnNorms[j]);
                units[j] = longestColumns[j] > 0 ? 1 / longestColumns[j] : 1;
            }
        }
    }

    private double lengthInUnits() {
        double squares = 0;
        for (int j = 0; j < step.length; j++) {
            squares += (step[j] / units[j]) * (step[j] / units[j]);
        }
        return Math.sqrt(squares);
    }

    /** Rho. Where cancellation hides the actual reduction, it is estimated from the gradients. */
    private double ratio() {
        current.jacobian().multiply(step, image);
        double predicted = -Vectors.dot(current.gradient, step) - Vectors.dot(image, image) / 2;
        double reduction = isReductionInNoise() && trial.linearise()
                ? Steps.trapezoidalReduction(step, current.gradient, trial.gradient)
                : (current.squares - trial.squares) / 2;
        return predicted > 0 ? reduction / predicted : 0;
    }

    private boolean isReductionInNoise() {
        double norm = current.norm();
        return Math.abs(current.squares - trial.squares) <= NOISE * norm * (norm + current.sensitivity());
    }

    private @Nullable StopReason stallAfterStep(boolean small) {
        double error = convergence.error(trial);
        idleSteps = isReductionInNoise() && error >= leastError ? idleSteps + 1 : 0;
        leastError = Math.min(leastError, error);
        if (idleSteps >= (function.hasExactGradients() ? MAX_IDLE_STEPS : 1)) {
            return StopReason.SMALL_CHANGE;
        }
        if (rule.wasRelaxed()) {
            return null;
        }
        boolean slight = Vectors.norm2(image) <= convergence.leastChange() * current.norm();
        return small ? StopReason.SMALL_STEP : slight ? StopReason.SMALL_CHANGE : null;
    }

    private boolean refineDerivatives() {
        System.arraycopy(current.x, 0, trial.x, 0, step.length);
        if (!function.sharpenDerivatives() || !trial.evaluate() || !trial.linearise()) {
            return false;
        }
        swap();
        resume();
        return true;
    }

    /** Tries two moves that the model cannot propose: onto near bounds, and in variables whose column of J is zero. */
    private boolean restart() {
        if (restarts++ >= MAX_RESTARTS) {
            return false;
        }
        if (bounds.snapToActive(current.x, current.gradient, units, trial.x)
                && trial.evaluate()
                && (trial.squares <= current.squares || isReductionInNoise())) {
            return acceptRestart("onto bounds");
        }
        for (double perturbation : PERTURBATIONS) {
            for (int j = 0; j < step.length; j++) {
                double move = current.columnNorms[j] == 0 ? perturbation * Math.max(1, Math.abs(current.x[j])) : 0;
                trial.x[j] = bounds.clamp(j, current.x[j] + move);
            }
            if (!Arrays.equals(trial.x, current.x) && trial.evaluate() && trial.squares < current.squares) {
                return acceptRestart("off a flat spot");
            }
        }
        return false;
    }

    private boolean acceptRestart(String how) {
        if (!trial.linearise()) {
            return false;
        }
        Steps.between(current.x, trial.x, step);
        accept(how);
        resume();
        return true;
    }

    private void resume() {
        stall = null;
        idleSteps = 0;
        leastError = Double.POSITIVE_INFINITY;
        rule.relax();
    }

    private void accept(String how) {
        swap();
        stepSize = Vectors.norm2(step);
        procedure = how;
    }

    private void swap() {
        ResidualPoint previous = current;
        current = trial;
        trial = previous;
    }
}

package dev.karush.solvers.descent.reflective;

import dev.karush.api.Option;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.descent.subproblem.Equalities;
import dev.karush.solvers.descent.subproblem.HessianOperator;
import dev.karush.solvers.descent.subproblem.NearlyExactStep;
import dev.karush.solvers.descent.subproblem.Reflection;
import dev.karush.solvers.descent.subproblem.ScaledModel;
import dev.karush.solvers.descent.subproblem.SubproblemOptions;
import dev.karush.solvers.descent.subproblem.SubspaceStep;
import dev.karush.solvers.descent.subproblem.TrustRadius;
import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The interior trust-region method of Coleman and Li (1996), for bounds or for linear equalities. Each step minimises a
 * {@link ScaledModel} within the radius and is then kept inside the bounds by {@link Reflection}. A first-order point is
 * returned only after a search for negative curvature has found no way down.
 *
 * <p>With g the gradient, H the Hessian and D the affine scaling, {@code scaledStep} is s and {@code step} is p = D s.
 * The {@code ratio} rho of the actual reduction to the predicted one, -g'p - p'Hp / 2, decides acceptance and the
 * {@link TrustRadius}.
 */
final class ReflectiveMethod {
    static final Option<Double> STEP_TOLERANCE = StandardOptions.STEP_TOLERANCE.withDefault(1e-12);
    static final Option<Double> FUNCTION_TOLERANCE = StandardOptions.FUNCTION_TOLERANCE.withDefault(0.0);

    /** A relative change of the value below this may be rounding, so the gradients judge the step instead. */
    private static final double NOISE = 1e-11;

    /** So many steps in a row that lower neither the value nor the first-order error end the run. */
    private static final int MAX_IDLE_STEPS = 50;

    /** How often variables may be put on near bounds, since later steps can undo it. */
    private static final int MAX_SNAPS = 3;
    /** The step lengths tried, each with both signs, along a direction of negative curvature. */
    private static final int ESCAPE_LENGTHS = 6;

    /** Each of those lengths is the one before over this. */
    private static final double ESCAPE_DIVISOR = 5;

    /** The relative reduction that shows a point to be a saddle: well above rounding. */
    private static final double ESCAPE_REDUCTION = 100 * NOISE;

    /** A differenced gradient is costly and too noisy to guide steps that the value does not confirm. */
    private static final int MAX_IDLE_STEPS_WITH_DIFFERENCES = 3;

    private final Objective objective;
    private final Bounds bounds;
    private final Equalities equalities;
    private final Run run;
    private final ScaledModel model;
    private final Reflection reflection;
    private final SubspaceStep subspace;
    private final @Nullable NearlyExactStep factored;
    private final TrustRadius radius;
    private final Random random;
    private final double stepTolerance;
    private final double functionTolerance;
    private final double[] units;
    private final double[] scaledStep;
    private final double[] step;
    private final double[] image;
    private Point current;
    private Point trial;
    private double leastError = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int snaps;
    private String procedure = "";

    /** From a start that meets the constraints. */
    ReflectiveMethod(Objective objective, Bounds bounds, Equalities equalities, double[] start, Run run) {
        this.objective = objective;
        this.bounds = bounds;
        this.equalities = equalities;
        this.run = run;
        int n = start.length;
        int bandwidth = SubproblemOptions.bandwidth(run);
        random = new Random(run.option(StandardOptions.SEED));
        model = new ScaledModel(bounds, equalities, objective);
        reflection = new Reflection(model);
        subspace = new SubspaceStep(model, bandwidth, run);
        factored = bandwidth == HessianOperator.FULL_BANDWIDTH ? new NearlyExactStep(model, random) : null;
        radius = new TrustRadius(Math.max(Math.sqrt(n), Vectors.norm2(start)));
        stepTolerance = run.option(STEP_TOLERANCE);
        functionTolerance = run.option(FUNCTION_TOLERANCE);
        units = new double[n];
        Arrays.fill(units, 1);
        scaledStep = new double[n];
        step = new double[n];
        image = new double[n];
        current = new Point(objective, equalities, start.clone());
        trial = new Point(objective, equalities, start.clone());
    }

    Solution minimise() {
        if (!current.evaluate() || !current.differentiate()) {
            return Solution.of(StopReason.UNDEFINED, current.x);
        }
        objective.expandAbout(current.x, current.gradient);
        return Solution.of(iterate(), current.x).multipliers(equalities.multipliers(current.gradient));
    }

    private StopReason iterate() {
        double tolerance = run.option(StandardOptions.OPTIMALITY_TOLERANCE);
        StopReason stall = null;
        while (true) {
            boolean mayGoOn = run.proceed(report());
            if (objective.isUnboundedAt(current.x, current.value)) {
                return StopReason.UNBOUNDED;
            }
            if (!mayGoOn) {
                boolean solved = current.error(bounds) <= tolerance && run.stopReason() == StopReason.ITERATION_LIMIT;
                return solved ? StopReason.CONVERGED : run.stopReason();
            }
            double before = current.value;
            stall = advanceUnless(stall, tolerance);
            if (stall != null && refineDerivatives()) {
                stall = advanceUnless(null, tolerance);
            }
            if (stall != null && !snapToActiveBounds() && !followNegativeCurvature()) {
                return stall;
            }
            stall = stall == null ? stallAfterStep(before) : null;
        }
    }

    private Iterate report() {
        return Iterate.at(current.x, current.value)
                .violation(equalities.violation(current.x))
                .optimality(current.error(bounds))
                .stepSize(leastError == Double.POSITIVE_INFINITY ? Double.NaN : Vectors.norm2(step))
                .radius(radius.value())
                .cgIterations(subspace.takeIterations())
                .procedure(procedure);
    }

    /** Takes a trust-region step and returns null, or else returns the reason not to. */
    private @Nullable StopReason advanceUnless(@Nullable StopReason stall, double tolerance) {
        if (current.error(bounds) <= tolerance) {
            return StopReason.CONVERGED;
        }
        if (stall != null) {
            return stall;
        }
        boolean defined = true;
        while (!run.isInterrupted()) {
            double predicted = proposeStep();
            if (!Vectors.allFinite(trial.x) || Steps.isNegligible(current.x, trial.x, stepTolerance)) {
                return defined ? StopReason.SMALL_STEP : StopReason.UNDEFINED;
            }
            defined = trial.evaluate();
            double ratio = defined && predicted > 0 ? reduction() / predicted : Double.NaN;
            boolean accepted = TrustRadius.accepts(ratio) && trial.differentiate();
            radius.update(accepted ? ratio : 0, Vectors.norm2(scaledStep), Vectors.norm2(step));
            if (accepted) {
                accept("");
                return null;
            }
        }
        return run.stopReason();
    }

    /** Places the trial point, and returns the reduction that the second-order model predicts. */
    private double proposeStep() {
        model.centre(current.x, current.projectedGradient, units, radius.value());
        if (factored == null || !factored.find(radius.value(), scaledStep)) {
            subspace.find(radius.value(), scaledStep);
        }
        reflection.confine(scaledStep, radius.value());
        model.pointAfter(scaledStep, trial.x);
        Steps.between(current.x, trial.x, step);
        objective.multiply(step, image);
        return -Vectors.dot(step, current.projectedGradient) - Vectors.dot(step, image) / 2;
    }

    private double reduction() {
        double reduction = current.value - trial.value;
        boolean inNoise = objective.isQuadratic() || Math.abs(reduction) <= NOISE * Math.abs(current.value);
        return inNoise && trial.differentiate()
                ? Steps.trapezoidalReduction(step, current.projectedGradient, trial.projectedGradient)
                : reduction;
    }

    private void accept(String how) {
        leastError = Math.min(leastError, current.error(bounds));
        Steps.between(current.x, trial.x, step);
        Point previous = current;
        current = trial;
        trial = previous;
        objective.expandAbout(current.x, current.gradient);
        procedure = how;
    }

    private @Nullable StopReason stallAfterStep(double before) {
        double reduction = before - current.value;
        boolean idle = reduction <= NOISE * Math.abs(before) && current.error(bounds) >= leastError;
        idleSteps = idle ? idleSteps + 1 : 0;
        boolean small = !radius.hasGrown() && Math.abs(reduction) < functionTolerance * (1 + Math.abs(before));
        return small || idleSteps >= (objective.hasExactGradients() ? MAX_IDLE_STEPS : MAX_IDLE_STEPS_WITH_DIFFERENCES)
                ? StopReason.SMALL_CHANGE
                : null;
    }

    private boolean refineDerivatives() {
        System.arraycopy(current.x, 0, trial.x, 0, step.length);
        if (!objective.sharpenDerivatives() || !trial.evaluate() || !trial.differentiate()) {
            return false;
        }
        current.takeDerivatives(trial);
        objective.expandAbout(current.x, current.gradient);
        radius.raiseTo(TrustRadius.RESTART_FRACTION * Math.max(1, Vectors.norm2(current.x)));
        idleSteps = 0;
        return true;
    }

    private boolean snapToActiveBounds() {
        boolean snapped = snaps++ < MAX_SNAPS
                && bounds.snapToActive(current.x, current.projectedGradient, units, trial.x)
                && trial.evaluate()
                && trial.value <= current.value + 4 * Math.ulp(current.value)
                && trial.differentiate();
        if (snapped) {
            accept("onto bounds");
        }
        return snapped;
    }

    private boolean followNegativeCurvature() {
        double length = Math.max(1, Vectors.normInf(current.x));
        model.centre(current.x, current.projectedGradient, units, length);
        if (!subspace.findNegativeCurvature(random, image)) {
            return false;
        }
        double enough = current.value - ESCAPE_REDUCTION * Math.max(1, Math.abs(current.value));
        for (int k = 0; k < 2 * ESCAPE_LENGTHS; k++) {
            Arrays.fill(scaledStep, 0);
            Vectors.axpy(k % 2 == 0 ? length : -length, image, scaledStep);
            model.pointAfter(scaledStep, trial.x);
            if (trial.evaluate() && trial.value < enough && trial.differentiate()) {
                radius.raiseTo(length);
                accept("negative curvature");
                return true;
            }
            length /= k % 2 == 0 ? 1 : ESCAPE_DIVISOR;
        }
        return false;
    }
}

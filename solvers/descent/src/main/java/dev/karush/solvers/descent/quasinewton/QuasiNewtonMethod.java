package dev.karush.solvers.descent.quasinewton;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import dev.karush.solvers.descent.Steps;
import dev.karush.solvers.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The line-search quasi-Newton iteration (Nocedal, Wright 2006, algorithm 6.1). With g the gradient and H the
 * approximate inverse Hessian:
 *
 * <pre>
 *   direction   p = -H g
 *   step        s = alpha p, with alpha from {@link WolfeSearch}
 *   update      H from s and y = g(x + s) - g(x), if s'y is safely positive
 * </pre>
 *
 * <p>A failed line search is repeated with more accurate differences, and then with H = I.
 */
final class QuasiNewtonMethod {
    /** So many steps in a row that lower neither the value nor the gradient end the run. */
    private static final int MAX_IDLE_STEPS = 10;

    /** While H = I has no scale, the first trial moves x by this fraction of its size, and by at least 1. */
    private static final double FIRST_STEP = 0.1;

    /** A reduction within this many units in the last place of the value may be rounding. */
    private static final double NOISE_ULPS = 100;

    private final NonlinearModel model;
    private final Run run;
    private final InverseHessian inverse;
    private final WolfeSearch search;
    private final double[] x;
    private final double[] gradient;
    private final double[] direction;
    private final double[] s;
    private final double[] y;
    private double value;
    private double stepSize = Double.NaN;
    private double stepLength = Double.NaN;
    private double leastGradient = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private boolean hasUpdate;
    private String procedure = "";
    private @Nullable StopReason stall;

    QuasiNewtonMethod(NonlinearModel model, Run run) {
        this.model = model;
        this.run = run;
        int n = model.variables();
        HessianApproximation approximation = HessianApproximation.chosen(run, n);
        inverse = approximation.start(n);
        search = new WolfeSearch(
                model,
                approximation.c2(),
                run.option(StandardOptions.STEP_TOLERANCE),
                run.option(StandardOptions.OBJECTIVE_LIMIT));
        x = model.start();
        gradient = new double[n];
        direction = new double[n];
        s = new double[n];
        y = new double[n];
    }

    Solution minimise() {
        value = model.objective(x);
        return Solution.of(model.gradient(x, gradient) ? iterate() : StopReason.UNDEFINED, x);
    }

    private StopReason iterate() {
        while (true) {
            boolean mayGoOn = run.proceed(Iterate.at(x, value)
                    .optimality(Vectors.normInf(gradient))
                    .stepSize(stepSize)
                    .stepLength(stepLength)
                    .procedure(procedure));
            if (value < run.option(StandardOptions.OBJECTIVE_LIMIT)) {
                return StopReason.UNBOUNDED;
            }
            if (!mayGoOn) {
                boolean solved = isStationary() && run.stopReason() == StopReason.ITERATION_LIMIT;
                return solved ? StopReason.CONVERGED : run.stopReason();
            }
            StopReason end = advance();
            if (end != null && refineDerivatives()) {
                end = advance();
            }
            if (end != null) {
                return end;
            }
        }
    }

    private boolean isStationary() {
        return Vectors.normInf(gradient) <= run.option(StandardOptions.OPTIMALITY_TOLERANCE);
    }

    /** Takes a step and returns null, or else returns the reason not to. */
    private @Nullable StopReason advance() {
        if (isStationary() || stall != null) {
            return isStationary() ? StopReason.CONVERGED : stall;
        }
        procedure = "";
        boolean found = searchLine() || (refineDerivatives() && !isStationary() && searchLine());
        if (!found && hasUpdate && !isStationary()) {
            inverse.reset();
            hasUpdate = false;
            procedure = "estimate reset";
            found = searchLine();
        }
        if (!found) {
            return search.metUndefined() ? StopReason.UNDEFINED : StopReason.SMALL_SLOPE;
        }
        updateInverseHessian();
        stall = stallAfterStep();
        move();
        return null;
    }

    private boolean searchLine() {
        System.arraycopy(gradient, 0, direction, 0, x.length);
        inverse.apply(direction);
        Vectors.scale(-1, direction);
        double slope = Vectors.dot(gradient, direction);
        double unitMove = Math.max(1, FIRST_STEP * Vectors.normInf(x)) / Vectors.normInf(direction);
        return slope < 0 && search.search(x, value, slope, direction, hasUpdate ? 1 : unitMove);
    }

    private void updateInverseHessian() {
        Steps.between(x, search.point, s);
        Steps.between(gradient, search.gradient, y);
        if (Vectors.dot(s, y) > Math.ulp(1.0) * Vectors.norm2(s) * Vectors.norm2(y)) {
            inverse.update(s, y);
            hasUpdate = true;
        } else {
            procedure = "update skipped";
        }
    }

    private @Nullable StopReason stallAfterStep() {
        double reduction = value - search.value();
        double size = Vectors.normInf(search.gradient);
        idleSteps = reduction <= NOISE_ULPS * Math.ulp(value) && size >= leastGradient ? idleSteps + 1 : 0;
        leastGradient = Math.min(leastGradient, size);
        if (Steps.isNegligible(x, search.point, run.option(StandardOptions.STEP_TOLERANCE))) {
            return StopReason.SMALL_STEP;
        }
        double small = run.option(StandardOptions.FUNCTION_TOLERANCE) * (1 + Math.abs(value));
        return Math.abs(reduction) < small || idleSteps >= MAX_IDLE_STEPS ? StopReason.SMALL_CHANGE : null;
    }

    private void move() {
        System.arraycopy(search.point, 0, x, 0, x.length);
        System.arraycopy(search.gradient, 0, gradient, 0, x.length);
        value = search.value();
        stepSize = Vectors.norm2(s);
        stepLength = search.length();
    }

    private boolean refineDerivatives() {
        if (!model.sharpenDerivatives() || !model.gradient(x, y)) {
            return false;
        }
        System.arraycopy(y, 0, gradient, 0, x.length);
        stall = null;
        idleSteps = 0;
        leastGradient = Double.POSITIVE_INFINITY;
        return true;
    }
}

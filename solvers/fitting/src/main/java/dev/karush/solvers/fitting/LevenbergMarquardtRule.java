package dev.karush.solvers.fitting;

import dev.karush.api.Option;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Run;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.descent.subproblem.TrustRadius;
import java.util.Arrays;

/**
 * The Levenberg-Marquardt step with Nielsen's (1999) update of the damping. Variables that are pressed against a bound
 * are held, and the step of the others is projected (Kanzow, Yamashita, Fukushima 2004).
 *
 * <p>The {@code damping} is lambda in (D J'J D + lambda I) s = -D J'r, where D is {@code scale} and the step is D s.
 */
final class LevenbergMarquardtRule implements StepRule {
    static final Option<Double> INIT_DAMPING = Option.positive(
                    "InitDamping", "The first damping. A larger one gives shorter first steps, nearer the gradient.")
            .withDefault(0.01);

    /** Keeps the damping positive, so that multiplying can raise it again. */
    private static final double MIN_DAMPING = 1e-30;
    /** The damping falls by at most this factor in one step. */
    private static final double MIN_DAMPING_FACTOR = 0.1;

    /** The damping limited a step if its term makes up more than this fraction of the directional derivative. */
    private static final double BINDING_DAMPING = 0.1;

    private final Bounds bounds;
    private final double firstDamping;
    private final double[] scale;
    private final double[] zeros;
    private final double[] step;
    private ResidualPoint point;
    private DampedSystem system;
    private double damping;
    private double growth = 2;
    private boolean relaxed;

    LevenbergMarquardtRule(ResidualPoint start, Bounds bounds, Run run) {
        this.bounds = bounds;
        point = start;
        system = DampedSystem.suiting(start.jacobian(), null);
        firstDamping = run.option(INIT_DAMPING);
        damping = firstDamping;
        scale = new double[start.x.length];
        zeros = new double[start.x.length];
        step = new double[start.x.length];
    }

    @Override
    public void centre(ResidualPoint next, double[] units) {
        point = next;
        Arrays.setAll(scale, j -> bounds.room(j, next.x[j], -next.gradient[j]) == 0 ? 0 : units[j]);
        system = DampedSystem.suiting(next.jacobian(), system);
        system.load(next);
        system.scale(scale, zeros);
    }

    @Override
    public void propose(double[] trial) {
        system.factor(damping);
        system.newtonStep(step);
        Arrays.setAll(trial, j -> bounds.clamp(j, point.x[j] + scale[j] * step[j]));
    }

    @Override
    public void update(double ratio, double length) {
        double slope = 0;
        for (int j = 0; j < step.length; j++) {
            slope += point.gradient[j] * scale[j] * step[j];
        }
        relaxed = ratio > TrustRadius.EXPAND_ABOVE && damping * length * length > -BINDING_DAMPING * slope;
        double factor = ratio > 0 ? Math.max(MIN_DAMPING_FACTOR, 1 - Math.pow(2 * ratio - 1, 3)) : growth;
        damping = Math.max(MIN_DAMPING, damping * factor);
        growth = ratio > 0 ? 2 : 2 * growth;
    }

    @Override
    public boolean wasRelaxed() {
        return relaxed;
    }

    @Override
    public void relax() {
        damping = Math.min(damping, firstDamping);
        growth = 2;
    }

    @Override
    public Iterate describe(Iterate iterate) {
        return iterate;
    }
}

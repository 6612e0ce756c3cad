package dev.karush.internal.verify;

import dev.karush.api.StandardOptions;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries to beat a point with real values: along the Newton step, along the directions in which the Lagrangian is flat or
 * curves down, to both sides of a kink, and down the gradient. Whatever the units, a lower point refutes a claim.
 */
final class Probe {
    /** Noise seldom exceeds this many standard deviations. */
    private static final double DEVIATIONS = 5;
    /** A large objective is taken to vary by at least this share of itself. */
    private static final double OF_MAGNITUDE = 1e-3;
    /** A step over which slopes still outweigh ordinary curvature. */
    private static final double SHORT_STEP = 1e-3;
    /** An algorithm ends about this near to a pole, so nearer values level off there too. */
    private static final double NEAREST_TO_POLE = 2e-9;
    /** Around a minimum, each decade nearer gains less than this share of what the last one did. */
    private static final double LEVELLING = 0.9;
    /** What rounding leaves in an exact slope, in the model's units. */
    private static final double EXACT_SLOPE_ERROR = 1e-12;

    /** LagrangianHessian below this, in the model's units, does not show a minimum. */
    private static final double FLAT = 1e-2;

    /** LagrangianHessian above this shows that the variables are far smaller than their units, or that values are noisy. */
    private static final double SHARP = 1e7;

    private static final double POINTED = 1e4;

    private static final int MOST_RAYS = 4;
    /** Negative curvature beyond this share of the largest is no rounding. */
    private static final double SADDLE = 1e-6;

    private static final int MOST_EXITS = 20;
    private static final double FIRST_STEP = 1e-2;

    /** Below this share of what was assumed, a variation along the constraints is taken for none. */
    private static final double LEAST_VARIATION = 1e-10;

    /** Evaluations for the curvature of a black box: a share of those so far, and at least enough for six variables. */
    private static final double SHARE_OF_SOLVE = 0.08;

    private static final int LEAST_EVALUATIONS = 27;

    /** A start that is stationary is most likely a point of symmetry, and its solve has cost nothing. */
    private static final int EVALUATIONS_AT_START = 500;

    private final Linearised at;
    private final ObjectiveScale scale;
    private final double share;
    private final ActiveSet active;
    private final Rays rays;
    private final ReducedModel model;

    /** How much the objective varies along the constraints, in the user's units, as far as that is below 1. */
    private double variation;

    private boolean pole;
    private double @Nullable [] lead;

    Probe(Linearised at, Call call, boolean moved, Subject subject) {
        this.at = at;
        scale = at.program.units().objective();
        variation = scale.variation();
        share = call.refutingShare(call.option(StandardOptions.OPTIMALITY_TOLERANCE));
        double gap = share * scale.factor() * Math.max(variation, magnitude());
        active = new ActiveSet(at, scale.factor() * variation, Math.max(gap, margin()));
        rays = new Rays(at, active, call.option(StandardOptions.CONSTRAINT_TOLERANCE), margin(), subject);
        long evaluations = Math.max(moved ? LEAST_EVALUATIONS : EVALUATIONS_AT_START, (long)
                (SHARE_OF_SOLVE * call.budget().evaluations()));
        double blur = scale.factor() * scale.noise() + Math.ulp(at.value);
        model = new ReducedModel(
                at, active, evaluations, Math.min(1, Math.max(SHORT_STEP, 1.5 * Math.pow(blur, 0.25))));
    }

    private double magnitude() {
        return scale.magnitude(at.value / scale.factor());
    }

    /** By how much a point must be lower to refute the claim. */
    private double margin() {
        return scale.factor()
                * Math.max(DEVIATIONS * scale.noise(), share * Math.max(variation, OF_MAGNITUDE * magnitude()));
    }

    /** @param smooth whether no kinks are known, so that the model can be believed */
    void search(boolean smooth) {
        measureVariation();
        followNewtonStep();
        boolean polling = !smooth || scale.noise() > 0;
        if (at.model.hasExactGradients() && model.slopes.length > 0) {
            // A supplied gradient may be that of one side of a kink.
            rays.valueAt(generic(), SHORT_STEP, true);
            rays.valueAt(generic(), -SHORT_STEP, true);
        }
        int followed = 0;
        for (int a = 0; a < model.slopes.length && rays.lowest == null && rays.endless == null; a++) {
            double curvature = model.curvatures[a];
            if (polling || (curvature < FLAT && followed++ < MOST_RAYS)) {
                double first =
                        curvature < 0 ? Math.min(FIRST_STEP, Math.sqrt(8 * rays.margin / -curvature)) : FIRST_STEP;
                double downhill = model.slopes[a] > 0 ? -1 : 1;
                rays.lengthen(Algebra.times(downhill, model.directions[a]), first, true);
                rays.lengthen(Algebra.times(-downhill, model.directions[a]), first, true);
            } else if (a == 0) {
                // Just short of an inflection the curvature is still positive.
                rays.valueAt(model.directions[0], model.slopes[0] > 0 ? -FIRST_STEP : FIRST_STEP, true);
            }
        }
        // The force on a limit may be that of the wrong side of a kink, or of noise.
        for (double[] exit : polling ? active.exits(MOST_EXITS) : List.<double[]>of()) {
            rays.lengthen(exit, FIRST_STEP, false);
        }
        if (model.slopes.length > 0) {
            rays.confirmEndless();
        }
        lead = rays.lowest == null ? findOffSaddle() : null;
        // An objective whose values are all tiny may be so by its units, and then no margin is small enough.
        double size = Math.max(Math.abs(at.value / scale.factor()), Math.abs(scale.atStart()));
        if (rays.lowest == null
                && size < FLAT * variation
                && at.value - rays.leastSeenValue > FLAT * size * scale.factor()) {
            lead = at.model.expand(rays.leastSeen);
            variation = size;
        }
        boolean level = at.error <= Outcome.NEARLY_STATIONARY;
        // Central differences across a pole cancel, and show it only as great curvature.
        boolean pointed = level
                ? !at.model.hasExactGradients() && Algebra.largest(model.curvatures) > POINTED
                : rays.lowest == null && !new GradientSampling(at, rays).findsLowerPoint();
        if (pointed && rays.lowest == null && model.slopes.length > 0) {
            pole = isPole(model.directions[model.slopes.length - 1]);
        }
    }

    /** A large term that a constraint absorbs, or a far start, makes an objective seem to vary more than it does here. */
    private void measureVariation() {
        double assumed = scale.factor() * variation;
        double found = Algebra.largest(model.curvatures);
        if (model.slopes.length == 0 || found >= FLAT * assumed) {
            return;
        }
        double[] generic = generic();
        for (int side = -1; side <= 1 && found < FLAT * assumed; side += 2) {
            double change = Math.abs(rays.valueAt(generic, side * 0.5 / Algebra.largest(generic), true) - at.value);
            found = Double.isNaN(change) ? assumed : Math.max(found, change);
        }
        if (found < FLAT * assumed && found > LEAST_VARIATION * assumed) {
            variation = found / scale.factor();
            rays.margin = margin();
        }
    }

    private double[] generic() {
        double[] generic = new double[at.x.length];
        for (int a = 0; a < model.slopes.length; a++) {
            Algebra.addMultiple(Units.generic(a), model.directions[a], generic);
        }
        return generic;
    }

    private void followNewtonStep() {
        double[] step = new double[at.x.length];
        double steepness = 0;
        for (int a = 0; a < model.slopes.length; a++) {
            double curvature = Math.max(Math.abs(model.curvatures[a]), Math.abs(model.slopes[a]));
            Algebra.addMultiple(curvature == 0 ? 0 : -model.slopes[a] / curvature, model.directions[a], step);
            steepness += model.slopes[a] * model.slopes[a];
        }
        boolean flat = model.slopes.length > 0 && model.curvatures[model.slopes.length - 1] < FLAT;
        if ((rays.shorten(step, Algebra.dot(at.gradient, step), 1, true) || flat) && Algebra.largest(step) > 0) {
            rays.lengthen(step, rays.lowest == null ? FIRST_STEP : Algebra.largest(step), true);
        }
        // Multipliers that cancel each other can pass the first-order test, and lend the Lagrangian any curvature.
        if (at.error <= Outcome.NEARLY_STATIONARY && Math.sqrt(steepness) > FLAT) {
            Arrays.fill(step, 0);
            for (int a = 0; a < model.slopes.length; a++) {
                Algebra.addMultiple(-model.slopes[a], model.directions[a], step);
            }
            rays.shorten(step, -steepness, 1 / Algebra.largest(step), true);
        }
    }

    /** Around a minimum, even a cusp, the values level off as the distance shrinks. Around a pole they fall ever further. */
    private boolean isPole(double[] direction) {
        double reach = Math.max(1, Algebra.largest(at.magnitudes(at.x)));
        double outer = Double.NaN;
        double outerFall = 0;
        for (int j = 0; j < direction.length; j++) {
            reach = Math.min(reach, (at.upper[j] - at.lower[j]) / Math.abs(direction[j]));
        }
        for (double length = FIRST_STEP * reach;
                length > NEAREST_TO_POLE * reach && rays.lowest == null;
                length /= 10) {
            double sum = rays.valueAt(direction, length, true) + rays.valueAt(direction, -length, true);
            double fall = outer - sum;
            if (Double.isNaN(sum) || fall < Math.max(rays.margin, LEVELLING * outerFall)) {
                return false;
            }
            outer = sum;
            outerFall = Double.isNaN(fall) ? 0 : fall;
        }
        return outerFall > 0;
    }

    /** A point down from a saddle whose valley bends too soon for a straight ray to gain much, in the user's variables. */
    private double @Nullable [] findOffSaddle() {
        if (!at.model.hasExactGradients()
                || model.slopes.length == 0
                || !(model.curvatures[0] < -SADDLE * Algebra.largest(model.curvatures))) {
            return null;
        }
        for (double length : new double[] {FIRST_STEP, -FIRST_STEP}) {
            double gain = at.value - rays.valueAt(model.directions[0], length, true);
            if (gain > -model.curvatures[0] * length * length / 4 && gain > Rays.ROUNDING * Math.abs(at.value)) {
                return at.model.expand(rays.moved(model.directions[0], 10 * length));
            }
        }
        return null;
    }

    /** A clearly lower feasible point, in the user's variables. */
    double @Nullable [] lowerPoint() {
        return rays.lowest == null ? null : at.model.expand(rays.lowest);
    }

    /** A point that refutes nothing, but from which it is worth going on. */
    double @Nullable [] lead() {
        return lead;
    }

    double lowestValue() {
        return rays.lowestValue / scale.factor();
    }

    /** The variable that leads a ray along which the objective falls all the way, complemented if it falls too. */
    OptionalInt runaway() {
        double[] ray = rays.endless;
        return ray == null
                ? OptionalInt.empty()
                : IntStream.range(0, ray.length)
                        .filter(j -> Math.abs(ray[j]) == 1)
                        .map(j -> ray[j] > 0 ? at.model.userIndex(j) : ~at.model.userIndex(j))
                        .findFirst();
    }

    /** Whether the model covers all the directions that the constraints leave. */
    boolean isWhole() {
        return model.whole;
    }

    /** Whether the Newton step is short in every direction whose slope exceeds its own error. */
    boolean isAtBottom() {
        double error = at.model.hasExactGradients() ? EXACT_SLOPE_ERROR : Math.sqrt(Math.ulp(1.0));
        return model.whole
                && IntStream.range(0, model.slopes.length)
                        .allMatch(a -> Math.abs(model.slopes[a]) <= Math.max(error, FIRST_STEP * model.curvatures[a]));
    }

    boolean isPole() {
        return pole;
    }

    double variation() {
        return variation;
    }

    /** Whether differences in these units cannot be believed: the curvature is too large, or a longer step belies the slope. */
    boolean isDoubtful() {
        double[] point = at.x.clone();
        Arrays.setAll(
                point,
                j -> point[j]
                        + SHORT_STEP * Units.generic(j) * (at.upper[j] - point[j] < point[j] - at.lower[j] ? -1 : 1));
        double[] step = at.clamp(point).clone();
        Algebra.addMultiple(-1, at.x, step);
        double terms = Algebra.dot(Algebra.sizes(at.gradient), Algebra.sizes(step))
                + Algebra.dot(
                        Algebra.sizes(at.multipliers),
                        Algebra.product(Algebra.sizes(at.jacobian), Algebra.sizes(step)));
        double predicted = at.lagrangian() + Algebra.dot(at.lagrangianGradient(), step);
        return Algebra.largest(model.curvatures) > SHARP
                || (terms > 10 * rays.margin && Math.abs(at.lagrangian(point) - predicted) > terms / 4);
    }
}

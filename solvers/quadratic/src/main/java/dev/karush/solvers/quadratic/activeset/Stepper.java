package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;
import java.util.Arrays;

/** The operations of both phases: dropping a constraint from the working set, and stepping until one blocks. */
final class Stepper {
    /** The multiple of its rounding error that a slope must reach to prove a problem unbounded. */
    private static final double CLEAR_SLOPE = 100;
    /** A step that moves x by less than this share of its size is degenerate. */
    private static final double DEGENERATE_STEP = 1e-8;

    final double[] direction;
    private final Constraints constraints;
    private final WorkingSet workingSet;
    private final Pricing pricing;
    private final RatioTest ratioTest;
    private final QpLimits limits;
    private int steps;
    private int released = Pricing.NONE;

    Stepper(Constraints constraints, WorkingSet workingSet, Pricing pricing, QpLimits limits) {
        this.constraints = constraints;
        this.workingSet = workingSet;
        this.pricing = pricing;
        this.limits = limits;
        ratioTest = new RatioTest(constraints);
        direction = new double[constraints.variables];
    }

    int steps() {
        return steps;
    }

    double slack() {
        return ratioTest.slack();
    }

    boolean limitReached() {
        return steps >= limits.iterations() || limits.stop().test(steps);
    }

    QpStatus limitStatus() {
        return steps >= limits.iterations() ? QpStatus.ITERATION_LIMIT : QpStatus.STOPPED;
    }

    /** Drops the constraint with the worst multiplier, if any is out of its range. */
    boolean release() {
        int worst = pricing.worstMultiplier();
        if (worst == Pricing.NONE) {
            return false;
        }
        released = worst;
        workingSet.remove(worst, pricing.destination(worst));
        pricing.noteRelease(worst);
        return true;
    }

    /** Takes the negative projected gradient, dropping constraints until it is nonzero. False at a minimiser. */
    boolean findDescentDirection() {
        while (pricing.steepestColumn(0, workingSet.nullity()) == Pricing.NONE) {
            if (!release()) {
                return false;
            }
        }
        Arrays.fill(direction, 0);
        for (int c = 0; c < workingSet.nullity(); c++) {
            double[] z = workingSet.column(c);
            Vectors.axpy(-Vectors.dot(z, pricing.gradient), z, direction);
        }
        return true;
    }

    /** Of the direction and its opposite, takes the one that can be followed further. */
    void orientToLongerStep() {
        ratioTest.run(direction, Double.POSITIVE_INFINITY);
        double ahead = ratioTest.step();
        Vectors.scale(-1, direction);
        ratioTest.run(direction, Double.POSITIVE_INFINITY);
        if (ahead >= ratioTest.step()) {
            Vectors.scale(-1, direction);
        }
    }

    boolean isClearDescent() {
        return pricing.relativeSlope(direction) < -CLEAR_SLOPE;
    }

    /** Follows a direction without positive curvature to its end. False if it has none. */
    boolean followRay() {
        ratioTest.run(direction, Double.POSITIVE_INFINITY);
        ratioTest.passBreakpoints(Vectors.dot(pricing.gradient, direction));
        if (ratioTest.blocking() == RatioTest.NONE) {
            return false;
        }
        advance();
        return true;
    }

    /** Takes as much of a unit step as the constraints allow. True if that is all of it. */
    boolean takeUnitStep() {
        ratioTest.run(direction, 1);
        advance();
        return ratioTest.blocking() == RatioTest.NONE;
    }

    private void advance() {
        int blocking = ratioTest.blocking();
        ratioTest.advance(direction);
        if (ratioTest.step() * Vectors.normInf(direction) > DEGENERATE_STEP * (1 + Vectors.normInf(constraints.x))) {
            pricing.resetNoiseLevel();
        } else if (blocking != RatioTest.NONE && blocking == released) {
            pricing.raiseNoiseLevel();
        }
        if (blocking != RatioTest.NONE) {
            workingSet.add(blocking, ratioTest.side());
        }
        released = Pricing.NONE;
        steps++;
    }
}

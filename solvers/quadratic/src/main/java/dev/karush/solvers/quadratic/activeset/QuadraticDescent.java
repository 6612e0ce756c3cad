package dev.karush.solvers.quadratic.activeset;

import dev.karush.solvers.linalg.Vectors;

/** Phase 2 for an objective with curvature: Newton steps where it is positive, rays where it is not. */
final class QuadraticDescent {
    private static final int NONE = Pricing.NONE;
    /** Newton steps on one working set; those after the first are iterative refinement. */
    private static final int NEWTON_STEPS = 3;

    /** A slope below this fraction of its rounding error has no usable sign. */
    private static final double LEVEL_SLOPE = 0.1;

    /** The searches at a first-order point get this many probes, and a few more for each variable. */
    private static final int BASE_PROBES = 10;

    private final Quadratic objective;
    private final WorkingSet workingSet;
    private final ReducedHessian hessian;
    private final Pricing pricing;
    private final Stepper stepper;
    private int newtonSteps;
    private int slopeProbes;
    /** Deciding whether a degenerate point is a local minimiser is NP-hard, so the search has a budget. */
    private int curvatureProbes;

    QuadraticDescent(
            Quadratic objective, WorkingSet workingSet, ReducedHessian hessian, Pricing pricing, Stepper stepper) {
        this.objective = objective;
        this.workingSet = workingSet;
        this.hessian = hessian;
        this.pricing = pricing;
        this.stepper = stepper;
        curvatureProbes = objective.isConvex() ? 0 : BASE_PROBES + 3 * stepper.direction.length;
    }

    QpStatus run() {
        factorAtStart();
        int column = NONE;
        while (true) {
            pricing.update(objective);
            boolean forSlope = false;
            if (column == NONE && isStationary()) {
                column = descentColumn();
                forSlope = column != NONE;
                column = forSlope ? column : objective.mayHideSlope() ? dependentColumn() : curvedColumn();
                if (column == NONE) {
                    return QpStatus.OPTIMAL;
                }
                newtonSteps = 0;
            }
            if (stepper.limitReached()) {
                return stepper.limitStatus();
            }
            boolean positive = column == NONE || hessian.extend(column, stepper.direction);
            int factored = hessian.size();
            column = NONE;
            if (positive) {
                hessian.newtonStep(pricing.gradient, stepper.direction);
                newtonSteps = stepper.takeUnitStep() ? newtonSteps + 1 : 0;
            } else if (!orientRay()) {
                if (forSlope) {
                    pricing.raiseNoiseLevel();
                }
            } else if (stepper.followRay()) {
                // The blocking constraint took a column from the factor, and that column may still lack curvature.
                column = hessian.size() < factored ? hessian.size() : NONE;
            } else if (stepper.isClearDescent() || isConcave()) {
                return QpStatus.UNBOUNDED;
            } else {
                pricing.raiseNoiseLevel();
            }
        }
    }

    private void factorAtStart() {
        hessian.factorSafeColumns();
        if (objective.isFactored()) {
            for (int c = hessian.size(); c < workingSet.nullity(); c++) {
                hessian.extend(c, stepper.direction);
            }
        }
    }

    private boolean isStationary() {
        if (hessian.size() == 0 || newtonSteps >= NEWTON_STEPS) {
            return true;
        }
        return newtonSteps > 0 && !objective.isFactored() && pricing.steepestColumn(0, hessian.size()) == NONE;
    }

    /** An unfactored column along which the objective falls, for which a constraint may be dropped. */
    private int descentColumn() {
        int column = pricing.steepestColumn(hessian.size(), workingSet.nullity());
        return column == NONE && stepper.release() ? workingSet.nullity() - 1 : column;
    }

    /** At a first-order point, a column that may hide negative curvature. */
    private int curvedColumn() {
        if (curvatureProbes <= 0) {
            return NONE;
        }
        curvatureProbes--;
        int column = hessian.curvedColumn(stepper.direction);
        if (column != NONE) {
            return column;
        }
        return releaseWeaklyActive();
    }

    /**
     * A column that nearly depends on the factored ones has a multiplier lost in rounding, however much it would gain.
     * Only a Newton step can tell.
     */
    private int dependentColumn() {
        return slopeProbes++ < BASE_PROBES + 2 * hessian.size() ? releaseWeaklyActive() : NONE;
    }

    private int releaseWeaklyActive() {
        int weak = pricing.nextWeaklyActive();
        if (weak == NONE) {
            return NONE;
        }
        workingSet.remove(weak, Activity.FREE);
        return workingSet.nullity() - 1;
    }

    /** Points the ray downhill or, if it is level but concave, to the side with more room. False if it is flat. */
    private boolean orientRay() {
        double slope = pricing.relativeSlope(stepper.direction);
        if (Math.abs(slope) > LEVEL_SLOPE) {
            Vectors.scale(-Math.signum(slope), stepper.direction);
            return true;
        }
        if (!isConcave()) {
            return false;
        }
        stepper.orientToLongerStep();
        return true;
    }

    private boolean isConcave() {
        return !objective.isConvex() && hessian.isConcaveAlong(stepper.direction);
    }
}

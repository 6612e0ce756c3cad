package dev.karush.solvers.quadratic.activeset;

/**
 * A primal null-space active-set method for quadratic and linear programs, on dense factors that are updated as the
 * working set changes (Gill, Murray, Saunders and Wright, "Inertia-controlling methods for general quadratic
 * programming", 1991).
 *
 * <p>The start is moved onto the equalities and the working set that it comes with. Phase 1 then minimises the sum of
 * the distances to the violated constraints, and phase 2 the objective. A row with a finite penalty is elastic: it
 * needs no extra variable, since its multiplier is simply kept within the penalty (Fletcher 1987, section 14.3).
 *
 * <p>A solve takes up to {@code 3 n^2} numbers for n variables.
 *
 * <p>Notation, as in Nocedal and Wright (2006), section 16.5: H is the Hessian and g the gradient; the columns of Z
 * span the null space of the working set; R'R = Z'HZ is the reduced Hessian; and the step p solves Z'HZ u = -Z'g, p = Z
 * u. A constraint in the working set is called held.
 */
public final class ActiveSetQp {
    /** The most variables that the dense factors are meant for. */
    public static final int MOST_VARIABLES = 4000;

    /** Passes through both phases; a later one removes the violations that the ratio test allowed before. */
    private static final int PASSES = 4;

    /** A violation below this fraction of the feasibility tolerance is not worth another phase 1. */
    private static final double DRIFT_ALLOWANCE = 1e-2;

    private final Qp problem;
    private final double feasibility;
    private final Constraints constraints;
    private final Cholesky cholesky;
    private final WorkingSet workingSet;
    private final Pricing pricing;
    private final Stepper stepper;

    private ActiveSetQp(Qp problem, QpPoint point, QpLimits limits) {
        this.problem = problem;
        feasibility = limits.feasibility();
        constraints = new Constraints(problem, point);
        cholesky = new Cholesky(constraints.variables);
        workingSet = new WorkingSet(constraints, cholesky);
        pricing = new Pricing(constraints, workingSet, point.multipliers());
        stepper = new Stepper(constraints, workingSet, pricing, limits);
    }

    /**
     * How a solve ended.
     *
     * @param feasible whether phase 1 was completed
     * @param ray for an unbounded problem, a feasible direction along which the objective falls for ever
     */
    public record Result(QpStatus status, int iterations, boolean feasible, double[] ray) {}

    /** Solves a problem whose lower limits do not exceed its upper ones. The point ends within the bounds. */
    public static Result solve(Qp problem, QpPoint point, QpLimits limits) {
        return new ActiveSetQp(problem, point, limits).run();
    }

    private Result run() {
        clampToBounds();
        moveOntoWorkingSet();
        QpStatus status = QpStatus.OPTIMAL;
        boolean feasible = false;
        for (int pass = 0; pass < PASSES; pass++) {
            if (pass == 0 || !constraints.shiftViolatedLimits(DRIFT_ALLOWANCE * feasibility)) {
                status = findFeasiblePoint();
            }
            feasible = status == QpStatus.OPTIMAL;
            if (feasible) {
                status = minimise();
            }
            if (status != QpStatus.OPTIMAL) {
                break;
            }
            pricing.computeMultipliers();
            moveOntoWorkingSet();
            if (constraints.releaseSatisfied(stepper.slack())) {
                break;
            }
        }
        if (status != QpStatus.OPTIMAL) {
            pricing.computeMultipliers();
        }
        pricing.cleanMultipliers();
        clampToBounds();
        return new Result(status, stepper.steps(), feasible, stepper.direction);
    }

    private void clampToBounds() {
        double[] x = constraints.x;
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(problem.lower()[j], Math.min(problem.upper()[j], x[j]));
        }
    }

    private void moveOntoWorkingSet() {
        workingSet.moveOnto();
        constraints.evaluate();
        constraints.classify(stepper.slack());
    }

    /** Phase 1. Constraints that hold are kept, so the violations reach zero if they can. */
    private QpStatus findFeasiblePoint() {
        if (constraints.releaseSatisfied(stepper.slack())) {
            return QpStatus.OPTIMAL;
        }
        constraints.setPhaseOne(true);
        cholesky.truncate(0);
        while (!constraints.releaseSatisfied(stepper.slack())) {
            pricing.updateForFeasibility();
            if (!stepper.findDescentDirection()) {
                workingSet.moveOnto();
                constraints.evaluate();
                if (!constraints.shiftViolatedLimits(feasibility)) {
                    return QpStatus.INFEASIBLE;
                }
            } else if (stepper.limitReached()) {
                return stepper.limitStatus();
            } else if (!stepper.followRay()) {
                pricing.raiseNoiseLevel();
            }
        }
        constraints.setPhaseOne(false);
        // The elastic rows were ignored on the way. Drift in a hard row is corrected after phase 2.
        constraints.classify(stepper.slack());
        constraints.releaseSatisfied(Double.POSITIVE_INFINITY);
        return QpStatus.OPTIMAL;
    }

    /** Phase 2. */
    private QpStatus minimise() {
        if (!problem.objective().isLinear()) {
            var hessian = new ReducedHessian(problem.objective(), workingSet, cholesky, constraints.variables);
            return new QuadraticDescent(problem.objective(), workingSet, hessian, pricing, stepper).run();
        }
        while (true) {
            pricing.update(problem.objective());
            if (!stepper.findDescentDirection()) {
                return QpStatus.OPTIMAL;
            }
            if (stepper.limitReached()) {
                return stepper.limitStatus();
            }
            if (!stepper.followRay()) {
                if (stepper.isClearDescent()) {
                    return QpStatus.UNBOUNDED;
                }
                pricing.raiseNoiseLevel();
            }
        }
    }
}

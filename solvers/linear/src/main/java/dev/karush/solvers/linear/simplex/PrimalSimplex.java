package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The bounded two-phase primal simplex method (Maros 2003, "Computational techniques of the simplex method"). Phase 1
 * minimises the sum of the basic variables' infeasibilities, and phase 2 the true cost. Bounds are widened against
 * degeneracy and shifted where rounding breaks one, so its optimum is one for slightly different bounds.
 *
 * <p>The form is that of {@link ScaledModel}. With B the basis, q = {@code entering} and p the leaving position, {@code
 * column} is inverse(B) a_q (FTRAN) and {@code row} is e_p' inverse(B) (BTRAN).
 */
final class PrimalSimplex {
    /** After more steps of zero length in a row, bounds are perturbed. */
    private static final int MAX_DEGENERATE_STEPS = 30;
    /** How far a bound is widened: enough to give steps a length, and small enough to leave little clean-up. */
    private static final double PERTURBATION = 1e-6;
    /** The smallest pivot accepted from factors that have been updated. */
    private static final double MIN_PIVOT = 1e-7;

    /** In phase 2, a violation beyond this many tolerances is no rounding error, and phase 1 resumes. */
    private static final double LARGEST_SHIFT = 1000;

    /** The perturbation grows with this fraction of the value, so that rounding does not absorb it. */
    private static final double PERTURBATION_GROWTH = 0.01;

    /** A variable within this fraction of its perturbation from a bound counts as degenerate. */
    private static final double ON_BOUND = 0.1;

    private final Tableau tableau;
    private final BooleanSupplier mayIterate;
    private final PrimalSteepestEdge pricing;
    private final PrimalRatioTest ratioTest;
    private final StallDetector phaseOneStall;
    private final StallDetector phaseTwoStall;
    private final IndexedVector row;
    private final IndexedVector column;
    private final SplittableRandom random = new SplittableRandom(1);
    private boolean phaseOne;
    private int violations;
    private int degenerateSteps;
    private int entering;
    private double direction;

    PrimalSimplex(Tableau tableau, BooleanSupplier mayIterate) {
        this.tableau = tableau;
        this.mayIterate = mayIterate;
        pricing = new PrimalSteepestEdge(tableau);
        ratioTest = new PrimalRatioTest(tableau);
        phaseOneStall = new StallDetector(tableau.model.rows);
        phaseTwoStall = new StallDetector(tableau.model.rows);
        row = new IndexedVector(tableau.model.rows);
        column = new IndexedVector(tableau.model.rows);
    }

    Status optimise() {
        phaseOne = true;
        pricing.resetReference();
        phaseOneStall.reset();
        phaseTwoStall.reset();
        reinvert();
        while (!stallDetector().isStalled()) {
            boolean fresh = tableau.factor.updates() == 0;
            Step step = iterate();
            if (step == Step.TAKEN) {
                stallDetector().countIteration();
                if (!mayIterate.getAsBoolean()) {
                    return Status.STOPPED;
                }
                if (degenerateSteps > MAX_DEGENERATE_STEPS) {
                    widenBasicBounds();
                    reinvert();
                } else if (tableau.shouldRefactorise() || (phaseOne && violations == 0)) {
                    reinvert();
                }
            } else if (!fresh || step == Step.NEEDS_REFACTORISATION) {
                reinvert();
            } else if (step == Step.NO_ENTERING_COLUMN) {
                return phaseOne ? Status.INFEASIBLE : Status.OPTIMAL;
            } else if (phaseOne) {
                // Phase 1 is bounded below, so this reduced cost came from entries too small to pivot on.
                tableau.reducedCost[entering] = 0;
            } else {
                return Status.UNBOUNDED;
            }
        }
        // A stall in phase 2 means that any further decrease is below the rounding error of the objective.
        return phaseOne ? Status.STALLED : Status.OPTIMAL;
    }

    private StallDetector stallDetector() {
        return phaseOne ? phaseOneStall : phaseTwoStall;
    }

    /**
     * Pivots nonbasic free variables into the basis, so that the optimum is a vertex. Their reduced costs are zero, so
     * the objective does not change. Returns whether any entered.
     */
    boolean bringInFreeVariables() {
        phaseOne = false;
        boolean changed = false;
        for (entering = 0; entering < tableau.model.variables; entering++) {
            if (tableau.isNonbasicFree(entering)) {
                tableau.solveEntering(entering, column);
                changed |= (isBlocked(1) || isBlocked(-1)) && exchange(ratioTest.leaving);
                if (tableau.shouldRefactorise()) {
                    tableau.refactorise();
                }
            }
        }
        return changed;
    }

    private boolean isBlocked(double way) {
        direction = way;
        ratioTest.choose(column, direction, MIN_PIVOT, 0);
        return ratioTest.leaving >= 0;
    }

    /** After {@link Status#UNBOUNDED}: the edge along which the objective falls without end. */
    double[] unboundedRay() {
        double[] ray = new double[tableau.model.variables];
        ray[entering] = direction;
        for (int position = 0; position < tableau.model.rows; position++) {
            ray[tableau.basic[position]] = -direction * column.value[position];
        }
        return ray;
    }

    private void reinvert() {
        tableau.refactorise();
        tableau.computeBasicValues();
        if (!phaseOne) {
            absorbRoundingErrors();
        }
        phaseOne = !tableau.isPrimalFeasible();
        if (phaseOne) {
            Arrays.fill(tableau.cost, 0);
            violations = 0;
            double infeasibility = 0;
            for (int position = 0; position < tableau.model.rows; position++) {
                infeasibility += setPenalty(position) * tableau.violation(position);
            }
            phaseOneStall.observe(-infeasibility);
        } else {
            tableau.restoreCosts();
            phaseOneStall.reset();
            phaseTwoStall.observe(-tableau.objective());
        }
        tableau.computeReducedCosts();
    }

    private void absorbRoundingErrors() {
        for (int position = 0; position < tableau.model.rows; position++) {
            double violation = tableau.violation(position);
            if (Math.abs(violation) > tableau.primalTolerance
                    && Math.abs(violation) < LARGEST_SHIFT * tableau.primalTolerance) {
                shiftBound(position, violation > 0);
            }
        }
    }

    private Step iterate() {
        entering = pricing.choose();
        if (entering < 0) {
            return Step.NO_ENTERING_COLUMN;
        }
        direction = -Math.signum(tableau.reducedCost[entering]);
        tableau.solveEntering(entering, column);
        int updates = tableau.factor.updates();
        ratioTest.choose(
                column,
                direction,
                updates == 0 ? Pivoting.FRESH_TOLERANCE : MIN_PIVOT,
                phaseOne ? tableau.dualInfeasibility(entering) : 0);
        double range = tableau.upper[entering] - tableau.lower[entering];
        if (range < ratioTest.step) {
            stepValues(range);
            tableau.setNonbasic(entering, direction > 0);
        } else if (ratioTest.leaving < 0) {
            return Step.NO_LEAVING_ROW;
        } else if (!exchange(ratioTest.leaving)) {
            return Step.NEEDS_REFACTORISATION;
        }
        if (phaseOne) {
            updatePenalties();
        }
        return Step.TAKEN;
    }

    private boolean exchange(int position) {
        double pivot = column.value[position];
        tableau.factor.solveLeaving(position, row);
        tableau.pivotRow.compute(row);
        if (!Pivoting.agree(pivot, enteringEntryOfPivotRow(), Pivoting.AGREEMENT)
                && (tableau.factor.updates() > 0 || tableau.tightenPivoting())) {
            return false;
        }
        if (ratioTest.step < 0) {
            shiftBound(position, ratioTest.leavesOnUpper);
        }
        double step = Math.max(0, ratioTest.step);
        degenerateSteps = step * Math.abs(pivot) <= tableau.primalTolerance ? degenerateSteps + 1 : 0;
        stepValues(step);
        pricing.update(entering, column, position);
        int leaving = tableau.basic[position];
        double dualStep = tableau.reducedCost[entering] / pivot;
        tableau.stepDuals(dualStep);
        tableau.reducedCost[leaving] = -dualStep;
        if (phaseOne && tableau.cost[leaving] != 0) {
            tableau.reducedCost[leaving] -= tableau.cost[leaving];
            tableau.cost[leaving] = 0;
            violations--;
        }
        tableau.exchange(
                position, entering, tableau.value[entering] + direction * step, ratioTest.leavesOnUpper, pivot);
        return true;
    }

    private double enteringEntryOfPivotRow() {
        PivotRow pivotRow = tableau.pivotRow;
        for (int k = 0; k < pivotRow.count; k++) {
            if (pivotRow.variable[k] == entering) {
                return pivotRow.value[k];
            }
        }
        return 0;
    }

    private void stepValues(double distance) {
        for (int k = 0; k < column.count; k++) {
            tableau.basicValue[column.index[k]] -= direction * distance * column.value[column.index[k]];
        }
    }

    /** Brings the costs of phase 1, and the reduced costs, into line with the bounds that are violated now. */
    private void updatePenalties() {
        row.clear();
        for (int k = 0; k < column.count; k++) {
            double change = setPenalty(column.index[k]);
            if (change != 0) {
                row.put(column.index[k], change);
            }
        }
        if (row.count > 0) {
            tableau.factor.solveTransposed(row);
            tableau.pivotRow.compute(row);
            tableau.stepDuals(1);
        }
    }

    /** Returns the change of the basic variable's cost. */
    private double setPenalty(int position) {
        double violation = tableau.violation(position);
        double penalty = Math.abs(violation) > tableau.primalTolerance ? Math.signum(violation) : 0;
        double old = tableau.cost[tableau.basic[position]];
        tableau.cost[tableau.basic[position]] = penalty;
        violations += (int) (Math.abs(penalty) - Math.abs(old));
        return penalty - old;
    }

    /** Moves a bound to the value of its basic variable. A fixed variable stays fixed. */
    private void shiftBound(int position, boolean upper) {
        double value = tableau.basicValue[position];
        boolean fixed = tableau.basicLower[position] == tableau.basicUpper[position];
        tableau.setBasicBounds(
                position,
                upper && !fixed ? tableau.basicLower[position] : value,
                upper || fixed ? value : tableau.basicUpper[position]);
    }

    /** Gives the basic variables that sit on a bound a little room, different for each, so that steps have length. */
    private void widenBasicBounds() {
        degenerateSteps = 0;
        for (int position = 0; position < tableau.model.rows; position++) {
            double value = tableau.basicValue[position];
            double lower = tableau.basicLower[position];
            double upper = tableau.basicUpper[position];
            double room = PERTURBATION * (1 + PERTURBATION_GROWTH * Math.abs(value)) * (1 + random.nextDouble());
            if (lower < upper) {
                tableau.setBasicBounds(
                        position,
                        Math.abs(value - lower) < ON_BOUND * room ? lower - room : lower,
                        Math.abs(upper - value) < ON_BOUND * room ? upper + room : upper);
            }
        }
    }
}

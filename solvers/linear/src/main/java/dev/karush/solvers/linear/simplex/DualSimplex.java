package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The bounded dual simplex method (Koberstein 2005; Huangfu and Hall 2018, "Parallelizing the dual revised simplex
 * method", section 2), on the form of {@link ScaledModel}. With B the basis, y the duals and d = c - [A I]'y the
 * reduced costs, an iteration is:
 *
 * <pre>
 *   pricing      p = leaving, the position of a basic variable that violates a bound
 *   BTRAN        row = e_p' inverse(B), and the pivot row is row [A I]
 *   ratio test   q = entering, the variable whose d_q reaches zero; boxed ones before it flip bounds
 *   FTRAN        column = inverse(B) a_q
 *   update       d, the basic values, the pricing weights and the factors
 * </pre>
 *
 * <p>Costs are perturbed against degeneracy, and shifted where rounding gives a d_j the wrong sign. The basis returned
 * is optimal for those costs; {@link SimplexSolve} restores the true ones.
 */
final class DualSimplex {
    /** The relative change of each cost: enough to break ties, and small enough to leave few iterations of clean-up. */
    private static final double PERTURBATION = 5e-7;

    /** The box of a free variable in phase 1; wide, so that free variables enter the basis early. */
    private static final double FREE_BOX = 1000;

    /** The pivot tolerance rises after this many updates of the factors, and again after twice as many. */
    private static final int FEW_UPDATES = 10;

    private static final double MIDDLE_PIVOT_TOLERANCE = 3e-8;
    private static final double LATE_PIVOT_TOLERANCE = 1e-6;

    /**
     * When the factors cannot be improved, pivots from FTRAN and BTRAN may differ by this; beyond it the row is
     * skipped.
     */
    private static final double LOOSEST_AGREEMENT = 1e-2;

    /** The rounding error of a basic value, relative to the sizes of the terms summed to give it. */
    private static final double SUM_ROUNDING = 1e-13;

    private final Tableau tableau;
    private final BooleanSupplier mayIterate;
    private final DualSteepestEdge pricing;
    private final DualRatioTest ratioTest;
    private final StallDetector stallDetector;
    private final IndexedVector row;
    private final IndexedVector column;
    private final IndexedVector flipped;
    private final SplittableRandom random = new SplittableRandom(1);
    private int leaving;
    private boolean stopped;

    DualSimplex(Tableau tableau, BooleanSupplier mayIterate) {
        this.tableau = tableau;
        this.mayIterate = mayIterate;
        pricing = new DualSteepestEdge(tableau);
        ratioTest = new DualRatioTest(tableau);
        stallDetector = new StallDetector(tableau.model.rows);
        row = new IndexedVector(tableau.model.rows);
        column = new IndexedVector(tableau.model.rows);
        flipped = new IndexedVector(tableau.model.rows);
    }

    /** Breaks ties between reduced costs, in the direction that favours dual feasibility. */
    void perturbCosts() {
        for (int j = 0; j < tableau.model.structurals; j++) {
            double amount = PERTURBATION * (1 + Math.abs(tableau.cost[j])) * (1 + random.nextDouble());
            if (tableau.isBoxed(j)) {
                tableau.cost[j] += tableau.lower[j] == tableau.upper[j] ? 0 : tableau.cost[j] < 0 ? -amount : amount;
            } else if (tableau.lower[j] > Double.NEGATIVE_INFINITY) {
                tableau.cost[j] += amount;
            } else if (tableau.upper[j] < Double.POSITIVE_INFINITY) {
                tableau.cost[j] -= amount;
            }
        }
    }

    /**
     * Phase 1: minimises the sum of dual infeasibilities, by solving the problem with every bound replaced by that of a
     * box around zero (Koberstein and Suhl 2007, the subproblem approach).
     *
     * @return null if the basis is now dual feasible, else a direction of descent that no bound blocks
     */
    double @Nullable [] findDualFeasibleBasis() {
        tableau.refactorise();
        tableau.computeReducedCosts();
        if (flipsMakeDualFeasible()) {
            return null;
        }
        for (int j = 0; j < tableau.model.variables; j++) {
            boolean noLower = tableau.lower[j] == Double.NEGATIVE_INFINITY;
            boolean noUpper = tableau.upper[j] == Double.POSITIVE_INFINITY;
            double width = noLower && noUpper ? FREE_BOX : 1;
            tableau.lower[j] = noLower ? -width : 0;
            tableau.upper[j] = noUpper ? width : 0;
        }
        tableau.boundsChanged();
        Status status = optimise();
        double[] direction = tableau.point();
        tableau.restoreBounds();
        return status != Status.OPTIMAL || flipsMakeDualFeasible() ? null : direction;
    }

    private boolean flipsMakeDualFeasible() {
        for (int j = 0; j < tableau.model.variables; j++) {
            if (tableau.mayEnter(j) && !tableau.isBoxed(j) && tableau.dualInfeasibility(j) > tableau.dualTolerance) {
                return false;
            }
        }
        return true;
    }

    /** Phase 2. Optimality and infeasibility are declared only from factors without updates. */
    Status optimise() {
        stallDetector.reset();
        reinvert();
        while (!stopped && !stallDetector.isStalled()) {
            boolean fresh = tableau.factor.updates() == 0;
            Step step = iterate();
            if (step == Step.TAKEN) {
                stallDetector.countIteration();
                stopped = !mayIterate.getAsBoolean();
                if (tableau.shouldRefactorise()) {
                    reinvert();
                }
            } else if (!fresh || step == Step.NEEDS_REFACTORISATION) {
                reinvert();
            } else if (step == Step.NO_LEAVING_ROW) {
                return tableau.isPrimalFeasible() ? Status.OPTIMAL : Status.STALLED;
            } else if (!shiftBoundsIfRoundingError()) {
                return Status.INFEASIBLE;
            }
        }
        return stopped ? Status.STOPPED : Status.STALLED;
    }

    /** After {@link Status#INFEASIBLE}: a ray along which the dual objective is unbounded (a Farkas certificate). */
    double[] infeasibilityRay() {
        double sign = Math.signum(tableau.violation(leaving));
        double[] ray = new double[row.value.length];
        for (int i = 0; i < ray.length; i++) {
            ray[i] = sign * row.value[i];
        }
        return ray;
    }

    /** Refactorises, recomputes all values, and restores dual feasibility by bound flips and cost shifts. */
    private void reinvert() {
        tableau.refactorise();
        tableau.computeReducedCosts();
        for (int j = 0; j < tableau.model.variables; j++) {
            if (tableau.mayEnter(j) && tableau.dualInfeasibility(j) > tableau.dualTolerance) {
                if (tableau.isBoxed(j)) {
                    tableau.setNonbasic(j, tableau.move[j] > 0);
                } else {
                    shiftCost(j, tableau.move[j] * tableau.dualTolerance * (1 + random.nextDouble()));
                }
            }
        }
        tableau.computeBasicValues();
        pricing.updateAllMerits();
        stallDetector.observe(tableau.objective());
    }

    private Step iterate() {
        if (!chooseRow()) {
            return Step.NO_LEAVING_ROW;
        }
        tableau.pivotRow.compute(row);
        int updates = tableau.factor.updates();
        if (!ratioTest.choose(tableau.violation(leaving), pivotTolerance(updates))) {
            return Step.NO_ENTERING_COLUMN;
        }
        tableau.solveEntering(ratioTest.entering, column);
        double pivot = column.value[leaving];
        if (!Pivoting.agree(pivot, ratioTest.pivot, Pivoting.AGREEMENT)) {
            if (updates > 0 || tableau.tightenPivoting()) {
                return Step.NEEDS_REFACTORISATION;
            }
            if (!Pivoting.agree(pivot, ratioTest.pivot, LOOSEST_AGREEMENT)) {
                pricing.skipRow(leaving);
                return Step.TAKEN;
            }
        }
        boolean leavesOnUpper = tableau.violation(leaving) > 0;
        stepDuals();
        flipBounds();
        exchange(leavesOnUpper, pivot);
        return Step.TAKEN;
    }

    /** Each update adds rounding error to the pivot row, so a larger entry is needed to tell a pivot from zero. */
    private static double pivotTolerance(int updates) {
        return updates < FEW_UPDATES
                ? Pivoting.FRESH_TOLERANCE
                : updates < 2 * FEW_UPDATES ? MIDDLE_PIVOT_TOLERANCE : LATE_PIVOT_TOLERANCE;
    }

    private boolean chooseRow() {
        do {
            leaving = pricing.choose();
            if (leaving < 0) {
                return false;
            }
            tableau.factor.solveLeaving(leaving, row);
        } while (!pricing.correctWeight(leaving, row.squaredNorm()));
        return true;
    }

    private void stepDuals() {
        int entering = ratioTest.entering;
        double step = tableau.reducedCost[entering] / ratioTest.pivot;
        if (step * tableau.violation(leaving) <= 0) {
            // Harris's tolerance admits a reduced cost of the wrong sign, which would make the step go backwards.
            shiftCost(entering, 0);
            step = 0;
        } else {
            tableau.stepDuals(step);
        }
        tableau.reducedCost[tableau.basic[leaving]] = -step;
    }

    private void shiftCost(int j, double reducedCost) {
        tableau.cost[j] += reducedCost - tableau.reducedCost[j];
        tableau.reducedCost[j] = reducedCost;
    }

    private void flipBounds() {
        if (ratioTest.flipCount == 0) {
            return;
        }
        flipped.clear();
        for (int k = 0; k < ratioTest.flipCount; k++) {
            int j = ratioTest.flips[k];
            tableau.addColumn(j, tableau.move[j] * (tableau.upper[j] - tableau.lower[j]), flipped);
            tableau.setNonbasic(j, tableau.move[j] > 0);
        }
        tableau.factor.solve(flipped);
        pricing.stepValues(flipped, 1);
    }

    private void exchange(boolean leavesOnUpper, double pivot) {
        double bound = leavesOnUpper ? tableau.basicUpper[leaving] : tableau.basicLower[leaving];
        double step = (tableau.basicValue[leaving] - bound) / pivot;
        tableau.factor.solve(row);
        pricing.stepValuesAndWeights(column, step, leaving, row);
        tableau.exchange(leaving, ratioTest.entering, tableau.value[ratioTest.entering] + step, leavesOnUpper, pivot);
        pricing.updateMerit(leaving);
    }

    /**
     * If the leaving variable's violation is within the rounding error of its value, it does not prove infeasibility.
     * Its bounds are then shifted by the violation, and the result is true.
     */
    private boolean shiftBoundsIfRoundingError() {
        double[] entries = new double[tableau.model.variables];
        tableau.model.columns.multiply(row.value, entries);
        double terms = 0;
        for (int j = 0; j < entries.length; j++) {
            terms += Math.abs(entries[j] * tableau.value[j]);
        }
        double violation = tableau.violation(leaving);
        if (Math.abs(violation) > SUM_ROUNDING * terms) {
            return false;
        }
        tableau.setBasicBounds(
                leaving, tableau.basicLower[leaving] + violation, tableau.basicUpper[leaving] + violation);
        pricing.skipRow(leaving);
        return true;
    }
}

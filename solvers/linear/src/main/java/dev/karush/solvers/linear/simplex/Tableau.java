package dev.karush.solvers.linear.simplex;

import dev.karush.solvers.linalg.Vectors;
import dev.karush.solvers.linear.lu.BasisFactor;
import dev.karush.solvers.linear.lu.IndexedVector;
import java.util.Arrays;

/**
 * A basis with its factors, values and reduced costs: the state that the primal and the dual method hand to each other.
 * Costs and bounds here are working copies, which the methods perturb and shift.
 */
final class Tableau {
    /** The passes over all variables that follow a factorisation, counted in entries touched. */
    private static final long REINVERSION_WORK_PER_VARIABLE = 6;

    final ScaledModel model;
    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** The values of the nonbasic variables; zero for the basic ones. */
    final double[] value;

    /** Between recomputations, this is kept up only for the variables that may enter. */
    final double[] reducedCost;

    /** The way a nonbasic variable can move: 1 from its lower bound, -1 from its upper, 0 if free, fixed or basic. */
    final double[] move;

    final boolean[] isBasic;

    /** The variable at each position of the basis, then its value and its bounds. */
    final int[] basic;

    final double[] basicValue;
    final double[] basicLower;
    final double[] basicUpper;

    final BasisFactor factor;
    final PivotRow pivotRow;
    double primalTolerance;
    double dualTolerance;

    private final IndexedVector work;
    private boolean factorsAreStale = true;

    /** Starts from the basis of logical variables. */
    Tableau(ScaledModel model) {
        this.model = model;
        cost = model.cost.clone();
        lower = model.lower.clone();
        upper = model.upper.clone();
        value = new double[model.variables];
        reducedCost = model.cost.clone();
        move = new double[model.variables];
        isBasic = new boolean[model.variables];
        basic = new int[model.rows];
        basicValue = new double[model.rows];
        basicLower = new double[model.rows];
        basicUpper = new double[model.rows];
        factor = new BasisFactor(model.rows);
        pivotRow = new PivotRow(model.columns);
        work = new IndexedVector(model.rows);
        takeLogicalBasis();
    }

    void takeLogicalBasis() {
        Arrays.setAll(basic, i -> model.structurals + i);
        basisChanged();
    }

    /** To be called after {@link #basic} was written to. */
    void basisChanged() {
        factorsAreStale = true;
        markBasics();
    }

    private void markBasics() {
        Arrays.fill(isBasic, false);
        for (int j : basic) {
            isBasic[j] = true;
        }
        boundsChanged();
    }

    /** Puts each nonbasic variable on a bound, on the same side as before if it can. */
    void boundsChanged() {
        for (int j = 0; j < model.variables; j++) {
            if (isBasic[j]) {
                value[j] = 0;
                move[j] = 0;
            } else if (isBoxed(j)) {
                setNonbasic(j, move[j] == 0 ? reducedCost[j] < 0 : move[j] < 0);
            } else {
                setNonbasic(j, upper[j] < Double.POSITIVE_INFINITY);
            }
            pivotRow.setPriced(j, mayEnter(j));
        }
        for (int position = 0; position < model.rows; position++) {
            basicLower[position] = lower[basic[position]];
            basicUpper[position] = upper[basic[position]];
        }
    }

    /** Puts a nonbasic variable on one of its bounds, or at zero if it has none. */
    void setNonbasic(int j, boolean onUpper) {
        double bound = onUpper ? upper[j] : lower[j];
        boolean free = Double.isInfinite(bound);
        value[j] = free ? 0 : bound;
        move[j] = free || lower[j] == upper[j] ? 0 : onUpper ? -1 : 1;
    }

    void setBasicBounds(int position, double newLower, double newUpper) {
        basicLower[position] = newLower;
        basicUpper[position] = newUpper;
        lower[basic[position]] = newLower;
        upper[basic[position]] = newUpper;
    }

    void restoreBounds() {
        System.arraycopy(model.lower, 0, lower, 0, model.variables);
        System.arraycopy(model.upper, 0, upper, 0, model.variables);
        boundsChanged();
    }

    void restoreCosts() {
        System.arraycopy(model.cost, 0, cost, 0, model.variables);
    }

    boolean isBoxed(int j) {
        return upper[j] - lower[j] < Double.POSITIVE_INFINITY;
    }

    boolean isNonbasicFree(int j) {
        return mayEnter(j) && move[j] == 0;
    }

    boolean mayEnter(int j) {
        return !isBasic[j] && lower[j] != upper[j];
    }

    /** Factorises the basis unless the factors are fresh; a singular basis is repaired with logical variables. */
    void refactorise() {
        if ((factorsAreStale || factor.updates() > 0) && !factor.factorise(model.columns, basic)) {
            factor.raisePivotThreshold();
            markBasics();
        }
        factorsAreStale = false;
    }

    boolean shouldRefactorise() {
        return factor.shouldRefactorise(
                model.columns.values().length + REINVERSION_WORK_PER_VARIABLE * model.variables);
    }

    /** Asks for more accurate factors at the next {@link #refactorise}; false if there are none. */
    boolean tightenPivoting() {
        factorsAreStale = factor.raisePivotThreshold();
        return factorsAreStale;
    }

    void addColumn(int j, double multiple, IndexedVector sum) {
        int[] start = model.columns.pattern().rowStart();
        int[] row = model.columns.pattern().columnIndex();
        double[] entry = model.columns.values();
        for (int k = start[j]; k < start[j + 1]; k++) {
            sum.add(row[k], multiple * entry[k]);
        }
    }

    void solveEntering(int j, IndexedVector column) {
        column.clear();
        addColumn(j, 1, column);
        factor.solveEntering(column);
    }

    void computeBasicValues() {
        Arrays.fill(basicValue, 0);
        refineBasicValues();
    }

    /** One step of iterative refinement. */
    void refineBasicValues() {
        work.clear();
        for (int j = 0; j < model.variables; j++) {
            if (value[j] != 0) {
                addColumn(j, -value[j], work);
            }
        }
        for (int position = 0; position < model.rows; position++) {
            if (basicValue[position] != 0) {
                addColumn(basic[position], -basicValue[position], work);
            }
        }
        factor.solve(work);
        for (int position = 0; position < model.rows; position++) {
            basicValue[position] += work.value[position];
        }
    }

    void computeReducedCosts() {
        solveForBasics(cost);
        model.columns.multiply(work.value, reducedCost);
        for (int j = 0; j < model.variables; j++) {
            reducedCost[j] = isBasic[j] ? 0 : cost[j] - reducedCost[j];
        }
    }

    /** The duals of the rows for the working costs, refined once. */
    double[] duals() {
        solveForBasics(cost);
        double[] y = work.value.clone();
        double[] residual = new double[model.variables];
        model.columns.multiply(y, residual);
        Arrays.setAll(residual, j -> cost[j] - residual[j]);
        solveForBasics(residual);
        Arrays.setAll(y, i -> isBasic[model.structurals + i] ? cost[model.structurals + i] : y[i] + work.value[i]);
        return y;
    }

    private void solveForBasics(double[] costs) {
        work.clear();
        for (int position = 0; position < model.rows; position++) {
            if (costs[basic[position]] != 0) {
                work.put(position, costs[basic[position]]);
            }
        }
        factor.solveTransposed(work);
    }

    /** The values of all variables. */
    double[] point() {
        double[] z = value.clone();
        for (int position = 0; position < model.rows; position++) {
            z[basic[position]] = basicValue[position];
        }
        return z;
    }

    /** The objective with the working costs. */
    double objective() {
        double sum = Vectors.dot(cost, value);
        for (int position = 0; position < model.rows; position++) {
            sum += cost[basic[position]] * basicValue[position];
        }
        return sum;
    }

    /** How far a basic variable lies above its upper bound (positive) or below its lower bound (negative). */
    double violation(int position) {
        double x = basicValue[position];
        return x < basicLower[position]
                ? x - basicLower[position]
                : x > basicUpper[position] ? x - basicUpper[position] : 0;
    }

    /** How far the reduced cost of a variable that may enter has the wrong sign; not positive if the sign is right. */
    double dualInfeasibility(int j) {
        return move[j] == 0 ? Math.abs(reducedCost[j]) : -move[j] * reducedCost[j];
    }

    boolean isOptimal() {
        return isPrimalFeasible() && isDualFeasible();
    }

    boolean isPrimalFeasible() {
        for (int position = 0; position < model.rows; position++) {
            if (Math.abs(violation(position)) > primalTolerance) {
                return false;
            }
        }
        return true;
    }

    boolean isDualFeasible() {
        for (int j = 0; j < model.variables; j++) {
            if (mayEnter(j) && dualInfeasibility(j) > dualTolerance) {
                return false;
            }
        }
        return true;
    }

    /** Moves the duals by {@code step} times the row vector that {@link #pivotRow} was computed from. */
    void stepDuals(double step) {
        int[] variable = pivotRow.variable;
        double[] entry = pivotRow.value;
        for (int k = 0, count = pivotRow.count; k < count; k++) {
            reducedCost[variable[k]] -= step * entry[k];
        }
    }

    /** Completes an iteration whose steps have been taken. */
    void exchange(int position, int entering, double enteringValue, boolean leavesOnUpper, double pivot) {
        int leaving = basic[position];
        factor.update(position, pivot);
        basic[position] = entering;
        basicValue[position] = enteringValue;
        basicLower[position] = lower[entering];
        basicUpper[position] = upper[entering];
        isBasic[entering] = true;
        isBasic[leaving] = false;
        value[entering] = 0;
        move[entering] = 0;
        reducedCost[entering] = 0;
        setNonbasic(leaving, leavesOnUpper);
        pivotRow.setPriced(entering, false);
        pivotRow.setPriced(leaving, mayEnter(leaving));
    }
}

package dev.karush.solvers.linear.simplex;

import dev.karush.api.StopReason;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.QuadraticModel;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.Solution;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves one model, from a first basis to a solution. The dual method perturbs costs and the primal method perturbs
 * bounds. After either, the perturbations are removed and the other method removes the infeasibilities that this
 * leaves.
 *
 * <p>If the dual method stalls, the primal one restarts from the logical basis. That happens on barely infeasible
 * models, where the duals grow without bound while those of the primal phase 1 stay small.
 */
final class SimplexSolve implements BooleanSupplier, Supplier<Iterate> {
    /** The most clean-up solves, since each perturbs the model again. */
    private static final int MAX_REPAIRS = 12;
    /** The range of the scaled tolerances: above rounding error, and well below entries of size 1. */
    private static final double TIGHTEST_TOLERANCE = 1e-12;

    private static final double LOOSEST_TOLERANCE = 1e-4;

    /** A solve with more iterations for each variable is taken to be cycling. */
    private static final long MAX_ITERATIONS_PER_VARIABLE = 200;

    /** Allowed besides, so that the limit never binds on a small model. */
    private static final long BASE_ITERATIONS = 10_000;

    /** A scaled tolerance that hides an error in the model's units is divided by this until the error shows. */
    private static final double TOLERANCE_DIVISOR = 30;

    private final QuadraticModel model;
    private final Run run;
    private final Tolerances tolerances;
    private final Function<double[], Iterate> description;
    private final ScaledModel scaled;
    private final Tableau tableau;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private long iterationsLeft;
    private double @Nullable [] descentRay;
    private double[] infeasibilityRay = {};

    /** {@code description} turns a point of this model into a report in the user's terms. */
    SimplexSolve(QuadraticModel model, Run run, Tolerances tolerances, Function<double[], Iterate> description) {
        this.model = model;
        this.run = run;
        this.tolerances = tolerances;
        this.description = description;
        scaled = new ScaledModel(model);
        tableau = new Tableau(scaled);
        tableau.primalTolerance = usable(Tolerances.MARGIN * tolerances.constraint());
        tableau.dualTolerance = usable(Tolerances.MARGIN * tolerances.optimality());
        dual = new DualSimplex(tableau, this);
        primal = new PrimalSimplex(tableau, this);
        iterationsLeft = BASE_ITERATIONS + MAX_ITERATIONS_PER_VARIABLE * scaled.variables;
    }

    private static double usable(double tolerance) {
        return Math.max(TIGHTEST_TOLERANCE, Math.min(LOOSEST_TOLERANCE, tolerance));
    }

    /** Counts an iteration, and says whether another may follow. */
    @Override
    public boolean getAsBoolean() {
        return run.proceed(this) && --iterationsLeft > 0;
    }

    @Override
    public Iterate get() {
        return description.apply(point());
    }

    Solution byDualMethod() {
        dual.perturbCosts();
        descentRay = dual.findDualFeasibleBasis();
        return finish(runDual());
    }

    Solution byPrimalMethod() {
        Status status = runPrimal();
        if (status == Status.INFEASIBLE) {
            Solution infeasible = answer(StopReason.INFEASIBLE);
            tableau.restoreCosts();
            tableau.restoreBounds();
            dual.perturbCosts();
            descentRay = dual.findDualFeasibleBasis();
            return proveInfeasible(infeasible.x());
        }
        return finish(status);
    }

    /** Starts from the basis that a nearly optimal vertex and its multipliers suggest. */
    Solution from(double[] x, double[] multipliers) {
        CrashBasis.install(tableau, scaled.scalePrimal(x), scaled.scaleMultipliers(multipliers));
        return finish(Status.OPTIMAL);
    }

    /** After a solve, this shows that the feasible set contains a line. */
    boolean hasNonbasicFreeVariable() {
        for (int j = 0; j < scaled.variables; j++) {
            if (tableau.isNonbasicFree(j)) {
                return true;
            }
        }
        return false;
    }

    private Solution finish(Status first) {
        Status status = first;
        Solution nearlyOptimal = null;
        for (int repairs = 0;
                (status == Status.OPTIMAL || status == Status.STALLED) && repairs < MAX_REPAIRS;
                repairs++) {
            if (status == Status.STALLED) {
                tableau.takeLogicalBasis();
            }
            removePerturbations();
            if (nearlyOptimal == null && tableau.isOptimal() && primal.bringInFreeVariables()) {
                removePerturbations();
            }
            if (tableau.isOptimal()) {
                nearlyOptimal = answer(StopReason.CONVERGED);
                if (!tightenTolerances(nearlyOptimal)) {
                    return nearlyOptimal;
                }
            }
            status = status == Status.STALLED || tableau.isPrimalFeasible() ? runPrimal() : runDual();
        }
        if (status == Status.STOPPED) {
            removePerturbations();
            StopReason reason = iterationsLeft > 0 ? run.stopReason() : StopReason.NO_PROGRESS;
            boolean optimalAtLimit = reason != StopReason.STOPPED && tableau.isOptimal();
            return answer(optimalAtLimit ? StopReason.CONVERGED : reason);
        }
        if (nearlyOptimal != null) {
            return nearlyOptimal;
        }
        if (status == Status.INFEASIBLE) {
            return proveInfeasible(point());
        }
        removePerturbations();
        return status == Status.UNBOUNDED ? proveUnbounded() : answer(StopReason.NO_PROGRESS);
    }

    private Status runDual() {
        Status status = dual.optimise();
        if (status == Status.INFEASIBLE) {
            infeasibilityRay = dual.infeasibilityRay();
        }
        return status;
    }

    private Status runPrimal() {
        Status status = primal.optimise();
        if (status == Status.INFEASIBLE) {
            infeasibilityRay = tableau.duals();
        } else if (status == Status.UNBOUNDED) {
            descentRay = primal.unboundedRay();
        }
        return status;
    }

    private void removePerturbations() {
        tableau.restoreCosts();
        tableau.restoreBounds();
        tableau.refactorise();
        tableau.computeBasicValues();
        tableau.refineBasicValues();
        tableau.computeReducedCosts();
    }

    /** Unscaling may magnify what the scaled tolerances let through. Returns whether there is more to do. */
    private boolean tightenTolerances(Solution solution) {
        boolean more = false;
        if (Tolerances.violation(model, solution.x()) > Tolerances.MARGIN * tolerances.constraint()) {
            while (tableau.isPrimalFeasible() && tableau.primalTolerance > TIGHTEST_TOLERANCE) {
                tableau.primalTolerance = usable(tableau.primalTolerance / TOLERANCE_DIVISOR);
            }
            more = !tableau.isPrimalFeasible();
        }
        if (Tolerances.error(model, solution.x(), solution.multipliers())
                > Tolerances.MARGIN * tolerances.optimality()) {
            while (tableau.isDualFeasible() && tableau.dualTolerance > TIGHTEST_TOLERANCE) {
                tableau.dualTolerance = usable(tableau.dualTolerance / TOLERANCE_DIVISOR);
            }
            more |= !tableau.isDualFeasible();
        }
        return more;
    }

    /** A ray shows unboundedness only together with a feasible point, and this one was feasible for wider bounds. */
    private Solution proveUnbounded() {
        Arrays.fill(tableau.cost, 0);
        dual.perturbCosts();
        Status status = tableau.isPrimalFeasible() ? Status.OPTIMAL : runDual();
        if (status == Status.INFEASIBLE || status == Status.STOPPED || descentRay == null) {
            return finish(status);
        }
        return Solution.of(StopReason.UNBOUNDED, point()).primalRay(scaled.unscalePrimal(descentRay));
    }

    private Solution proveInfeasible(double[] x) {
        Solution solution = descentRay == null
                ? Solution.of(StopReason.INFEASIBLE, x)
                : Solution.of(StopReason.PRIMAL_AND_DUAL_INFEASIBLE, x).primalRay(scaled.unscalePrimal(descentRay));
        return solution.dualRay(scaled.multipliers(infeasibilityRay));
    }

    private Solution answer(StopReason reason) {
        return Solution.of(reason, point()).multipliers(scaled.multipliers(tableau.duals()));
    }

    private double[] point() {
        double[] x = scaled.unscalePrimal(tableau.point());
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(model.lower()[j], Math.min(model.upper()[j], x[j])) + 0.0;
        }
        return x;
    }
}

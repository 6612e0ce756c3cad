package dev.karush.solvers.constrained.sqp;

import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.constrained.shared.Linearization;
import dev.karush.solvers.constrained.shared.PointEvaluator;
import dev.karush.solvers.constrained.shared.TrialPoint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The restoration phase: elastic steps, taken while the linearised constraints cannot be met: trust-region steps on the weighted
 * sum of the violations (Fletcher's Sl1QP, 1987, section 14.4).
 */
final class Restoration {
    /** The least ratio of actual to predicted reduction. */
    private static final double LEAST_RATIO = 0.1;
    /** A step that predicts less than this share of the infeasibility marks a stationary point. */
    private static final double NEGLIGIBLE = 1e-8;
    /** The share of the infeasibility that a step to the edge of the region is charged, to keep idle variables still. */
    private static final double PROXIMITY = 1e-4;
    /** The phase is given up after this many steps in a row without sufficient reduction. */
    private static final int MOST_SLOW_STEPS = 10;
    /** The share to which the infeasibility must fall for a step not to be slow. */
    private static final double SUFFICIENT_REDUCTION = 0.99;
    /** Above this ratio the radius grows to twice the step. */
    private static final double GOOD_RATIO = 0.5;
    /** The radius after a rejected step, as a share of its length. */
    private static final double RADIUS_REDUCTION = 0.4;
    /** A smaller relative step is lost in rounding. */
    private static final double SMALLEST_RADIUS = 1e-14;

    private final PointEvaluator evaluator;
    private final Subproblems subproblems;
    private final SubproblemHessian hessians;
    private final Run run;
    private double[] multipliers;
    private double radius;
    private double referenceInfeasibility;
    private int slowSteps;

    Restoration(
            PointEvaluator evaluator,
            Subproblems subproblems,
            SubproblemHessian hessians,
            Run run,
            TrialPoint start,
            double radius) {
        this.evaluator = evaluator;
        this.subproblems = subproblems;
        this.hessians = hessians;
        this.run = run;
        this.radius = radius;
        referenceInfeasibility = start.infeasibility();
        multipliers = new double[start.rows().length];
        Arrays.setAll(multipliers, i -> evaluator.weights()[i] * Math.signum(evaluator.excess(i, start.rows()[i])));
    }

    /** A less infeasible point, or null if there is none nearby. */
    @Nullable
    Linearization from(Linearization at) {
        double infeasibility = at.point().infeasibility();
        if (infeasibility < SUFFICIENT_REDUCTION * referenceInfeasibility) {
            referenceInfeasibility = infeasibility;
            slowSteps = 0;
        } else if (++slowSteps > MOST_SLOW_STEPS) {
            return null;
        }
        SparseMatrix known = hessians.ofConstraints(at, multipliers);
        while (radius > SMALLEST_RADIUS && !run.isInterrupted()) {
            Step step = subproblems.elastic(at, withProximity(at, known), radius);
            double predictedReduction =
                    step == null ? 0 : infeasibility - linearInfeasibility(at, step) + step.predictedReduction(1);
            if (step == null || predictedReduction <= NEGLIGIBLE * infeasibility) {
                return null;
            }
            TrialPoint trial = evaluator.after(at.x(), 1, step.move());
            double ratio = trial == null ? 0 : (infeasibility - trial.infeasibility()) / predictedReduction;
            Linearization next = ratio >= LEAST_RATIO ? evaluator.linearize(trial) : null;
            if (next != null) {
                multipliers = step.multipliers();
                radius = ratio > GOOD_RATIO ? Math.max(radius, 2 * step.size()) : radius;
                return next;
            }
            radius = RADIUS_REDUCTION * step.size();
        }
        return null;
    }

    private double linearInfeasibility(Linearization at, Step step) {
        return evaluator.violationSum(at.rowsAfter(step.move()), evaluator.weights());
    }

    private SparseMatrix withProximity(Linearization at, @Nullable SparseMatrix known) {
        int n = at.x().length;
        var entries = new Triplets(n, n);
        if (known != null) {
            entries.addBlock(0, 0, known);
        }
        for (int j = 0; j < n; j++) {
            double reach = Math.max(1, radius) * Math.max(1, Math.abs(at.x()[j]));
            entries.add(j, j, PROXIMITY * at.point().infeasibility() / (n * reach * reach));
        }
        return entries.toMatrix();
    }
}

package dev.karush.internal.linear;

import dev.karush.api.Multipliers;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.Solution;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs an algorithm on one form of a problem and awards the flag. Flags 1, -2, -3 and -5 each rest on a proof. */
final class MatrixAttempt {
    /** The gap sums what the first-order error takes the largest of, so it gets this multiple of the tolerance. */
    private static final double GAP_ALLOWANCE = 10;

    /** Within this multiple of the tolerance, a point at which the algorithm can do no more gets flag 2. */
    private static final double NEARLY = 1000;

    /** The multiple of the tolerances that holds in equilibrated units. */
    private static final double SCALED_LENIENCY = 100;

    private final Call call;
    private final MatrixForm form;
    private final MatrixForm given;
    private final @Nullable MatrixForm scaled;
    private final MatrixObjective objective;
    private final Region region;
    private String remark = "";

    /** @param form the one to solve: the given one or the scaled one */
    MatrixAttempt(Call call, MatrixForm form, MatrixForm given, @Nullable MatrixForm scaled) {
        this.call = call;
        this.form = form;
        this.given = given;
        this.scaled = scaled;
        objective = form.objective();
        region = form.region();
    }

    Answer<Multipliers> solve() {
        Solution solution = call.run(
                objective.model(region),
                iterate -> iterate.movedTo(form.toUser(iterate.x()), objective.reported(iterate.x())));
        remark = solution.remark().isEmpty() ? "" : " " + solution.remark();
        Assessment point = form.assess(region.clamp(solution.x()), solution.multipliers());
        if (Outcome.isCutShort(solution.reason())) {
            return cutShort(point, solution.reason());
        }
        if (solution.reason() == StopReason.NOT_CONVEX) {
            return answer(point, StopReason.NOT_CONVEX, feasibility(point), -6, Explanations.notConvex());
        }
        if (isFeasible(point) && !isOptimal(point, 1)) {
            point = point.withFittedMultipliers();
        }
        // On an unbounded problem the multipliers can be within tolerance, and a saddle has exact ones.
        if (isOptimal(point, 1) && solution.reason() != StopReason.UNBOUNDED) {
            return answer(point, solution.reason(), Verdict.SOLUTION, 1, Explanations.solved(call.function()));
        }
        return withoutSolution(point, solution);
    }

    private Answer<Multipliers> withoutSolution(Assessment last, Solution solution) {
        var certificates = new Certificates(region);
        var search = new ProofSearch(
                call,
                region,
                Iterate.at(form.toUser(last.x), objective.reported(last.x)).violation(last.violation));
        Assessment point = last;
        Optional<double[]> conflict = certificates.infeasibility(solution.dualRay());
        if (conflict.isEmpty() && !isFeasible(point)) {
            Solution found = search.feasibility();
            if (Outcome.isCutShort(found.reason())) {
                return cutShort(last, found.reason());
            }
            conflict = certificates.infeasibility(found.dualRay());
            point = assess(found.x());
        }
        if (conflict.isPresent()) {
            return infeasible(last, conflict.get(), descent(certificates, last, solution.primalRay()));
        }
        Optional<double[]> descent = descent(certificates, point, solution.primalRay());
        if (descent.isEmpty() && objective instanceof QuadraticObjective quadratic && !isOptimal(last, NEARLY)) {
            Solution found = search.flatDescent(quadratic);
            if (Outcome.isCutShort(found.reason())) {
                return cutShort(last, found.reason());
            }
            descent = descent(certificates, point, found.x());
        }
        if (descent.isPresent() && isFeasible(point)) {
            String message = Explanations.unbounded(region, descent.get());
            return answer(point, StopReason.UNBOUNDED, Verdict.FEASIBLE, -3, message);
        }
        return unproven(last, solution.reason());
    }

    private Optional<double[]> descent(Certificates certificates, Assessment point, double[] direction) {
        return objective instanceof QuadraticObjective quadratic
                ? certificates.endlessDescent(quadratic, point.x, direction)
                : Optional.empty();
    }

    private Answer<Multipliers> infeasible(Assessment point, double[] conflict, Optional<double[]> descent) {
        String message = Explanations.infeasible(region, conflict);
        if (descent.isEmpty() || call.function() != SolverFunction.LINPROG) {
            return answer(point, StopReason.INFEASIBLE, Verdict.INFEASIBLE, -2, message);
        }
        String both = message + Explanations.dualInfeasible(region, descent.get());
        return answer(point, StopReason.PRIMAL_AND_DUAL_INFEASIBLE, Verdict.INFEASIBLE, -5, both);
    }

    private Answer<Multipliers> unproven(Assessment point, StopReason reason) {
        boolean hasFlagTwo = call.function() == SolverFunction.QUADPROG || call.function() == SolverFunction.LSQLIN;
        if (hasFlagTwo && Outcome.claimsSolution(reason) && isOptimal(point, NEARLY)) {
            return answer(point, reason, Verdict.FEASIBLE, 2, Explanations.nearlySolved(worse(point)));
        }
        String message = isFeasible(point)
                ? Explanations.notShownOptimal(worse(point))
                : Explanations.notShownInfeasible() + worstRows(point);
        return answer(point, StopReason.NO_PROGRESS, feasibility(point), 0, message);
    }

    private Answer<Multipliers> cutShort(Assessment point, StopReason reason) {
        Verdict verdict = feasibility(point);
        return answer(point, reason, verdict, Outcome.exitFlag(reason, verdict), Messages.of(reason, verdict));
    }

    private String worstRows(Assessment point) {
        return given.region().worstRows(given.assess(point).rows, call.option(StandardOptions.CONSTRAINT_TOLERANCE));
    }

    private Assessment assess(double[] x) {
        return form.assess(x, new double[region.rows()]);
    }

    private boolean isFeasible(Assessment point) {
        double tolerance = call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        return given.assess(point).violation <= tolerance
                && (scaled == null || scaled.assess(point).violation <= SCALED_LENIENCY * tolerance);
    }

    private boolean isOptimal(Assessment point, double leniency) {
        double tolerance = leniency * call.option(StandardOptions.OPTIMALITY_TOLERANCE);
        return isFeasible(point)
                && shortfall(given.assess(point)) <= tolerance
                && (scaled == null
                        || shortfall(scaled.assess(point)) <= Math.max(1, SCALED_LENIENCY / leniency) * tolerance);
    }

    private static double shortfall(Assessment point) {
        return Math.max(point.error, point.gap / GAP_ALLOWANCE);
    }

    /** The point in the units in which it falls shorter of the optimum. */
    private Assessment worse(Assessment point) {
        Assessment own = given.assess(point);
        return scaled == null || shortfall(own) > call.option(StandardOptions.OPTIMALITY_TOLERANCE)
                ? own
                : scaled.assess(point);
    }

    private Verdict feasibility(Assessment point) {
        return isFeasible(point) ? Verdict.FEASIBLE : Verdict.INFEASIBLE;
    }

    private Answer<Multipliers> answer(Assessment found, StopReason reason, Verdict verdict, int flag, String message) {
        Assessment point = given.assess(found);
        boolean hasOptimum = flag >= -1;
        double violation = given.region().violation(point.x, point.rows);
        boolean relative = flag > 0 && violation > call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        var outcome = new Outcome(
                point.x,
                given.objective().reported(point.x),
                violation,
                hasOptimum ? point.error : Double.NaN,
                reason,
                verdict,
                flag,
                message + (relative ? Messages.RELATIVE_TOLERANCE : "") + remark);
        return new Answer<>(
                outcome, hasOptimum ? point.multipliers() : region.noMultipliers(), flag == 1 || !hasOptimum, null);
    }
}

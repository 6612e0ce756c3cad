package dev.karush.internal.verify;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Optimality;
import dev.karush.api.spi.Solution;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges one answer to a {@link Program} from the user's own functions: by the first-order conditions, and then by trying
 * to beat it. The algorithm's word counts for one thing only: a positive flag other than 1 needs it to have stopped on a
 * tolerance.
 */
public final class Verification {
    /** Rounding beyond this multiple of that at x0 comes from the run, and not from the problem's units. */
    private static final double GROWN = 1e3;

    /** Noise is mentioned once it is this share of what the tolerance allows. */
    private static final double NOTABLE_NOISE = 1e-2;

    /** A point that is farther than this multiple of its sizes from zero may have run off to infinity. */
    private static final double DIVERGED = 1e15;
    /** A fall by this multiple of the objective has no end. */
    private static final double ENDLESS = 1e8;

    private final Subject subject;
    private final Region region;
    private final Call call;
    private final Solution solution;
    private final double constraintTolerance;
    private final double optimalityTolerance;
    private final double[] rows;
    private double[] x;
    private double value = Double.NaN;
    private StopReason reason;
    private Linearised at;
    private @Nullable Probe probe;

    private Verification(Subject subject, Call call, Solution solution) {
        this.subject = subject;
        this.call = call;
        this.solution = solution;
        region = subject.program().region();
        constraintTolerance = call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        optimalityTolerance = call.option(StandardOptions.OPTIMALITY_TOLERANCE);
        rows = new double[region.rows()];
        x = region.clamp(solution.x());
        reason = solution.reason();
        evaluate();
        at = new Linearised(subject.program(), x, value, rows, solution.multipliers());
    }

    /** Verifies a solution that is in the user's variables and units, and at which the tapes have been confirmed. */
    public static Answer<Finding> of(Subject subject, Call call, Solution solution) {
        var verification = new Verification(subject, call, solution);
        try {
            call.budget().probing(verification::examine);
        } catch (Halt halt) {
            verification.probe = null;
            verification.reason = Outcome.isCutShort(verification.reason) ? verification.reason : halt.reason();
        }
        return verification.conclude();
    }

    private void evaluate() {
        // A function may fail now and then at a point where it has a value, so it is asked more than once.
        for (int attempt = 0; attempt < 3; attempt++) {
            if (call.budget().waive(this::evaluateHere)) {
                return;
            }
        }
        x = region.start();
        reason = Outcome.isCutShort(reason) ? reason : StopReason.UNDEFINED;
        call.budget().waive(this::evaluateHere);
    }

    private boolean evaluateHere() {
        value = subject.program().value(x);
        return subject.program().rows().values(x, rows) && !Double.isNaN(value);
    }

    /** Examines the point in the run's units and, if it is claimed and they leave a doubt, in units measured there. */
    private boolean examine() {
        boolean claimed = Outcome.claimsSolution(reason) && meetsTolerance();
        if (!claimed && !usesDerivatives()) {
            return false;
        }
        boolean decisive = meetsTolerance() && !Outcome.isCutShort(reason) && reason != StopReason.UNBOUNDED;
        if (decisive) {
            at.program.sharpenDerivatives();
        }
        at.differentiate(decisive ? optimalityTolerance : Double.POSITIVE_INFINITY);
        if (decisive
                && isFeasible()
                && at.error <= (usesDerivatives() ? optimalityTolerance : Outcome.NEARLY_STATIONARY)) {
            Probe first = search();
            if (at.model.hasExactGradients() || (first.lowerPoint() == null && !first.isDoubtful())) {
                return true;
            }
        } else if (!claimed) {
            return false;
        }
        Units units = subject.measure().apply(x, probe == null ? 1 : probe.variation());
        probe = null;
        at = new Linearised(at.program.in(units), x, value, rows, at.model.expandMultipliers(at.multipliers));
        at.differentiate(optimalityTolerance);
        if (isFeasible() && (claimed || at.error <= optimalityTolerance)) {
            search();
        }
        return true;
    }

    private Probe search() {
        var started = new Probe(at, call, hasMoved(), subject);
        started.search(subject.smooth());
        probe = started;
        return started;
    }

    private boolean usesDerivatives() {
        return call.algorithm().info().usesDerivatives();
    }

    private boolean hasMoved() {
        return !Arrays.equals(x, subject.start());
    }

    /** Whether the tolerance holds in the user's units. A row that varies little is also held to it in its own. */
    private boolean meetsTolerance() {
        return new Optimality(region).violation(x, rows) <= constraintTolerance;
    }

    private boolean isFeasible() {
        return meetsTolerance() && at.violation(at.x, at.rows) <= constraintTolerance;
    }

    /** Whether x has grown so large that some row is within its own rounding of a limit, and that exceeds the tolerance. */
    private boolean isUnsettled() {
        double[] rounding = at.rowRounding(at.x);
        double[] atStart = at.rowRounding(at.model.restrict(region.start()));
        double[] perUnit = Algebra.product(
                Algebra.sizes(at.jacobian),
                IntStream.range(0, at.x.length)
                        .mapToDouble(j -> Math.min(1, 1 / at.model.unit(j)))
                        .toArray());
        double[] least = region.rowLower();
        double[] most = region.rowUpper();
        for (int i = 0; i < rounding.length; i++) {
            double outside = Math.max(at.rowLower[i] - at.rows[i], at.rows[i] - at.rowUpper[i]);
            double limit = Math.abs(Double.isFinite(most[i]) ? most[i] : least[i])
                    * at.program.units().rowFactors()[i];
            double natural = Math.max(atStart[i], Math.ulp(Math.max(limit, perUnit[i])));
            if (Math.abs(outside) <= 4 * rounding[i] && rounding[i] > Math.max(constraintTolerance, GROWN * natural)) {
                return true;
            }
        }
        return false;
    }

    private Answer<Finding> conclude() {
        boolean unsettled = isUnsettled();
        Probe done = probe;
        double[] lower = done == null ? null : done.lowerPoint();
        Conclusion conclusion = done == null ? unprobed(unsettled) : probed(done, unsettled);
        String message = conclusion.account
                + (conclusion.verdict == Verdict.INFEASIBLE
                        ? region.worstRows(rows, meetsTolerance() ? 0 : constraintTolerance)
                        : "")
                + remarks(conclusion)
                + (solution.remark().isEmpty() ? "" : " " + solution.remark());
        int flag = Outcome.exitFlag(conclusion.reason, conclusion.verdict);
        var outcome = new Outcome(
                x, value, region.violation(x, rows), at.error, conclusion.reason, conclusion.verdict, flag, message);
        // An algorithm that claims its own start, though that is not even stationary, would do so again.
        boolean goesOn = !conclusion.isFinal
                && !unsettled
                && (hasMoved() || at.error <= Outcome.NEARLY_STATIONARY || noise() > 0);
        return new Answer<>(
                outcome,
                finding(done, unsettled),
                conclusion.isFinal && !unsettled,
                goesOn && lower != null ? lower : done != null && flag > 0 ? done.lead() : null);
    }

    private record Conclusion(StopReason reason, Verdict verdict, boolean isFinal, String account) {
        static Conclusion of(StopReason reason, Verdict verdict) {
            return new Conclusion(
                    reason,
                    verdict,
                    verdict == Verdict.SOLUTION || reason == StopReason.UNBOUNDED,
                    Messages.of(reason, verdict));
        }

        static Conclusion unsolved(boolean isFinal, String account) {
            return new Conclusion(StopReason.NO_PROGRESS, Verdict.FEASIBLE, isFinal, account);
        }
    }

    private Conclusion unprobed(boolean unsettled) {
        Verdict verdict = isFeasible() ? Verdict.FEASIBLE : Verdict.INFEASIBLE;
        if (reason == StopReason.UNBOUNDED) {
            boolean low = value < call.option(StandardOptions.OBJECTIVE_LIMIT)
                    || (Algebra.largest(at.x) > DIVERGED && at.value < -1);
            return Conclusion.of(low && (isFeasible() || unsettled) ? reason : StopReason.NO_PROGRESS, verdict);
        }
        boolean passes = isFeasible() && Outcome.isCutShort(reason) && at.error <= optimalityTolerance;
        return Conclusion.of(reason, passes ? Verdict.SOLUTION : verdict);
    }

    private Conclusion probed(Probe done, boolean unsettled) {
        OptionalInt runaway = done.runaway();
        if (runaway.isPresent() && value - done.lowestValue() > ENDLESS * Math.max(done.variation(), Math.abs(value))) {
            return Conclusion.of(StopReason.UNBOUNDED, Verdict.FEASIBLE);
        }
        if (runaway.isPresent() && (at.error <= Outcome.NEARLY_STATIONARY || done.lowerPoint() == null)) {
            int j = runaway.getAsInt();
            return Conclusion.unsolved(true, Messages.runaway(region.variableName(j < 0 ? ~j : j), j >= 0));
        }
        if (done.isPole()) {
            return Conclusion.unsolved(done.lowerPoint() == null, Messages.POLE);
        }
        if (unsettled) {
            return Conclusion.unsolved(false, Messages.UNSETTLED);
        }
        if (done.lowerPoint() != null) {
            return Conclusion.of(StopReason.NO_PROGRESS, Verdict.FEASIBLE);
        }
        if (noise()
                > optimalityTolerance
                        * Math.max(
                                done.variation(), at.program.units().objective().magnitude(value))) {
            StopReason claim = Outcome.claimsSolution(reason) ? reason : StopReason.SMALL_STEP;
            return new Conclusion(claim, Verdict.FEASIBLE, true, Messages.WITHIN_NOISE);
        }
        // Sizes that a narrow valley's walls have set make its floor look level, however far it still falls.
        boolean inValley = at.error <= optimalityTolerance
                && usesDerivatives()
                && at.error * at.program.units().objective().shrinkage()
                        > Math.max(optimalityTolerance, Outcome.NEARLY_STATIONARY)
                && !done.isAtBottom();
        if (inValley && at.model.hasHessian() && done.isWhole()) {
            return Conclusion.of(StopReason.NO_PROGRESS, Verdict.FEASIBLE);
        }
        if (at.error <= optimalityTolerance && !inValley) {
            return Conclusion.of(reason, Verdict.SOLUTION);
        }
        return usesDerivatives()
                ? Conclusion.of(reason, Verdict.FEASIBLE)
                : new Conclusion(reason, Verdict.SOLUTION, true, Messages.NO_WAY_DOWN);
    }

    private double noise() {
        return at.program.units().objective().noise();
    }

    private String remarks(Conclusion conclusion) {
        ObjectiveScale scale = at.program.units().objective();
        boolean noisy =
                noise() > NOTABLE_NOISE * optimalityTolerance * Math.max(scale.variation(), scale.magnitude(value));
        boolean relative = conclusion.verdict != Verdict.INFEASIBLE && region.violation(x, rows) > constraintTolerance;
        return (noisy ? Messages.noise(noise()) : "") + (relative ? Messages.RELATIVE_TOLERANCE : "");
    }

    private Finding finding(@Nullable Probe done, boolean unsettled) {
        double[] y = at.model.expandMultipliers(at.multipliers);
        double[] gradient = new double[x.length];
        double[] lagrangianGradient = new double[x.length];
        if (Double.isNaN(at.error)) {
            Arrays.fill(gradient, Double.NaN);
        } else {
            System.arraycopy(at.userGradient, 0, gradient, 0, x.length);
            System.arraycopy(gradient, 0, lagrangianGradient, 0, x.length);
            at.userJacobian.addTransposeProduct(y, lagrangianGradient);
        }
        double variation = done == null ? 1 : done.variation();
        return new Finding(
                gradient, y, region.multipliers(x, y, lagrangianGradient), solution.hessian(), variation, unsettled);
    }
}

package dev.karush.internal.vector;

import dev.karush.api.Multipliers;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ProgramTask;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Subject;
import dev.karush.internal.verify.Verification;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The attempts of {@code lsqnonlin} and {@code lsqcurvefit}. Within bounds alone an answer is judged by the angles
 * between its residuals and the Jacobian, and under other constraints as any minimisation is.
 */
final class FitTask extends ProgramTask<FitTask.Fit> {
    /** Residuals follow a pattern if this share have the sign of the one before. Of random ones, half do. */
    private static final double PATTERN = 0.7;

    /** @param degenerate whether other starts are worth a try */
    record Fit(Linearisation point, Finding finding, boolean degenerate) {}

    private final SmoothFunction residuals;
    private final SmoothFunction rows;
    private final double startNorm;
    private final Degeneracy degeneracy;
    private @Nullable Iterator<double[]> otherStarts;

    FitTask(
            Call call,
            Region region,
            Derivatives derivatives,
            SmoothFunction residuals,
            SmoothFunction rows,
            double startNorm) {
        super(call, region, derivatives, residuals, rows);
        this.residuals = residuals;
        this.rows = rows;
        this.startNorm = startNorm;
        degeneracy = new Degeneracy(call, region, residuals, startNorm);
    }

    @Override
    protected Finding finding(Answer<Fit> answer) {
        return answer.details().finding();
    }

    @Override
    protected double variation(Answer<Fit> answer) {
        return 1;
    }

    @Override
    public @Nullable Answer<Fit> retry(Attempt.Form form, double @Nullable [] start, Answer<Fit> best) {
        if (form != Attempt.Form.RESTARTED) {
            return super.retry(form, start, best);
        }
        if (!best.details().degenerate()) {
            return null;
        }
        if (otherStarts == null) {
            otherStarts = call.budget().probing(() -> new OtherStarts(call, region, residuals).find());
        }
        double[] other =
                call.budget().probing(() -> otherStarts != null && otherStarts.hasNext() ? otherStarts.next() : null);
        return other == null ? null : attempt(scaling.at(other, 1), other, false);
    }

    /** Sums of squares have a natural zero, so they are compared by their ratio. */
    @Override
    public boolean prefers(Answer<Fit> next, Answer<Fit> best) {
        if (next.outcome().verdict() == Verdict.INFEASIBLE
                || best.outcome().verdict() == Verdict.INFEASIBLE
                || finding(best).unsettled()) {
            return super.prefers(next, best);
        }
        int rank = Boolean.compare(next.isFinal(), best.isFinal());
        return next.outcome().objective()
                < best.outcome().objective() * (rank > 0 ? 1 + Degeneracy.SAME : 1 - Degeneracy.SAME);
    }

    @Override
    protected @Nullable Answer<Fit> attempt(Units units, double[] start, boolean first) {
        var model = new VectorView(region.startingAt(start), residuals, rows, units);
        return first || call.accepts(model) ? check(units, start, model.solve(call)) : null;
    }

    @Override
    protected Answer<Fit> check(double[] x, StopReason reason) {
        return check(scaling.atStart(), x, Solution.of(reason, x).multipliers(new double[region.rows()]));
    }

    private Answer<Fit> check(Units units, double[] start, Solution solution) {
        return region.rows() == 0 ? withinBounds(units, start, solution) : underConstraints(units, start, solution);
    }

    private Answer<Fit> withinBounds(Units units, double[] start, Solution solution) {
        var point = new Linearisation(residuals, region, derivatives, call, solution);
        double error = point.error(startNorm, units);
        Verdict verdict =
                error <= call.option(StandardOptions.OPTIMALITY_TOLERANCE) ? Verdict.SOLUTION : Verdict.FEASIBLE;
        var outcome = new Outcome(
                point.x,
                point.squares,
                0,
                error,
                point.reason,
                verdict,
                Outcome.exitFlag(point.reason, verdict),
                Messages.of(point.reason, verdict));
        Multipliers lambda = region.multipliers(point.x, new double[0], point.gradient);
        var finding = new Finding(point.gradient, new double[0], lambda, null, 1, false);
        Answer<Fit> answer = Answer.of(outcome.withRemark(solution.remark()), new Fit(point, finding, false));
        // An algorithm that claims its own start, though that is not even stationary, would do so anywhere.
        boolean boasts = Outcome.claimsSolution(point.reason)
                && Arrays.equals(point.x, start)
                && !(error <= Outcome.NEARLY_STATIONARY);
        try {
            return Outcome.isCutShort(point.reason)
                    ? answer
                    : call.budget().probing(() -> probed(answer, units, boasts));
        } catch (Halt halt) {
            return answer.with(outcome.cutShort(halt.reason()), answer.details());
        }
    }

    private Answer<Fit> probed(Answer<Fit> answer, Units units, boolean boasts) {
        Outcome outcome = answer.outcome();
        Linearisation point = answer.details().point();
        var restartable = new Fit(point, finding(answer), !boasts);
        double share = call.refutingShare(0);
        if (outcome.exitFlag() <= 0) {
            return answer.with(outcome, restartable);
        }
        if (!answer.isFinal()
                && !(outcome.optimality() <= Outcome.NEARLY_STATIONARY)
                && (point.jacobian == null || point.findsLowerPoint(share))) {
            return answer.with(outcome.unsolved(), restartable);
        }
        Degeneracy.Report report = degeneracy.examine(point, units, share);
        if (report.lowerPoint() != null) {
            return answer.with(outcome, restartable).beatenBy(report.lowerPoint());
        }
        if (report.runaway() >= 0) {
            String account = Messages.degenerate(region.variableName(report.runaway()));
            return new Answer<>(
                    outcome.as(StopReason.NO_PROGRESS, Verdict.FEASIBLE, account), restartable, false, null);
        }
        if (!answer.isFinal() && degeneracy.hasRunOff(point)) {
            return answer.with(outcome.unsolved(), restartable);
        }
        if (report.isSuspect() || !answer.isFinal() || isPoorFromBlindStart(point)) {
            return new Answer<>(outcome, restartable, false, null);
        }
        return answer;
    }

    /** A start whose entries are all alike holds no knowledge, and residuals that follow a pattern show that it has misled. */
    private boolean isPoorFromBlindStart(Linearisation point) {
        double[] residual = point.residual;
        double[] start = region.start();
        long alike = IntStream.range(1, residual.length)
                .filter(i -> residual[i] * residual[i - 1] > 0)
                .count();
        return start.length > 1
                && Arrays.stream(start).allMatch(value -> value == start[0])
                && residual.length > 2 * start.length
                && alike > PATTERN * residual.length
                && !degeneracy.isExactFit(point);
    }

    private Answer<Fit> underConstraints(Units units, double[] start, Solution solution) {
        derivatives.confirm(region.clamp(solution.x()));
        Program program = Program.of(region, new SquaredLength(residuals), rows).in(squared(units));
        var subject = new Subject(
                program,
                start,
                derivatives.areAllSmooth(),
                (x, variation) -> squared(scaling.at(x, Math.sqrt(variation))));
        Answer<Finding> answer = Verification.of(subject, call, solution);
        Outcome outcome = answer.outcome();
        var point = new Linearisation(residuals, region, derivatives, call, Solution.of(outcome.reason(), outcome.x()));
        boolean degenerate = outcome.verdict() != Verdict.INFEASIBLE
                && !Outcome.isCutShort(outcome.reason())
                && !Arrays.equals(point.x, start)
                && (outcome.exitFlag() <= 0
                        || call.budget().waive(() -> call.budget().probing(() -> degeneracy.hasLostRank(point))));
        return new Answer<>(
                outcome,
                new Fit(point, answer.details(), degenerate),
                answer.isFinal() && !degenerate,
                answer.lowerPoint());
    }

    /** The units of the residuals as those of their sum of squares. */
    private Units squared(Units units) {
        ObjectiveScale scale = units.objective();
        double noise = 2 * scale.noise() / scale.factor();
        return units.with(new ObjectiveScale(
                scale.factor() * scale.factor(),
                scale.variation() * scale.variation(),
                Double.NaN,
                noise,
                scale.shrinkage()));
    }
}

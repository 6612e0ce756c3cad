package dev.karush.internal.nonlinear;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.Feature;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ProgramTask;
import dev.karush.internal.minimisation.Splitting;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import dev.karush.internal.model.SuppliedLagrangianHessian;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Subject;
import dev.karush.internal.verify.Verification;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attempts of {@code fmincon}, {@code fminunc} and {@code fminsearch}. */
final class NonlinearTask extends ProgramTask<Finding> {
    /** Up to so many variables and rows, a run that creeps is better off with another method. */
    private static final int SMALL = 1000;

    /** A kink counts as met within this share of the variables' sizes. */
    private static final double NEAR_KINK = 1e-4;

    private final Program program;
    private final @Nullable Splitting splitting;

    /** @param rows the functions that give the program's rows in turn */
    NonlinearTask(Call call, Derivatives derivatives, Program program, List<SmoothFunction> rows) {
        super(call, program.region(), derivatives, program.objective(), program.rows());
        this.program = program;
        splitting = program.curvature() instanceof SuppliedLagrangianHessian
                ? null
                : Splitting.of(program, new int[] {-1}, rows).orElse(null);
    }

    @Override
    public boolean sharesBudget() {
        return region.variables() + region.rows() <= SMALL;
    }

    @Override
    public @Nullable Answer<Finding> retry(Attempt.Form form, double @Nullable [] start, Answer<Finding> best) {
        double[] x = start == null ? region.start() : start;
        return switch (form) {
            case SPLIT -> splitting == null ? null : attempt(scaling.atStart(), x, false);
            case AS_GIVEN ->
                scaling.atStart().isGiven() && !splits() ? null : whole(program.in(scaling.asGiven()), x, false);
            case SECANT ->
                sharesBudget()
                                && best.outcome().verdict() == Verdict.FEASIBLE
                                && program.curvature().hasMatrix()
                        ? whole(program.in(scaling.atStart()).withoutHessian(), x, false)
                        : null;
            default -> super.retry(form, start, best);
        };
    }

    private boolean splits() {
        return splitting != null && call.algorithm().info().features().contains(Feature.NONLINEAR_INEQUALITIES);
    }

    @Override
    protected @Nullable Answer<Finding> attempt(Units units, double[] start, boolean first) {
        Answer<Finding> answer = splitting != null && splits() ? split(splitting, units, start) : null;
        return answer != null ? answer : whole(program.in(units), start, first);
    }

    private @Nullable Answer<Finding> whole(Program scaled, double[] start, boolean first) {
        var model = new ProgramModel(scaled, start);
        call.optionIfListed(StandardOptions.HESS_PATTERN).ifPresent(model::declareHessianPattern);
        if (!first && !call.accepts(model)) {
            return null;
        }
        return check(
                scaled,
                start,
                model.toUserUnits(call.run(
                        model, model::toUserUnits, scaled.units().objective().factor())));
    }

    private Answer<Finding> check(Program scaled, double[] start, Solution solution) {
        derivatives.confirm(region.clamp(solution.x()));
        return Verification.of(new Subject(scaled, start, derivatives.areAllSmooth(), scaling::at), call, solution);
    }

    private @Nullable Answer<Finding> split(Splitting kinks, Units units, double[] start) {
        int n = region.variables();
        Program scaled = call.budget().waive(() -> kinks.in(units, start));
        var model = new ProgramModel(scaled, kinks.extend(start));
        if (!call.accepts(model)) {
            return null;
        }
        Solution solution = model.toUserUnits(call.run(
                model,
                iterate -> shown(model.toUserUnits(iterate)),
                units.objective().factor()));
        double[] x = region.clamp(Arrays.copyOf(solution.x(), n));
        derivatives.confirm(x);
        var subject = new Subject(
                scaled,
                kinks.extend(start),
                false,
                (point, variation) -> kinks.in(scaling.at(Arrays.copyOf(point, n), variation), point)
                        .units(),
                kinks::extend,
                point -> true);
        Solution tight = Solution.of(solution.reason(), kinks.extend(x))
                .multipliers(solution.multipliers())
                .remark(solution.remark());
        Answer<Finding> answer = Finding.truncated(Verification.of(subject, call, tight), n, region.rows());
        Outcome outcome = answer.outcome();
        return answer.with(
                outcome.withObjective(call.budget().waive(() -> program.value(outcome.x()))),
                answer.details().withGradient(gradientAt(outcome.x())));
    }

    private double[] gradientAt(double[] x) {
        double[] gradient = new double[x.length];
        if (!call.budget().waive(() -> program.gradient(x, gradient))) {
            Arrays.fill(gradient, Double.NaN);
        }
        return gradient;
    }

    /** An iterate of the split program, with the values that its x really has. */
    private Iterate shown(Iterate iterate) {
        double[] x = Arrays.copyOf(iterate.x(), region.variables());
        double[] rows = new double[region.rows()];
        return call.budget()
                .waive(() -> iterate.movedTo(x, program.value(x))
                        .violation(program.rows().values(x, rows) ? region.violation(x, rows) : Double.NaN));
    }

    @Override
    protected Answer<Finding> check(double[] x, StopReason reason) {
        return check(program.in(scaling.atStart()), x, Solution.of(reason, x).multipliers(new double[region.rows()]));
    }

    @Override
    protected Finding finding(Answer<Finding> answer) {
        return answer.details();
    }

    @Override
    public String remark(Answer<Finding> last) {
        StopReason reason = last.outcome().reason();
        boolean stalled = !last.isFinal() && reason != StopReason.STOPPED && reason != StopReason.TIME_LIMIT;
        return (super.remark(last) + " " + (stalled ? kinkAt(last.outcome().x()) : "")).strip();
    }

    /** A sentence on a kink at x, or none. */
    private String kinkAt(double[] x) {
        double[] before = x.clone();
        double[] after = x.clone();
        for (int j = 0; j < x.length; j++) {
            double step = NEAR_KINK
                    * Units.generic(j)
                    * (j % 3 == 1 ? -1 : 1)
                    * scaling.atStart().sizes()[j];
            before[j] -= step;
            after[j] += step;
        }
        return derivatives.kinkBetween(region.clamp(before), region.clamp(after));
    }
}

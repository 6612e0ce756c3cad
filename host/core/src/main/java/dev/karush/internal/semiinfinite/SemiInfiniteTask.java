package dev.karush.internal.semiinfinite;

import dev.karush.api.KarushException;
import dev.karush.api.Peak;
import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.spi.Solution;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ProgramTask;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Subject;
import dev.karush.internal.verify.Verification;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The attempts of {@code fseminf}. Its units are measured on the ordinary rows and a few points of each constraint. */
final class SemiInfiniteTask extends ProgramTask<SemiInfiniteTask.Found> {
    /** @param points highest first, with their multipliers */
    record Found(Finding finding, List<Peak> points) {}

    private final Program finite;
    private final InfiniteConstraints constraints;
    private final SampledRows samples;

    SemiInfiniteTask(
            Call call, Derivatives derivatives, Program finite, InfiniteConstraints constraints, SampledRows samples) {
        super(
                call,
                finite.region().withDerived(samples.names()),
                derivatives,
                finite.objective(),
                StackedFunction.of(List.of(finite.rows(), samples)));
        this.finite = finite;
        this.constraints = constraints;
        this.samples = samples;
    }

    @Override
    protected Finding finding(Answer<Found> answer) {
        return answer.details().finding();
    }

    @Override
    public boolean sharesBudget() {
        return false;
    }

    @Override
    protected Answer<Found> attempt(Units units, double[] start, boolean first) {
        var model = new SemiInfiniteProgram(finite.in(units), start, constraints, factors(units));
        return check(
                units,
                start,
                model.toUserUnits(call.run(
                        model, model.units()::toUserUnits, units.objective().factor())));
    }

    /** For each constraint, the least factor of its samples. The pieces of one function share theirs. */
    private double[] factors(Units units) {
        List<Peak> points = samples.points();
        double[] factors = new double[constraints.dimensions().length];
        Arrays.fill(factors, Double.POSITIVE_INFINITY);
        for (int k = 0; k < points.size(); k++) {
            for (int c = 0; c < factors.length; c++) {
                if (constraints.owner(c) == constraints.of(points.get(k)).owner()) {
                    factors[c] = Math.min(
                            factors[c], units.rowFactors()[finite.region().rows() + k]);
                }
            }
        }
        return factors;
    }

    @Override
    protected Answer<Found> check(double[] x, StopReason reason) {
        return check(
                scaling.atStart(),
                x,
                Solution.of(reason, x).multipliers(new double[finite.region().rows()]));
    }

    private Answer<Found> check(Units units, double[] start, Solution solution) {
        int rows = finite.region().rows();
        double[] x = region.clamp(solution.x());
        boolean cutShort = Outcome.isCutShort(solution.reason());
        List<Peak> found = call.budget().waive(() -> cutShort ? constraints.scan(x) : constraints.checkOnFunctions(x));
        if (Double.isNaN(found.get(0).value())) {
            if (Arrays.equals(x, region.start())) {
                throw new KarushException(
                        constraints.of(found.get(0)).describe(found.get(0).w())
                                + " is undefined at the start point. Correct the function, or choose an x0 where it has a value.");
            }
            return check(region.start(), cutShort ? solution.reason() : StopReason.UNDEFINED);
        }
        derivatives.confirm(x);
        SampledRows sampledRows = call.budget().waive(() -> new SampledRows(constraints, x, found, solution.peaks()));
        List<Peak> points = sampledRows.points();
        double[] multipliers = DoubleStream.concat(
                        Arrays.stream(solution.multipliers()), points.stream().mapToDouble(Peak::multiplier))
                .toArray();
        Program reduced = Program.of(
                finite.region().withDerived(sampledRows.names()),
                finite.objective(),
                StackedFunction.of(List.of(finite.rows(), sampledRows)));
        var subject = new Subject(
                reduced.withoutHessian().in(withSampledRows(units, reduced.region(), points)),
                start,
                true,
                (point, variation) -> withSampledRows(scaling.at(point, variation), reduced.region(), points),
                null,
                point -> isNoWorse(point, found.get(0).value()));
        String remark =
                solution.remark() + account(points.get(0), sampledRows.names().get(0)) + constraints.caveats();
        Answer<Finding> answer = Verification.of(
                subject,
                call,
                Solution.of(solution.reason(), x).multipliers(multipliers).remark(remark.strip()));
        double[] y = answer.details().rowMultipliers();
        List<Peak> weighted = IntStream.range(0, points.size())
                .mapToObj(k -> Peaks.withMultiplier(points.get(k), y[rows + k]))
                .toList();
        return answer.with(answer.outcome(), new Found(answer.details(), weighted));
    }

    private Units withSampledRows(Units units, Region reduced, List<Peak> points) {
        Units all = units.extendedTo(finite.region()).extendedTo(reduced);
        double[] factors = factors(units);
        for (int k = 0; k < points.size(); k++) {
            all.rowFactors()[finite.region().rows() + k] = factors[points.get(k).constraint()];
        }
        return all;
    }

    /** The sampled rows hold only near the answer, so a point that seems to beat it is scanned. */
    private boolean isNoWorse(double[] x, double highest) {
        return constraints.scan(x).get(0).value() <= Math.max(0, highest)
                && constraints.check(x).get(0).value() <= Math.max(0, highest);
    }

    private String account(Peak worst, String place) {
        boolean violated = worst.value() > call.option(StandardOptions.CONSTRAINT_TOLERANCE);
        return violated
                ? ""
                : " The highest semi-infinite value found is " + Messages.number(worst.value()) + ", of " + place + ".";
    }
}

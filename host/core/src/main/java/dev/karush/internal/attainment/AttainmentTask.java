package dev.karush.internal.attainment;

import dev.karush.api.StopReason;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ProgramTask;
import dev.karush.internal.minimisation.Splitting;
import dev.karush.internal.model.LinearFunction;
import dev.karush.internal.model.ObjectiveScale;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.StackedFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.Scaling;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.verify.Finding;
import dev.karush.internal.verify.Subject;
import dev.karush.internal.verify.Verification;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attempts of {@code fminimax} and {@code fgoalattain}.
 *
 * <p>The gradient of the attainment factor is 1 whatever the units of the objectives, so the factor gets a unit of its
 * own: the slope of the highest objectives, or less than 1 if the objectives are so small that any point would pass.
 */
final class AttainmentTask extends ProgramTask<Finding> {
    /** An objective that such a step would bring to the top is among the highest. */
    private static final double TINY_STEP = 1e-6;

    /** The steepest slope that an algorithm starts with. */
    private static final double STEEP = 100;
    /** A factor beyond this multiple of its unit is counted from its value. */
    private static final double FAR = 1e4;

    private static final double LAST_DIGITS = 1e-8;

    private final Goals goals;
    private final SmoothFunction objectives;
    private final EpigraphRows rows;
    private final @Nullable Splitting splitting;
    private final Program program;
    /** The place of the factor, after the user's variables and those of the kinks. */
    private final int last;
    /** How much the factor varies, as far as that is below 1. */
    private final double variation;

    private final double factorAtStart;

    /**
     * @param given with all the objectives as its objective
     * @param parts the functions that give its rows in turn
     */
    AttainmentTask(Call call, Derivatives derivatives, Program given, List<SmoothFunction> parts, Goals goals) {
        super(call, given.region(), derivatives, given.objective(), given.rows());
        this.goals = goals;
        objectives = given.objective();
        splitting = Splitting.of(given, goals.senses(), parts).orElse(null);
        Program smooth = splitting == null ? given : splitting.program();
        rows = new EpigraphRows(StackedFunction.of(List.of(smooth.rows(), smooth.objective())), goals);
        last = smooth.region().variables();
        var factor = new Triplets(1, last + 1);
        factor.add(0, last, 1);
        program = Program.of(
                smooth.region().withFreeVariables(0).withDerived(goals.names()),
                new LinearFunction(factor.toMatrix()),
                rows);
        factorAtStart = tighten(region.start())[last];
        variation = measureVariation();
    }

    @Override
    protected Answer<Finding> attempt(Units units, double[] start, boolean first) {
        double[] tight = tighten(start);
        Units all = withFactor(units, tight, slopeAt(tight, units) / STEEP, variation);
        var epigraph = new Epigraph(program.in(all), rows, tight);
        Solution solution = epigraph.variables() == 1
                ? Solution.of(StopReason.CONVERGED, epigraph.start()).multipliers(new double[epigraph.rows()])
                : call.run(
                        epigraph,
                        iterate -> epigraph.toUserUnits(iterate, region.variables()),
                        all.objective().factor());
        return check(units, tight, epigraph.model.toUserUnits(solution));
    }

    @Override
    protected Answer<Finding> check(double[] x, StopReason reason) {
        return check(scaling.atStart(), x, Solution.of(reason, x).multipliers(new double[rows.outputs()]));
    }

    private Answer<Finding> check(Units units, double[] start, Solution solution) {
        int n = region.variables();
        double[] x = region.clamp(Arrays.copyOf(solution.x(), n));
        derivatives.confirm(x);
        double[] tight = tighten(x);
        double magnitude = Math.min(Math.abs(tight[last]), Math.abs(tight[last] - factorAtStart));
        var subject = new Subject(
                program.in(withFactor(units, tight, Math.min(magnitude, slopeAt(tight, units)), variation)),
                start,
                derivatives.areAllSmooth(),
                (point, less) -> {
                    Units measured = scaling.at(x, 1);
                    return withFactor(
                            measured, point, Math.max(magnitude, slopeAt(point, measured)), Math.min(less, variation));
                },
                this::tighten,
                point -> true);
        Solution judged = Solution.of(solution.reason(), tight)
                .multipliers(solution.multipliers())
                .remark(solution.remark());
        return Finding.truncated(Verification.of(subject, call, judged), n, region.rows());
    }

    @Override
    protected Finding finding(Answer<Finding> answer) {
        return answer.details();
    }

    private double[] tighten(double[] x) {
        return call.budget().waive(() -> rows.tighten(splitting == null ? x : splitting.extend(x)));
    }

    /** Adds the factor's unit, which is the wanted one unless that is below its variation or its last digits. */
    private Units withFactor(Units units, double[] point, double wanted, double least) {
        double unit = Units.powerOfTwo(Math.max(Math.max(least, wanted), LAST_DIGITS * Math.abs(point[last])));
        double noise = units.objective().noise() * goals.steepest();
        Units smooth = splitting == null
                ? units
                : call.budget().waive(() -> splitting.in(units, point)).units();
        Units all = smooth.extendedTo(program.region())
                .with(new ObjectiveScale(
                        1 / unit, least, factorAtStart, noise, units.objective().shrinkage()));
        all.sizes()[last] = unit;
        all.origin()[last] = Math.abs(point[last]) > FAR * unit ? point[last] : 0;
        for (int row = 0; row < goals.rows(); row++) {
            all.rowFactors()[rows.outputs() - goals.rows() + row] =
                    goals.side(row) == 0 ? units.objective().factor() : 1 / unit;
        }
        return all;
    }

    private double slopeAt(double[] point, Units units) {
        double[] x = Arrays.copyOf(point, region.variables());
        double[] values = new double[objectives.outputs()];
        try {
            SparseMatrix jacobian = objectives.values(x, values) ? objectives.jacobian(x) : null;
            return jacobian == null ? 0 : steepestOfHighest(values, jacobian, units.sizes());
        } catch (Halt spent) {
            return 0;
        }
    }

    private double steepestOfHighest(double[] values, SparseMatrix jacobian, double[] sizes) {
        double[] slopes = new double[values.length];
        jacobian.forEach((i, j, value) -> slopes[i] = Math.max(slopes[i], Math.abs(value) * sizes[j]));
        double factor = goals.factor(values);
        double steepest = 0;
        for (int row = 0; row < goals.rows(); row++) {
            double slope = Math.abs(goals.slope(row)) * slopes[goals.objective(row)];

            if (goals.side(row) > 0 && factor - goals.excess(row, values) <= TINY_STEP * slope) {
                steepest = Math.max(steepest, slope);
            }
        }
        return steepest;
    }

    /** A small slope alone may just mean a good start point, so the objectives are also sampled some way off. */
    private double measureVariation() {
        double[] sizes = scaling.atStart().sizes();
        double size = slopeAt(region.start(), units());
        double[] values = new double[objectives.outputs()];
        try {
            for (int side = -1; side <= 1 && size < Scaling.SMALL; side += 2) {
                double[] probe = region.start();
                for (int j = 0; j < probe.length; j++) {
                    probe[j] += side
                            * 0.5
                            * Units.generic(j)
                            * (sizes[j] == 1 && probe[j] != 0 ? Math.min(1, Math.abs(probe[j])) : sizes[j]);
                }
                if (call.budget().probing(() -> objectives.values(region.clamp(probe), values))) {
                    size = Math.max(size, Math.abs(goals.factor(values) - factorAtStart));
                }
            }
        } catch (Halt spent) {
            return 1;
        }
        return size < Scaling.SMALL && size > Scaling.TINY ? size : 1;
    }
}

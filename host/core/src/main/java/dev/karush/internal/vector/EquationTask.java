package dev.karush.internal.vector;

import dev.karush.api.StandardOptions;
import dev.karush.api.StopReason;
import dev.karush.api.Verdict;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.driver.Answer;
import dev.karush.internal.minimisation.ScaledTask;
import dev.karush.internal.model.LinearFunction;
import dev.karush.internal.model.Units;
import dev.karush.internal.scaling.Scaling;
import dev.karush.internal.scaling.SpuriousZero;
import dev.karush.internal.solve.Attempt;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Messages;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The attempts of {@code fsolve}. Only a root gets a positive flag. */
final class EquationTask extends ScaledTask<Linearisation> {
    /** An equation within this share of its terms is as near to zero as the digits of x allow. */
    private static final double ROUNDING = 1e-14;
    /** The share by which the sum of squares must fall to count as smaller. */
    private static final double SMALLER = 0.999;

    private final SmoothFunction equations;
    private final SmoothFunction noRows;

    EquationTask(Call call, Region region, Derivatives derivatives, SmoothFunction equations) {
        // As rows too, each equation is measured apart from the others.
        super(call, region.withNonlinear(0, equations.outputs()), derivatives, equations, equations);
        this.equations = equations;
        noRows = new LinearFunction(region.matrix());
    }

    @Override
    protected @Nullable Answer<Linearisation> attempt(Units units, double[] start, boolean first) {
        var model = view(
                start,
                units,
                DoubleStream.generate(() -> 1).limit(equations.outputs()).toArray());
        return first || call.accepts(model) ? check(units, model.solve(call)) : null;
    }

    private VectorView view(double[] start, Units units, double[] weights) {
        Region free = region.withoutRows().startingAt(start);
        return new VectorView(free, equations, noRows, units.extendedTo(free), weights);
    }

    @Override
    public @Nullable Answer<Linearisation> retry(
            Attempt.Form form, double @Nullable [] start, Answer<Linearisation> best) {
        return form == Attempt.Form.RESCALED
                ? equilibrated(start == null ? region.start() : start)
                : super.retry(form, start, best);
    }

    /** Gives all equations a like slope, so that none drowns the others, and then polishes on the user's own. */
    private @Nullable Answer<Linearisation> equilibrated(double[] start) {
        Units units = scaling.at(start, 1);
        SparseMatrix jacobian = equations.jacobian(start);
        if (jacobian == null) {
            return null;
        }
        double[] weights = Arrays.stream(reach(jacobian, start, units))
                .map(reach -> reach > Scaling.TINY ? 1 / Units.powerOfTwo(reach) : 1)
                .toArray();
        Solution solution = view(start, units, weights).solve(call);
        Answer<Linearisation> answer = check(scaling.atStart(), solution);
        boolean polishes = !answer.isFinal() && solution.reason() == StopReason.CONVERGED && call.hasBudget();
        return polishes ? attempt(scaling.atStart(), solution.x(), false) : answer;
    }

    @Override
    public boolean prefers(Answer<Linearisation> next, Answer<Linearisation> best) {
        return next.isFinal() || next.details().squares < SMALLER * best.details().squares;
    }

    @Override
    public String remark(Answer<Linearisation> last) {
        return (super.remark(last) + (Outcome.isCutShort(last.outcome().reason()) ? " " + largest(last.details()) : ""))
                .strip();
    }

    private Answer<Linearisation> check(Units units, Solution solution) {
        var point = new Linearisation(equations, region, derivatives, call, solution);
        double[] reach =
                point.jacobian == null ? new double[point.residual.length] : reach(point.jacobian, point.x, units);
        int rootFlag = rootFlag(point, reach);
        int faded = rootFlag > 0 ? call.budget().waive(() -> call.budget().probing(() -> fadedEquation(point))) : -1;
        boolean isRoot = rootFlag > 0 && faded < 0;
        double error = point.error(0, units);
        int flag = Outcome.isCutShort(point.reason)
                ? Outcome.exitFlag(point.reason, Verdict.INFEASIBLE)
                : isRoot ? rootFlag : error <= Outcome.NEARLY_STATIONARY ? -2 : -3;
        String message = faded < 0 || flag >= -1
                ? message(flag, point)
                : "No root was found: equation " + faded
                        + " only tends to zero, and has become too small to represent. Try another start point.";
        var outcome = new Outcome(
                point.x,
                point.squares,
                0,
                error,
                point.reason,
                isRoot ? Verdict.SOLUTION : Verdict.INFEASIBLE,
                flag,
                message);
        return Answer.of(outcome.withRemark(solution.remark()), point);
    }

    /** How much each equation changes when the variables change by their sizes. */
    private static double[] reach(SparseMatrix jacobian, double[] x, Units units) {
        return Algebra.product(Algebra.sizes(jacobian), units.sizesAt(x));
    }

    /**
     * 1 at a root within tolerance, 2 at one within rounding, and else 0. An equation that x changes but little must be
     * small beside that change too: otherwise small units, or a function that only tends to zero, would pass for a root.
     */
    private int rootFlag(Linearisation point, double[] reach) {
        double tolerance = call.option(StandardOptions.FUNCTION_TOLERANCE);
        double[] terms =
                point.jacobian == null ? reach : Algebra.product(Algebra.sizes(point.jacobian), Algebra.sizes(point.x));
        int flag = 1;
        for (int i = 0; i < reach.length; i++) {
            double size = Math.abs(point.residual[i]);
            if (size > tolerance * Math.min(1, reach[i])) {
                if (size > ROUNDING * terms[i] || !Outcome.claimsSolution(point.reason)) {
                    return 0;
                }
                flag = 2;
            }
        }
        return flag;
    }

    /** The first equation that is zero here and farther on, if it is so only by rounding; and else -1. */
    private int fadedEquation(Linearisation point) {
        double[] start = region.start();
        double[] values = new double[point.residual.length];
        double[] beyond = new double[values.length];
        double[] farther = IntStream.range(0, start.length)
                .mapToDouble(j -> 1.5 * point.x[j] - 0.5 * start[j])
                .toArray();
        if (Arrays.stream(point.residual).allMatch(value -> value != 0)
                || !equations.values(farther, beyond)
                || !equations.values(start, values)) {
            return -1;
        }
        return IntStream.range(0, values.length)
                .filter(i -> point.residual[i] == 0 && beyond[i] == 0 && values[i] != 0)
                .limit(1)
                .filter(i -> SpuriousZero.fadesOut(share -> {
                    double[] x = new double[start.length];
                    Arrays.setAll(x, j -> start[j] + share * (point.x[j] - start[j]));
                    return equations.values(x, values) ? values[i] : Double.NaN;
                }))
                .findFirst()
                .orElse(-1);
    }

    private static String largest(Linearisation point) {
        int worst = IntStream.range(0, point.residual.length)
                .reduce((a, b) -> Math.abs(point.residual[b]) > Math.abs(point.residual[a]) ? b : a)
                .orElseThrow();
        return "Equation " + worst + " is the largest, at " + Messages.number(point.residual[worst]) + ".";
    }

    private static String message(int flag, Linearisation point) {
        return switch (flag) {
            case 1 -> "Solved: every equation is zero to within FunctionTolerance.";
            case 2 ->
                "Solved as closely as the digits of x allow, which is not within FunctionTolerance. " + largest(point);
            case -2 ->
                "No root was found: the sum of squares has a stationary point here that is no root. " + largest(point)
                        + " Try another start point.";
            case -3 ->
                "No root was found: "
                        + (point.reason == StopReason.UNDEFINED
                                ? "the function is undefined wherever the algorithm can go next. "
                                : "progress ended at a point that is no root. ")
                        + largest(point)
                        + " Check that the equations are smooth and have a root, or try another start point.";
            default -> Messages.of(point.reason, Verdict.FEASIBLE);
        };
    }
}

package dev.karush.internal.vector;

import dev.karush.api.Matrix;
import dev.karush.api.StopReason;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import dev.karush.internal.derivatives.Derivatives;
import dev.karush.internal.model.Units;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Halt;
import dev.karush.internal.solve.Outcome;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The user's own residuals at the point that a call returns, with their Jacobian unless the budget left none. */
final class Linearisation {
    /** Residuals below this share of what the variables contribute to them count as an exact fit. */
    private static final double EXACT_FIT = 1e-6;

    /** A function may fail now and then at a point where it has a value, so it is asked more than once. */
    private static final int ATTEMPTS = 3;

    final double[] x;
    final double[] residual;
    final @Nullable SparseMatrix jacobian;

    /** The gradient of the sum of squares. */
    final double[] gradient;

    final double[] columnNorms;
    final double squares;

    /** The algorithm's, unless checking its answer went wrong. */
    final StopReason reason;

    private final SmoothFunction function;
    private final Region region;
    private @Nullable Spectrum spectrum;

    /** At the end of a run. */
    Linearisation(SmoothFunction function, Region region, Derivatives derivatives, Call call, Solution solution) {
        this(function, region, atEnd(function, region, derivatives, call, solution));
    }

    /** At a point of the host's own choosing. */
    Linearisation(SmoothFunction function, Region region, double[] x) {
        this(function, region, anywhere(function, x));
    }

    private record Sample(
            double[] x, double[] values, @Nullable SparseMatrix jacobian, StopReason reason) {}

    private Linearisation(SmoothFunction function, Region region, Sample sample) {
        this.function = function;
        this.region = region;
        x = sample.x;
        reason = sample.reason;
        residual = sample.values;
        squares = squares(residual);
        jacobian = sample.jacobian == null ? null : sample.jacobian.copy();
        gradient = new double[x.length];
        columnNorms = new double[x.length];
        if (jacobian != null) {
            jacobian.forEach((i, j, value) -> {
                gradient[j] += 2 * value * residual[i];
                columnNorms[j] += value * value;
            });
            Arrays.setAll(columnNorms, j -> Math.sqrt(columnNorms[j]));
        }
    }

    private static Sample atEnd(
            SmoothFunction function, Region region, Derivatives derivatives, Call call, Solution solution) {
        double[] claimed = region.clamp(solution.x());
        double[] values = new double[function.outputs()];
        derivatives.confirm(claimed);
        boolean defined = IntStream.range(0, ATTEMPTS)
                .anyMatch(attempt -> call.budget().waive(() -> function.values(claimed, values)));
        StopReason why = defined || Outcome.isCutShort(solution.reason()) ? solution.reason() : StopReason.UNDEFINED;
        double[] x = defined ? claimed : region.start();
        if (!defined) {
            call.budget().waive(() -> function.values(x, values));
        }
        try {
            if (!Outcome.isCutShort(why)) {
                function.sharpenDerivatives();
            }
            return new Sample(x, values, function.jacobian(x), why);
        } catch (Halt halt) {
            return new Sample(x, values, null, Outcome.isCutShort(why) ? why : halt.reason());
        }
    }

    private static Sample anywhere(SmoothFunction function, double[] x) {
        double[] values = new double[function.outputs()];
        boolean defined = function.values(x, values) && Double.isFinite(squares(values));
        return new Sample(x, values, defined ? function.jacobian(x) : null, StopReason.NO_PROGRESS);
    }

    /** The sum of squares, or NaN where there is none. */
    static double squaresAt(SmoothFunction function, double[] x) {
        double[] values = new double[function.outputs()];
        return function.values(x, values) ? squares(values) : Double.NaN;
    }

    /** How far the residuals would move if each variable changed by its own value. */
    double contributions() {
        return Math.sqrt(IntStream.range(0, x.length)
                .mapToDouble(j -> Math.pow(columnNorms[j] * x[j], 2))
                .sum());
    }

    /** The error that rounding may leave in the sum of squares. */
    double rounding() {
        double error = 8 * Math.ulp(contributions());
        return error * (error + 2 * Math.sqrt(squares));
    }

    int[] freeVariables() {
        return region.freeVariables();
    }

    /** The free variables that no bound holds back. */
    int[] unheld() {
        double[] move = coordinateSteps();
        return Arrays.stream(freeVariables())
                .filter(j -> Math.abs(move[j]) * columnNorms[j] * columnNorms[j] >= Math.abs(gradient[j]) / 4
                        || columnNorms[j] == 0)
                .toArray();
    }

    /** See {@link Spectrum#of}. The last one is kept. */
    @Nullable
    Spectrum spectrum(int[] variables) {
        if (spectrum == null || !Arrays.equals(spectrum.variables(), variables)) {
            spectrum = Spectrum.of(this, variables);
        }
        return spectrum;
    }

    static double squares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }

    /** Whether the Jacobian is good to all its digits. */
    boolean isExact() {
        return function.hasExactGradients();
    }

    /** The Jacobian for a result. It has no rows if there is none. */
    Matrix jacobianMatrix() {
        return Matrix.copyOf(jacobian == null ? new SparseMatrix(SparsityPattern.empty(0, x.length)) : jacobian);
    }

    /**
     * The first-order error, which no choice of units changes: the longest part of the residuals that one variable could
     * remove within its bounds, as a share of their length (the cosine test of More 1978).
     *
     * @param startNorm the length of the residuals at the start point, beside which they may count as zero
     */
    double error(double startNorm, Units units) {
        if (jacobian == null || !Double.isFinite(squares)) {
            return Double.NaN;
        }
        double[] move = coordinateSteps();
        double[] sizes = units.sizesAt(x);
        double[] contributions = new double[x.length];
        Arrays.setAll(contributions, j -> columnNorms[j] * Math.min(sizes[j], Math.abs(x[j])));
        double floor = EXACT_FIT * Math.max(Math.min(1, startNorm), Math.sqrt(squares(contributions)));
        double worst = 0;
        for (int j = 0; j < x.length; j++) {
            double cosine = Math.abs(move[j]) * columnNorms[j] / Math.max(floor, Math.sqrt(squares));
            // A column that vanishes at the minimum keeps its angle, but the relative slope falls with it.
            double slope = Math.abs(gradient[j]) * sizes[j] / squares;
            worst = move[j] == 0 ? worst : Math.max(worst, Math.min(cosine, slope));
        }
        return worst;
    }

    /** For each variable, the Gauss-Newton step in it alone, within its bounds. */
    private double[] coordinateSteps() {
        double[] target = new double[x.length];
        Arrays.setAll(target, j -> columnNorms[j] > 0 ? -gradient[j] / 2 / columnNorms[j] / columnNorms[j] : 0);
        double[] lower = region.lower();
        double[] upper = region.upper();
        Arrays.setAll(target, j -> Math.max(lower[j] - x[j], Math.min(upper[j] - x[j], target[j])));
        return target;
    }

    /** Whether a step down the scaled gradient lowers the sum of squares by more than this share. */
    boolean findsLowerPoint(double share) {
        double[] move = coordinateSteps();
        double fall = 0;
        for (int j = 0; j < x.length; j++) {
            fall -= gradient[j] * move[j];
        }
        double[] values = new double[residual.length];
        for (double length = 1; length * fall > share * squares && length > 1e-20; length /= 4) {
            double[] trial = x.clone();
            for (int j = 0; j < x.length; j++) {
                trial[j] += length * move[j];
            }
            if (function.values(region.clamp(trial), values) && squares(values) < (1 - share) * squares) {
                return true;
            }
        }
        return false;
    }
}

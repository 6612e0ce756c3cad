package dev.karush.internal.semiinfinite;

import dev.karush.api.Peak;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.SemiInfiniteModel;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.algebra.Algebra;
import dev.karush.internal.model.FreeVariables;
import dev.karush.internal.model.Program;
import dev.karush.internal.model.ProgramModel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A semi-infinite problem as algorithms see it: without its fixed variables, and in some units. */
final class SemiInfiniteProgram extends FreeVariables implements SemiInfiniteModel {
    private final ProgramModel finite;
    private final InfiniteConstraints constraints;
    private final double[] factors;
    private final double objectiveFactor;
    private final boolean asGiven;

    /** @param factors one for each constraint */
    SemiInfiniteProgram(Program program, double[] start, InfiniteConstraints constraints, double[] factors) {
        super(program.region(), start, program.units());
        this.constraints = constraints;
        this.factors = factors;
        objectiveFactor = program.units().objective().factor();
        finite = new ProgramModel(program, start);
        asGiven = variables() == start.length
                && program.units().isGiven()
                && Arrays.stream(factors).allMatch(factor -> factor == 1);
    }

    Solution toUserUnits(Solution solution) {
        return finite.toUserUnits(solution)
                .peaks(solution.peaks().stream()
                        .filter(constraints::holds)
                        .map(peak -> Peaks.withMultiplier(
                                peak, peak.multiplier() * factors[peak.constraint()] / objectiveFactor))
                        .toList());
    }

    private double[] factorsOf(List<Peak> points) {
        return points.stream().mapToDouble(point -> factors[point.constraint()]).toArray();
    }

    private Peak scaled(Peak peak) {
        return new Peak(peak.constraint(), peak.w(), factors[peak.constraint()] * peak.value(), 0);
    }

    private List<Peak> scaled(List<Peak> peaks) {
        return asGiven
                ? peaks
                : peaks.stream().map(this::scaled).sorted(Peaks.HIGHEST_FIRST).toList();
    }

    ProgramModel units() {
        return finite;
    }

    @Override
    public NonlinearModel finite() {
        return finite;
    }

    @Override
    public int[] dimensions() {
        return constraints.dimensions();
    }

    @Override
    public boolean values(double[] x, List<Peak> points, double[] values) {
        boolean defined = constraints.values(expand(x), points, values);
        for (int k = 0; k < points.size(); k++) {
            values[k] *= factors[points.get(k).constraint()];
        }
        return defined;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x, List<Peak> points) {
        SparseMatrix whole = constraints.jacobian(expand(x), points);
        return whole == null || asGiven
                ? whole
                : columnSelection(factorsOf(points)).of(whole);
    }

    @Override
    public boolean hasHessian() {
        return constraints.allSources(SmoothFunction::hasHessian);
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, List<Peak> points, double[] weights) {
        SparseMatrix whole = constraints.hessian(expand(x), points, Algebra.times(weights, factorsOf(points)));
        return whole == null || asGiven ? whole : symmetricSelection().of(whole);
    }

    @Override
    public boolean hasExactGradients() {
        return constraints.allSources(SmoothFunction::hasExactGradients);
    }

    @Override
    public boolean sharpenDerivatives() {
        return constraints.sharpenDerivatives();
    }

    @Override
    public Peak climb(double[] x, Peak from) {
        return scaled(constraints.of(from).climb(expand(x), from.w()));
    }

    @Override
    public List<Peak> scan(double[] x) {
        return scaled(constraints.scan(expand(x)));
    }

    @Override
    public List<Peak> check(double[] x) {
        return scaled(constraints.check(expand(x)));
    }

    @Override
    public boolean refine(double[] x) {
        return constraints.refine(expand(x));
    }
}

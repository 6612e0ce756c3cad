package dev.karush.internal.model;

import dev.karush.api.KarushException;
import dev.karush.api.Matrix;
import dev.karush.api.spi.Iterate;
import dev.karush.api.spi.NonlinearModel;
import dev.karush.api.spi.Solution;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.SparsityPattern;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Program} as algorithms see it: without its fixed variables, and in its units. */
public final class ProgramModel extends FreeVariables implements NonlinearModel {
    private final Program program;
    private final double scale;
    private final double[] point;
    private final double[] direction;
    private final double[] wholeVector;
    private final double[] weights;
    private final Assembly jacobian;
    private final Assembly hessian;
    private @Nullable SparsityPattern hessianPattern;

    public ProgramModel(Program program, double[] start) {
        super(program.region(), start, program.units());
        this.program = program;
        scale = program.units().objective().factor();
        point = start.clone();
        direction = new double[start.length];
        wholeVector = new double[start.length];
        weights = new double[1 + rows()];
        jacobian = columnSelection(program.units().rowFactors());
        hessian = symmetricSelection();
    }

    /** Takes the user's {@code HessPattern}, which has a row and a column for every variable. */
    public void declareHessianPattern(Matrix pattern) {
        if (pattern.rows() != point.length || pattern.columns() != point.length) {
            throw new KarushException("HessPattern is " + pattern.rows() + " by " + pattern.columns() + ". It must be "
                    + point.length + " by " + point.length + ", with a row and a column for each variable.");
        }
        hessianPattern = symmetricSelection().of(pattern.toSparse()).pattern();
    }

    @Override
    public Optional<SparsityPattern> hessianPattern() {
        return Optional.ofNullable(hessianPattern);
    }

    /** An iterate of this model in the user's variables and units. */
    public Iterate toUserUnits(Iterate iterate) {
        return iterate.movedTo(expand(iterate.x()), iterate.objective() / scale);
    }

    /** A solution of this model in the user's variables and units. */
    public Solution toUserUnits(Solution solution) {
        SparseMatrix estimate = solution.hessian();
        SparseMatrix whole = estimate != null && estimate.rows() == variables() && estimate.columns() == variables()
                ? expandSymmetric(estimate)
                : null;
        if (whole != null) {
            Arrays.setAll(whole.values(), k -> whole.values()[k] / scale);
        }
        return Solution.of(solution.reason(), expand(solution.x()))
                .multipliers(expandMultipliers(solution.multipliers()))
                .hessian(whole)
                .remark(solution.remark());
    }

    @Override
    public double objective(double[] x) {
        return scale * program.value(expand(x, point));
    }

    @Override
    public boolean constraints(double[] x, double[] values) {
        boolean defined = program.rows().values(expand(x, point), values);
        restrictRows(values);
        return defined;
    }

    @Override
    public boolean gradient(double[] x, double[] gradient) {
        if (!program.gradient(expand(x, point), wholeVector)) {
            return false;
        }
        restrictGradient(wholeVector, scale, gradient);
        return true;
    }

    @Override
    public @Nullable SparseMatrix jacobian(double[] x) {
        SparseMatrix whole = program.rows().jacobian(expand(x, point));
        return whole == null ? null : jacobian.of(whole);
    }

    @Override
    public boolean isLinear(int row) {
        return program.rows().isLinear(row);
    }

    @Override
    public boolean hasHessian() {
        return program.curvature().hasMatrix();
    }

    @Override
    public @Nullable SparseMatrix hessian(double[] x, double objectiveWeight, double[] multipliers) {
        SparseMatrix whole = program.curvature().matrix(expand(x, point), weigh(objectiveWeight, multipliers));
        return whole == null ? null : hessian.of(whole);
    }

    @Override
    public boolean hasHessianProduct() {
        return program.curvature().hasProduct();
    }

    @Override
    public boolean hessianProduct(
            double[] x, double objectiveWeight, double[] multipliers, double[] v, double[] product) {
        boolean defined = program.curvature()
                .product(
                        expand(x, point),
                        weigh(objectiveWeight, multipliers),
                        expandDirection(v, direction),
                        wholeVector);
        restrictGradient(wholeVector, 1, product);
        return defined;
    }

    private double[] weigh(double objectiveWeight, double[] multipliers) {
        weights[0] = scale * objectiveWeight;
        double[] factors = program.units().rowFactors();
        for (int i = 0; i < factors.length; i++) {
            weights[1 + i] = factors[i] * multipliers[i];
        }
        return weights;
    }

    @Override
    public boolean hasExactGradients() {
        return program.objective().hasExactGradients() && program.rows().hasExactGradients();
    }

    @Override
    public boolean sharpenDerivatives() {
        return program.sharpenDerivatives();
    }
}

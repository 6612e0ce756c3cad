package dev.karush.internal.model;

import dev.karush.api.HessianFunction;
import dev.karush.api.HessianMultiplyFunction;
import dev.karush.api.KarushException;
import dev.karush.api.Matrix;
import dev.karush.api.Multipliers;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.SmoothFunction;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.internal.derivatives.SuppliedHessian;
import dev.karush.internal.solve.Call;
import dev.karush.internal.solve.Failures;
import dev.karush.internal.validate.Inputs;
import dev.karush.internal.validate.Region;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Second derivatives from {@code HessianFcn} or {@code HessianMultiplyFcn}. Both give the Lagrangian with the objective at
 * weight 1: another weight divides the multipliers, and weight 0 subtracts the value at zero multipliers.
 */
public final class SuppliedLagrangianHessian implements LagrangianHessian {
    private final @Nullable HessianFunction matrixFunction;
    private final @Nullable HessianMultiplyFunction productFunction;
    private final Region region;
    private final SuppliedHessian store;

    private SuppliedLagrangianHessian(
            @Nullable HessianFunction matrixFunction,
            @Nullable HessianMultiplyFunction productFunction,
            Region region) {
        this.matrixFunction = matrixFunction;
        this.productFunction = productFunction;
        this.region = region;
        store = new SuppliedHessian("The matrix from HessianFcn", region.variables());
    }

    /** What the options supply to the chosen algorithm, or else the functions' own curvature. */
    public static LagrangianHessian orOwn(Call call, Region region, SmoothFunction objective, SmoothFunction rows) {
        HessianFunction matrix =
                call.optionIfListed(StandardOptions.HESSIAN_FCN).orElse(null);
        HessianMultiplyFunction product =
                call.optionIfListed(StandardOptions.HESSIAN_MULTIPLY_FCN).orElse(null);
        LagrangianHessian own = LagrangianHessian.of(StackedFunction.of(List.of(objective, rows)));
        if (matrix == StandardOptions.HESSIAN_FROM_OBJECTIVE) {
            if (product == null && !own.hasMatrix()) {
                throw new KarushException("HessianFcn is 'objective', but there is no Hessian for the objective and all"
                        + " constraints. Set SpecifyObjectiveGradient and return [f, g, H], or give a function.");
            }
            matrix = null;
        }
        return matrix == null && product == null ? own : new SuppliedLagrangianHessian(matrix, product, region);
    }

    @Override
    public boolean hasMatrix() {
        return matrixFunction != null;
    }

    @Override
    public @Nullable SparseMatrix matrix(double[] x, double[] weights) {
        HessianFunction function = matrixFunction;
        if (function == null) {
            return null;
        }
        Matrix whole = Failures.required("HessianFcn", () -> function.hessian(x.clone(), multipliers(x, weights)));
        if (weights[0] != 0) {
            return store.combine(weights[0], whole, 0, null);
        }
        return store.combine(
                1,
                whole,
                -1,
                Failures.required("HessianFcn", () -> function.hessian(x.clone(), region.noMultipliers())));
    }

    @Override
    public boolean hasProduct() {
        return true;
    }

    @Override
    public boolean product(double[] x, double[] weights, double[] v, double[] product) {
        HessianMultiplyFunction function = productFunction;
        if (function == null) {
            SparseMatrix matrix = matrix(x, weights);
            if (matrix != null) {
                matrix.multiplySymmetric(v, product);
            }
            return matrix != null;
        }
        double[] whole = multiply(function, x, multipliers(x, weights), v);
        if (weights[0] != 0) {
            Arrays.setAll(product, j -> weights[0] * whole[j]);
        } else {
            double[] objectiveOnly = multiply(function, x, region.noMultipliers(), v);
            Arrays.setAll(product, j -> whole[j] - objectiveOnly[j]);
        }
        return Arrays.stream(product).allMatch(Double::isFinite);
    }

    private static double[] multiply(HessianMultiplyFunction function, double[] x, Multipliers lambda, double[] v) {
        double[] product = Failures.required(
                "HessianMultiplyFcn",
                () -> function.multiply(x.clone(), lambda, v.clone()).clone());
        Inputs.length("The product from HessianMultiplyFcn", product.length, x.length, "variables");
        return product;
    }

    private Multipliers multipliers(double[] x, double[] weights) {
        double divisor = weights[0] == 0 ? 1 : weights[0];
        double[] y = new double[region.rows()];
        Arrays.setAll(y, i -> weights[i + 1] / divisor);
        return region.multipliers(x, y, new double[x.length]);
    }
}

package dev.karush.internal.callback;

import dev.karush.api.ConstraintValues;
import dev.karush.api.Constraints;
import dev.karush.api.KarushException;
import dev.karush.api.Located;
import dev.karush.api.Matrix;
import dev.karush.api.Objective;
import dev.karush.api.ObjectiveValue;
import dev.karush.api.ObjectiveWithGradient;
import dev.karush.api.Options;
import dev.karush.api.StandardOptions;
import dev.karush.api.VectorFunction;
import dev.karush.api.VectorFunctionWithJacobian;
import dev.karush.api.VectorValue;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.internal.validate.Inputs;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A callback of any kind, as a function from x to an {@link Evaluation}.
 *
 * @param name what messages call it
 * @param callback the user's object, which may also be {@code Traceable} or {@link Located}
 */
public record UserFunction(String name, Kind kind, Object callback, Function<double[], Evaluation> call) {
    /** What the values are, which settles their names and whether evaluations count. */
    public enum Kind {
        SCALAR_OBJECTIVE,
        VECTOR_OBJECTIVE,
        /** c followed by ceq. */
        CONSTRAINTS,
        /** One constraint value. */
        SCALAR_CONSTRAINT,
        /** Other constraint values. */
        ROWS
    }

    public static UserFunction objective(Objective objective, Options options) {
        boolean supplied = supplies(objective instanceof ObjectiveWithGradient, "ObjectiveWithGradient", options);
        return new UserFunction("the objective", Kind.SCALAR_OBJECTIVE, objective, x -> {
            if (!supplied) {
                return Evaluation.of(objective.value(x));
            }
            ObjectiveValue value = ((ObjectiveWithGradient) objective).evaluate(x);
            Inputs.length("The objective's gradient", value.gradient().length, x.length, "variables");
            SparseMatrix gradient = Matrix.row(value.gradient()).toSparse();
            return new Evaluation(new double[] {value.value()}, 0, gradient, value.hessian());
        });
    }

    /** The residuals, equations or objectives of a vector problem. */
    public static UserFunction vector(VectorFunction function, Options options) {
        boolean supplied =
                supplies(function instanceof VectorFunctionWithJacobian, "VectorFunctionWithJacobian", options);
        return vector("the function", Kind.VECTOR_OBJECTIVE, function, supplied);
    }

    /** Nonlinear rows between limits. */
    public static UserFunction rows(VectorFunction function, Options options) {
        boolean supplied = function instanceof VectorFunctionWithJacobian
                && options.find(StandardOptions.SPECIFY_CONSTRAINT_GRADIENT).orElse(true);
        return vector("the constraint function", Kind.ROWS, function, supplied);
    }

    private static UserFunction vector(String name, Kind kind, VectorFunction function, boolean supplied) {
        return new UserFunction(name, kind, function, x -> {
            if (!supplied) {
                return Evaluation.of(present(name, function.values(x)).clone());
            }
            VectorValue value = present(name, ((VectorFunctionWithJacobian) function).evaluate(x));
            requireShape("The Jacobian", value.jacobian(), value.values().length, x.length, "row");
            return new Evaluation(value.values().clone(), 0, value.jacobian().toSparse(), null);
        });
    }

    public static UserFunction constraints(Constraints nonlcon, Options options) {
        Optional<Boolean> wanted = options.find(StandardOptions.SPECIFY_CONSTRAINT_GRADIENT);
        return new UserFunction("nonlcon", Kind.CONSTRAINTS, nonlcon, x -> {
            ConstraintValues given = present("nonlcon", nonlcon.evaluate(x));
            int inequalities = given.c().length;
            double[] values = Arrays.copyOf(given.c(), inequalities + given.ceq().length);
            System.arraycopy(given.ceq(), 0, values, inequalities, given.ceq().length);
            if (!wanted.orElse(given.gradientC() != null || given.gradientCeq() != null)) {
                return new Evaluation(values, inequalities, null, null);
            }
            var jacobian = new Triplets(values.length, x.length);
            addGradients(jacobian, "GC", given.gradientC(), 0, inequalities, x.length);
            addGradients(jacobian, "GCeq", given.gradientCeq(), inequalities, given.ceq().length, x.length);
            return new Evaluation(values, inequalities, jacobian.toMatrix(), null);
        });
    }

    private static void addGradients(
            Triplets jacobian, String name, @Nullable Matrix gradients, int firstRow, int count, int variables) {
        if (count == 0) {
            return;
        }
        if (gradients == null) {
            throw new KarushException("nonlcon returned no " + name
                    + ". Return the gradients of all its constraints, or set SpecifyConstraintGradient to false.");
        }
        // The gradient of a single constraint may be written flat.
        boolean flat = count == 1 && gradients.rows() == 1 && gradients.columns() == variables;
        if (!flat) {
            requireShape(name, gradients, variables, count, "column");
        }
        jacobian.addBlock(firstRow, 0, (flat ? gradients : gradients.transpose()).toSparse());
    }

    private static void requireShape(String name, Matrix matrix, int rows, int columns, String part) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new KarushException(name + " is " + matrix.rows() + " by " + matrix.columns() + ". It must be " + rows
                    + " by " + columns + ", with one " + part + " for each value.");
        }
    }

    private static boolean supplies(boolean able, String type, Options options) {
        boolean wanted =
                options.find(StandardOptions.SPECIFY_OBJECTIVE_GRADIENT).orElse(able);
        if (wanted && !able) {
            throw new KarushException("SpecifyObjectiveGradient is set, but the objective supplies no derivatives."
                    + " Give an instance of " + type + ", or leave the option out.");
        }
        return wanted;
    }

    private static <T> T present(String name, @Nullable T returned) {
        if (returned == null) {
            throw new KarushException("Null came from " + name + ". Return its values.");
        }
        return returned;
    }
}

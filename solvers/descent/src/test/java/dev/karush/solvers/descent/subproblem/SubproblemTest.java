package dev.karush.solvers.descent.subproblem;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.api.Matrix;
import dev.karush.api.spi.Run;
import dev.karush.api.spi.SparseMatrix;
import dev.karush.api.spi.Triplets;
import dev.karush.solvers.descent.Bounds;
import dev.karush.solvers.linalg.Vectors;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubproblemTest {
    private final Random random = new Random(1);

    @Test
    void noPointOfTheDiscBeatsTheTwoDimensionalStep() {
        for (int k = 0; k < 100; k++) {
            ScaledModel model = model(randomLowerTriangle(2, 0), vector(2), Bounds.none(2));
            var plane = new TwoDimensionalSubproblem(model);
            double[] step = new double[2];
            plane.reset(step);
            plane.improve(vector(2), vector(2), 1, step);
            assertThat(Vectors.norm2(step)).isLessThanOrEqualTo(1 + 1e-9);
            double best = POSITIVE_INFINITY;
            for (int sample = 0; sample < 500; sample++) {
                double length = Math.min(1, random.nextDouble(2));
                best = Math.min(best, model.value(new double[] {length * Math.cos(sample), length * Math.sin(sample)}));
            }
            assertThat(model.value(step)).isLessThanOrEqualTo(best + 1e-12);
        }
    }

    @Test
    void theNearlyExactStepIsNewtonsInsideTheRegion() {
        ScaledModel model = model(randomLowerTriangle(8, 8), vector(8), Bounds.none(8));
        double[] step = new double[8];
        assertThat(new NearlyExactStep(model, random).find(100, step)).isTrue();
        assertIsNewtonStep(model, step);
    }

    @Test
    void theHardCaseFollowsNegativeCurvatureToTheBoundary() {
        // The minimisers are (+-sqrt(15) / 2, -1 / 2), with value -9 / 4.
        ScaledModel model = model(
                Matrix.of(new double[] {-1, 0}, new double[] {0, 1}).toSparse(), new double[] {0, 1}, Bounds.none(2));
        double[] step = new double[2];
        new NearlyExactStep(model, random).find(2, step);
        assertThat(Vectors.norm2(step)).isCloseTo(2, within(1e-9));
        assertThat(model.value(step)).isCloseTo(-2.25, within(1e-9));
    }

    @Test
    void moreSorensenShiftsAnIndefiniteMatrixUntilTheStepFits() {
        for (int k = 0; k < 50; k++) {
            ScaledModel model = model(randomLowerTriangle(5, -1), vector(5), Bounds.none(5));
            var system = new NearlyExactStep(model, random);
            double[] step = new double[5];
            system.find(0.1, step);
            double shift = new MoreSorensen().find(system, model.gradient(), 6, 0.1, step);
            assertThat(Vectors.norm2(step)).isBetween(0.09, 0.11);
            double[] residual = new double[5];
            model.multiply(step, residual);
            Vectors.axpy(shift, step, residual);
            Vectors.axpy(1, model.gradient(), residual);
            assertThat(Vectors.normInf(residual)).isLessThan(1e-12);
            assertThat(system.factor(shift)).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void conjugateGradientsSolveOrMeetNegativeCurvature(int bandwidth) {
        // They ask their run only whether it is interrupted.
        var run = (Run) Proxy.newProxyInstance(
                Run.class.getClassLoader(), new Class<?>[] {Run.class}, (proxy, method, arguments) -> false);
        ScaledModel convex = model(randomLowerTriangle(8, 8), vector(8), Bounds.none(8));
        var gradients = new ConjugateGradients(convex, bandwidth);
        assertThat(gradients.meetsNegativeCurvature(convex.gradient(), 1e-13, 30, run))
                .isFalse();
        assertIsNewtonStep(convex, gradients.solution);

        ScaledModel indefinite = model(randomLowerTriangle(8, 0), vector(8), Bounds.none(8));
        gradients = new ConjugateGradients(indefinite, bandwidth);
        assertThat(gradients.meetsNegativeCurvature(indefinite.gradient(), 1e-13, 30, run))
                .isTrue();
        double[] product = new double[8];
        indefinite.multiply(gradients.direction, product);
        assertThat(Vectors.dot(gradients.direction, product)).isNegative();
    }

    @Test
    void reflectionKeepsAStepInteriorAndDownhill() {
        var bounds = new Bounds(new double[] {-0.1, -0.2, -0.01}, new double[] {0.05, 0.3, 0.1});
        for (int k = 0; k < 100; k++) {
            ScaledModel model = model(randomLowerTriangle(3, 0), vector(3), bounds);
            double[] step = new double[3];
            new NearlyExactStep(model, random).find(1, step);
            new Reflection(model).confine(step, 1);
            assertThat(model.value(step)).isNegative();
            for (int j = 0; j < 3; j++) {
                assertThat(Math.abs(model.scale()[j] * step[j])).isLessThan(bounds.room(j, 0, step[j]));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 0.25", "NaN, 0.25", "0.1, 0.5", "0.5, 1", "0.9, 2"})
    void theRadiusFollowsTheRatio(double ratio, double expected) {
        var radius = new TrustRadius(1);
        radius.update(ratio, 1, 1);
        assertThat(radius.value()).isEqualTo(expected);
    }

    private static void assertIsNewtonStep(ScaledModel model, double[] step) {
        double[] residual = new double[step.length];
        model.multiply(step, residual);
        Vectors.axpy(1, model.gradient(), residual);
        assertThat(Vectors.normInf(residual)).isLessThan(1e-11);
    }

    private double[] vector(int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    private SparseMatrix randomLowerTriangle(int n, double shift) {
        var entries = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                entries.add(i, j, random.nextDouble(-1, 1) + (i == j ? shift : 0));
            }
        }
        return entries.toMatrix();
    }

    /** Centred on the origin, with unit scaling. */
    private static ScaledModel model(SparseMatrix hessian, double[] gradient, Bounds bounds) {
        int n = gradient.length;
        var model = new ScaledModel(n, bounds, new HessianOperator() {
            @Override
            public void multiply(double[] v, double[] product) {
                hessian.multiplySymmetric(v, product);
            }

            @Override
            public SparseMatrix matrix(int bandwidth) {
                return hessian;
            }
        });
        double[] units = new double[n];
        Arrays.fill(units, 1);
        model.centre(new double[n], gradient, units, 1);
        return model;
    }
}

package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.api.HessianMultiplyFunction;
import dev.karush.api.Matrix;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Objective;
import dev.karush.api.ObjectiveValue;
import dev.karush.api.ObjectiveWithGradient;
import dev.karush.api.Options;
import dev.karush.api.Output;
import dev.karush.api.QuadraticProblem;
import dev.karush.api.QuadraticResult;
import dev.karush.api.spi.Triplets;
import dev.karush.autodiff.Expr;
import dev.karush.autodiff.Expressions;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is particular to {@code trust-region-reflective}. The suites of fmincon, quadprog and lsqlin have the rest. */
class ReflectiveTest {
    private static final Karush KARUSH = Forms.KARUSH;
    private static final Options REFLECTIVE = Forms.named("trust-region-reflective");
    private static final int N = 150;
    private static final Matrix STIFFNESS = Forms.tridiagonal(N, 2);

    static Stream<Options> subproblems() {
        return Stream.of(
                REFLECTIVE,
                REFLECTIVE.with("SubproblemAlgorithm", "factorization"),
                REFLECTIVE.with("PrecondBandWidth", 1));
    }

    /** A loaded string, x'Kx/2 + sum (x^4/4 - x)/100, whose Hessian is tridiagonal and ill-conditioned. */
    private static ObjectiveValue string(double[] x) {
        double[] gradient = new double[N];
        STIFFNESS.toSparse().multiply(x, gradient);
        double value = 0;
        for (int j = 0; j < N; j++) {
            value += x[j] * gradient[j] / 2 + (Math.pow(x[j], 4) / 4 - x[j]) / 100;
            gradient[j] += (Math.pow(x[j], 3) - 1) / 100;
        }
        return new ObjectiveValue(value, gradient);
    }

    private static NonlinearResult solveString(Options options) {
        ObjectiveWithGradient objective = ReflectiveTest::string;
        NonlinearResult result = KARUSH.fmincon(
                NonlinearProblem.builder(objective, new double[N]).upper(0.9).build(), options);
        assertThat(result.exitFlag()).isEqualTo(1);
        assertThat(result.x()[N / 2]).isCloseTo(0.9, within(1e-5));
        return result;
    }

    private static Output withPattern(Options options) {
        return solveString(options.with("HessPattern", STIFFNESS)).output();
    }

    @Test
    void hessPatternFindsTheHessianFromThreeGradients() {
        NonlinearResult result = solveString(REFLECTIVE.with("HessPattern", STIFFNESS));
        assertThat(result.output().funcCount()).isLessThan(5L * (result.output().iterations() + 3));
        assertThat(result.output().funcCount())
                .isLessThan(solveString(REFLECTIVE).output().funcCount());
        assertThat(result.hessian().get(3, 4)).isCloseTo(-1, within(1e-5));
        assertThat(result.hessian().get(N / 2, N / 2)).isCloseTo(2 + 0.03 * 0.81, within(1e-5));
    }

    @Test
    void aFullRowOfHessPatternCostsOneColourAndFixedVariablesDropOut() {
        Objective arrow = Expressions.objective(x -> Expr.sum(
                N - 1, j -> x[j + 1].minus(x[0]).square().plus(x[j + 1].minus(2).square())));
        var lower = new Triplets(N, N);
        IntStream.range(0, N).forEach(i -> lower.add(i, 0, 1));
        double[] lb = Forms.filled(N, -10);
        double[] ub = Forms.filled(N, 10);
        lb[5] = 2;
        ub[5] = 2;
        NonlinearResult result = KARUSH.fmincon(
                NonlinearProblem.builder(arrow, new double[N])
                        .lower(lb)
                        .upper(ub)
                        .build(),
                REFLECTIVE.with("AutoDiff", "off").with("HessPattern", Matrix.copyOf(lower.toMatrix())));
        assertThat(result.x()).containsExactly(Forms.filled(N, 2), within(1e-5));
        assertThat(result.hessian().get(7, 0)).isCloseTo(-2, within(1e-2));
        assertThat(result.output().funcCount())
                .isLessThan(8L * N * (result.output().iterations() + 2));
    }

    @Test
    void aHessPatternOfTheWrongSizeIsRefused() {
        assertThatThrownBy(() -> solveString(REFLECTIVE.with("HessPattern", Forms.tridiagonal(3, 1))))
                .hasMessageContaining("HessPattern is 3 by 3. It must be 150 by 150");
    }

    @Test
    void hessianMultiplyFcnReplacesTheDifferences() {
        var products = new AtomicInteger();
        HessianMultiplyFunction multiply = (x, lambda, v) -> {
            products.incrementAndGet();
            double[] product = new double[N];
            STIFFNESS.toSparse().multiply(v, product);
            Arrays.setAll(product, j -> product[j] + 0.03 * x[j] * x[j] * v[j]);
            return product;
        };
        Output output =
                solveString(REFLECTIVE.with("HessianMultiplyFcn", multiply)).output();
        assertThat(products.get()).isGreaterThan(output.cgIterations());
        assertThat(output.funcCount()).isLessThan(2L * output.iterations() + 4);
        Options factoring =
                REFLECTIVE.with("HessianMultiplyFcn", multiply).with("SubproblemAlgorithm", "factorization");
        assertThat(solveString(factoring).output().warnings())
                .singleElement()
                .asString()
                .contains("no matrix to factor");
    }

    @Test
    void aBandThatHoldsTheHessianNeedsOneIterationForEachStep() {
        Output banded = withPattern(REFLECTIVE.with("PrecondBandWidth", 1));
        assertThat(banded.cgIterations()).isBetween(banded.iterations() - 1, 2 * banded.iterations());
        assertThat(withPattern(REFLECTIVE).cgIterations()).isGreaterThan(3 * banded.cgIterations());
    }

    @Test
    void maxPcgIterAndTolPcgTradeInnerIterationsForOuterOnes() {
        Output capped = withPattern(REFLECTIVE.with("MaxPCGIter", 2));
        Output loose = withPattern(REFLECTIVE.with("TolPCG", 0.7));
        Output tight = withPattern(REFLECTIVE.with("TolPCG", 1e-10));
        assertThat(capped.cgIterations()).isLessThanOrEqualTo(2 * capped.iterations());
        assertThat(capped.iterations()).isGreaterThan(tight.iterations());
        assertThat(loose.iterations()).isGreaterThan(tight.iterations());
        assertThat(loose.cgIterations() / loose.iterations()).isLessThan(tight.cgIterations() / tight.iterations());
    }

    @Test
    void factorisationsNeedNoConjugateGradients() {
        Options factoring = REFLECTIVE.with("SubproblemAlgorithm", "factorization");
        assertThat(withPattern(factoring).cgIterations()).isZero();
        assertThat(withPattern(REFLECTIVE.with("PrecondBandWidth", "inf")).cgIterations())
                .isZero();
        assertThat(withPattern(factoring.with("TolPCG", 0.5)).warnings())
                .singleElement()
                .asString()
                .contains("TolPCG");
    }

    @ParameterizedTest
    @MethodSource("subproblems")
    void leavesASaddleAlongNegativeCurvature(Options options) {
        Objective saddle = Expressions.objective(x ->
                x[0].times(x[1]).plus(Expr.sum(3, j -> x[j].pow(4)).times(0.25)));
        assertThat(KARUSH.fmincon(NonlinearProblem.builder(saddle, 0, 0, 0).build(), options)
                        .fval())
                .isCloseTo(-0.5, within(1e-7));
        var onPlane = NonlinearProblem.builder(saddle, 0, 0, 0).equalities(Matrix.row(1, 1, 0), 0);
        assertThat(KARUSH.fmincon(onPlane.build(), options).fval()).isCloseTo(-0.5, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("subproblems")
    void anIndefiniteQuadraticEndsAtAMinimumOrIsProvedUnbounded(Options options) {
        Matrix saddle = Matrix.of(new double[] {2, 0}, new double[] {0, -2});
        QuadraticResult boxed = KARUSH.quadprog(
                QuadraticProblem.builder(saddle, -2, 0).lower(-3).upper(3).build(), options);
        assertThat(boxed.exitFlag()).isEqualTo(1);
        assertThat(boxed.fval()).isCloseTo(-10, within(1e-7));
        assertThat(KARUSH.quadprog(QuadraticProblem.builder(saddle, -2, 0).build(), options)
                        .exitFlag())
                .isEqualTo(-3);
        var convexOnLine = QuadraticProblem.builder(saddle, -3, 0).equalities(Matrix.row(1, -2), 0);
        assertThat(KARUSH.quadprog(convexOnLine.build(), options).x())
                .containsExactly(new double[] {2, 1}, within(1e-7));
        var concaveOnLine = QuadraticProblem.builder(saddle, 0, 0).equalities(Matrix.row(2, -1), 1);
        assertThat(KARUSH.quadprog(concaveOnLine.build(), options).exitFlag()).isEqualTo(-3);
    }

    @Test
    void refusesBoundsTogetherWithEqualities() {
        var both = NonlinearProblem.builder(x -> x[0] * x[1], 1, 1).lower(0).equalities(Matrix.row(1, 1), 2);
        assertThatThrownBy(() -> KARUSH.fmincon(both.build(), REFLECTIVE))
                .hasMessageContainingAll("not both", "interior-point");
    }

    @Test
    void staysSparseOnALargeObstacleProblem() {
        int n = 5_000;
        double load = -20.0 / n / n;
        var obstacle = QuadraticProblem.builder(Forms.tridiagonal(n, 2), Forms.filled(n, load))
                .upper(1);
        QuadraticResult result = KARUSH.quadprog(obstacle.build(), REFLECTIVE);
        assertThat(result.exitFlag()).isEqualTo(1);
        // The string meets the obstacle at t = sqrt(0.1), and is 1 - 10 (t - sqrt(0.1))^2 before that.
        assertThat(result.x()[n / 10]).isCloseTo(1 - 10 * Math.pow(0.1 - Math.sqrt(0.1), 2), within(2e-3));
        assertThat(result.x()[n / 2]).isCloseTo(1, within(1e-4));
    }

    @Property(tries = 60, seed = "7")
    void endsAtAFirstOrderPointOfAnyBoxedQuadratic(@ForAll long seed) {
        var random = new Random(seed);
        int n = 1 + random.nextInt(12);
        double[][] h = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                h[i][j] = random.nextGaussian();
                h[j][i] = h[i][j];
            }
        }
        double[] cost = random.doubles(n, -1, 1).toArray();
        Options options = REFLECTIVE.with("SubproblemAlgorithm", random.nextBoolean() ? "cg" : "factorization");
        QuadraticResult result = KARUSH.quadprog(
                QuadraticProblem.builder(Matrix.of(h), cost).lower(0).upper(2).build(), options);
        assertThat(result.exitFlag()).isEqualTo(1);
        double[] x = result.x();
        for (int i = 0; i < n; i++) {
            double[] row = h[i];
            double slope = cost[i]
                    + IntStream.range(0, n).mapToDouble(j -> row[j] * x[j]).sum();
            assertThat(Math.max(0, Math.min(2, x[i] - slope))).isCloseTo(x[i], within(1e-4));
        }
    }
}

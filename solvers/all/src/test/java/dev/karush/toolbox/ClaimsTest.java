package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.api.ConstraintValues;
import dev.karush.api.Constraints;
import dev.karush.api.EquationResult;
import dev.karush.api.LeastSquaresResult;
import dev.karush.api.Matrix;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Objective;
import dev.karush.api.Options;
import dev.karush.api.QuadraticProblem;
import dev.karush.api.ScalarResult;
import dev.karush.api.SemiInfiniteProblem;
import dev.karush.api.VectorFunction;
import dev.karush.api.VectorProblem;
import dev.karush.autodiff.Expr;
import dev.karush.autodiff.Expressions;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points that pass a first-order test and are no solutions, and problems that have none. */
class ClaimsTest {
    private static final Karush KARUSH = Forms.KARUSH;
    private static final Options BLACK_BOX = Options.of(Map.of("AutoDiff", "off"));

    static Stream<Options> ways() {
        return Stream.of(Options.defaults(), BLACK_BOX)
                .flatMap(options -> Stream.of(options, options.with("Algorithm", "sqp")));
    }

    private static void assertReaches(double least, NonlinearProblem.Builder problem, Options options) {
        NonlinearResult result = KARUSH.fmincon(problem.build(), options);
        assertThat(result.exitFlag()).as(result.output().message()).isPositive();
        assertThat(result.fval()).isCloseTo(least, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void saddlesAndMaximaAreLeft(Options options) {
        assertReaches(
                -0.25,
                FminconCase.minimise(x -> x[0].square().minus(x[1].square()).plus(x[1].pow(4)), 0, 0),
                options);
        assertReaches(-2, FminconCase.minimise(x -> x[0].cos().plus(x[1].cos()), 0, 0), options);
        assertReaches(
                0.64,
                FminconCase.minimise(x -> x[0].minus(0.2).square().plus(x[1].square()), -2, 0)
                        .nonlinear(Expressions.inequalities(x -> new Expr[] {
                            x[0].square().plus(x[1].square()).negate().plus(1)
                        })),
                options);
    }

    @ParameterizedTest
    @MethodSource("ways")
    void anEqualityThatHoldsOneVariableOnItsBoundLeavesTheOtherFree(Options options) {
        assertReaches(
                -0.64,
                FminconCase.minimise(x -> x[0].square().plus(x[1].square()).negate(), 0, 0.1)
                        .lower(0, 0.2)
                        .upper(0.5, 0.8)
                        .nonlinear(Expressions.equalities(x -> new Expr[] {x[0].times(x[1])})),
                options);
    }

    @ParameterizedTest
    @MethodSource("ways")
    void bothSidesOfATiedKinkAreTried(Options options) {
        assertReaches(
                0, FminconCase.minimise(x -> x[0].times(0).max(x[0]).minus(2).square(), 0), options);
        assertReaches(
                -5, FminconCase.minimise(x -> x[0].abs().negate(), 0).lower(-5).upper(0), options);
        assertReaches(
                -4.5,
                FminconCase.minimise(
                                x -> x[0].times(0.1)
                                        .minus(x[0].times(0).max(x[0]).min(5)),
                                0)
                        .lower(0),
                options);
    }

    @Test
    void kinksAreSplitWhereThatIsExact() {
        NonlinearProblem sum = FminconCase.minimise(
                        x -> x[0].minus(1).abs().plus(x[1].plus(x[0]).abs().times(2)), 3, 2)
                .build();
        for (NonlinearResult result : List.of(KARUSH.fmincon(sum), KARUSH.fminunc(sum))) {
            assertThat(result.exitFlag()).isEqualTo(1);
            assertThat(result.x()).containsExactly(new double[] {1, -1}, within(1e-6));
            assertThat(result.gradient()).hasSize(2);
        }
        NonlinearResult corner = KARUSH.fmincon(FminconCase.minimise(
                        x -> x[0].plus(x[1].times(2)).negate(), 0, 0)
                .nonlinear(
                        Expressions.inequalities(x -> new Expr[] {x[0].max(x[1]).minus(1)}))
                .build());
        assertThat(corner.exitFlag()).isEqualTo(1);
        assertThat(corner.lambda().ineqnonlin()).containsExactly(new double[] {3}, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void rowsThatContradictEachOtherAreInfeasibleHoweverFarTheRunGoes(Options options) {
        Matrix rows = Matrix.of(new double[] {3, 4, -7}, new double[] {-2, -9, 2}, new double[] {-1, 5, 5});
        NonlinearResult far = KARUSH.fmincon(
                FminconCase.minimise(x -> x[1].times(5).minus(x[0].times(3)), 0, 0, 0)
                        .inequalities(rows, 1, 1, -3)
                        .build(),
                options);
        assertThat(far.exitFlag()).isEqualTo(-2);
        assertThat(far.output().constraintViolation()).isPositive();

        Matrix apart = Matrix.of(new double[] {1}, new double[] {-1});
        assertThat(KARUSH.fmincon(
                                FminconCase.minimise(x -> x[0].times(0), 1.7e9)
                                        .inequalities(apart, 1.7e9, -1.7e9 - 1)
                                        .build(),
                                options)
                        .exitFlag())
                .isEqualTo(-2);
        assertThat(KARUSH.linprog(QuadraticProblem.linear(1)
                                .inequalities(apart, 1.7e9, -1.7e9 - 1)
                                .build())
                        .exitFlag())
                .isEqualTo(-2);
    }

    @Test
    void anInfimumAtInfinityIsNoSolution() {
        List<Function<Expr[], Expr>> objectives = List.of(
                x -> x[0].negate().exp().plus(x[1].square()),
                x -> x[0].square().plus(1).pow(-1).plus(x[1].square()),
                x -> x[0].square().plus(1).log().negate().plus(x[1].square()),
                x -> x[0].plus(x[1]).negate().exp().plus(x[0].minus(x[1]).square()),
                x -> x[0].times(1e-9).plus(x[1].square()));
        for (Function<Expr[], Expr> objective : objectives) {
            NonlinearProblem problem = FminconCase.minimise(objective, 1, 2).build();
            ways().forEach(options ->
                    assertThat(KARUSH.fmincon(problem, options).exitFlag()).isIn(0, -3));
            assertThat(KARUSH.fminunc(problem).exitFlag()).isIn(0, -3);
            assertThat(KARUSH.fminsearch(problem).exitFlag()).isIn(0, -3);
        }
    }

    @ParameterizedTest
    @MethodSource("ways")
    void aFlatFloorThatIsReachedIsASolution(Options options) {
        assertReaches(
                0,
                FminconCase.minimise(x -> x[0].negate().plus(10).max(0).square().plus(x[1].square()), 1, 2),
                options);
    }

    @Test
    void polesAndZerosByRoundingGetNoPositiveFlag() {
        assertThat(KARUSH.fminbnd(x -> -1 / Math.abs(x - 1.0 / 3), 0, 1)
                        .output()
                        .message())
                .contains("pole");
        assertThat(KARUSH.fminbnd(x -> Math.log(Math.abs(x - 0.3)), 0, 1).exitFlag())
                .isZero();
        for (DoubleUnaryOperator fading :
                List.<DoubleUnaryOperator>of(x -> Math.exp(-x), x -> Math.exp(-x * x), x -> 1 - Math.tanh(x))) {
            assertThat(KARUSH.fzero(fading, 1).exitFlag()).isEqualTo(-6);
            assertThat(KARUSH.fsolve(VectorProblem.builder(x -> new double[] {fading.applyAsDouble(x[0])}, 1)
                                    .build())
                            .exitFlag())
                    .isNotPositive();
        }
        assertThat(KARUSH.fzero(x -> Math.max(0, 3 - x), 1).exitFlag()).isEqualTo(1);
    }

    @Test
    void fminbndTriesBothEnds() {
        assertThat(KARUSH.fminbnd(x -> Math.min(5 * x - 1, 0), 0, 1).fval()).isEqualTo(-1);
        ScalarResult result = KARUSH.fminbnd(x -> 0.01 * x - 2 * Math.exp(-Math.pow(x - 9.5, 2)), 0, 10);
        assertThat(result.exitFlag()).isEqualTo(1);
        assertThat(result.x()).isCloseTo(9.4975, within(1e-3));
    }

    @Property(tries = 20, seed = "5")
    void noiseIsNamedAndDoesNotEndTheSolveEarly(@ForAll long seed, @ForAll boolean sqp, @ForAll boolean linear) {
        var random = new Random(seed);
        Objective truth = x -> linear ? 3 - x[0] - 2 * x[1] : Math.pow(x[0] - 0.3, 2) + 5 * Math.pow(x[1] - 0.8, 2);
        NonlinearProblem problem = NonlinearProblem.builder(
                        x -> truth.value(x) + 1e-3 * random.nextGaussian(), 0.5, 0.4)
                .lower(0)
                .upper(1)
                .build();
        NonlinearResult result = KARUSH.fmincon(problem, sqp ? BLACK_BOX.with("Algorithm", "sqp") : BLACK_BOX);
        assertThat(truth.value(result.x())).isLessThan(0.05);
        assertThat(result.output().message()).contains("noise");
    }

    @Test
    void aStartOnABoundWhereTheFunctionIsUndefinedIsMovedInside() {
        NonlinearResult entropy = KARUSH.fmincon(FminconCase.minimise(
                        x -> x[0].times(x[0].log()).minus(x[1].log()).plus(x[1]), 0, -3)
                .lower(0)
                .build());
        assertThat(entropy.x()).containsExactly(new double[] {Math.exp(-1), 1}, within(1e-5));
        LeastSquaresResult fit = KARUSH.lsqnonlin(VectorProblem.builder(x -> new double[] {Math.log(x[0]) - 1}, 0)
                .lower(0)
                .build());
        assertThat(fit.x()[0]).isCloseTo(Math.E, within(1e-6));
    }

    @Test
    void fsolveCrossesAHollowOfTheSumOfSquares() {
        VectorFunction freudensteinRoth = Expressions.vector(x -> new Expr[] {
            x[0].minus(13).plus(x[1].negate().plus(5).times(x[1]).minus(2).times(x[1])),
            x[0].minus(29).plus(x[1].plus(1).times(x[1]).minus(14).times(x[1]))
        });
        EquationResult result =
                KARUSH.fsolve(VectorProblem.builder(freudensteinRoth, 0.5, -2).build());
        assertThat(result.x()).containsExactly(new double[] {5, 4}, within(1e-6));
        assertThat(result.output().algorithm()).isEqualTo("newton");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 1e9})
    void fseminfFindsAResonanceNearTheStartOfAWideBand(double top) {
        SemiInfiniteProblem problem = SemiInfiniteProblem.builder(x -> x[0], 3)
                .forAll(
                        (x, w) -> 1 / Math.hypot(1 - w[0] * w[0] / 9, 0.02 * w[0] / 3) - x[0],
                        new double[] {0},
                        new double[] {top})
                .build();
        assertThat(KARUSH.fseminf(problem).fval()).isCloseTo(50.0025, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 1e-2})
    void theSizeOfNoiseIsEstimatedWithinAFactorOfFive(double deviation) {
        var random = new Random(1);
        NonlinearProblem bowl = NonlinearProblem.builder(
                        x -> x[0] * x[0] + x[1] * x[1] + deviation * random.nextGaussian(), 1, 2)
                .build();
        Matcher level = Pattern.compile("noise of about (\\S+),")
                .matcher(KARUSH.fminunc(bowl).output().message());
        assertThat(level.find()).isTrue();
        assertThat(Double.parseDouble(level.group(1))).isBetween(deviation / 5, deviation * 5);
    }

    @Test
    void noiseInResidualsOrInAConstraintIsNamed() {
        var random = new Random(1);
        VectorFunction residuals = x -> IntStream.range(0, 10)
                .mapToDouble(t -> x[0] * t + x[1] - t * t + 1e-3 * random.nextGaussian())
                .toArray();
        LeastSquaresResult fit =
                KARUSH.lsqnonlin(VectorProblem.builder(residuals, 1, 2).build());
        assertThat(fit.x()).containsExactly(new double[] {9, -12}, within(0.1));
        assertThat(fit.output().message()).contains("noise");

        Constraints disc = x -> new ConstraintValues(
                new double[] {x[0] * x[0] + x[1] * x[1] - 2 + 1e-7 * random.nextGaussian()}, new double[0], null, null);
        NonlinearResult result = KARUSH.fmincon(NonlinearProblem.builder(x -> x[0] + x[1], 0.3, 0.7)
                .nonlinear(disc)
                .build());
        assertThat(result.fval()).isCloseTo(-2, within(1e-4));
        assertThat(result.output().message()).contains("noise");
    }
}

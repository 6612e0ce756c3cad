package dev.karush.toolbox;

import static dev.karush.toolbox.FminconCase.atMostZero;
import static dev.karush.toolbox.FminconCase.minimise;
import static dev.karush.toolbox.FminconCase.squaredDistance;
import static dev.karush.toolbox.FminconCase.squares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.Karush;
import dev.karush.api.ConstraintSet;
import dev.karush.api.Constraints;
import dev.karush.api.DerivativeSource;
import dev.karush.api.Matrix;
import dev.karush.api.Multipliers;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Objective;
import dev.karush.api.Options;
import dev.karush.api.SolverFunction;
import dev.karush.api.StandardOptions;
import dev.karush.api.spi.Feature;
import dev.karush.autodiff.Expr;
import dev.karush.autodiff.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every algorithm of fmincon must do, with exact derivatives and as a black box. */
class FminconTest {
    private static final Karush KARUSH = new Karush();

    private static Stream<Options> forms(Set<Feature> features) {
        return KARUSH.algorithms(SolverFunction.FMINCON).stream()
                .filter(algorithm -> algorithm.features().containsAll(features))
                .flatMap(algorithm -> Stream.of("on", "off")
                        .map(tracing -> Options.of(Map.of("Algorithm", algorithm.name()))
                                .with("AutoDiff", tracing)));
    }

    static Stream<Options> all() {
        return forms(Set.of());
    }

    static Stream<Options> general() {
        return forms(Set.of(Feature.values()));
    }

    static Stream<Arguments> cases() {
        return Stream.concat(FminconCase.ordinary().stream(), FminconCase.awkward().stream())
                .flatMap(known -> forms(known.features()).map(options -> Arguments.of(known, options)));
    }

    private static NonlinearResult solved(NonlinearProblem problem, Options options) {
        NonlinearResult result = KARUSH.fmincon(problem, options);
        assertThat(result.exitFlag()).as(result.output().message()).isPositive();
        return result;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsTheKnownAnswer(FminconCase known, Options options) {
        NonlinearResult result = solved(known.problem(), options);

        assertThat(result.x()).containsExactly(known.x(), within(known.tolerance()));
        assertThat(result.fval()).isCloseTo(known.problem().objective().value(result.x()), within(1e-12));
        assertThat(result.output().derivatives())
                .isEqualTo(
                        options.get(StandardOptions.AUTO_DIFF).equals("on")
                                ? DerivativeSource.AUTOMATIC
                                : DerivativeSource.FINITE_DIFFERENCES);
    }

    @ParameterizedTest
    @MethodSource("general")
    void givesAllOutputs(Options options) {
        NonlinearResult result = solved(FminconCase.rosenbrockInUnitCircle(), options);

        assertThat(result.fval()).isCloseTo(0.0456748, within(1e-6));
        assertThat(result.lambda().ineqnonlin()).containsExactly(new double[] {0.1215}, within(1e-4));
        assertThat(result.gradient()).containsExactly(new double[] {-0.1911, -0.1501}, within(1e-4));
        assertThat(result.hessian().get(0, 1))
                .isEqualTo(result.hessian().get(1, 0))
                .isNegative();
        assertThat(result.output().algorithm()).isEqualTo(options.get(StandardOptions.ALGORITHM));
        assertThat(result.output().bestFeasible().fval()).isLessThanOrEqualTo(result.fval());
    }

    @ParameterizedTest
    @CsvSource({"interior-point, 90", "sqp, 64"})
    void spendsFewEvaluationsOnDifferences(String algorithm, long most) {
        Options options = Options.of(Map.of("Algorithm", algorithm, "AutoDiff", "off"));

        assertThat(solved(FminconCase.rosenbrockInUnitCircle(), options)
                        .output()
                        .funcCount())
                .isLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @MethodSource("all")
    void usesASuppliedGradient(Options options) {
        Objective objective = Objective.withGradient(Expressions.objective(FminconCase::rosenbrock), x ->
                new double[] {-400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])});

        NonlinearResult result = solved(
                NonlinearProblem.builder(objective, -1, 2).lower(-2).upper(2).build(), options);

        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-4));
        assertThat(result.output().derivatives()).isEqualTo(DerivativeSource.SUPPLIED);
    }

    @ParameterizedTest
    @MethodSource("general")
    void doesNotDependOnTheUnitOfTheObjective(Options options) {
        for (double scale : new double[] {1e-10, 1, 1e10}) {
            NonlinearResult result = solved(
                    minimise(x -> squaredDistance(x, 1, 2).times(scale), 0, 0)
                            .inequalities(Matrix.row(1, 1), 2)
                            .build(),
                    options);

            assertThat(result.x()).containsExactly(new double[] {0.5, 1.5}, within(1e-5));
            assertThat(result.lambda().ineqlin()[0]).isCloseTo(scale, withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("general")
    void endsAnInfeasibleProblemAtTheLeastViolation(Options options) {
        NonlinearResult result = KARUSH.fmincon(
                minimise(x -> x[1].times(4).minus(x[0]), 0, 0)
                        .inequalities(Matrix.of(new double[][] {{1, -1}, {-1, 1}}), -1, 0)
                        .lower(-5)
                        .upper(5)
                        .build(),
                options);

        assertThat(result.exitFlag()).isEqualTo(-2);
        assertThat(result.output().constraintViolation()).isCloseTo(0.5, within(1e-5));
        assertThat(result.output().message()).contains("row 0 of A", "row 1 of A");
    }

    @ParameterizedTest
    @MethodSource("general")
    void endsDisjointDiscsHalfWayBetweenThem(Options options) {
        Constraints discs = Expressions.inequalities(x -> new Expr[] {
            squaredDistance(x, -2, 0).minus(1), squaredDistance(x, 2, 0).minus(1)
        });

        NonlinearResult result =
                KARUSH.fmincon(minimise(x -> x[1], 1, 3).nonlinear(discs).build(), options);

        assertThat(result.exitFlag()).isEqualTo(-2);
        assertThat(result.output().constraintViolation()).isCloseTo(3, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("all")
    void findsContradictoryEqualitiesInfeasible(Options options) {
        assertThat(KARUSH.fmincon(FminconCase.doubledRow(7), options).exitFlag())
                .isEqualTo(-2);
    }

    @ParameterizedTest
    @MethodSource("all")
    void findsAnEndlessDescentUnbounded(Options options) {
        NonlinearResult result = KARUSH.fmincon(
                minimise(x -> x[1].square().minus(x[0]), 1, 1).lower(0, -1).build(), options);

        assertThat(result.exitFlag()).as(result.output().message()).isEqualTo(-3);
    }

    @ParameterizedTest
    @MethodSource("all")
    void neverCallsOutsideTheBounds(Options options) {
        List<Double> outside = new ArrayList<>();
        Objective watched = x -> {
            if (x[0] < 0 || x[0] > 1) {
                outside.add(x[0]);
            }
            return Math.pow(1 - x[0], 1.5) - x[0];
        };
        boolean traced = options.get(StandardOptions.AUTO_DIFF).equals("on");
        Objective objective = traced
                ? Expressions.objective(x -> x[0].negate().plus(1).pow(1.5).minus(x[0]))
                : watched;

        NonlinearResult result =
                solved(NonlinearProblem.builder(objective, 1).lower(0).upper(1).build(), options);

        assertThat(result.x()[0]).isCloseTo(1, within(1e-6));
        assertThat(result.output().rejected()).isZero();
        assertThat(outside).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior-point", "sqp"})
    void leavesASaddlePoint(String algorithm) {
        NonlinearProblem problem = minimise(x -> squares(x).negate().plus(75), 0, 5, 5)
                .equalities(Matrix.row(1, 1, 1), 8)
                .lower(0)
                .upper(5)
                .build();

        assertThat(solved(problem, Options.of(Map.of("Algorithm", algorithm))).fval())
                .isCloseTo(41, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("all")
    void seesPastARoundedArgumentOrWarns(Options options) {
        Objective rounded = x -> Math.pow(Math.rint(1e4 * x[0]) / 1e4 - 3, 2);

        NonlinearResult result = KARUSH.fmincon(
                NonlinearProblem.builder(rounded, 1).build(), options.without(StandardOptions.AUTO_DIFF));

        assertThat(result.x()[0]).isCloseTo(3, within(1e-2));
        assertThat(result.output().warnings()).anyMatch(warning -> warning.contains("FiniteDifferenceStepSize"));
    }

    @ParameterizedTest
    @MethodSource("all")
    void signsTheMultiplierOfAnEquality(Options options) {
        NonlinearResult result = solved(
                minimise(x -> squaredDistance(x, 1, 2), 0, 0)
                        .equalities(Matrix.row(1, 1), 4)
                        .build(),
                options);

        assertThat(result.lambda().eqlin()).containsExactly(new double[] {-1}, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("all")
    void returnsTheBestPointWhenTheBudgetIsSpent(Options options) {
        NonlinearProblem problem = minimise(FminconCase::rosenbrock, -1.2, 1).build();

        NonlinearResult result = KARUSH.fmincon(problem, options.with("MaxFunctionEvaluations", 20));

        assertThat(result.exitFlag()).isZero();
        assertThat(result.fval()).isLessThan(24.2).isEqualTo(problem.objective().value(result.x()), within(1e-12));
        assertThat(result.output().funcCount()).isLessThanOrEqualTo(21);
    }

    @ParameterizedTest
    @MethodSource("all")
    void solvesInsideAnObjectiveAndSideBySide(Options options) {
        NonlinearProblem alone =
                minimise(FminconCase::rosenbrock, -1, 2).lower(-2).upper(2).build();
        double[] expected = solved(alone, options).x();
        Objective nested = x -> Math.pow(x[0] - 2 * solved(alone, options).x()[0], 2);

        var other = CompletableFuture.supplyAsync(() -> solved(alone, options).x());
        double[] outer = solved(NonlinearProblem.builder(nested, 0).build(), options.with("AutoDiff", "auto"))
                .x();

        assertThat(outer[0]).isCloseTo(2 * expected[0], within(1e-5));
        assertThat(other.join()).containsExactly(expected);
    }

    static Stream<Arguments> unreliable() {
        return Stream.of("interior-point", "sqp", "active-set")
                .flatMap(algorithm -> FminconCase.ordinary().stream().map(known -> Arguments.of(known, algorithm)));
    }

    @ParameterizedTest
    @MethodSource("unreliable")
    void survivesOneFailureInTwentyCalls(FminconCase known, String algorithm) {
        long rejected = 0;
        for (int seed = 0; seed < 10; seed++) {
            Objective objective = failing(known.problem(), new Random(seed));

            NonlinearResult result =
                    solved(withObjective(known.problem(), objective), Options.of(Map.of("Algorithm", algorithm)));

            assertThat(result.x())
                    .as("seed " + seed)
                    .containsExactly(known.x(), within(Math.max(1e-4, known.tolerance())));
            rejected += result.output().rejected();
        }
        assertThat(rejected).isPositive();
    }

    private static Objective failing(NonlinearProblem problem, Random random) {
        return x -> switch (Arrays.equals(x, problem.start()) ? -1 : random.nextInt(60)) {
            case 0 -> Double.NaN;
            case 1 -> Double.NEGATIVE_INFINITY;
            case 2 -> throw new ArithmeticException("no value today");
            default -> problem.objective().value(x);
        };
    }

    private static NonlinearProblem withObjective(NonlinearProblem problem, Objective objective) {
        ConstraintSet given = problem.constraints();
        var builder = NonlinearProblem.builder(objective, problem.start())
                .lower(given.lower())
                .upper(given.upper());
        given.inequalities().ifPresent(rows -> builder.inequalities(rows.matrix(), rows.rightHandSide()));
        given.equalities().ifPresent(rows -> builder.equalities(rows.matrix(), rows.rightHandSide()));
        given.nonlinear().ifPresent(builder::nonlinear);
        return builder.build();
    }

    /** A convex problem has one minimum, so every algorithm must find the same, with multipliers that prove it. */
    @Property(tries = 25, seed = "7")
    void multipliersProveTheAnswerToARandomConvexProblem(@ForAll long seed) {
        var random = new Random(seed);
        int n = 2 + random.nextInt(5);
        double[] target = random.doubles(n, -3, 3).toArray();
        double[] a = random.doubles(n, -1, 1).toArray();
        double[] aeq = random.doubles(n, -1, 1).toArray();
        NonlinearProblem problem = minimise(
                        x -> squaredDistance(x, target).plus(x[0].exp()),
                        random.doubles(n, -2, 2).toArray())
                .inequalities(Matrix.row(a), 0.3)
                .equalities(Matrix.row(aeq), 0)
                .lower(-1)
                .upper(1.5)
                .nonlinear(atMostZero(x -> squares(x).minus(2)))
                .build();
        double[] reference = solved(problem, Options.defaults()).x();

        general().forEach(options -> {
            NonlinearResult result = solved(problem, options);
            Multipliers lambda = result.lambda();
            double[] x = result.x();
            assertThat(x).as(options.toString()).containsExactly(reference, within(2e-3));
            for (int j = 0; j < n; j++) {
                double gradient = 2 * (x[j] - target[j]) + (j == 0 ? Math.exp(x[0]) : 0);
                double forces = a[j] * lambda.ineqlin()[0]
                        + aeq[j] * lambda.eqlin()[0]
                        + 2 * x[j] * lambda.ineqnonlin()[0]
                        - lambda.lower()[j]
                        + lambda.upper()[j];
                assertThat(gradient + forces)
                        .as(options.toString())
                        .isCloseTo(0, within(result.exitFlag() == 1 ? 1e-4 : 1e-2));
                assertThat(Math.min(lambda.lower()[j], lambda.upper()[j])).isZero();
            }
            assertThat(Math.min(lambda.ineqlin()[0], lambda.ineqnonlin()[0])).isNotNegative();
        });
    }
}

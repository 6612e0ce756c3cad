package dev.karush.toolbox;

import static dev.karush.toolbox.FminconCase.minimise;
import static dev.karush.toolbox.FminconCase.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.Karush;
import dev.karush.api.ConstraintValues;
import dev.karush.api.Constraints;
import dev.karush.api.DerivativeSource;
import dev.karush.api.Matrix;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.Objective;
import dev.karush.api.Options;
import dev.karush.api.Output;
import dev.karush.api.OutputFunction;
import dev.karush.api.SolverFunction;
import dev.karush.api.StopReason;
import dev.karush.api.spi.AlgorithmInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The effect of each option that the host applies for every algorithm. */
class FminconOptionsTest {
    private static final NonlinearProblem CIRCLE = FminconCase.rosenbrockInUnitCircle();

    private final List<String> printed = new ArrayList<>();
    private final Karush karush = new Karush().withDisplay(printed::add);

    static Stream<String> algorithms() {
        return new Karush().algorithms(SolverFunction.FMINCON).stream().map(AlgorithmInfo::name);
    }

    private static NonlinearProblem valley() {
        return minimise(FminconCase::rosenbrock, -1.2, 1).lower(-2).upper(2).build();
    }

    private NonlinearResult solve(NonlinearProblem problem, Map<String, ?> options) {
        return karush.fmincon(problem, Options.of(options));
    }

    /** The points at which a black box of one variable is called, from 4. */
    private List<Double> calls(Map<String, ?> options) {
        List<Double> points = new ArrayList<>();
        Objective objective = x -> {
            points.add(x[0]);
            return x[0] * x[0];
        };
        solve(NonlinearProblem.builder(objective, 4).build(), options);
        return points;
    }

    @ParameterizedTest
    @CsvSource({
        "off, 3000, 0",
        "notify, 3000, 0",
        "notify, 1, 1",
        "notify-detailed, 1, 5",
        "final, 3000, 1",
        "final-detailed, 3000, 5",
        "iter, 2, 5",
        "iter-detailed, 2, 9"
    })
    void displayPrintsWhatItsLevelSays(String level, int iterations, int lines) {
        NonlinearResult result = solve(CIRCLE, Map.of("Display", level, "MaxIterations", iterations));

        assertThat(printed).hasSize(lines);
        assertThat(printed.contains(result.output().message())).isEqualTo(lines > 0);
    }

    @Test
    void diagnosticsDescribeTheProblem() {
        solve(CIRCLE, Map.of("Diagnostics", "on"));

        assertThat(String.join("\n", printed)).contains("interior-point", "0 equalities, 1 inequalities", "automatic");
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void outputFunctionSeesEveryIterationAndCanStop(String algorithm) {
        List<String> seen = new ArrayList<>();
        OutputFunction watcher = (x, progress, state) -> {
            seen.add(state + " " + progress.iteration());
            return progress.iteration() == 2;
        };

        NonlinearResult result = solve(valley(), Map.of("Algorithm", algorithm, "OutputFcn", watcher));

        assertThat(seen).containsExactly("INIT 0", "ITER 0", "ITER 1", "ITER 2", "DONE 2");
        assertThat(result.exitFlag()).isEqualTo(-1);
        assertThat(result.fval()).isLessThanOrEqualTo(24.2);
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void limitsEndTheSolveWithFlagZero(String algorithm) {
        NonlinearResult counted = solve(valley(), Map.of("Algorithm", algorithm, "maxiter", 3));
        NonlinearResult timed = solve(valley(), Map.of("Algorithm", algorithm, "MaxTime", 0));

        assertThat(counted.output().iterations()).isEqualTo(3);
        assertThat(List.of(counted.exitFlag(), timed.exitFlag())).containsOnly(0);
        assertThat(timed.output().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    @Test
    void stopSignalReturnsTheBestPoint() {
        var asked = new AtomicInteger();

        NonlinearResult result =
                karush.withStopSignal(() -> asked.incrementAndGet() > 30).fmincon(valley());

        assertThat(result.exitFlag()).isEqualTo(-1);
        assertThat(result.fval()).isLessThan(24.2);
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void looserOptimalityEndsSooner(String algorithm) {
        NonlinearProblem quartic = minimise(x -> x[0].plus(1).pow(4), 2).build();

        Output loose = solve(quartic, Map.of("Algorithm", algorithm, "OptimalityTolerance", 1e-1))
                .output();
        Output tight = solve(quartic, Map.of("Algorithm", algorithm)).output();

        assertThat(loose.iterations()).isLessThan(tight.iterations());
        assertThat(loose.firstOrderOptimality()).isBetween(1e-6, 1e-1);
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void largerStepToleranceEndsSooner(String algorithm) {
        NonlinearProblem quartic = minimise(x -> x[0].plus(1).pow(4), 2).build();
        Map<String, ?> endless =
                Map.of("Algorithm", algorithm, "OptimalityTolerance", 0, "MaxIterations", 40, "StepTolerance", 0);

        Output coarse = karush.fmincon(quartic, Options.of(endless).with("StepTolerance", 0.1))
                .output();

        assertThat(coarse.iterations())
                .isLessThan(solve(quartic, endless).output().iterations());
    }

    @Test
    void constraintToleranceDecidesWhatIsFeasible() {
        NonlinearProblem nearlyConsistent = FminconCase.doubledRow(6.0001);

        assertThat(solve(nearlyConsistent, Map.of()).exitFlag()).isEqualTo(-2);
        assertThat(solve(nearlyConsistent, Map.of("TolCon", 1e-3)).exitFlag()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior-point", "sqp", "active-set"})
    void objectiveLimitEndsAsUnbounded(String algorithm) {
        NonlinearResult result = solve(valley(), Map.of("Algorithm", algorithm, "ObjectiveLimit", 1));

        assertThat(result.exitFlag()).isEqualTo(-3);
        assertThat(result.fval()).isBetween(1e-3, 1.0);
    }

    @Test
    void differenceOptionsSetTheStep() {
        assertThat(calls(Map.of()).get(1) - 4).isCloseTo(4 * 1.49e-8, withinPercentage(1));
        assertThat(calls(Map.of("FiniteDifferenceStepSize", 1e-3)).get(1) - 4).isCloseTo(4e-3, withinPercentage(1));
        assertThat(calls(Map.of("TypicalX", 1000)).get(1) - 4).isCloseTo(1.49e-5, withinPercentage(1));
        assertThat(calls(Map.of("DiffMinChange", 1e-4)).get(1) - 4).isCloseTo(1e-4, withinPercentage(1));
        assertThat(calls(Map.of("DiffMaxChange", 1e-9)).get(1) - 4).isCloseTo(1e-9, withinPercentage(1));
        List<Double> central = calls(Map.of("FiniteDifferenceType", "central"));
        assertThat(central.get(1) - 4).isPositive().isCloseTo(4 - central.get(2), within(1e-14));
    }

    @Test
    void undefinedTrialPointsAreCountedOrWithFunValCheckAnError() {
        NonlinearProblem problem =
                minimise(x -> x[0].times(10).minus(x[0].log()), 1).build();

        Output output = solve(problem, Map.of()).output();

        assertThat(output.rejected()).isPositive();
        assertThat(output.firstRejection().cause()).contains("NaN");
        assertThatThrownBy(() -> solve(problem, Map.of("FunValCheck", "on")))
                .hasMessageContainingAll("trial point", "FunValCheck");
    }

    @Test
    void checkGradientsNamesTheWrongEntryAndBothValues() {
        Objective wrong =
                Objective.withGradient(x -> x[0] * x[0] + 3 * x[1] * x[1], x -> new double[] {2 * x[0], 3 * x[1]});
        NonlinearProblem problem = NonlinearProblem.builder(wrong, 1, 1).build();

        assertThatThrownBy(() -> solve(problem, Map.of("CheckGradients", true)))
                .hasMessageContainingAll("x[1] is 3", "give 6");
        assertThat(solve(problem, Map.of("SpecifyObjectiveGradient", false))
                        .output()
                        .derivatives())
                .isEqualTo(DerivativeSource.FINITE_DIFFERENCES);
    }

    @Test
    void suppliedConstraintGradientsSpareTheDifferences() {
        var calls = new AtomicInteger();
        Constraints circle = x -> {
            calls.incrementAndGet();
            return new ConstraintValues(
                    new double[] {x[0] * x[0] + x[1] * x[1] - 1}, new double[0], Matrix.row(2 * x[0], 2 * x[1]), null);
        };
        NonlinearProblem problem = minimise(x -> squaredDistance(x, 2, 0), 0, 0.5)
                .nonlinear(circle)
                .build();

        NonlinearResult supplied = solve(problem, Map.of());
        int few = calls.getAndSet(0);
        solve(problem, Map.of("SpecifyConstraintGradient", false));

        assertThat(supplied.x()).containsExactly(new double[] {1, 0}, within(1e-5));
        assertThat(3 * few).isLessThan(2 * calls.get());
    }

    @Test
    void autoDiffOnRefusesABlackBox() {
        assertThatThrownBy(() -> calls(Map.of("AutoDiff", "on")))
                .hasMessageContainingAll("AutoDiff is on", "Expressions");
    }

    @Test
    void mistakenOptionsGetTheNearestRightOne() {
        assertThatThrownBy(() -> solve(CIRCLE, Map.of("MaxIteration", 3))).hasMessageContaining("MaxIterations");
        assertThatThrownBy(() -> solve(CIRCLE, Map.of("Algorithm", "sqb"))).hasMessageContaining("sqp");
        assertThatThrownBy(() -> solve(CIRCLE, Map.of("Display", "itr"))).hasMessageContaining("iter");
        assertThatThrownBy(() -> solve(CIRCLE, Map.of("MaxTime", -1))).hasMessageContaining("MaxTime");
    }

    @Test
    void anOptionOfAnotherAlgorithmDrawsAWarning() {
        Output output = solve(CIRCLE, Map.of("Algorithm", "sqp-legacy", "InitBarrierParam", 1))
                .output();

        assertThat(output.warnings()).singleElement().asString().contains("InitBarrierParam", "sqp");
    }
}

package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.api.NonlinearProblem;
import dev.karush.api.NonlinearResult;
import dev.karush.api.ObjectiveValue;
import dev.karush.api.ObjectiveWithGradient;
import dev.karush.api.Options;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** With no algorithm named, sqp takes over where the interior point leaves no verified solution. */
class SecondTurnTest {
    private static final NonlinearProblem CIRCLE = FminconCase.rosenbrockInUnitCircle();

    /** Conjugate gradients that end before they begin leave the interior point without a step. */
    private static final Options HOBBLED = Options.of(Map.of("SubproblemAlgorithm", "cg", "TolProjCGAbs", 1e9));

    @Test
    void aVerifiedSolutionGetsNoSecondTurn() {
        assertThat(new Karush().fmincon(CIRCLE).output().algorithm()).isEqualTo("interior-point");
    }

    @Test
    void sqpFinishesWhatTheInteriorPointCannot() {
        NonlinearResult result = new Karush().fmincon(CIRCLE, HOBBLED);

        assertThat(result.exitFlag()).isEqualTo(1);
        assertThat(result.output().algorithm()).isEqualTo("sqp");
    }

    @Test
    void aNamedAlgorithmRunsAlone() {
        NonlinearResult result = new Karush().fmincon(CIRCLE, HOBBLED.with("Algorithm", "interior-point"));

        assertThat(result.exitFlag()).isZero();
        assertThat(result.output().algorithm()).isEqualTo("interior-point");
    }

    @Test
    void aBudgetThatEndsALaterTurnIsNamed() {
        // The minimum lies at the end of a kink, at which every turn stalls.
        NonlinearProblem problem = FminconCase.minimise(
                        x -> x[0].minus(1).abs().plus(x[1].plus(x[0]).abs().times(2)), 3, 2)
                .build();
        int allTurns = new Karush().fmincon(problem).output().iterations();

        NonlinearResult result = new Karush().fmincon(problem, Options.of(Map.of("MaxIterations", allTurns - 1)));

        assertThat(result.exitFlag()).isZero();
        assertThat(result.output().message()).contains("MaxIterations");
    }

    @Test
    void aLargestOfThreeIsSplitForEveryAlgorithm() {
        NonlinearProblem largestOfThree = FminconCase.minimise(
                        x -> x[0].square()
                                .plus(x[1].pow(4))
                                .max(x[0].minus(2).square().plus(x[1].minus(2).square()))
                                .max(x[1].minus(x[0]).exp().times(2)),
                        2,
                        2)
                .build();

        for (Options options : List.of(Options.defaults(), Options.of(Map.of("Algorithm", "sqp")))) {
            NonlinearResult result = new Karush().fmincon(largestOfThree, options);
            assertThat(result.fval()).isCloseTo(1.9522245, within(1e-6));
            assertThat(result.exitFlag()).isEqualTo(1);
        }
    }

    @Test
    void aWrongGradientEndsTheSolveSoon() {
        ObjectiveWithGradient misleading =
                x -> new ObjectiveValue(Math.cosh(x[0]), new double[] {x[0] > 0.5 ? Math.sinh(x[0]) : -1});

        NonlinearResult result =
                new Karush().fmincon(NonlinearProblem.builder(misleading, 5).build());

        assertThat(result.exitFlag()).isNotEqualTo(1);
        assertThat(result.output().iterations()).isLessThan(200);
    }

    @Test
    void aCrawlingInteriorPointLeavesIterationsForSqp() {
        Options crawling = Options.of(Map.of("SubproblemAlgorithm", "cg", "MaxProjCGIter", 1));
        NonlinearProblem narrow = FminconCase.minimise(
                        x -> x[0].square().plus(x[1].square().times(1e5)), 10, 1e-4)
                .build();

        NonlinearResult result = new Karush().fmincon(narrow, crawling);

        assertThat(result.exitFlag()).isEqualTo(1);
        assertThat(result.output().algorithm()).isEqualTo("sqp");
        assertThat(result.output().iterations()).isBetween(1000, 1100);
    }
}

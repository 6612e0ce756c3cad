package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.api.LeastSquaresResult;
import dev.karush.api.Options;
import dev.karush.api.VectorFunction;
import dev.karush.api.VectorProblem;
import dev.karush.autodiff.Expr;
import dev.karush.autodiff.Expressions;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Fits from a start of ones, which dies out, runs off to a simpler model or keeps a symmetry. */
class DegenerateFitTest {
    private enum Curve {
        DECAY((p, t) -> p[0].times(p[1].times(-t).exp()).plus(p[2]), (span, height) ->
                new double[] {-2 * height, 4 / span, height}),
        LOGISTIC((p, t) -> p[0].dividedBy(p[1].times(p[2].minus(t)).exp().plus(1)), (span, height) ->
                new double[] {height, 9 / span, span / 2}),
        PEAK(
                (p, t) -> p[0].times(
                        p[1].minus(t).dividedBy(p[2]).square().negate().exp()),
                (span, height) -> new double[] {height, 0.6 * span, 0.2 * span}),
        TWO_DECAYS(
                (p, t) -> p[0].times(p[1].times(-t).exp())
                        .plus(p[2].times(p[3].times(-t).exp())),
                (span, height) -> new double[] {height, 1 / span, 2 * height, 12 / span});

        @SuppressWarnings("ImmutableEnumChecker")
        final BiFunction<Expr[], Double, Expr> model;

        @SuppressWarnings("ImmutableEnumChecker")
        final BiFunction<Double, Double, double[]> truth;

        Curve(BiFunction<Expr[], Double, Expr> model, BiFunction<Double, Double, double[]> truth) {
            this.model = model;
            this.truth = truth;
        }
    }

    private static VectorFunction sampled(BiFunction<Expr[], Double, Expr> model, double span) {
        return Expressions.vector(p -> IntStream.rangeClosed(1, 30)
                .mapToObj(i -> model.apply(p, span * i / 30))
                .toArray(Expr[]::new));
    }

    @Property(tries = 60, seed = "11")
    void theFitFromOnesIsAsGoodAsThatFromTheTruth(@ForAll long seed, @ForAll Curve curve, @ForAll boolean traced) {
        var random = new Random(seed);
        double span = Disguise.power(random, -3, 3);
        double height = Disguise.power(random, -3, 4);
        double[] truth = curve.truth.apply(span, height);
        VectorFunction model = sampled(curve.model, span);
        double[] data = Arrays.stream(model.values(truth))
                .map(value -> value + 0.01 * height * random.nextGaussian())
                .toArray();
        double[] ones = Arrays.stream(truth).map(any -> 1).toArray();

        LeastSquaresResult blind = Forms.KARUSH.lsqcurvefit(
                VectorProblem.builder(model, ones).build(),
                data,
                Options.of(Map.of("AutoDiff", traced ? "on" : "off")));
        double best = Forms.KARUSH
                .lsqcurvefit(VectorProblem.builder(model, truth).build(), data)
                .resnorm();
        assertThat(blind.exitFlag()).as(blind.output().message()).isPositive();
        assertThat(blind.resnorm()).isLessThan(1.001 * best);
    }

    @Test
    void aBestFitThatLiesAtInfinityIsNotCalledSolved() {
        double[] step = IntStream.rangeClosed(1, 30)
                .mapToDouble(i -> (i == 1 ? 5 : 1) + (i % 2 == 0 ? -0.01 : 0.01))
                .toArray();
        LeastSquaresResult result = Forms.KARUSH.lsqcurvefit(
                VectorProblem.builder(sampled(Curve.DECAY.model, 30), 1, 1, 1).build(), step);
        assertThat(result.exitFlag()).isZero();
        assertThat(result.output().message()).contains("degenerated");
    }

    @Test
    void redundantParametersAreNoDegeneracy() {
        double[] line = IntStream.rangeClosed(1, 30)
                .mapToDouble(i -> 3 * i + Math.sin(i * i))
                .toArray();
        LeastSquaresResult result = Forms.KARUSH.lsqcurvefit(
                VectorProblem.builder(sampled((p, t) -> p[0].times(p[1]).times(t), 30), 1, 1)
                        .build(),
                line);
        assertThat(result.exitFlag()).isEqualTo(1);
        assertThat(result.statistics().unidentified()).containsExactly(0, 1);
    }
}

package dev.karush.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EpigraphTest {
    private static Tape tape(Function<Expr[], Expr> function, double... x) {
        return ((Traceable) Expressions.objective(function)).trace(x);
    }

    private static double[] values(Tape tape, double... x) {
        double[] values = new double[tape.outputs()];
        assertThat(tape.newEvaluator().values(x, values)).isEqualTo(TapeEvaluator.Status.OK);
        return values;
    }

    @Property(tries = 50, seed = "2")
    void atItsKinksTheEpigraphIsTheFunctionAndEachKinkHasATightPiece(@ForAll long seed) {
        Tape whole = tape(
                x -> x[0].minus(1)
                        .abs()
                        .times(2)
                        .plus(x[0].max(x[1].square()).exp())
                        .minus(x[1].min(3)),
                0,
                0);
        Epigraph split = whole.epigraph(new int[] {-1}).orElseThrow();
        double[] x = new Random(seed).doubles(2, -2, 2).toArray();
        double[] kinks = values(split.kinks(), x);
        double[] all = values(
                split.tape(),
                DoubleStream.concat(Arrays.stream(x), Arrays.stream(kinks)).toArray());

        assertThat(split.tape().hasKinks()).isFalse();
        assertThat(all[0]).isCloseTo(values(whole, x)[0], within(1e-12));
        assertThat(Arrays.stream(all).skip(1).max().orElseThrow()).isZero();
        assertThat(Arrays.stream(all).skip(1).filter(piece -> piece == 0).count())
                .isEqualTo(3);
    }

    @Test
    void aKinkThatBendsTheWrongWayOrBothWaysIsKept() {
        assertThat(tape(x -> x[0].abs().negate(), 1).epigraph(new int[] {-1})).isEmpty();
        assertThat(tape(x -> x[0].abs().negate(), 1).epigraph(new int[] {1})).isPresent();
        assertThat(tape(x -> x[0].abs(), 1).epigraph(new int[] {0})).isEmpty();
        assertThat(tape(x -> x[0].abs().sin(), 1).epigraph(new int[] {-1})).isEmpty();
    }
}

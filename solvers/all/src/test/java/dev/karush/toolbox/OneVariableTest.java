package dev.karush.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.api.Options;
import dev.karush.api.ScalarResult;
import dev.karush.api.SolverFunction;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** {@code fminbnd} and {@code fzero}. */
class OneVariableTest {
    private static final Karush KARUSH = Forms.KARUSH;

    private static void assertFound(ScalarResult result, double x, double tolerance) {
        assertThat(result.exitFlag()).as(result.output().message()).isEqualTo(1);
        assertThat(result.x()).isCloseTo(x, within(tolerance));
    }

    @Test
    void fminbndTakesParabolicStepsOnASmoothFunction() {
        ScalarResult result = KARUSH.fminbnd(Math::sin, 0, 2 * Math.PI);
        assertFound(result, 1.5 * Math.PI, 1e-7);
        assertThat(result.fval()).isEqualTo(Math.sin(result.x()));
        assertThat(result.output().funcCount()).isLessThan(20);
    }

    @Test
    void fminbndCopesWithKinksEndsScalesAndUndefinedParts() {
        assertFound(KARUSH.fminbnd(x -> Math.abs(x - 0.3), -1, 1), 0.3, 1e-7);
        assertFound(KARUSH.fminbnd(Math::exp, 1, 2), 1, 0);
        assertFound(KARUSH.fminbnd(x -> -x, 1, 2), 2, 0);
        assertFound(KARUSH.fminbnd(x -> Math.cosh(1e9 * x - 3), 0, 1e-8), 3e-9, 1e-15);
        assertFound(KARUSH.fminbnd(x -> 10 * x - Math.log(x), -2, 1), 0.1, 1e-7);
        assertFound(KARUSH.fminbnd(Math::exp, 2, 2), 2, 0);
    }

    @Test
    void fminbndReportsBadIntervalsAndKeepsItsLimits() {
        assertThat(KARUSH.fminbnd(Math::exp, 2, 1).exitFlag()).isEqualTo(-2);
        assertThatThrownBy(() -> KARUSH.fminbnd(Math::exp, 0, Double.POSITIVE_INFINITY))
                .hasMessageContaining("finite interval");
        assertThatThrownBy(() -> KARUSH.fminbnd(Math::log, -2, -1)).hasMessageContaining("undefined");
        DoubleUnaryOperator flat = x -> Math.pow(x - 1, 4) + Math.pow(x - 1, 6);
        assertThat(KARUSH.fminbnd(flat, 0, 5, Options.defaults().with("MaxIter", 2))
                        .exitFlag())
                .isZero();
        assertThat(KARUSH.fminbnd(flat, 0, 5, Options.defaults().with("TolX", 1e-2))
                        .output()
                        .iterations())
                .isLessThan(KARUSH.fminbnd(flat, 0, 5).output().iterations());
    }

    @Test
    void fzeroFindsEveryDigitQuickly() {
        ScalarResult bracketed = KARUSH.fzero(x -> x * x * x - 2 * x - 5, 3, 2);
        assertFound(bracketed, 2.0945514815423265, 1e-15);
        assertThat(bracketed.output().funcCount()).isLessThan(12);
        assertFound(KARUSH.fzero(Math::sin, 3), Math.PI, 1e-15);
        assertFound(KARUSH.fzero(x -> x - 1, 1, 5), 1, 0);
        assertFound(KARUSH.fzero(x -> x - 5, 1, 5), 5, 0);
    }

    @Test
    void fzeroFindsRootsThatAreFarSteepFlatOrBesideAnUndefinedRegion() {
        assertFound(KARUSH.fzero(x -> x - 1e30, 0), 1e30, 1e15);
        assertFound(KARUSH.fzero(x -> Math.cbrt(x * x - 2), 0, 3), Math.sqrt(2), 1e-14);
        assertFound(KARUSH.fzero(x -> Math.tanh(1e9 * (x * x - 2)), 0, 3), Math.sqrt(2), 1e-14);
        assertFound(KARUSH.fzero(x -> Math.pow(x - 1, 9), 0, 3), 1, 1e-14);
        assertFound(KARUSH.fzero(x -> 1e30 * (x * x - 2), 1), Math.sqrt(2), 1e-14);
        assertFound(KARUSH.fzero(x -> Math.log(x) + 40, 1), Math.exp(-40), 1e-30);
    }

    @Test
    void aPoleOrAJumpIsNoRoot() {
        ScalarResult pole = KARUSH.fzero(Math::tan, 1, 2);
        assertThat(pole.exitFlag()).isEqualTo(-5);
        assertThat(pole.output().message()).contains("1.5708", "pole");
        assertThat(KARUSH.fzero(x -> 1 / x, -1, 2).exitFlag()).isEqualTo(-5);
        assertThat(KARUSH.fzero(x -> 1 / x, -1, 1).exitFlag()).isEqualTo(-5);
        assertThat(KARUSH.fzero(x -> 1e-20 * Math.tan(x), 1, 2).exitFlag()).isEqualTo(-5);
        assertThat(KARUSH.fzero(x -> x - 0.3 + (x < 0.3 ? -1e-3 : 1e-3), 0, 1).exitFlag())
                .isEqualTo(-5);
        assertThat(KARUSH.fzero(
                                Math::tan,
                                new double[] {1, 2},
                                Options.defaults().with("TolX", 1e-2))
                        .exitFlag())
                .isEqualTo(-5);
    }

    @Test
    void fzeroSaysWhyItFoundNoRoot() {
        assertThat(KARUSH.fzero(x -> x * x + 1, 1).exitFlag()).isEqualTo(-6);
        assertThat(KARUSH.fzero(x -> x * x + 1, -1, 1).output().message()).contains("same sign at -1 and 1");
        assertThat(KARUSH.fzero(x -> Math.sqrt(1 - x * x) + 1, 0).exitFlag()).isEqualTo(-3);
        assertThat(KARUSH.fzero(x -> x * Math.sqrt(x * x - 1) + Math.signum(x), -2, 3)
                        .exitFlag())
                .isEqualTo(-3);
        assertThatThrownBy(() -> KARUSH.fzero(Math::sin, 1, 2, 3)).hasMessageContaining("fsolve");
        Karush karush = KARUSH.withAlgorithm(new Boaster(SolverFunction.FZERO));
        assertThat(karush.fzero(Math::cos, new double[] {1}, Forms.named("boaster"))
                        .exitFlag())
                .isNegative();
    }

    @Test
    void fzeroKeepsItsLimitsAndTolerance() {
        DoubleUnaryOperator flat = x -> Math.pow(x - 1, 3);
        double[] bracket = {0, 3};
        ScalarResult spent = KARUSH.fzero(flat, bracket, Options.defaults().with("MaxFunEvals", 6));
        assertThat(spent.exitFlag()).isZero();
        assertThat(spent.fval()).isEqualTo(flat.applyAsDouble(spent.x())).isStrictlyBetween(-1.0, 1.0);
        ScalarResult loose = KARUSH.fzero(flat, bracket, Options.defaults().with("TolX", 1e-2));
        assertFound(loose, 1, 1e-2);
        assertThat(loose.output().funcCount())
                .isLessThan(KARUSH.fzero(flat, bracket).output().funcCount());
    }

    @Property(tries = 200, seed = "13")
    void bothFindAPlantedPoint(@ForAll long seed) {
        var random = new Random(seed);
        double point = random.nextDouble(-50, 50);
        double power = random.nextDouble(0.3, 5);
        double low = point - random.nextDouble(1e-3, 20);
        double high = point + random.nextDouble(1e-3, 20);
        DoubleUnaryOperator size = x -> Math.pow(Math.abs(x - point), power);
        DoubleUnaryOperator signed = x -> Math.signum(x - point) * size.applyAsDouble(x);
        assertFound(KARUSH.fminbnd(size, low, high), point, 1e-5);
        assertFound(KARUSH.fzero(signed, low, high), point, 1e-12);
        assertFound(KARUSH.fzero(signed, low), point, 1e-12);
    }
}

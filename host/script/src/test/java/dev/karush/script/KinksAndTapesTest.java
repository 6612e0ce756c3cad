package dev.karush.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KinksAndTapesTest {
    @ParameterizedTest
    @EnumSource
    void aKinkThatCannotBeSplitIsNamedWithItsLine(Language language) {
        String message = Scripts.eval(
                        language,
                        "\nconst f = (x) => (x[0] > 1 ? x[0] - 1 : 2 - 2 * x[0]) + x[1] ** 2;\nfminunc(f, [3, 1], quiet).output.message",
                        "\nf = lambda x: (x[0] - 1 if x[0] > 1 else 2 - 2 * x[0]) + x[1] ** 2\nfminunc(f, [3, 1], quiet).output.message")
                .text("");
        assertThat(message).contains("kink of the objective", "comparison", "line 2");
    }

    @Test
    void theLastScanOfFseminfSeesABandThatTheTapeLacks() {
        // A tracing number is always true.
        Scripts.Tree result = Scripts.eval(Language.JAVASCRIPT, """
                const fn = (x, w) => (Math.max(0, Math.abs(w - 0.3712) - 0.002) ? w : 5) - x[0];
                fseminf({objective: (x) => x[0], x0: [3], semiinfinite: [{fn, domain: [[0, 1]]}], options: quiet})
                """);
        assertThat(result.number("fval")).isCloseTo(5, within(1e-6));
        assertThat(result.text("output.derivatives")).isEqualTo("finite-differences");
    }
}

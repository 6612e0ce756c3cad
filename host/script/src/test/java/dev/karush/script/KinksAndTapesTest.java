package dev.karush.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KinksAndTapesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        kink.js | "use strict";             | fminunc((x) => (x[0] > 1 ? x[0] - 1 : 2 - 2 * x[0]) + x[1] ** 2, [3, 1]);
        kink.py | from karush import fminunc | fminunc(lambda x: (x[0] - 1 if x[0] > 1 else 2 - 2 * x[0]) + x[1] ** 2, [3, 1])
        """)
    void aKinkThatCannotBeSplitIsNamedWithItsLine(String name, String first, String second, @TempDir Path folder) {
        assertThat(Scripts.run(Scripts.write(folder, name, first + "\n" + second)))
                .contains("kink of the objective", "comparison", name + ", line 2");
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

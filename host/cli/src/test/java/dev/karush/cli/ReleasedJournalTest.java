package dev.karush.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in sweep-1 were written by the release 1.0.0, and must never be written again. */
class ReleasedJournalTest {
    @Test
    void aJournalOfVersionOneOpensWholeAndResumes(@TempDir Path folder) throws IOException {
        for (String name : List.of("study.js", "cases.csv", "results.csv.journal")) {
            try (InputStream stored = getClass().getResourceAsStream("/sweep-1/" + name)) {
                Files.copy(stored, folder.resolve(name));
            }
        }
        var study = new SweepFolder(folder);

        assertThat(study.sweep().out()).isEmpty();
        assertThat(study.column("third"))
                .containsExactly("0.3333333333333333", "0.6666666666666666", "", "1.3333333333333333");
        assertThat(study.column("point[1]")).containsExactly("NaN", "NaN", "", "NaN");
        assertThat(study.column("even")).containsExactly("false", "true", "", "true");
        assertThat(study.column("note")).containsExactly("'=A1\n\"é\"", "007\n\"é\"", "", "a, b\n\"é\"");
        assertThat(study.column("error")).containsExactly("", "", "study.js, line 3: Error: out of order", "");
        assertThat(study.sweep("--retry-failed").out().lines()).containsExactly("3");
    }
}

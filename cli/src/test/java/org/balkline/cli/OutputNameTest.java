package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputNameTest {
    @Test
    void aNameThatSuggestsAnotherFormatGetsAWarning(@TempDir Path folder) throws IOException {
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "{horizon: 1, arrival_rate: 1, service: {mean: 1}}");
        Path csv = folder.resolve("day.CSV");

        Run run = Run.of("solve", scenario, "-o", csv);

        assertThat(run.status()).isZero();
        assertThat(run.err()).hasLineCount(1).contains("day.CSV gets the table format");
        assertThat(csv).content().startsWith("Balked");
        assertThat(Run.of("solve", scenario, "-o", csv, "--format", "table").err())
                .isEmpty();
        assertThat(Run.of("export", "curves", scenario, "-o", csv).err()).isEmpty();
    }
}

package org.balkline.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String drawn(boolean terminal, Duration patience) {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err), "Rows", 200, terminal, patience)) {
            progress.accept(0.1);
            progress.accept(0.25);
        }
        return err.toString();
    }

    @Test
    void aTerminalGetsABarWithTheTimeLeftWhichIsThenErased() {
        assertThat(drawn(true, Duration.ZERO))
                .containsPattern("Rows +25% \\[=+ +] +50/200 \\([\\d:]+ / [\\d:]+\\) spent / left")
                .endsWith(" \r");
    }

    @Test
    void aPipeGetsNothing() {
        assertThat(drawn(false, Duration.ZERO)).isEmpty();
    }

    @Test
    void shortWorkGetsNothing() {
        assertThat(drawn(true, Duration.ofDays(1))).isEmpty();
    }
}

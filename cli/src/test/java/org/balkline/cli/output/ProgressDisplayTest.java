package org.balkline.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private static String drawn(boolean terminal, Duration patience) {
        StringWriter err = new StringWriter();
        try (ProgressDisplay progress = new ProgressDisplay(new PrintWriter(err), "Rows", 200, terminal, patience)) {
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

    /** Exits with a bar still open, as Ctrl-C does. */
    static final class Abandoned {
        public static void main(String[] args) {
            new ProgressDisplay(new PrintWriter(System.err, false, UTF_8), "Rows", 200, true, Duration.ZERO)
                    .accept(0.1);
            System.exit(130);
        }
    }

    @Test
    void theBarIsErasedWhenTheProcessIsStopped() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Abandoned.class.getName())
                .start();
        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).endsWith("  \r");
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

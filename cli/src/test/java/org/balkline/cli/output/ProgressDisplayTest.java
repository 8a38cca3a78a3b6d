package org.balkline.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressDisplayTest {
    private final StringWriter err = new StringWriter();

    private ProgressDisplay display(OptionalLong items) {
        return new ProgressDisplay(new PrintWriter(err), "Work", items);
    }

    private String drawn(OptionalLong items) {
        try (ProgressDisplay progress = display(items)) {
            progress.accept(0.1);
            progress.show();
            progress.accept(0.25);
        }
        return err.toString();
    }

    @Test
    void aCountGetsABarWithTheTimeLeftWhichIsThenErased() {
        assertThat(drawn(OptionalLong.of(200)))
                .containsPattern("Work +25% \\[=+ +] 50 of 200 done \\([\\d:]+ / about \\d+ s left\\)")
                .endsWith(" \r");
    }

    @Test
    void aFractionShowsNoCount() {
        assertThat(drawn(OptionalLong.empty()))
                .containsPattern("Work +25% \\[=+ +] done \\(")
                .doesNotContainPattern("\\d/\\d| of ");
        assertThat(ProgressWords.left(1990)).isEqualTo("about 33 minutes left");
        assertThat(ProgressWords.left(11_000)).isEqualTo("about 3 hours left");
    }

    @Test
    @Timeout(60)
    void theBarAppearsAlthoughTheWorkHasNotReported() throws InterruptedException {
        try (ProgressDisplay progress = display(OptionalLong.empty())) {
            progress.showAfter(Duration.ofMillis(5), true);
            while (!err.toString().contains("left")) {
                Thread.sleep(5);
            }
        }
        assertThat(err.toString()).containsPattern("Work +0% .* time left not known yet");
    }

    /** Exits with a bar still open, as Ctrl-C does. */
    static final class Abandoned {
        public static void main(String[] args) {
            new ProgressDisplay(new PrintWriter(System.err, false, UTF_8), "Rows", OptionalLong.of(200)).show();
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
    void aPipeAndShortWorkGetNothing() throws InterruptedException {
        try (ProgressDisplay piped = display(OptionalLong.empty()).showAfter(Duration.ZERO, false);
                ProgressDisplay brief = display(OptionalLong.empty()).showAfter(Duration.ofDays(1), true)) {
            piped.accept(0.5);
            brief.accept(0.5);
            Thread.sleep(50);
        }
        assertThat(err.toString()).isEmpty();
    }
}

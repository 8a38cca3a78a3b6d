package org.balkline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @Test
    void everyCommandHasHelpAndAVersion() {
        for (String name : Main.commandLine().getSubcommands().keySet()) {
            assertThat(Run.of("--help").result()).contains("  " + name + " ");
            assertThat(Run.of(name, "--help").result()).startsWith("Usage: balkline " + name);
            assertThat(Run.of(name, "--version").result()).startsWith("balkline ");
        }
    }

    @Test
    void helpWorksAsACommandToo() {
        assertThat(Run.of("help").result()).isEqualTo(Run.of("--help").result());
        assertThat(Run.of("help", "solve").result()).startsWith("Usage: balkline solve");
    }

    @Test
    void noCommandShowsTheUsageAsBadInput() {
        Run run = Run.of();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("Usage: balkline");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solv x.yaml                    | did you mean solve?
            solve                          | SCENARIO
            solve x.yaml --formt json      | did you mean --format?
            solve x.yaml --format xml      | is not one of table, csv, json
            solve x.yaml --backend gpu     | is not one of auto, scalar, simd, native
            solve x.yaml --threads many    | many
            solve x.yaml --set joined      | is not KEY=VALUE
            solve no-such-file.yaml        | no-such-file.yaml
            """)
    void aBadCommandLineGetsOneLine(String arguments, String expected) {
        assertThat(Run.of((Object[]) arguments.split(" ", -1)).failure(2)).contains(expected);
    }

    @Test
    void aLineBreakInAnArgumentDoesNotSplitTheMessage() {
        assertThat(Run.of("solve", "x.yaml", "--format", "a\nb").failure(2)).contains("'a b'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"backends", "--help"})
    void aFailedWriteToStandardOutputIsAnError(String command) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(full, err, command)).isEqualTo(1);
        assertThat(err.toString(UTF_8).strip())
                .isEqualTo("balkline: cannot write standard output: No space left on device");
    }

    @Test
    void backendsListsEachWithOneDefault() {
        assertThat(Run.of("backends").result().lines())
                .map(line -> line.substring(0, 6).strip())
                .containsExactly("scalar", "simd", "native");
        assertThat(Run.of("backends", "--format", "csv").result()).startsWith("backend,available,default,status\n");
        assertThat(Run.of("backends", "--format", "json").json().getAsJsonArray())
                .filteredOn(backend -> backend.getAsJsonObject().get("default").getAsBoolean())
                .singleElement()
                .matches(backend -> backend.getAsJsonObject().get("available").getAsBoolean());
    }
}

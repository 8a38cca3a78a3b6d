package org.balkline.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "links and file modes")
class DestinationTest {
    @TempDir
    Path folder;

    private final StringWriter standardOutput = new StringWriter();

    private Destination to(Path name, Path... inputs) {
        return Destination.of(name, List.of(inputs), new PrintWriter(standardOutput));
    }

    @Test
    void aFileKeepsItsOldContentUntilTheNewIsWholeAndKeepsItsMode() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        to(file).write(out -> {
            out.write("new");
            out.flush();
            assertThat(file).hasContent("old");
        });
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        assertThatThrownBy(() -> to(file).write(out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessage("cannot write " + file + ": No space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void anInputIsRefusedUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in.yaml"), "input");
        for (Path name : List.of(
                input,
                Files.createDirectory(folder.resolve("sub")).resolve("../in.yaml"),
                Files.createSymbolicLink(folder.resolve("soft"), Path.of("in.yaml")),
                Files.createSymbolicLink(folder.resolve("here"), folder).resolve("in.yaml"),
                Files.createLink(folder.resolve("hard"), input))) {
            assertThatThrownBy(() -> to(name, input))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("it is the input");
        }
    }

    @Test
    void aLinkStaysAndItsTargetIsWritten() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("monday.csv"));
        to(link).write(out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("monday.csv")).hasContent("new");
    }

    @Test
    void anImpossibleNameIsRefusedBeforeTheWork() throws IOException {
        Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
        assertThatThrownBy(() -> to(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> to(folder.resolve("absent/out.csv"))).hasMessageContaining("there is no folder");
        assertThatThrownBy(() -> to(circle)).hasMessageContaining("circle");
    }

    @Test
    void devicesAreWrittenInPlace() {
        to(Path.of("/dev/stdout")).write(out -> out.write("a"));
        to(Path.of("-")).write(out -> out.write("b"));
        assertThat(standardOutput).hasToString("ab");
        assertThat(to(Path.of("/dev/null")).file()).isEmpty();
        assertThat(to(Path.of("/dev/stderr")).file()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDeviceIsAnError() {
        Destination full = to(Path.of("/dev/full"));
        assertThat(full.file()).isEmpty();
        assertThatThrownBy(() -> full.write(out -> out.write("a")))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageStartingWith("cannot write /dev/full: ");
    }
}

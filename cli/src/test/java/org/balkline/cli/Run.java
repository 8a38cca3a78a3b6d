package org.balkline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One run of the real command line. */
public record Run(int status, String out, String err) {
    /** Runs a command in this JVM. Its arguments may be paths or numbers. */
    public static Run of(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(out, err, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a command with short messages in a JVM of its own, whose heap has a size such as "256m". */
    public static Run inHeapOf(String size, Object... args) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-Xmx" + size, "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        Process process = new ProcessBuilder(command).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    /** Asserts a silent success, and returns the result. */
    public String result() {
        assertThat(err).isEmpty();
        assertThat(status).isZero();
        return out;
    }

    /** Asserts a success with no message but the warning of an implausible count, and returns the result. */
    public String resultOfAnyCount() {
        assertThat(err.lines())
                .allMatch(line -> line.startsWith("balkline: warning: ") && line.contains("implausible"));
        assertThat(status).isZero();
        return out;
    }

    /** Asserts a silent success, and parses the result. */
    public JsonElement json() {
        return JsonParser.parseString(result());
    }

    /** The result as CSV, whatever the status and messages. */
    public List<Map<String, String>> rows() {
        assertThat(out).as(err).isNotEmpty();
        return CsvReader.builder().ofNamedCsvRecord(out).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    /** Asserts a failure with this status, one line of explanation and no result, and returns the line. */
    public String failure(int expectedStatus) {
        assertThat(err).startsWith("balkline: ").hasLineCount(1).doesNotContain("Exception");
        assertThat(status).as(err).isEqualTo(expectedStatus);
        assertThat(out).isEmpty();
        return err;
    }
}

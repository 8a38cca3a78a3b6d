package org.balkline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One run of the real command line, in this JVM. */
public record Run(int status, String out, String err) {
    /** Runs a command, whose arguments may be paths or numbers. */
    public static Run of(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(out, err, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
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

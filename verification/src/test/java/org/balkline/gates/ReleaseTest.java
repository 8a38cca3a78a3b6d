package org.balkline.gates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The packaged command opens the files of each release, and prints what that release printed. It may add fields, and
 * columns after the old ones, and numbers may differ within the tolerance.
 */
@Tag("release")
class ReleaseTest {
    private static final Path FIXTURES = Path.of("src/test/resources/release");
    /** Fields that must be there, but whose values depend on the machine or on how the work is done. */
    private static final Set<String> ANY_VALUE =
            Set.of("seconds", "cell_updates", "backend", "engine", "available", "default", "status");
    /** Sentences for people, which may be reworded. */
    private static final Set<String> PROSE = Set.of("notes", "warnings", "change");
    /** Sentences whose presence a script acts on. */
    private static final Set<String> FLAGS = Set.of("error", "warning");

    private static final double SOLVED = 1e-9;
    /** A fit has no error bound. It is within about 0.1% of a day's loss, and its sensitivity is rougher. */
    private static final double FITTED = 0.01;

    @TempDir
    Path folder;

    private double tolerance = SOLVED;

    private void copyTheStoredFiles(Path release) throws IOException {
        try (Stream<Path> files = Files.list(release.resolve("files"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> entries = Files.list(FIXTURES)) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    static List<Arguments> commands() throws IOException {
        List<Arguments> commands = new ArrayList<>();
        for (Path release : releases()) {
            Files.readAllLines(release.resolve("commands.txt")).stream()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" +", 3))
                    .map(words -> argumentSet(
                            release.getFileName() + ": " + words[2],
                            release,
                            words[0],
                            Integer.parseInt(words[1]),
                            words[2]))
                    .forEach(commands::add);
        }
        return commands;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandPrintsWhatItPrinted(Path release, String name, int status, String arguments) throws Exception {
        copyTheStoredFiles(release);
        String then = Files.readString(release.resolve("printed").resolve(name));
        tolerance = arguments.startsWith("estimate ") ? FITTED : SOLVED;

        String now = run(status, arguments);

        if (name.endsWith(".csv")) {
            assertThat(now.lines().findFirst().orElseThrow() + ",")
                    .startsWith(then.lines().findFirst().orElseThrow() + ",");
        }
        JsonElement old = parse(name, then);
        JsonElement found = parse(name, now);
        if (arguments.matches("verify .*|export paths .*")) {
            // There is a row for each engine now, and a seed need not draw the same days in another release.
            assertHolds(
                    name, found.getAsJsonArray().get(0), old.getAsJsonArray().get(0));
        } else {
            assertHolds(name, found, old);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aHalfDoneBatchIsFinished(Path release) throws Exception {
        copyTheStoredFiles(release);
        String batch = "batch paper.yaml days.csv --backend scalar";

        run(0, batch + " -o resumed.csv");

        JsonElement resumed = table(Files.readString(folder.resolve("resumed.csv")));
        assertHolds("as the release", resumed, table(Files.readString(release.resolve("printed/days.csv"))));
        assertHolds("as a fresh run", resumed, table(run(0, batch)));
        assertThat(folder.resolve("resumed.csv.resume")).doesNotExist();
    }

    private String run(int status, String arguments) throws IOException, InterruptedException {
        String jar = Objects.requireNonNull(System.getProperty("balkline.jar"), "set balkline.jar to the built jar");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar));
        command.addAll(List.of(arguments.split(" ")));
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        int found = process.waitFor();
        assertThat(found).as(Files.readString(err)).isEqualTo(status);
        return Files.readString(out);
    }

    private static boolean isBlank(JsonElement sentence) {
        return sentence.isJsonNull() || sentence.getAsString().isEmpty();
    }

    private static JsonElement parse(String name, String text) {
        return name.endsWith(".csv") ? table(text) : JsonParser.parseString(text);
    }

    /** A list of objects, without the rows that an export may leave out because their probability is negligible. */
    private static JsonArray table(String csv) {
        List<CsvRecord> records = CsvReader.builder().ofCsvRecord(csv).stream().toList();
        List<String> header = records.get(0).getFields();
        JsonArray rows = new JsonArray();
        for (CsvRecord record : records.subList(1, records.size())) {
            JsonObject row = new JsonObject();
            for (int column = 0; column < header.size(); column++) {
                String cell = record.getField(column);
                row.add(
                        header.get(column),
                        cell.matches("-?[0-9.]+(e-?[0-9]+)?")
                                ? new JsonPrimitive(Double.valueOf(cell))
                                : new JsonPrimitive(cell));
            }
            if (!row.has("probability") || row.get("probability").getAsDouble() > 1e-9) {
                rows.add(row);
            }
        }
        return rows;
    }

    private void assertHolds(String where, JsonElement found, JsonElement old) {
        if (old instanceof JsonObject fields) {
            assertThat(found.getAsJsonObject().keySet()).as(where).containsAll(fields.keySet());
            fields.asMap().forEach((name, value) -> {
                JsonElement now = found.getAsJsonObject().get(name);
                if (FLAGS.contains(name)) {
                    assertThat(isBlank(now)).as("%s: %s", where, now).isEqualTo(isBlank(value));
                } else if (PROSE.contains(name)) {
                    assertThat(now.getClass()).as(where + "." + name).isEqualTo(value.getClass());
                } else if (!ANY_VALUE.contains(name)) {
                    assertHolds(where + "." + name, now, value);
                }
            });
        } else if (old instanceof JsonArray items) {
            assertThat(found.getAsJsonArray()).as(where).isNotEmpty().hasSameSizeAs(items);
            for (int i = 0; i < items.size(); i++) {
                assertHolds(where + "[" + i + "]", found.getAsJsonArray().get(i), items.get(i));
            }
        } else if (old instanceof JsonPrimitive value && value.isNumber()) {
            // The ends of a range are whole customers, so the least change can move one by 1.
            double rounding = where.matches(".*\\.lost_q\\d+") && tolerance == FITTED ? 1 : 0;
            assertThat(found.getAsDouble())
                    .as(where)
                    .isCloseTo(
                            value.getAsDouble(),
                            within(rounding + tolerance * Math.max(1, Math.abs(value.getAsDouble()))));
        } else {
            assertThat(found).as(where).isEqualTo(old);
        }
    }
}

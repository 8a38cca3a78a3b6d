package org.balkline.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.cli.Main;
import org.balkline.cli.Run;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.table.TableSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    /** Values that no solve gives, so an output that holds them took them from the journal. */
    private static final String PLANTED = "-7,7,7,7,7,7,7,7,7,7,7";

    @TempDir
    Path folder;

    private Path scenario;
    private Path days;
    private Path output;
    private Path journalFile;

    @BeforeEach
    void writeTheInputs() throws IOException {
        scenario = Files.writeString(folder.resolve("shop.yaml"), BatchTest.SCENARIO);
        days = Files.writeString(folder.resolve("days.csv"), "day,joined\na,5\nb,6\n");
        output = folder.resolve("out.csv");
        journalFile = folder.resolve("out.csv.resume");
    }

    private List<String> command() {
        return List.of("batch", scenario.toString(), days.toString(), "--backend=scalar", "-o", output.toString());
    }

    private Run run() {
        return Run.of(command().toArray());
    }

    private String uninterrupted() {
        return Run.of("batch", scenario, days, "--backend=scalar").result();
    }

    private void plantTheFirstRow() {
        BatchTable rows = new BatchTable(ScenarioSource.of(scenario), TableSource.of(days), Map.of());
        try (Journal journal = Journal.open(journalFile)) {
            journal.resume();
            journal.add(Journal.key(rows.scenario(rows.all().get(0)), "scalar"), PLANTED);
        }
    }

    @Test
    @Timeout(120)
    void aKilledProcessResumesToAnIdenticalFile() throws IOException, InterruptedException {
        Files.writeString(
                days,
                IntStream.range(0, 200)
                        .mapToObj(i -> i + ",12," + (1 + i / 128.0) + "\n")
                        .collect(Collectors.joining("", "day,joined,arrival_rate\n", "")));
        Files.writeString(output, "the last result");
        // The interpreter is slow enough that the process cannot finish before the kill.
        List<String> java = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        java.addAll(command());
        Process process = new ProcessBuilder(java).start();
        try {
            while (!Files.exists(journalFile) || Files.size(journalFile) < 1000) {
                assertThat(process.isAlive()).isTrue();
                Thread.sleep(5);
            }
            assertThat(run().failure(2)).contains("another batch is writing");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(output).hasContent("the last result");

        Run resumed = run();
        assertThat(resumed.status()).isZero();
        assertThat(resumed.err()).matches("balkline: resuming, with (1\\d\\d|[1-9]\\d?) of 200 rows done\\R");
        assertThat(Files.readString(output)).isEqualTo(uninterrupted());
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("shop.yaml", "days.csv", "out.csv");
    }

    @Test
    void aRowInTheJournalIsNotSolvedAgainEvenAfterItMoved() throws IOException {
        plantTheFirstRow();
        Files.writeString(days, "day,joined\nb,6\nrenamed,5\n");
        assertThat(run().err()).contains("1 of 2 rows done");
        assertThat(Files.readAllLines(output).get(2)).isEqualTo("renamed,5," + PLANTED + ",,");
    }

    @Test
    void aChangedRowIsSolvedAgain() throws IOException {
        plantTheFirstRow();
        Files.writeString(days, "day,joined\na,4\nb,6\n");
        assertSolvedAfresh();
    }

    @Test
    void aChangedScenarioIsSolvedAgain() throws IOException {
        plantTheFirstRow();
        Files.writeString(scenario, BatchTest.SCENARIO.replace("n/5", "n/6"));
        assertSolvedAfresh();
    }

    @Test
    void aChangedDemandTableIsSolvedAgain() throws IOException {
        Files.writeString(scenario, BatchTest.SCENARIO + "periods: demand.csv\n");
        Files.writeString(folder.resolve("demand.csv"), "until,arrival_rate\n5,1\n10,2\n");
        plantTheFirstRow();
        Files.writeString(folder.resolve("demand.csv"), "until,arrival_rate\n5,1\n10,3\n");
        assertSolvedAfresh();
    }

    private void assertSolvedAfresh() {
        assertThat(run().err()).contains("changed", "1 of its 1 results no longer apply");
        assertThat(output).hasContent(uninterrupted());
    }

    @Test
    void aJournalCutAtAnyByteLosesOnlyItsTornLine() throws IOException {
        try (Journal journal = Journal.open(journalFile)) {
            journal.resume();
            journal.add("first", "1.5,2");
        }
        byte[] whole = Files.readAllBytes(journalFile);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(journalFile, Arrays.copyOf(whole, length));
            try (Journal journal = Journal.open(journalFile)) {
                journal.resume();
                journal.add("second", "3");
            }
            try (Journal journal = Journal.open(journalFile)) {
                assertThat(journal.resume())
                        .isEqualTo(
                                length < whole.length - 1
                                        ? Map.of("second", "3")
                                        : Map.of("first", "1.5,2", "second", "3"));
            }
        }
    }

    @Test
    void anotherFormatOrSomeoneElsesFileIsLeftAlone() throws IOException {
        Files.writeString(journalFile, "balkline batch journal, format 2\n");
        assertThat(run().failure(2)).contains("out.csv.resume", "another version's format");
        Files.writeString(journalFile, "my notes");
        assertThat(run().failure(2)).contains("out.csv.resume", "move the file");
        assertThat(journalFile).hasContent("my notes");
    }
}

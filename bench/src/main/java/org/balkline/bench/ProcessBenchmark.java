package org.balkline.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One run of {@code ./balkline}, from the launcher's start to the JVM's exit. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ProcessBenchmark {
    /** A table of 1,000 different days of the paper's size. */
    static final Path ROWS = Path.of("bench/target/rows.csv");
    /** Removed before every run, so that a batch has nothing to resume. */
    static final Path OUTPUT = Path.of("bench/target/batch.csv");

    /** Separated by spaces. */
    @Param("--version")
    public String arguments;

    @Setup
    public void prepare() throws IOException, InterruptedException {
        List<String> rows = new ArrayList<>(List.of("day,joined,arrival_rate"));
        for (int day = 0; day < 1000; day++) {
            rows.add(day + "," + (88 + day % 25) + "," + (130 + day / 25) / 100.0);
        }
        Files.write(ROWS, rows);
        // The launcher builds on first use.
        launch("--version");
    }

    @Setup(Level.Invocation)
    public void clear() throws IOException {
        Files.deleteIfExists(OUTPUT);
    }

    @Benchmark
    public void run() throws IOException, InterruptedException {
        launch(arguments);
    }

    private static void launch(String arguments) throws IOException, InterruptedException {
        Path errors = Path.of("bench/target/errors.txt");
        int status = new ProcessBuilder(("./balkline " + arguments).split(" ", -1))
                .redirectOutput(Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException("./balkline " + arguments + " failed: " + Files.readString(errors));
        }
    }
}

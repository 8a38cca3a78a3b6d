package org.balkline.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Times runs of a checkout's {@code ./balkline}, from the launcher's start to the JVM's exit, in a 1 GB heap. */
public final class Launcher {
    public static final String RELEASE = "5970671";

    /** Holds the last run's standard output. */
    public static final Path OUTPUT = Cases.SCRATCH.resolve("output.txt");

    private static final Path RELEASE_FOLDER = Cases.SCRATCH.resolve("release-" + RELEASE);
    static final Path RELEASE_JAR = RELEASE_FOLDER.resolve("target/launcher/current/lib/balkline.jar");

    /** A command is repeated until it has run for this many seconds, or this often. */
    private static final double ENOUGH = 2.5;

    private static final int MOST_RUNS = 7;

    /** A command that hangs must not hold up the later parts. */
    private static final int MOST_MINUTES = 10;

    private final Path script;
    private final int mostRuns;
    private final Map<String, Timing> done = new HashMap<>();

    private Launcher(Path script, boolean trial) {
        mostRuns = trial ? 1 : MOST_RUNS;
        this.script = script;
        // The first run builds, and the second leaves the class data that later ones start from.
        once("--version");
        once("solve examples/paper.yaml");
    }

    static Launcher ofThisCheckout(boolean trial) {
        return new Launcher(Path.of("./balkline"), trial);
    }

    /** Takes the release from the repository's history, unless an earlier run has. */
    static Launcher ofRelease(boolean trial) {
        if (!Files.exists(RELEASE_JAR)) {
            String archive = RELEASE_FOLDER + ".tar";
            execute("git archive --prefix=" + RELEASE_FOLDER + "/ -o " + archive + " " + RELEASE);
            execute("tar -xf " + archive);
        }
        return new Launcher(RELEASE_FOLDER.resolve("balkline"), trial);
    }

    /** The median time of a command, whose arguments are separated by spaces. */
    public Timing time(String arguments) {
        return done.computeIfAbsent(arguments, key -> {
            List<Timing> runs = new ArrayList<>();
            while (runs.size() < mostRuns
                    && runs.stream().mapToDouble(Timing::seconds).sum() < ENOUGH) {
                runs.add(once(arguments));
            }
            return Timing.median(runs);
        });
    }

    public Timing once(String arguments) {
        long start = System.nanoTime();
        execute(script + " " + arguments);
        return new Timing((System.nanoTime() - start) / 1e9, 0, 0);
    }

    private static void execute(String command) {
        Path errors = Cases.SCRATCH.resolve("errors.txt");
        ProcessBuilder process = new ProcessBuilder(command.split(" ", -1))
                .redirectOutput(OUTPUT.toFile())
                .redirectError(errors.toFile());
        process.environment().put("JAVA_OPTS", "-Xmx1g");
        try {
            Process running = process.start();
            if (!running.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                running.destroyForcibly();
                throw new IllegalStateException(command + " took more than " + MOST_MINUTES + " minutes");
            }
            if (running.exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + Files.readString(errors));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(command + " was interrupted", e);
        }
    }
}

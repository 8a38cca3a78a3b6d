package org.balkline.bench.measure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.scenario.Scenario;

/**
 * Names a scenario in one JMH parameter: a reference case or a file, then settings, as in {@code large-1000;
 * moments=8}. Paths are relative to the project's root, where the benchmarks run.
 */
public final class Cases {
    public static final String LARGE_1000 = "large-1000";

    /** For the files that a run makes. */
    public static final Path SCRATCH = Path.of("bench/target");

    private Cases() {}

    /** The paper's main example with T = K, as in {@code large-1000} and {@code large-100000}. */
    public static String ofSize(int joined) {
        // Past a million customers, rounding rules out the default tolerance.
        String tolerance = joined > 1_000_000 ? "; tolerance=1e-8" : "";
        return joined == 1000
                ? LARGE_1000
                : String.format(
                        Locale.ROOT,
                        "%s; horizon=%d; joined=%d; times=[0, %d, %d, %d, %d]%s",
                        LARGE_1000,
                        joined,
                        joined,
                        joined / 4,
                        joined / 2,
                        joined / 10 * 9,
                        joined,
                        tolerance);
    }

    /** A call centre's day, with 5% more demand than its agents can serve. */
    public static String withAgents(int agents) {
        return String.format(
                Locale.ROOT,
                "bench/cases/agents.yaml; servers=%d; arrival_rate=%.2f; joined=%d",
                agents,
                0.21 * agents,
                94 * agents);
    }

    public static Path file(String description) {
        String name = description.split("; ", -1)[0];
        return name.endsWith(".yaml") ? Path.of(name) : Path.of("cli/src/test/resources/reference", name + ".yaml");
    }

    static Map<String, String> settings(String description) {
        return Arrays.stream(description.split("; ", -1))
                .skip(1)
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(setting -> setting[0], setting -> setting[1]));
    }

    public static Scenario read(String description) {
        return Scenario.read(file(description), settings(description));
    }
}

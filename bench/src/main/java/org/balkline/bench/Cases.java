package org.balkline.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.balkline.scenario.Scenario;

/** Names a scenario in one JMH parameter: a reference case, then settings, as in {@code large-1000; moments=8}. */
final class Cases {
    static final String LARGE_1000 = "large-1000";

    private Cases() {}

    /** The paper's main example with T = K, as in {@code large-1000} and {@code large-100000}. */
    static String ofSize(int joined) {
        return joined == 1000
                ? LARGE_1000
                : String.format(
                        Locale.ROOT,
                        "%s; horizon=%d; joined=%d; times=[0, %d, %d, %d, %d]",
                        LARGE_1000,
                        joined,
                        joined,
                        joined / 4,
                        joined / 2,
                        joined / 10 * 9,
                        joined);
    }

    /** Relative to the project's root, where the benchmarks run. */
    static Path file(String name) {
        return Path.of("cli/src/test/resources/reference", name + ".yaml");
    }

    static Scenario read(String description) {
        String[] parts = description.split("; ", -1);
        return Scenario.read(
                file(parts[0]),
                Arrays.stream(parts, 1, parts.length)
                        .map(setting -> setting.split("=", 2))
                        .collect(Collectors.toMap(setting -> setting[0], setting -> setting[1])));
    }
}

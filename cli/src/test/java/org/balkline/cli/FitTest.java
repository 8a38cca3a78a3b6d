package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All counts here are invented. */
class FitTest {
    private static final String SHOP = """
            time_unit: minute
            service: {mean: 3, cv: 0.8}
            join_probability: max(1 - n/6, 0)
            times: {step: 60}
            """;

    @TempDir
    Path folder;

    private Path shopWithCounts(double... counts) throws IOException {
        StringBuilder table = new StringBuilder("start,joined\n");
        for (int hour = 0; hour < counts.length; hour++) {
            table.append(10 + hour).append(":00,").append(counts[hour]).append('\n');
        }
        Files.writeString(folder.resolve("hours.csv"), table);
        return Files.writeString(folder.resolve("shop.yaml"), SHOP + "periods: hours.csv\n");
    }

    private static double[] joinedByHour(Path scenario) {
        double[] total = Run.of("solve", scenario, "--format=json")
                .json()
                .getAsJsonObject()
                .getAsJsonArray("series")
                .asList()
                .stream()
                .mapToDouble(at -> at.getAsJsonObject().get("mean_joined").getAsDouble())
                .toArray();
        return IntStream.range(1, total.length)
                .mapToDouble(i -> total[i] - total[i - 1])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json"})
    void theFittedScenarioReproducesTheCountsFromAnyFolder(String format) throws IOException {
        double[] counts = {4.5, 0, 12.25, 9};
        Path fitted = Files.createDirectory(folder.resolve("elsewhere")).resolve("fitted");
        Run.of("fit", shopWithCounts(counts), "--format", format, "-o", fitted).result();
        assertThat(joinedByHour(fitted)).containsExactly(counts, within(1e-8));
        assertThat(Run.of("solve", fitted).result()).contains("14:00");

        Path days = Files.writeString(folder.resolve("days.csv"), "date,joined\n2030-01-05,22\n2030-01-12,31\n");
        assertThat(Run.of("batch", fitted, days).result()).hasLineCount(3).contains("\n2030-01-12,31,-");
    }

    @Test
    void countsMadeFromKnownRatesGiveThoseRates() throws IOException {
        Path known = Files.writeString(folder.resolve("known.yaml"), SHOP + """
                periods:
                  - {until: 60, arrival_rate: 0.1}
                  - {until: 120, arrival_rate: 0.45}
                  - {until: 180, arrival_rate: 0.2}
                """);
        Path fitted = folder.resolve("fitted.yaml");
        Run.of("fit", shopWithCounts(joinedByHour(known)), "-o", fitted).result();
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(Scenario.read(fitted, Map.of()).queue()::arrivalRate)
                        .toArray())
                .containsExactly(new double[] {0.1, 0.45, 0.2}, within(1e-9));
    }

    @Test
    void aCountNearCapacityGetsAWarning() throws IOException {
        Run run = Run.of("fit", shopWithCounts(5, 25), "--format=csv");
        assertThat(run.status()).isZero();
        assertThat(run.err()).hasLineCount(1).contains("warning", "until 12:00", "1% change");
        assertThat(run.out()).startsWith("until,joined,arrival_rate,sensitivity\n60,5,");
    }

    @Test
    void aCountPastCapacityIsRefused() throws IOException {
        assertThat(Run.of("fit", shopWithCounts(5, 40)).failure(2)).contains("joined", "40", "cannot be inferred");
    }
}

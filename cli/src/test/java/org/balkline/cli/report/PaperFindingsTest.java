package org.balkline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the paper's section 5 finds, on the scenarios and values that {@code examples/paper/redraw} plots. */
class PaperFindingsTest {
    private static final Path EXAMPLES = Path.of("../examples/paper");

    @ParameterizedTest
    @ValueSource(strings = {"1.3", "1.5", "2.0"})
    void theMeanRisesAndFallsAtHighRates(String rate) throws IOException {
        assertThat(plotted("arrival_rate")).contains(rate);
        assertRisesAndFalls(series("linear", Map.of("arrival_rate", rate)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "0.8"})
    void theMeanOnlyRisesAtLowRates(String rate) {
        assertThat(series("linear", Map.of("arrival_rate", rate)))
                .map(PaperFindingsTest::mean)
                .isSorted();
    }

    @Test
    void thePeakIsHigherAndLaterAsServiceVariesMore() throws IOException {
        List<List<Snapshot>> curves = plotted("service.cv").stream()
                .map(cv -> series("linear", Map.of("service.cv", cv)))
                .toList();
        assertThat(curves).hasSize(5).allSatisfy(PaperFindingsTest::assertRisesAndFalls);
        assertThat(curves).map(curve -> mean(peak(curve))).isSorted().doesNotHaveDuplicates();
        assertThat(curves).map(curve -> peak(curve).time()).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void convexRulesPeakLower() {
        List<List<Snapshot>> curves = Stream.of("strongly-convex", "convex", "linear", "concave", "strongly-concave")
                .map(rule -> series(rule, Map.of()))
                .toList();
        assertThat(curves).allSatisfy(PaperFindingsTest::assertRisesAndFalls);
        List<Double> peaks = curves.stream().map(curve -> mean(peak(curve))).toList();
        assertThat(peaks.subList(0, 2))
                .allSatisfy(convex -> assertThat(peaks.subList(2, 5)).allMatch(other -> convex < other));
    }

    @ParameterizedTest
    @ValueSource(strings = {"strongly-concave", "concave", "linear", "convex", "strongly-convex"})
    void theRulesAreCalibratedAlike(String rule) {
        Scenario scenario = Scenario.read(EXAMPLES.resolve(rule + ".yaml"), Map.of());
        assertThat(Solver.create()
                        .unconditioned(scenario.queue())
                        .atHorizon()
                        .balked()
                        .mean())
                .isStrictlyBetween(36.0, 37.0);
    }

    private static void assertRisesAndFalls(List<Snapshot> series) {
        int top = series.indexOf(peak(series));
        assertThat(top).isStrictlyBetween(0, series.size() - 1);
        assertThat(series.subList(0, top + 1)).map(PaperFindingsTest::mean).isSorted();
        assertThat(series.subList(top, series.size())).map(at -> -mean(at)).isSorted();
    }

    private static List<String> plotted(String key) throws IOException {
        String script = Files.readString(EXAMPLES.resolve("redraw"));
        int from = script.indexOf(key + "=");
        return Variation.parse(script.substring(from, script.indexOf(' ', from)))
                .values();
    }

    private static List<Snapshot> series(String rule, Map<String, String> overrides) {
        Scenario scenario = Scenario.read(EXAMPLES.resolve(rule + ".yaml"), overrides);
        return Solver.create()
                .withMoments(0)
                .givenJoined(scenario.queue(), scenario.joined().orElseThrow())
                .series();
    }

    private static Snapshot peak(List<Snapshot> series) {
        return series.stream()
                .max(Comparator.comparingDouble(PaperFindingsTest::mean))
                .orElseThrow();
    }

    private static double mean(Snapshot at) {
        return at.inSystem().mean();
    }
}

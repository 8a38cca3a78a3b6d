package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RowSolverTest {
    private static List<String> warnings(String... header) {
        ScenarioSource shop =
                ScenarioSource.ofText("{horizon: 10, arrival_rate: 1, service: {mean: 1}, join_probability: 0.5}");
        return RowSolver.of(shop, List.of(header), Map.of(), List.of(List.of("Mon", "4")))
                .warnings();
    }

    @Test
    void rowsOfLabelsAloneAreWarnedOf() {
        assertThat(warnings("day", "weather")).singleElement().asString().contains("no column sets a key");
        assertThat(warnings("day", "joined")).isEmpty();
    }
}

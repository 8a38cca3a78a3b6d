package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios that have no file. */
class ScenarioSourceTest extends InFolder {
    private static final String TEXT = """
            service: {mean: 2, cv: 0.5}
            join_probability: [1, 0.5, 0]
            periods:
              - {until: 5, arrival_rate: 1}
              - {until: 8, arrival_rate: 0.25}
            """;

    private static BadInput fault(ScenarioSource source) {
        return catchThrowableOfType(BadInput.class, () -> Scenario.read(source).run(Solver.create()));
    }

    @Test
    void aFileTextAMapAndATableInMemoryAgree() {
        String expected = read(TEXT).yaml();
        var map = ScenarioSource.ofMap(Map.of(
                "service", Map.of("mean", 2, "cv", 0.5),
                "join_probability", new double[] {1, 0.5, 0},
                "periods",
                        List.of(Map.of("until", 5L, "arrival_rate", "1"), Map.of("until", 8, "arrival_rate", 0.25f))));
        Scenario withTable = Scenario.read(map.with(Map.of("periods", "demand"))
                .withTable("demand", List.of("until", "arrivals"), List.of(List.of("5", "5"), List.of("8", "0.75"))));

        assertThat(Scenario.read(ScenarioSource.ofText(TEXT)).yaml()).isEqualTo(expected);
        assertThat(Scenario.read(map).yaml()).isEqualTo(expected);
        assertThat(withTable.yaml()).isEqualTo(expected);
        assertThat(withTable.inputFiles()).isEmpty();
    }

    @Test
    void textFindsItsTableInTheFolderGiven() {
        Path table = write("t.csv", "until,arrivals // 4,6");
        Scenario scenario = Scenario.read(
                ScenarioSource.ofText("{service: {mean: 1}, periods: t.csv}").in(folder));
        assertThat(rates(scenario)).containsExactly(1.5);
        assertThat(scenario.inputFiles()).containsExactly(table);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrival_rate: 0.25 | arrival_rate: -1                          | arrival_rate     | 1
            until: 8           | until: 4                                  | until            | 1
            arrival_rate: 0.25 | arrival_rate: 1, join_probability: 1 - n  | join_probability | 1
            arrival_rate: 1}   | servers: 1}                               | arrival_rate     | 0
            cv: 0.5            | cv: -1                                    | service.cv       |
            cv: 0.5            | vc: 1                                     | service.vc       |
            """)
    void anErrorCarriesItsKeyAndPeriod(String good, String bad, String key, Integer period) {
        BadInput error = fault(ScenarioSource.ofText(TEXT.replace(good, bad)));
        assertThat(error).hasMessageStartingWith("scenario, line ");
        assertThat(error.key()).contains(key);
        assertThat(error.period()).isEqualTo(period == null ? OptionalInt.empty() : OptionalInt.of(period));
    }

    @Test
    void aMapThatHoldsItselfOrSomethingElseIsRefused() {
        Map<String, Object> loop = new HashMap<>();
        loop.put("service", loop);
        assertThat(refusal(() -> ScenarioSource.ofMap(loop))).contains("nested deeper");
        assertThat(refusal(() -> ScenarioSource.ofMap(Map.of("service", Map.of("mean", new Object())))))
                .contains("service.mean", "java.lang.Object");
        assertThat(fault(ScenarioSource.ofMap(Map.of("horizon", Double.NaN)))).hasMessageContaining("horizon", "NaN");
    }

    @Test
    void aRowIsSolvedWithoutKnowingTheOthers() {
        var source = ScenarioSource.ofText("{horizon: 4, service: {mean: 1}, servers: 0, join_probability: 0.5}");
        RowSolver rows = RowSolver.of(source, List.of("error", "Arrival Rate"), Map.of(), List.of());
        List<String> names = rows.columns().stream().map(ResultColumn::name).toList();
        assertThat(rows.header()).containsExactly("input_error", "Arrival Rate");

        List<Object> good = rows.solve(List.of("a", "3"), Solver.create());
        assertThat((Double) good.get(names.indexOf("mean_balked"))).isCloseTo(6, within(1e-9));
        assertThat(good.get(names.indexOf("error"))).isNull();

        List<Object> bad = rows.solve(List.of("b", ""), Solver.create());
        assertThat(bad.get(names.indexOf("error"))).isEqualTo("Arrival Rate: the cell is empty");
        assertThat(bad.get(names.indexOf("mean_balked"))).isNull();
    }
}

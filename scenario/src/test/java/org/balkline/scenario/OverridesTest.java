package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest extends InFolder {
    private static final String BASE =
            "horizon: 10 // joined: 5 // arrival_rate: 1 // service: {mean: 3} // times: [10]";

    @Test
    void replaceValuesAndLeaveTheOriginal() {
        Scenario base = read(BASE);
        Scenario changed = base.with(
                Map.of("service.cv", "2", "Joined", "1e5", "times.step", "5", "join_probability", "max(1 - n/4, 0)"));
        assertThat(changed.queue().service(0).orElseThrow().mean()).isEqualTo(3);
        assertThat(changed.queue().service(0).orElseThrow().stages()).isEqualTo(2);
        assertThat(changed.joined()).hasValue(100_000);
        assertThat(changed.times()).containsExactly(0, 5, 10);
        assertThat(changed.queue().joinRule(0).probability(1, 1)).isEqualTo(0.75);
        assertThat(base.with(Map.of()).yaml()).isEqualTo(read(BASE).yaml());
    }

    @Test
    void canCompleteAFile() {
        var file = write("s.yaml", "horizon: 10 // arrival_rate: oops");
        assertThat(rates(Scenario.read(file, Map.of("arrival_rate", "2", "service.mean", "1"))))
                .containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "~"})
    void removeAKey(String value) {
        assertThat(read(BASE).with(Map.of("joined", value)).joined()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            joined     | 1.5  | s.yaml with 'joined=1.5': joined: must be a whole number, but is '1.5'
            joined     | #N/A | s.yaml with 'joined=#N/A': joined: must be a number, but is '#N/A'
            service.cv | 0    | s.yaml with 'service.cv=0': service.cv: must be between
            times      | [1,  | s.yaml with 'times=[1,': not valid YAML
            servce.cv  | 2    | s.yaml: cannot set the unknown key 'servce.cv'; did you mean service.cv?
            horizon    | 5    | s.yaml, line 5: times: must be between 0 and the horizon 5
            """)
    void areCheckedLikeTheFile(String key, String value, String message) {
        assertThat(refusal(() -> read(BASE).with(Map.of(key, value)))).startsWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"arrival_rate", "servers", "service.mean", "join_probability"})
    void mustHaveAnEffect(String key) {
        String own = key.replace('.', '_');
        Scenario scenario = read(BASE + " // periods: [{until: 10, " + own + ": 1}, {until: 20}]");
        assertThat(refusal(() -> scenario.with(Map.of(key, "1"))))
                .endsWith(key + ": has no effect, because every period sets its own " + own);
        assertThat(ends(scenario.with(Map.of(key, "1", "horizon", "20")))).containsExactly(10, 20);
    }

    @Test
    void anUnusedValueInTheFileIsNoted() {
        assertThat(read(BASE + " // periods: [{until: 10, arrival_rate: 2}]").notes())
                .containsExactly(
                        "The top-level arrival_rate has no effect, because every period sets its own arrival_rate.");
    }

    @Test
    void doNotReadTheFilesAgainUnlessTheyNameAnother() throws IOException {
        var table = write("t.csv", "until,arrivals // 10,20");
        var other = write("u.csv", "until,arrivals // 10,30");
        Scenario scenario = read("service: {mean: 1} // periods: t.csv");
        Files.delete(table);
        Files.delete(folder.resolve("s.yaml"));
        assertThat(rates(scenario.with(Map.of("servers", "2")))).containsExactly(2);
        Scenario moved = scenario.with(Map.of("periods.file", "u.csv"));
        assertThat(rates(moved)).containsExactly(3);
        assertThat(moved.inputFiles()).containsExactly(folder.resolve("s.yaml"), other);
    }

    @Test
    void knowKeysAsPeopleHeadColumns() {
        assertThat(Scenario.keyOf("Service Mean")).hasValue("service.mean");
        assertThat(Scenario.isKey("ARRIVAL_RATE")).isTrue();
        assertThat(Scenario.isKey("date")).isFalse();
        assertThat(refusal(() -> read(BASE).with(Map.of("joined", "1", "Joined", "2"))))
                .endsWith("joined: is set twice");
    }
}

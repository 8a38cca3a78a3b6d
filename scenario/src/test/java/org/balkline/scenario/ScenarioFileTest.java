package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest extends InFolder {
    private static final String BARE = "horizon: 1 // arrival_rate: 2 // service: {mean: 3} // ";
    private static final String CLEAN = """
            # Café
            horizon: 1000
            joined: 100
            arrival_rate: 0.001
            service: {mean: 2, cv: 0.5}
            join_probability: max(1 - n/50, 0)
            times: [0, 25]
            """;
    private static final String JSON = """
            {
              "times": [0, 25], "horizon": 1000, "joined": 100, "arrival_rate": 1e-3, "servers": null,
              "service": {"mean": 2, "cv": 0.5},
              "join_probability": "max(1 - n\\/50, 0)"
            }
            """;

    @Test
    void readsEveryKey() {
        Scenario scenario = read(CLEAN + "servers: 3 // moments: 4 // tolerance: 1e-6 // time_unit: Minutes");
        BalkingQueue queue = scenario.queue();
        assertThat(queue.horizon()).isEqualTo(1000);
        assertThat(queue.arrivalRate(0)).isEqualTo(0.001);
        assertThat(queue.servers(0)).isEqualTo(3);
        assertThat(queue.service(0).orElseThrow().mean()).isEqualTo(2);
        assertThat(queue.service(0).orElseThrow().stages()).isEqualTo(4);
        assertThat(queue.joinRule(0).probability(25, 3)).isEqualTo(0.5);
        assertThat(scenario.joined()).hasValue(100);
        assertThat(scenario.moments()).isEqualTo(4);
        assertThat(scenario.tolerance()).isEqualTo(1e-6);
        assertThat(scenario.times()).containsExactly(0, 25);
        assertThat(scenario.timeUnit()).hasValue("minute");
        assertThat(scenario.clockTime(0)).isEmpty();
    }

    @Test
    void hasDefaults() {
        Scenario scenario = read(BARE);
        assertThat(scenario.joined()).isEmpty();
        assertThat(scenario.moments()).isEqualTo(2);
        assertThat(scenario.tolerance()).isEqualTo(1e-10);
        assertThat(scenario.times())
                .hasSize(101)
                .startsWith(0, 0.01)
                .contains(0.07, 0.57)
                .endsWith(1);
        assertThat(scenario.queue().servers(0)).isOne();
        assertThat(scenario.queue().service(0).orElseThrow().stages()).isOne();
        assertThat(scenario.queue().joinRule(0).probability(1000, 1)).isOne();
        assertThat(scenario.notes()).isEmpty();
    }

    static Stream<String> resaved() {
        return Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "  # note\n\n"),
                CLEAN.strip(),
                "\uFEFF" + CLEAN,
                "---\n" + CLEAN + "---\n",
                CLEAN.replace(": ", ":\u00A0"),
                CLEAN.replace(": ", ":\t"),
                CLEAN.replace("1000", "1E3").replace("0.001", "1e-3"),
                CLEAN.replace("joined: 100", "joined: 1e2"),
                CLEAN.replace("joined: 100", "joined: 100.0"),
                CLEAN.replace("0.001", "'0.001'").replace("0.5", "+.5"),
                CLEAN.replace(" {mean: 2, cv: 0.5}", "\n  cv: 0.5\n  mean: 2"),
                JSON,
                JSON.replace("  ", "\t"),
                JSON.replace("\n", "").replace("\": ", "\":"));
    }

    @ParameterizedTest
    @MethodSource("resaved")
    void otherSpellingsGiveTheCleanResult(String text) {
        assertThat(read(text).yaml()).isEqualTo(read(CLEAN).yaml());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-16",
                "x-UTF-16LE-BOM",
                "UTF-16LE",
                "UTF-16BE",
                "X-UTF-32LE-BOM",
                "windows-1252",
                "IBM850",
                "x-MacRoman"
            })
    void otherEncodingsGiveTheCleanResult(String charset) {
        Path file = write("other.yaml", CLEAN.getBytes(Charset.forName(charset)));
        assertThat(Scenario.read(file, Map.of()).yaml()).isEqualTo(read(CLEAN).yaml());
    }

    @Test
    void keepsTimesInOrderWithRepeats() {
        assertThat(read(BARE + "times: [1, 0.5, 0.5, 0]").times()).containsExactly(1, 0.5, 0.5, 0);
    }

    @Test
    void stepsDoNotDriftAndEndAtTheHorizon() {
        assertThat(read(BARE + "times: {step: 0.1}").times())
                .containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1);
        assertThat(read(BARE + "times: {step: 0.3}").times()).containsExactly(0, 0.3, 0.6, 0.9, 1);
        assertThat(read(BARE + "times: {step: 0.3333333333333333}").times())
                .hasSize(4)
                .endsWith(1);
        assertThat(read(BARE + "times: {step: 1e300}").times()).containsExactly(0, 1);
        assertThat(read(BARE + "times: {step: 1e-5}").times()).hasSize(100_001);
    }

    @Test
    void aListHoldsItsLastValue() {
        var rule = read(BARE + "join_probability: [1, 0.5, 0.25]").queue().joinRule(0);
        assertThat(new double[] {rule.probability(0, 1), rule.probability(2, 1), rule.probability(99, 1)})
                .containsExactly(1, 0.25, 0.25);
    }

    @Test
    void periodsInheritAndShareEqualRules() {
        BalkingQueue queue = read("""
                arrival_rate: 1
                service: {mean: 2}
                join_probability: 1/(1 + n)
                periods:
                  - {until: 1, arrival_rate: 5, join_probability: &short [1, 0]}
                  - {until: 2, servers: 0, join_probability: *short}
                  - {until: 3, service_mean: 0.5, join_probability: [1.0, 0.0]}
                  - {until: 4, join_probability: 1/(1 + n)}
                  - {until: 5}
                """).queue();
        assertThat(queue.horizon()).isEqualTo(5);
        assertThat(queue.arrivalRate(0)).isEqualTo(5);
        assertThat(queue.arrivalRate(1)).isOne();
        assertThat(queue.servers(1)).isZero();
        assertThat(queue.service(2).orElseThrow().mean()).isEqualTo(0.5);
        assertThat(queue.joinRule(0)).isSameAs(queue.joinRule(1)).isSameAs(queue.joinRule(2));
        assertThat(queue.joinRule(3)).isSameAs(queue.joinRule(4)).isNotSameAs(queue.joinRule(0));
    }

    @Test
    void aShortHorizonCutsPeriodsOffAndSaysSo() {
        Scenario scenario = read(BARE + "periods: [{until: 0.5}, {until: 2}, {until: 3}]");
        assertThat(ends(scenario)).containsExactly(0.5, 1);
        assertThat(scenario.notes()).containsExactly("The horizon 1 cuts off periods that run to 3.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            joind: 5                        | unknown key 'joind'; did you mean joined?
            Servers: 2                      | unknown key 'Servers'; did you mean servers?
            K: 5                            | unknown key 'K'; did you mean joined?
            service.cv: 2                   | unknown key 'service.cv'; did you mean service: {cv: ...}?
            mean: 2                         | unknown key 'mean'; did you mean service: {mean: ...}?
            colour: red                     | unknown key 'colour'; the choices are horizon, joined,
            horizon: 2                      | the key 'horizon' is given twice, first on line 1
            joined: 100.5                   | joined: must be a whole number, but is '100.5'
            joined: 1.000                   | joined: must be a whole number with no thousands separator
            joined: 1,000                   | joined: must be a number with no comma
            joined: 010                     | joined: must be a number with no leading zero
            joined: -1                      | joined: must be at least 0, but is '-1'
            joined: 1e12                    | joined: '1e12' is too large
            joined:                         | joined: must be a number, but is empty
            joined: [1]                     | joined: must be a number, but is a list
            joined: 5d                      | joined: must be a number, but is '5d'
            tolerance: .nan                 | tolerance: must be a number, but is '.nan'
            tolerance: NaN                  | tolerance: must be a number, but is 'NaN'
            tolerance: 1e999                | tolerance: '1e999' is too large
            join_probability: 1e-999        | join_probability: '1e-999' is too small
            servers: 2000000                | servers: must be between 0 and 1000000, but is 2000000
            join_probability: 1.5           | join_probability: must be between 0 and 1, but is '1.5'
            join_probability: [1, -0.1]     | join_probability: must be between 0 and 1 at n = 1, but is '-0.1'
            join_probability: []            | join_probability: must be a list of probabilities, but is an empty list
            times: [0, 1.5]                 | times: must be between 0 and the horizon 1, but is '1.5'
            times: [0, null]                | times: must be a number, but is null
            times: {step: 0}                | times.step: must be positive, but is '0'
            times: {step: 0.99999e-5}       | times.step: 9.9999e-6 gives more than the limit of 100001 times
            times: {step: 1e-300}           | times.step: 1e-300 gives more than the limit
            times: {step:1}                 | times: unknown key 'step:1'; put a space after the colon
            times: {step: 0,5}              | times: unknown key '5'; inside { } a comma ends a value
            time_unit: ms                   | time_unit: must be second, minute, hour, day or week, but is 'ms'
            clock_start: 08:00              | clock_start: needs a time_unit
            periods: [{until: 0.5}]         | periods: stop at 0.5, short of the horizon 1
            periods: [{until: 2}, {until: 1}] | until: must be later than the previous period's end, 2, but is 1
            periods: [{servers: 2}]         | until: is missing
            periods: [{until: 1, rate: 2}]  | periods: unknown key 'rate'; did you mean arrival_rate?
            periods: [{until: 1, arrival_rate: -2}] | arrival_rate: must be at least 0, but is '-2'
            periods: [{until: 1, joined: 2}] | joined: by period is for balkline fit
            periods: [{until: 1, join_probability: min(1, max(n, 0), 0)}] | periods: unknown key 'max(n'; inside { } a comma ends a value, so put a formula in quotes
            joined: !!python/object 1       | YAML tags such as 'tag:yaml.org,2002:python/object' are not supported
            joined: *k                      | the alias '*k' names no finished value above it
            times: &t [*t]                  | the alias '*t' names no finished value above it
            joined: a: b                    | not valid YAML or JSON at 'joined: a: b'
            --- {horizon: 2}                | a second document starts here
            """)
    void namesTheLineKeyAndValue(String line, String message) {
        assertThat(refusal(() -> read(BARE + line))).startsWith("s.yaml, line 4: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2                                          | service: must be keys and values such as {mean: 1.5, cv: 1}, but is '2'
            {cv: 2}                                    | service.mean: is missing
            {mean: -1}                                 | service.mean: must be positive and finite, but is -1
            {mean: 1, cv: 0}                           | service.cv: must be between 0.032 and 1000, but is 0
            {maen: 1}                                  | service: unknown key 'maen'; did you mean mean?
            {initial: [1]}                             | service.generator: is missing
            {initial: [1], generator: [[1]]}           | service.generator: row 1, column 1 must be finite and negative, but is 1
            {initial: [0.5], generator: [[-1]]}        | service.initial: must sum to 1, but sums to 0.5
            {mean: 2, initial: [1], generator: [[-1]]} | service.mean: cannot be combined with initial and generator
            """)
    void checksTheService(String service, String message) {
        assertThat(refusal(() -> read(BARE.replace("{mean: 3}", service)))).startsWith("s.yaml, line 3: " + message);
    }

    @Test
    void namesWhatIsMissing() {
        assertThat(refusal(() -> read("horizon: 1 // arrival_rate: 1"))).isEqualTo("s.yaml: service: is missing");
        assertThat(refusal(() -> read(" \n"))).isEqualTo("s.yaml: is empty");
        assertThat(refusal(() -> read("start,arrivals // 0,1"))).contains("must be a scenario");
        assertThat(refusal(() -> Scenario.read(folder.resolve("no.yaml"), Map.of())))
                .isEqualTo("no.yaml: no such file");
    }

    @Test
    void pointsAtACommentFromAnotherLanguage() {
        assertThat(refusal(() -> read("// exported\n" + JSON)))
                .isEqualTo("s.yaml, line 1: a comment starts with #, not //");
    }

    @Test
    void staffCanChangeWithAnyService() {
        assertThat(read("arrival_rate: 1 // service: {mean: 1, cv: 2} // periods: [{until: 1}, {until: 2, servers: 2}]")
                        .queue()
                        .servers(1))
                .isEqualTo(2);
    }

    @Test
    void limitsSizeNestingAndAliases() {
        assertThat(refusal(() -> read("#".repeat(9 << 20)))).isEqualTo("s.yaml: is larger than the limit of 8 MB");
        assertThat(refusal(() -> read("times: " + "[".repeat(100_000)))).contains("limit of 10 levels");
        var doubling = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int i = 1; i < 60; i++) {
            doubling.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        assertThat(refusal(() -> read(doubling.toString()))).contains("limit of 1500000 values");
    }

    @Test
    void aMessageIsOneShortLineWhateverTheValue() {
        assertThat(refusal(() -> read(BARE + "joined: \"a\\n\\e[2J" + "b".repeat(5000) + '"')))
                .doesNotContain("\n", "\u001B")
                .hasSizeLessThan(200);
        assertThat(refusal(() -> read(BARE + "joined: \u0007")))
                .isEqualTo("s.yaml, line 4: the character U+0007 is not allowed");
    }

    @Test
    void explainsAnErrorFromTheSolver() {
        Scenario scenario = read(
                BARE
                        + "joined: 9 // join_probability: 1 - n // periods: // - {until: 0.5} // - {until: 1, join_probability: n/2}");
        assertThat(local(scenario.explain(new InvalidInputException("joined", "9 cannot happen"))))
                .isEqualTo("s.yaml, line 4: joined: 9 cannot happen");
        assertThat(local(scenario.explain(new InvalidInputException("join_probability", "is -1 in period 1", 0))))
                .isEqualTo("s.yaml, line 5: join_probability: '1 - n' is -1 in period 1");
        assertThat(local(scenario.explain(new InvalidInputException("join_probability", "is 1.5 in period 2", 1))))
                .isEqualTo("s.yaml, line 8: join_probability: 'n/2' is 1.5 in period 2");
    }
}

package org.balkline.cli.export;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.balkline.Complex;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeScenario() throws IOException {
        file = Files.writeString(folder.resolve("small.yaml"), """
                joined: 9
                periods: [{until: 3, arrival_rate: 3}, {until: 8, arrival_rate: 1, service_mean: 0.5}]
                service: {mean: 1, cv: 2}
                join_probability: max(1 - n/6, 0)
                times: [8, 2, 5, 2]
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"joined=9", "joined=0", "joined=null"})
    void distributionsHaveTheMomentsThatSolveGives(String joined) {
        JsonObject solved = solvedAt(5, joined);
        List<Row> joint = export("joint", "--at", 5, "--set", joined);
        assertClose(sum(joint, row -> row.get("pi_0")), 1);
        assertClose(sum(joint, row -> row.get("pi_0") * row.get("in_system")), solved, "mean_in_system");
        assertClose(sum(joint, row -> row.get("pi_1")), solved, "mean_balked");
        assertClose(
                sum(joint, row -> row.get("pi_2")),
                solved.getAsJsonArray("balked_factorial_moments").get(1).getAsDouble());
        for (String name : List.of("in_system", "joined", "balked")) {
            List<Row> law = export(name, "--at", 5, "--set", joined);
            assertClose(sum(law, row -> row.get("probability") * row.get(name)), solved, "mean_" + name);
            assertClose(law.get(law.size() - 1).get("cumulative"), 1);
        }
    }

    @Test
    void timesComeOnceEachInOrderAndBalkedDefaultsToTheHorizon() {
        assertThat(export("in-system", "--quantiles")).map(row -> row.get("t")).containsExactly(2.0, 5.0, 8.0);
        assertThat(export("balked", "--quantiles")).map(row -> row.get("t")).containsExactly(8.0);
        assertThat(export("balked", "--quantiles", "--set", "times=[1,4]"))
                .map(row -> row.get("t"))
                .containsExactly(1.0, 4.0);
    }

    /** With a constant chance of joining, those who join and those who balk are independent Poisson counts. */
    @ParameterizedTest
    @ValueSource(strings = {"joined=9", "joined=null"})
    void aConstantRuleGivesPoissonCounts(String joined) {
        Object[] constant = {"--set", joined, "--set", "join_probability=0.25"};
        Row balked = export("balked", "--quantiles", constant).get(0);
        assertClose(balked.get("mean"), 10.5);
        assertClose(balked.get("sd"), Math.sqrt(10.5));
        assertThat(Stream.of("q05", "q25", "q50", "q75", "q95").map(balked::get))
                .containsExactly(5.0, 8.0, 10.0, 13.0, 16.0);
        assertClose(export("total-joined", constant).get(0).get("probability"), Math.exp(-3.5));

        Row value = export("generating-function", "--z", "0.9-0.3i", "--at", 8, constant)
                .get(0);
        assertClose(value.get("re"), Math.exp(-1.05) * Math.cos(-3.15));
        assertClose(value.get("im"), Math.exp(-1.05) * Math.sin(-3.15));

        assertThat(export("joined-by-rate", constant)).hasSize(41).allSatisfy(row -> {
            assertClose(row.get("arrival_rate"), 1.75 * row.get("factor"));
            assertClose(row.get("mean_joined"), 3.5 * row.get("factor"));
        });
    }

    @Test
    void theUnconditionedGeneratingFunctionHoldsWhenNoBalkAtAllIsNegligible() {
        Row value = export(
                        "generating-function",
                        new Object[] {"--z", "0.999+0.02i", "--at", 8, "--set", "joined=null"},
                        new Object[] {"--set", "join_probability=0", "--set", "periods=[{until: 8, arrival_rate: 25}]"})
                .get(0);
        assertClose(value.get("re"), Math.exp(-0.2) * Math.cos(4));
        assertClose(value.get("im"), Math.exp(-0.2) * Math.sin(4));
    }

    @Test
    void theGeneratingFunctionByStateSumsToItsTotal() {
        List<Row> states = export("joint", "--z", "-0.2+0.7i", "--at", 5);
        Row total = export("generating-function", "--z", "-0.2+0.7i", "--at", 5).get(0);
        assertClose(sum(states, row -> row.get("re")), total.get("re"));
        assertClose(sum(states, row -> row.get("im")), total.get("im"));
    }

    @Test
    void theScenariosOwnRateIsAPointOfTheCurve() {
        Row own = export("joined-by-rate").get(20);
        assertThat(own.get("factor")).isEqualTo(1);
        assertClose(own.get("mean_joined"), solvedAt(8, "joined=null"), "mean_joined");
    }

    @Test
    void curvesHoldIncrementsToTheNextTimeEvenWithoutMoments() {
        List<Row> rows = export("curves", "--set", "moments=0");
        JsonObject from = solvedAt(2, "joined=9");
        JsonObject to = solvedAt(5, "joined=9");
        assertThat(rows.get(0).get("delta_t")).isEqualTo(3);
        assertClose(rows.get(0).get("mean_in_system"), from, "mean_in_system");
        assertClose(rows.get(0).get("busy_probability"), from, "busy_probability");
        for (MeanCount flow : List.of(MeanCount.JOINED, MeanCount.BALKED, MeanCount.ARRIVED, MeanCount.DEPARTED)) {
            assertClose(
                    rows.get(0).get("delta_" + flow) + from.get("mean_" + flow).getAsDouble(), to, "mean_" + flow);
        }
        assertThat(Run.of("export", "curves", file).result()).endsWith(",,,,,\n");
    }

    @Test
    void pathsAreSeededAndEndAtK() {
        Map<Double, List<Row>> paths = export("paths").stream().collect(groupingBy(row -> row.get("path")));
        assertThat(paths).hasSize(10);
        paths.values().forEach(events -> {
            assertThat(events).map(row -> row.get("t")).isSorted();
            assertThat(events).allMatch(row -> row.get("in_system") >= 0 && row.get("in_system") <= 6);
            assertThat(events.get(events.size() - 1).get("joined")).isEqualTo(9);
        });
        assertThat(Run.of("export", "paths", file, "--seed", 1).result())
                .isEqualTo(Run.of("export", "paths", file).result())
                .isNotEqualTo(Run.of("export", "paths", file, "--seed", 2).result());
    }

    @Test
    void pathsWithoutTheConditionAverageToTheSolversMean() {
        int count = 300;
        List<Row> events = export("paths", "--count", count, "--set", "joined=null");
        Row total = export("total-joined", "--quantiles").get(0);
        double joins = sum(events, row -> row.cells.get("event").getAsString().equals("join") ? 1 : 0);
        assertThat(joins / count).isCloseTo(total.get("mean"), within(4 * total.get("sd") / Math.sqrt(count)));
    }

    @Test
    void everyFormatHasTheSameRows() throws IOException {
        Path saved = folder.resolve("joint.csv");
        assertThat(Run.of("export", "joint", file, "--set", "moments=1", "-o", saved)
                        .result())
                .isEmpty();
        List<String> lines = Files.readAllLines(saved);
        List<Row> rows = export("joint", "--set", "moments=1");
        assertThat(lines).startsWith("t,joined,in_system,phase,pi_0,pi_1").hasSize(rows.size() + 1);
        assertThat(Double.parseDouble(lines.get(7).split(",", -1)[5]))
                .isEqualTo(rows.get(6).get("pi_1"));
        assertThat(Run.of("export", "joint", file, "--set", "moments=1", "--format", "table")
                        .result())
                .hasLineCount(lines.size());
    }

    @ParameterizedTest
    @CsvSource({"0.5,0.5,0", "-i,0,-1", "1e-1j,0,0.1", "0.6 + 0.8i,0.6,0.8", "-.5-1E-1i,-0.5,-0.1", "+1,1,0"})
    void readsZ(String text, double re, double im) {
        assertThat(Transform.at(text).z()).isEqualTo(new Complex(re, im));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            balkd                            | 'balkd' is not one of joint, in-system
            curves --z 0.5                   | --z: is not for curves, but for joint, generating-function
            joined-by-rate --at 1            | --at: is not for joined-by-rate
            generating-function              | needs --z
            generating-function --z 0.8+0.8i | outside the unit circle
            generating-function --z NaN      | is not a number
            generating-function --z 0.5+0.2  | is not a number
            balked --at 9                    | times
            paths --count 0                  | --count: must be from 1
            joint --format xml               | is not one of table, csv, json
            joint --set join_probability=0   | joined
            """)
    void refusesBadInputInOneLine(String arguments, String expected) {
        List<Object> words = new ArrayList<>(List.of(("export " + arguments).split(" ", -1)));
        words.add(file);
        assertThat(Run.of(words.toArray()).failure(2)).contains(expected);
    }

    @Test
    void aFailedExportLeavesTheOldFile() throws IOException {
        Path saved = Files.writeString(folder.resolve("old.csv"), "old");
        Run.of("export", "joint", file, "--set", "join_probability=0", "-o", saved)
                .failure(2);
        assertThat(saved).hasContent("old");
        assertThat(Run.of("export", "joint", file, "-o", file).failure(2)).contains("it is the input");
    }

    private record Row(JsonObject cells) {
        double get(String name) {
            return cells.get(name).getAsDouble();
        }
    }

    /** Arrays among the options are spliced in. */
    private List<Row> export(String what, Object... options) {
        Object[] words = Stream.concat(Stream.of("export", what, file, "--format", "json"), Stream.of(options))
                .flatMap(word -> word instanceof Object[] several ? Stream.of(several) : Stream.of(word))
                .toArray();
        JsonArray rows =
                JsonParser.parseString(Run.of(words).resultOfAnyCount()).getAsJsonArray();
        return rows.asList().stream().map(row -> new Row(row.getAsJsonObject())).toList();
    }

    private JsonObject solvedAt(int time, String joined) {
        return JsonParser.parseString(
                        Run.of("solve", file, "--format", "json", "--set", joined, "--set", "times=[" + time + "]")
                                .resultOfAnyCount())
                .getAsJsonObject()
                .getAsJsonArray("series")
                .get(0)
                .getAsJsonObject();
    }

    private static double sum(List<Row> rows, ToDoubleFunction<Row> term) {
        return rows.stream().mapToDouble(term).sum();
    }

    private static void assertClose(double actual, JsonObject solved, String field) {
        assertClose(actual, solved.get(field).getAsDouble());
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
}

package org.balkline.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
    static final String SCENARIO = """
            horizon: 10
            arrival_rate: 1.5
            service: {mean: 1}
            join_probability: max(1 - n/5, 0)
            times: [0, 5, 10]
            """;

    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void writeTheScenario() throws IOException {
        scenario = Files.writeString(folder.resolve("shop.yaml"), SCENARIO);
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("days.csv"), text);
    }

    private Run batch(String text) throws IOException {
        return Run.of("batch", scenario, table(text));
    }

    private static List<Map<String, String>> parse(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    @Test
    void eachRowHasTheValuesOfSolveAtItsOwnHorizon() throws IOException {
        String out = batch("site,joined,service.mean,horizon\nNorth,12,0.8,10\nSouth,3,1.25,4\n")
                .result();
        assertThat(out).startsWith("site,joined,service.mean,horizon,log_probability,mean_in_system,");
        Map<String, String> alone = parse(Run.of(
                                "solve",
                                scenario,
                                "--format=csv",
                                "--set=joined=3",
                                "--set=service.mean=1.25",
                                "--set=horizon=4",
                                "--set=times=[4]")
                        .result())
                .get(0);
        alone.keySet().removeAll(List.of("t", "error_bound"));
        assertThat(parse(out).get(1))
                .containsAllEntriesOf(alone)
                .containsEntry("site", "South")
                .containsEntry("error", "");
    }

    @Test
    void threadsAndShardsChangeNothing() throws IOException {
        Path days = table(IntStream.range(0, 11)
                .mapToObj(i -> "day " + i + "," + (30 - 7 * (i % 5)) + "," + i % 4 + "\n")
                .collect(Collectors.joining("", "name,joined,moments\n", "")));
        String whole = Run.of("batch", scenario, days, "--threads=1").resultOfAnyCount();
        assertThat(parse(whole))
                .map(row -> row.get("name"))
                .isEqualTo(IntStream.range(0, 11).mapToObj(i -> "day " + i).toList());
        assertThat(Run.of("batch", scenario, days, "--threads=5").resultOfAnyCount())
                .isEqualTo(whole);
        String header = whole.substring(0, whole.indexOf('\n') + 1);
        for (int shards : new int[] {3, 12}) {
            StringBuilder joined = new StringBuilder(header);
            for (int i = 1; i <= shards; i++) {
                String part = Run.of("batch", scenario, days, "--shard", i + "/" + shards)
                        .resultOfAnyCount();
                assertThat(part).startsWith(header);
                joined.append(part.substring(header.length()));
            }
            assertThat(joined).hasToString(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "1/0", "2", "a/b", "1/99999999999"})
    void aBadShardIsRefused(String shard) throws IOException {
        assertThat(Run.of("batch", scenario, table("joined\n5\n"), "--shard", shard)
                        .failure(2))
                .contains("--shard", shard);
    }

    @Test
    void aBadRowFillsItsErrorCellAndTheOthersGoOn() throws IOException {
        Run run = batch("day,joined,arrival_rate\na,5,1\nb,-1,1\nc,,1\nd,5,0\ne,#N/A,1\nf,5,1,5\ng,6,1\n");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("5 of 7 rows failed", "days.csv, line 3");
        List<Map<String, String>> rows = parse(run.out());
        assertThat(rows)
                .map(row -> row.get("mean_balked").isEmpty())
                .containsExactly(false, true, true, true, true, true, false);
        for (int i = 1; i <= 5; i++) {
            assertThat(rows.get(i).get("error")).containsOnlyOnce("days.csv, line " + (i + 2));
        }
        assertThat(rows.get(6)).containsEntry("error", "");
    }

    @Test
    void rowsWithFewerMomentsLeaveCellsEmpty() throws IOException {
        Run run = batch("joined,moments\n5,1\n5,3\n5,1000000\n");
        List<Map<String, String>> rows = parse(run.out());
        assertThat(rows.get(0)).containsEntry("var_balked", "").doesNotContainKey("balked_factorial_moments_4");
        assertThat(rows.get(0).get("balked_factorial_moments_1"))
                .isEqualTo(rows.get(0).get("mean_balked"))
                .isNotEmpty();
        assertThat(rows.get(1).get("balked_factorial_moments_3")).isNotEmpty();
        assertThat(rows.get(2).get("error")).contains("moments");
    }

    @Test
    void labelsPassThroughAndNeverBecomeFormulas() throws IOException {
        String out = batch("=name,joined\n=1+1,5\n@x,5\n-a,5\n-3.5,5\n\"a,\"\"b\"\"\nc\",5\n007,5\nKöln;=1,5\n")
                .result();
        assertThat(parse(out))
                .map(row -> row.get("'=name"))
                .containsExactly("'=1+1", "'@x", "'-a", "-3.5", "a,\"b\"\nc", "007", "Köln;=1");
        assertThat(out).contains("\"Köln;=1\"");
    }

    @Test
    void aLabelNamedLikeAResultIsRenamed() throws IOException {
        assertThat(batch("error,input_error,mean_balked,joined\na,b,c,5\n").result())
                .startsWith("input_input_error,input_error,input_mean_balked,joined,log_probability,");
    }

    @Test
    void aNearMissOfAKeyIsPointedOut() throws IOException {
        Run run = batch("joined,sevrers\n5,2\n");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("warning", "'sevrers' is a label", "did you mean servers?");
        assertThat(batch("day,joind\na,5\n").failure(2)).contains("joind", "joined");
    }

    @Test
    void aRowOfTotalsIsPointedOut() throws IOException {
        assertThat(batch("day,joined\na,5\nb,6\nTotal,11\n").err()).contains("warning", "line 4", "totals");
    }

    @Test
    void aLabelThatStartsWithAHashIsNoComment() throws IOException {
        assertThat(parse(batch("store,joined\n#12,5\n# 13,6\nNorth,7\n").result()))
                .map(row -> row.get("store"))
                .containsExactly("#12", "# 13", "North");
    }

    @Test
    void aKeyGivenTwiceIsRefused() throws IOException {
        assertThat(batch("joined,Joined\n5,6\n").failure(2)).contains("line 1", "two columns set joined");
        assertThat(Run.of("batch", scenario, table("joined\n5\n"), "--set", "joined=6")
                        .failure(2))
                .contains("--set", "joined");
    }

    @Test
    void theScenarioMayLeaveOutWhatEveryRowSets() throws IOException {
        String expected = batch("joined,arrival_rate\n5,-1\n5,2\n").out();
        Files.writeString(scenario, SCENARIO.replace("arrival_rate: 1.5\n", ""));
        assertThat(batch("joined,arrival_rate\n5,-1\n5,2\n").out())
                .isEqualTo(expected)
                .hasLineCount(3);
        assertThat(batch("joined\n5\n").failure(2)).contains("shop.yaml", "arrival_rate");
    }

    @Test
    void aTableAsASpreadsheetSavesItGivesTheSameResult() throws IOException {
        String clean = batch("Site,Joined,Service Mean\nKöln,5,0.75\n").result();
        Path saved = Files.writeString(
                folder.resolve("saved.csv"),
                "Week 1;;\r\n\r\nSite;Joined;Service Mean\r\nKöln;5;0,75\r\n;;\r\n",
                UTF_16);
        assertThat(Run.of("batch", scenario, saved).result()).isEqualTo(clean).contains("Köln,5,0.75,");
    }

    @Test
    void theOutputIsNeverAnInputNotEvenOneThatARowNames() throws IOException {
        Path demand = Files.writeString(folder.resolve("monday.csv"), "until,arrival_rate\n10,2\n");
        Path days = table("periods,joined\nmonday.csv,5\n");
        for (Path input : List.of(scenario, days, demand)) {
            assertThat(Run.of("batch", scenario, days, "-o", input).failure(2)).contains("it is the input");
        }
    }
}

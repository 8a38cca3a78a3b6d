package org.balkline.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Which columns of a batch set which keys, and which results follow. */
class BatchColumnsTest {
    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void writeTheScenario() throws IOException {
        scenario =
                Files.writeString(folder.resolve("shop.yaml"), BatchTest.SCENARIO + "joined: 9\ntime_unit: minute\n");
    }

    private Run batch(String table, Object... options) throws IOException {
        List<Object> args =
                new ArrayList<>(List.of("batch", scenario, Files.writeString(folder.resolve("days.csv"), table)));
        args.addAll(List.of(options));
        return Run.of(args.toArray());
    }

    /** The results of solve at the horizon, with the scenario's own count removed. */
    private Map<String, String> alone(String... settings) {
        List<Object> args =
                new ArrayList<>(List.of("solve", scenario, "--format=csv", "--set=times=10", "--set=joined="));
        Stream.of(settings).forEach(setting -> args.add("--set=" + setting));
        Map<String, String> row = Run.of(args.toArray()).rows().get(0);
        row.keySet().removeAll(List.of("t", "error_bound"));
        return row;
    }

    @Test
    void arrivalsSetTheDaysDemand() throws IOException {
        Run run = batch("day,arrivals,joined\nMon,15,10\nTue,30,10\n");
        assertThat(run.err()).isEmpty();
        assertThat(run.rows().get(0)).containsAllEntriesOf(alone("joined=10"));
        assertThat(run.rows().get(1)).containsAllEntriesOf(alone("joined=10", "arrival_rate=3"));
    }

    @Test
    void aCallCentresOwnHeadersAndDurationsNeedNoEditing() throws IOException {
        String table = "Index;Incoming Calls;Answered Calls;Answer Rate;Talk Duration (AVG)\n1;20;7;35.00%;0:01:15\n";
        Run run = batch(
                table,
                "--column=arrivals=Incoming Calls",
                "--column=served=answered calls",
                "--column=service.mean=Talk Duration (AVG)");
        assertThat(run.err()).isEmpty();
        assertThat(run.rows().get(0))
                .containsEntry("Talk Duration (AVG)", "0:01:15")
                .containsAllEntriesOf(alone("served=7", "arrival_rate=2", "service.mean=1.25"));
        assertThat(batch(table).failure(2)).contains("--column KEY=HEADER");
        assertThat(batch(table, "--column=served=Answered Calls").err())
                .contains("'Incoming Calls' is a label", "--column 'arrivals=Incoming Calls'");
        assertThat(batch(table, "--column=served=Answered Calls", "--column=arrivals=Incomming Calls")
                        .failure(2))
                .contains("line 1", "did you mean Incoming Calls?");
        assertThat(batch(table, "--column=sevred=Answered Calls").failure(2)).contains("did you mean served?");
    }

    @Test
    void newKeysAreColumnsAndBringTheirResults() throws IOException {
        List<Map<String, String>> rows = batch("served,patience,demand_cv,initial_in_system\n7,2,0.2,1\n7,null,0,0\n")
                .rows();
        assertThat(rows.get(0))
                .containsAllEntriesOf(alone("served=7", "patience=2", "demand_cv=0.2", "initial_in_system=1"));
        assertThat(rows.get(1))
                .containsEntry("mean_lost", rows.get(1).get("mean_balked"))
                .containsEntry("mean_reneged", "0")
                .containsEntry("demand_level_mean", "1");
    }

    @Test
    void countsByIntervalComeAsColumnsOrAsAList() throws IOException {
        Map<String, String> expected = alone("counts={served: [3, null, 2], until: [4, 6, 10]}");
        String until = "--set=counts.until=[4, 6, 10]";
        List<Map<String, String>> wide = batch("served_3,served_1,served_2,day\n2,3,,a\n,,,b\n2,3,x,c\n", until)
                .rows();
        assertThat(wide.get(0)).containsAllEntriesOf(expected);
        assertThat(wide.get(1).get("error")).contains("line 3", "empty");
        assertThat(wide.get(2).get("error")).contains("line 4", "'x'");
        assertThat(batch("day,counts.served\na,\"[3, null, 2]\"\n", until)
                        .rows()
                        .get(0))
                .containsAllEntriesOf(expected);
    }

    @Test
    void ofTwoKindsOfCountJoinedIsUsedUnlessTheOtherIsChosen() throws IOException {
        Run both = batch("joined,served\n9,7\n");
        assertThat(both.err()).contains("'served' is a label", "--column joined=");
        assertThat(both.rows().get(0)).containsAllEntriesOf(alone("joined=9"));
        for (String option : List.of("--column=joined=", "--column=served=served")) {
            Run chosen = batch("joined,served\n9,7\n", option);
            assertThat(chosen.err()).isEmpty();
            assertThat(chosen.rows().get(0)).containsAllEntriesOf(alone("served=7"));
        }
    }

    @Test
    void anImplausibleDayFillsItsWarningCell() throws IOException {
        Run run = batch("joined\n10\n45\n");
        assertThat(run.status()).isZero();
        assertThat(run.out().lines().findFirst().orElseThrow()).endsWith(",error,warning");
        assertThat(run.rows().get(0)).containsEntry("warning", "");
        assertThat(run.rows().get(1).get("warning")).contains("demand", ", ");
        assertThat(run.err())
                .contains("1 of 2 rows", "line 3", run.rows().get(1).get("warning"));
    }

    @Test
    @Timeout(120)
    void aTableOfTooManyCellsIsRefusedInASmallHeap() throws IOException, InterruptedException {
        Path table = Files.writeString(folder.resolve("huge.csv"), "day,joined\n" + "a,1\n".repeat(2_100_000));
        assertThat(Run.inHeapOf("256m", "batch", scenario, table, "--backend=scalar")
                        .failure(2))
                .contains("limit of 4000000 cells");
    }
}

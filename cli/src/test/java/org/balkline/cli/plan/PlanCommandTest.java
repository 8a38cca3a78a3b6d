package org.balkline.cli.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path folder;

    private Path day;

    @BeforeEach
    void writeScenario() throws IOException {
        day = Files.writeString(folder.resolve("day.yaml"), """
                time_unit: minute
                clock_start: "09:00"
                service: {mean: 2}
                patience: 4
                wait_target: 1
                shifts: {lengths: [120, 360], start_every: 60, break: {in_shifts_over: 300, lasts: 60}}
                money: {per_customer: 5, per_server_hour: 12, currency: <b>}
                periods:
                  - {until: 120, arrival_rate: 0.3}
                  - {until: 240, arrival_rate: 1}
                  - {until: 360, arrival_rate: 0.3}
                """);
    }

    private Run plan(Object... more) {
        return Run.of(Stream.concat(Stream.of("plan", day, "--from", "2025-05-26", "--days", "2"), Stream.of(more))
                .toArray());
    }

    private static List<String> lines(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().toList();
    }

    @Test
    void eachKindOfRowHasItsColumns() {
        assertThat(lines(plan("--max-lost", "10%", "--format", "csv")))
                .first()
                .asString()
                .startsWith("date,start,end,break_start,servers,");
        assertThat(lines(plan("--max-lost", "10%", "--format", "csv", "--by", "period")))
                .hasSize(13)
                .first()
                .asString()
                .startsWith("date,start,end,forecast,forecast_q05,forecast_q95,on_duty,until,servers,arrived,lost,"
                        + "lost_share,mean_wait,occupancy,service_level,");
        assertThat(lines(plan("--max-lost", "10%", "--format", "csv", "--by", "day")))
                .hasSize(3)
                .last()
                .asString()
                .startsWith("2025-05-27,192");
    }

    @Test
    void theTextThePageAndTheSummaryAgree() throws IOException {
        Path page = folder.resolve("plan.html");
        Path summary = folder.resolve("plan.json");
        List<String> text = lines(plan("--service-level", "0.8", "--report", page, "--summary", summary));
        JsonObject totals = JsonParser.parseString(Files.readString(summary)).getAsJsonObject();
        int hours = totals.get("paid_hours").getAsInt();
        String headline = "From Mon 26 May to Tue 27 May 2025, " + hours + " paid hours keep this promise in every"
                + " period: at least 80% reach a server within 1 minute.";

        assertThat(totals.get("cost").getAsDouble()).isEqualTo(12.0 * hours);
        assertThat(text).contains(headline);
        assertThat(Files.readString(page)).contains(headline, 12 * hours + " &lt;b&gt;", "09:00–");
    }

    @Test
    void moneyAloneAsksForTheMostProfit() {
        assertThat(lines(plan())).anyMatch(line -> line.contains("the most profitable plan"));
    }

    @Test
    void aFaultIsReportedUnderItsOption() {
        assertThat(plan("--max-lost", "0.01", "--max-servers", "1").failure(2))
                .contains("--max-lost: no plan can meet 1%", "Monday 2025-05-26");
        assertThat(Run.of("plan", day).failure(2)).contains("--from: is missing");
        assertThat(Run.of("plan", day, "--from", "26/05/2025").failure(2)).contains("not a date such as");
        assertThat(plan("--backtest", "2").failure(2)).contains("takes no --from");
        assertThat(plan("--report", day).failure(2)).contains("day.yaml");
        assertThat(plan("--set", "money=").failure(2)).contains("needs a target", "--max-lost");
    }
}

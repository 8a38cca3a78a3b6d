package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.balkline.InvalidInputException;
import org.junit.jupiter.api.Test;

class FitScenarioTest extends InFolder {
    private static final String HOURS =
            "time_unit: minute // service: {mean: 2, cv: 0.7} // join_probability: max(1 - n/7, 0) // periods: t.csv";

    private Scenario forFit(String yaml) {
        return Scenario.readForFit(write("s.yaml", yaml), Map.of());
    }

    @Test
    void printsAScenarioThatStandsAloneAtFullPrecision() throws IOException {
        var table = write("t.csv", "start,joined // 08:00,3.5 // 09:00,9.25 // 10:00,0");
        Scenario counts = forFit(HOURS);
        assertThat(counts.meanJoinedByPeriod()).containsExactly(3.5, 9.25, 0);
        double[] rates = {0.1 + 0.2, Math.PI * 1e-9, 0};
        Scenario fitted = counts.withArrivalRates(rates);
        assertThat(rates(fitted.with(Map.of("joined", "9")))).containsExactly(rates);
        Files.delete(table);

        Scenario again = read(fitted.yaml());
        assertThat(rates(again)).containsExactly(rates);
        assertThat(ends(again)).containsExactly(60, 120, 180);
        assertThat(again.clockTime(90)).hasValue("09:30");
        assertThat(again.queue().joinRule(1).probability(1, 1)).isEqualTo(1 - 1 / 7.0);
        assertThat(again.yaml()).isEqualTo(fitted.yaml());
    }

    @Test
    void keepsEverythingButTheCounts() {
        Scenario counts = forFit("""
                joined: 7
                arrival_rate: 9
                servers: 2
                moments: 3
                tolerance: 1e-8
                times: {step: 0.5}
                service: {initial: [0.25, 0.75], generator: [[-3, 1], [0, -2]]}
                periods:
                  - {until: 1, joined: 2.5, service_mean: 0.5, join_probability: "min(1, 2/n)"}
                  - {until: 2, joined: 1, arrival_rate: 9, servers: 2, join_probability: [1, 0.5]}
                """);
        assertThat(counts.withArrivalRates(new double[] {3, 1.5}).yaml()).isEqualTo("""
                joined: 7
                servers: 2
                moments: 3
                tolerance: 1e-8
                service: {initial: [0.25, 0.75], generator: [[-3, 1], [0, -2]]}
                times: {step: 0.5}
                periods:
                  - {until: 1, arrival_rate: 3, service_mean: 0.5, join_probability: "min(1, 2/n)"}
                  - {until: 2, arrival_rate: 1.5, servers: 2, join_probability: [1, 0.5]}
                """);
    }

    @Test
    void oneTableServesBothCommands() {
        write("t.csv", "start,joined,arrivals // 08:00,3,6 // 09:00,9,12");
        assertThat(forFit(HOURS).meanJoinedByPeriod()).containsExactly(3, 9);
        assertThat(rates(read(HOURS))).containsExactly(0.1, 0.2);
    }

    @Test
    void countsAreNeverTakenForDemand() {
        write("t.csv", "start,joined // 08:00,3 // 09:00,9");
        assertThat(refusal(() -> read(HOURS + " // arrival_rate: 1")))
                .startsWith("t.csv, line 2: joined: by period is for balkline fit");
    }

    @Test
    void needsAWholeCountForEveryPeriod() {
        write("t.csv", "start,joined // 08:00,3 // 09:00,9");
        assertThat(forFit(HOURS + " // horizon: 60").meanJoinedByPeriod()).containsExactly(3);
        assertThat(refusal(() -> forFit(HOURS + " // horizon: 30")))
                .contains("horizon: 30 falls inside the period until 60");
        assertThat(refusal(() -> forFit("horizon: 1 // joined: 1 // service: {mean: 1}")))
                .contains("fit needs periods");
        assertThat(refusal(() -> forFit("service: {mean: 1} // periods: [{until: 1}]")))
                .startsWith("s.yaml, line 2: joined: is missing");
    }

    @Test
    void blamesTheRowWhoseCountCannotBeAdmitted() {
        write("t.csv", "start,joined // 08:00,3 // 09:00,900");
        assertThat(local(forFit(HOURS + " // joined: 5")
                        .explain(new InvalidInputException("joined", "900 in period 2 is too many", 1))))
                .isEqualTo("t.csv, line 3: joined: 900 in period 2 is too many");
    }
}

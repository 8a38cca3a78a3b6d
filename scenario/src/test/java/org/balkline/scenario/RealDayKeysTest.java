package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys for reneging, counts, varying demand and staff. */
class RealDayKeysTest extends InFolder {
    private static final String DAY =
            "service: {mean: 1} // periods: [{until: 4, arrival_rate: 1}, {until: 10, arrival_rate: 2}] // ";

    private static Observation.Interval interval(double until, Integer count) {
        return new Observation.Interval(until, count == null ? OptionalInt.empty() : OptionalInt.of(count));
    }

    @Test
    void theModelsKeysReachTheQueueAndSurviveBeingWrittenOut() {
        Scenario first = read("""
                service: {mean: 1.2, cv: 0.75}
                patience: 2.5
                initial_in_system: 3
                demand_cv: 0.3
                interval_cv: 0.1
                wait_target: 0.5
                counts: {served: [7, null, 2], until: [3, 6, 12]}
                periods:
                  - {until: 4, arrival_rate: 1.5}
                  - {until: 12, arrival_rate: 3, servers: 3, patience: 4}
                """);
        for (Scenario scenario : List.of(first, read(first.yaml()))) {
            BalkingQueue queue = scenario.queue();
            assertThat(new double[] {queue.patience(0), queue.patience(1), queue.demandCv(), queue.intervalCv()})
                    .containsExactly(2.5, 4, 0.3, 0.1);
            assertThat(queue.initialInSystem()).isEqualTo(3);
            assertThat(scenario.waitTarget()).hasValue(0.5);
            assertThat(scenario.observation().counted()).isEqualTo(Counted.SERVED);
            assertThat(scenario.observation().intervals(12))
                    .containsExactly(interval(3, 7), interval(6, null), interval(12, 2));
        }
    }

    @Test
    void intervalsAreThePeriodsOrEvenStepsOrGiveTheHorizon() {
        assertThat(read(DAY + "counts: {joined: [3, 9]}").observation().intervals(10))
                .containsExactly(interval(4, 3), interval(10, 9));
        assertThat(read(DAY + "counts: {joined: [3, 9], until: {step: 6}}")
                        .observation()
                        .intervals(10))
                .containsExactly(interval(6, 3), interval(10, 9));
        assertThat(ends(read("service: {mean: 1} // arrival_rate: 1 // counts: {served: [1, 2], until: [3, 7]}")))
                .containsExactly(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            joined: 5 // served: 4                     | line 4: served: cannot be combined with joined
            served: 4 // counts: {served: [1, 2]}      | counts: cannot be combined with served
            served: [1, 2]                             | counts: {served: [...]}
            served: 4.5                                | served: must be a whole number
            counts: [1, 2]                             | counts: must be keys and values such as
            counts: {served: [1, 2], joined: [1, 2]}   | must have either served or joined
            counts: {until: [4, 10]}                   | must have either served or joined
            counts: {served: [1, 2, 3]}                | each of the 2 periods up to the horizon, but has 3
            counts: {served: [1], until: [5, 10]}      | each of the 2 intervals of until, but has 1
            counts: {served: [1, -2]}                  | counts.served: must be at least 0
            counts: {served: [1, 2], until: [5, 9]}    | must end at the horizon 10, but ends at 9
            counts: {served: [1, 2], until: [5, 11]}   | counts.until: must be between 0 and the horizon 10
            counts: {served: [1, 2], until: [0, 10]}   | has 0 after time 0
            counts: {sreved: [1, 2]}                   | did you mean served?
            patience: 0                                | patience: must be positive
            initial_in_system: 1.5                     | initial_in_system: must be a whole number
            demand_cv: -0.1                            | demand_cv: must be at least 0
            wait_target: -1                            | wait_target: must be at least 0
            servers: 14.01                             | if that is an average, try 14 and 15
            """)
    void aBadValueIsExplained(String lines, String message) {
        assertThat(refusal(() -> read(DAY + lines))).startsWith("s.yaml, line ").contains(message);
    }

    @Test
    void arrivalsScaleTheDayAndKeepItsShape() {
        assertThat(rates(read(DAY + "arrivals: 48"))).containsExactly(3, 6);
        assertThat(rates(read(read(DAY + "arrivals: 48").yaml()))).containsExactly(3, 6);
        Scenario flat = read("service: {mean: 1} // horizon: 8 // arrivals: 20");
        assertThat(rates(flat)).containsExactly(2.5);
        assertThat(refusal(() -> flat.with(Map.of("arrival_rate", "3")))).contains("has no effect");
    }

    @Test
    void withAServerForEveryoneTheNumberInServiceIsPoisson() {
        Scenario scenario = read("horizon: 3 // arrival_rate: 40 // service: {mean: 2} // servers: .inf"
                + " // join_probability: 1 - n/servers - waiting");
        Snapshot end = read(scenario.yaml()).solved(Solver.create()).solution().atHorizon();
        double mean = 80 * (1 - Math.exp(-1.5));
        assertThat(end.inSystem().mean()).isCloseTo(mean, within(1e-8));
        assertThat(end.inSystem().variance()).isCloseTo(mean, within(1e-6));
        assertThat(end.balked().mean()).isZero();
    }

    @Test
    void secondsTakenForMinutesAreWarnedOf() {
        write("t.csv", "start,arrivals,service_mean,servers // 09:00,15,162,3 // 09:15,22,192,4 // 09:30,19,3,0");
        assertThat(read("time_unit: minute // periods: t.csv").warnings())
                .singleElement()
                .asString()
                .contains("over 50 times the staff", "until 30", "282 servers, with 4 on duty", "minutes");
        assertThat(read("horizon: 1 // arrival_rate: 50 // service: {mean: 1}").warnings())
                .isEmpty();
    }
}

package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.balkline.InvalidInputException;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios taken through the solver. */
class SolvedScenarioTest extends InFolder {
    private static double meanArrived(Scenario scenario) {
        return scenario.configure(Solver.create())
                .unconditioned(scenario.queue())
                .atHorizon()
                .meanArrived();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            period,arrival_rate // 10PM-11PM,2.5 // 11PM-12AM,4                 | rate_per: hour                             | 6.5
            t,mean_iat // 0,15 // 60,12 // 120,8                                | columns: {start: t}                        | 16.5
            at_1h,n // 2020-06-01T00:00:00Z,12 // 2020-06-01T01:00:00Z,5        | columns: {start: at_1h, arrivals: n}       | 17
            row,At,Calls // 1,2020-06-01T07:00:00Z,90 // 2,2020-06-01T07:05:00Z,9 | columns: {start: At, arrivals: Calls}    | 99
            """)
    void everyoneInATableArrives(String csv, String options, double total) {
        write("t.csv", csv);
        Scenario scenario = read(
                "time_unit: minute // service: {mean: 1} // join_probability: [1, 0.5, 0] // periods: {file: t.csv, "
                        + options + "}");
        assertThat(meanArrived(scenario)).isCloseTo(total, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"paper, 150", "lunch-counter, 245", "call-centre, 2590"})
    void theExamplesHaveTheDemandThatTheyShow(String name, double total) {
        Scenario scenario = Scenario.read(Path.of("..", "examples", name + ".yaml"), Map.of());
        assertThat(meanArrived(scenario)).isCloseTo(total, withinPercentage(1e-7));
    }

    @Test
    void aFormulaIsCheckedOnlyWhereTheQueueCanReach() {
        Scenario stops = read("horizon: 9 // arrival_rate: 2 // service: {mean: 1} // join_probability: 1 - n/4");
        assertThat(meanArrived(stops)).isCloseTo(18, withinPercentage(1e-7));

        Scenario overshoots = stops.with(Map.of("periods", "[{until: 4}, {until: 9, join_probability: 1 - n/2}]"));
        var error = catchThrowableOfType(InvalidInputException.class, () -> meanArrived(overshoots));
        assertThat(local(overshoots.explain(error)))
                .contains("join_probability: '1 - n/2' must be between 0 and 1", "n = 3");
    }

    @Test
    void theSolversLimitsNameTheLine() {
        Scenario scenario = read("horizon: 9 // arrival_rate: 2 // service: {mean: 1} // tolerance: 1e-25");
        assertThat(refusal(() -> scenario.configure(Solver.create())))
                .startsWith("s.yaml, line 4: tolerance: ")
                .contains("1e-25");
    }
}

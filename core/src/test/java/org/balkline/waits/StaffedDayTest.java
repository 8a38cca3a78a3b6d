package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.DayByPeriod;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.balkline.StaffedDay;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaffedDayTest {
    private static final Solver SOLVER = Solver.create();

    /** The solver's engines sum over the levels one by one, and share no stepping with the waits. */
    private static List<DayByPeriod.Row> byTheEngines(BalkingQueue queue, double tolerance, double... intervalEnds) {
        List<Observation.Interval> uncounted = Arrays.stream(intervalEnds)
                .mapToObj(end -> new Observation.Interval(end, OptionalInt.empty()))
                .toList();
        return DayByPeriod.of(SOLVER.withTolerance(tolerance), queue, Observation.byInterval(Counted.JOINED, uncounted))
                .rows();
    }

    private static BalkingQueue.Builder slowShop() {
        return Days.of(2, 1, 2, 0.5)
                .service(PhaseType.exponential(3))
                .servers(2)
                .patience(6)
                .joinProbability(n -> Math.max(1 - n / 6.0, 0));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"0, 0.3, 1e-10", "0, 2, 1e-8", "0.2, 0.3, 1e-9"})
    void eachPeriodHasALevelOfItsOwn(double demandCv, double intervalCv, double tolerance) {
        BalkingQueue queue =
                slowShop().demandCv(demandCv).intervalCv(intervalCv).build();

        List<DayByPeriod.Row> rows = DayByPeriod.of(SOLVER.withTolerance(tolerance), queue, ServiceLevel.within(1))
                .rows();

        List<DayByPeriod.Row> expected = byTheEngines(queue, tolerance, 2, 4, 6);
        for (int period = 0; period < 3; period++) {
            assertThat(rows.get(period).lostShare().orElseThrow())
                    .isCloseTo(expected.get(period).lostShare().orElseThrow(), within(tolerance));
            assertThat(rows.get(period).occupancy().orElseThrow())
                    .isCloseTo(expected.get(period).occupancy().orElseThrow(), within(tolerance));
        }
    }

    @Test
    void periodsCanShareAnIntervalAndItsLevel() {
        BalkingQueue queue = slowShop()
                .service(PhaseType.ofMeanAndCv(3, 0.8))
                .intervalCv(0.5)
                .build();

        StaffedDay day = StaffedDay.of(SOLVER, queue, 1, 4, 6).withServers(1, 3, 2);

        List<DayByPeriod.Row> expected = byTheEngines(day.queue(), 1e-10, 4, 6);
        for (int period = 0; period < 3; period++) {
            assertThat(day.lost(period)).isCloseTo(expected.get(period).lost(), within(1e-9));
            assertThat(day.meanWait(period).orElseThrow())
                    .isCloseTo(expected.get(period).meanWait().orElseThrow(), within(1e-9));
        }
        assertThatThrownBy(() -> StaffedDay.of(SOLVER, queue, 1, 3, 6))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("one ends at 3");
    }

    @Test
    void copiesThatShareRunsAgreeWithFreshDaysToALooseTolerance() {
        BalkingQueue queue = Days.of(15, 4, 6, 5, 3)
                .service(PhaseType.exponential(3))
                .patience(4)
                .demandCv(0.12)
                .intervalCv(0.12)
                .build();
        StaffedDay day = StaffedDay.of(SOLVER.withTolerance(1e-4), queue, 0.5);

        for (int[] staff : new int[][] {{14, 20, 18, 11}, {13, 20, 18, 11}, {13, 20, 12, 11}, {14, 20, 18, 12}}) {
            day = day.withServers(staff);
            List<DayByPeriod.Row> exact = DayByPeriod.of(
                            SOLVER.withTolerance(1e-8), day.queue(), ServiceLevel.within(0.5))
                    .rows();
            for (int period = 0; period < 4; period++) {
                assertThat(day.serviceLevel(period).orElseThrow())
                        .isCloseTo(exact.get(period).serviceLevel().orElseThrow(), within(1e-4));
                assertThat(day.lostShare(period).orElseThrow())
                        .isCloseTo(exact.get(period).lostShare().orElseThrow(), within(1e-4));
            }
        }
    }

    @Test
    void aPeriodOfABillionEventsIsInItsSteadyState() {
        // One server at a load of 0.9: the mean wait is 9 services, and 1 − 0.9·e^(−0.1t) wait less than t.
        BalkingQueue queue =
                Days.of(1e9, 0.9, 0.9).service(PhaseType.exponential(1)).build();

        StaffedDay day = StaffedDay.of(SOLVER, queue, 10);

        assertThat(day.serviceLevel(1).orElseThrow()).isCloseTo(1 - 0.9 / Math.E, within(1e-10));
        assertThat(day.meanWait(1).orElseThrow()).isCloseTo(9, within(1e-8));
    }

    @Test
    void aLineThatTravelsFarIsFollowed() {
        // The server is never idle, so the line grows from 1,000 by 500 in each unit of time.
        BalkingQueue queue = Days.of(20, 600, 600)
                .service(PhaseType.exponential(0.01))
                .initialInSystem(1000)
                .build();

        StaffedDay day = StaffedDay.of(SOLVER, queue, 1);

        assertThat(day.meanWait(1).orElseThrow()).isCloseTo((999 + 500 * 30) / 600.0, within(1e-9));
    }
}

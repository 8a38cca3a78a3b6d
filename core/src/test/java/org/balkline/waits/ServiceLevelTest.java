package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;

class ServiceLevelTest {
    private static final Solver SOLVER = Solver.create();

    @Test
    void itMatchesTheReferenceCaseWithShifts() {
        double[] curve = ServiceLevel.within(1)
                .atTimes(SOLVER.withTimes(10, 14.5, 29.7, 45), Days.shifts(1.3).build());

        assertThat(curve)
                .containsExactly(
                        new double[] {0.6314073554945515, 0.8719039209101003, 0.5307619155694299, 0.41416898974493505},
                        within(1e-10));
    }

    @Test
    void aPeriodsFigureIsTheMeanOfThoseAtItsTimes() {
        BalkingQueue queue = Days.choppy(1.4).build();
        ServiceLevel level = ServiceLevel.within(2.25);
        // The curve jumps only at multiples of a quarter.
        GaussRule rule = new GaussRule(12);
        double[] times = IntStream.range(0, 36 * 12)
                .mapToDouble(i -> (Math.floorDiv(i, 12) + rule.nodes[i % 12]) / 4)
                .toArray();

        double[] curve = level.atTimes(SOLVER.withTimes(times), queue);
        List<OptionalDouble> means = level.byPeriod(SOLVER, queue);

        for (int period = 0; period < means.size(); period++) {
            double from = period == 0 ? 0 : queue.periodEnd(period - 1);
            double to = queue.periodEnd(period);
            double integral = IntStream.range(0, times.length)
                    .filter(i -> times[i] > from && times[i] < to)
                    .mapToDouble(i -> rule.weights[i % 12] * curve[i] / 4)
                    .sum();
            assertThat(means.get(period).orElseThrow()).isCloseTo(integral / (to - from), within(1e-10));
        }
    }

    @Test
    void aBriefTransientInALongWaitIsNotMissed() {
        // The doors open at 1,000, and one very quick server clears the line.
        double rate = 0.001;
        double serviceMean = 0.01;
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.exponential(serviceMean))
                .initialInSystem(3)
                .period(Period.until(1000).arrivalRate(rate).servers(0))
                .period(Period.until(2000).arrivalRate(0).servers(1))
                .build();

        List<OptionalDouble> means = ServiceLevel.within(1000).byPeriod(SOLVER, queue);

        // Someone who comes at t is late if the services ahead take longer than t. That is the time which a risk
        // process that starts three services in debt spends in debt.
        double load = rate * serviceMean;
        double lateTime = serviceMean * (3 / (1 - load) + load / Math.pow(1 - load, 2));
        assertThat(means.get(0).orElseThrow()).isCloseTo(1 - lateTime / 1000, within(1e-10));
        assertThat(means.get(1)).isEmpty();
    }

    @Test
    void theMomentOfAChangeBelongsToThePeriodThatEnds() {
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .arrivalRate(1)
                .patience(2)
                .period(Period.until(0.3).servers(0))
                .period(Period.until(1).servers(BalkingQueue.UNLIMITED_SERVERS))
                .build();

        assertThat(ServiceLevel.within(0).atTimes(SOLVER.withTimes(0.31, 0.3, 0), queue))
                .containsExactly(new double[] {1, 0, 0}, within(1e-10));
        assertThat(ServiceLevel.within(0.2).atTimes(SOLVER.withTimes(0.1, 0.11, 0.3), queue))
                .containsExactly(new double[] {0, Math.exp(-0.19 / 2), 1}, within(1e-10));
    }

    @Test
    void anEndlessTargetCountsAllWhoJoin() {
        BalkingQueue queue = Days.shifts(1).patience(Double.POSITIVE_INFINITY).build();

        DayByPeriod day = DayByPeriod.of(SOLVER, queue, ServiceLevel.within(1e50));

        assertThat(day.rows())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.serviceLevel().orElseThrow())
                        .isCloseTo(1 - row.lostShare().orElseThrow(), within(1e-10)));
        assertThat(day.total().serviceLevel().orElseThrow())
                .isCloseTo(1 - day.total().lostShare().orElseThrow(), within(1e-10));
    }

    @Test
    void whereDemandVariesItIsWhatTheCustomersSee() {
        // With one place, an arrival is served at once or balks, so the solver's losses give the same share.
        BalkingQueue queue = Days.of(3, 1, 2)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> n == 0 ? 1 : 0)
                .demandCv(1.2)
                .build();
        GaussRule rule = new GaussRule(60);
        double[] curve = ServiceLevel.within(1)
                .atTimes(
                        SOLVER.withTimes(
                                Arrays.stream(rule.nodes).map(x -> 3 * x).toArray()),
                        queue);

        List<DayByPeriod.Row> rows =
                DayByPeriod.of(SOLVER, queue, ServiceLevel.within(1)).rows();

        assertThat(rows)
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.serviceLevel().orElseThrow())
                        .isCloseTo(1 - row.lostShare().orElseThrow(), within(2e-10)));
        assertThat(IntStream.range(0, 60)
                        .mapToDouble(i -> rule.weights[i] * curve[i])
                        .sum())
                .isCloseTo(rows.get(0).serviceLevel().orElseThrow(), within(2e-10));
    }

    @Test
    void theUnitOfTimeDoesNotMatter() {
        double[] levels = DoubleStream.of(1, 1e4, 1e40, 1e-40)
                .map(unit -> ServiceLevel.within(unit)
                        .byPeriod(
                                SOLVER,
                                Days.of(20 * unit, 1.5 / unit)
                                        .service(PhaseType.exponential(unit))
                                        .servers(2)
                                        .build())
                        .get(0)
                        .orElseThrow())
                .toArray();

        assertThat(levels).containsExactly(new double[] {levels[0], levels[0], levels[0], levels[0]}, within(1e-11));
    }

    @Test
    void aLooseToleranceIsStillKept() {
        BalkingQueue queue = Days.shifts(1.3).build();
        ServiceLevel level = ServiceLevel.within(4);

        assertThat(level.atTimes(SOLVER.withTolerance(1e-3), queue))
                .containsExactly(level.atTimes(SOLVER.withTolerance(1e-13), queue), within(1e-3));
        assertThat(level.byPeriod(SOLVER.withTolerance(1e-3), queue).get(1).orElseThrow())
                .isCloseTo(
                        level.byPeriod(SOLVER.withTolerance(1e-13), queue)
                                .get(1)
                                .orElseThrow(),
                        within(1e-3));
    }

    @Test
    void givenACountThePeriodsAddUpToTheDayAndHaveNoServiceLevel() {
        BalkingQueue queue = Days.choppy(1).build();

        DayByPeriod day = DayByPeriod.of(SOLVER, queue, Observation.joined(9));

        assertThat(day.rows().stream().mapToDouble(DayByPeriod.Row::lost).sum())
                .isCloseTo(SOLVER.givenJoined(queue, 9).atHorizon().lost().mean(), within(1e-8));
        assertThat(day.rows()).allMatch(row -> row.serviceLevel().isEmpty());
        assertThat(day.rows().get(2).occupancy()).isEmpty();
        assertThat(DayByPeriod.of(SOLVER, queue, Observation.joined(0))
                        .rows()
                        .get(1)
                        .meanWait())
                .isEmpty();
    }

    @Test
    void badTargetsAreRefused() {
        Arrays.stream(new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY})
                .forEach(target -> assertThatThrownBy(() -> ServiceLevel.within(target))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageStartingWith("wait_target"));
    }
}

package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.DayByPeriod;
import org.balkline.ExtraServer;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;

class ExtraServerTest {
    private static final Solver SOLVER = Solver.create().withTimes();

    private static double lost(BalkingQueue queue) {
        return SOLVER.unconditioned(queue).atHorizon().lost().mean();
    }

    private static void agreesWithWholeSolves(ExtraServer extra, BalkingQueue day) {
        double asItIs = lost(day);

        assertThat(extra.lost()).isCloseTo(asItIs, within(1e-8));
        for (int period = 0; period < day.periodCount(); period++) {
            int[] more = Days.staff(day);
            more[period]++;
            assertThat(extra.kept(period)).isPositive().isCloseTo(asItIs - lost(day.withServers(more)), within(1e-8));
        }
    }

    @Test
    void withoutCountsItIsTheDifferenceOfTwoSolves() {
        BalkingQueue queue = Days.choppy(1.4).build();

        agreesWithWholeSolves(ExtraServer.of(SOLVER, queue, Observation.none()), queue);
    }

    @Test
    void aCountRevealsTheDemandAndIsThenFreeToChange() {
        BalkingQueue queue = Days.shifts(1).build();
        Observation busy = Observation.joined(105);
        double[] rates = DayByPeriod.of(SOLVER, queue, busy).rows().stream()
                .mapToDouble(row -> row.arrived() / 15)
                .toArray();

        ExtraServer extra = ExtraServer.of(SOLVER, queue, busy);

        agreesWithWholeSolves(extra, queue.withArrivalRates(rates));
        assertThat(extra.kept(1))
                .isGreaterThan(ExtraServer.of(SOLVER, queue, Observation.none()).kept(1));
    }

    @Test
    void countsByIntervalRevealARushWithinAPeriod() {
        BalkingQueue.Builder day = BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .joinProbability(n -> n < 3 ? 1 : 0)
                .arrivalRate(1)
                .intervalCv(0.5);
        BalkingQueue whole = day.horizon(8).build();
        BalkingQueue halves =
                day.period(Period.until(4)).period(Period.until(8)).build();
        Observation counts = Observation.byInterval(
                Counted.JOINED,
                List.of(
                        new Observation.Interval(4, OptionalInt.of(0)),
                        new Observation.Interval(8, OptionalInt.of(7))));
        double[] rates = DayByPeriod.of(SOLVER, halves, counts).rows().stream()
                .mapToDouble(row -> row.arrived() / 4)
                .toArray();
        BalkingQueue revealed = halves.withArrivalRates(rates).withLevelCvs(0, 0);

        assertThat(ExtraServer.of(SOLVER, whole, counts).kept(0))
                .isCloseTo(lost(revealed) - lost(revealed.withServers(2, 2)), within(1e-8));
    }
}

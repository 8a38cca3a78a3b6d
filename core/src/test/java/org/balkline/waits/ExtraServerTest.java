package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.ExtraServer;
import org.balkline.Observation;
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
}

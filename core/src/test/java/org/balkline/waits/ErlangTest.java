package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.PhaseType;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.balkline.Staffing;
import org.junit.jupiter.api.Test;

/** The second of two long periods is in the steady state, where Erlang's formulas hold. */
class ErlangTest {
    private static final Solver SOLVER = Solver.create();
    private static final double MEAN = 3;
    private static final double LOAD = 10;
    private static final double TARGET = 1.0 / 3;
    private static final double PATIENCE = 2;

    private static BalkingQueue.Builder steady(int servers) {
        return Days.of(250, LOAD / MEAN, LOAD / MEAN)
                .service(PhaseType.exponential(MEAN))
                .servers(servers);
    }

    private static BalkingQueue.Builder nobodyWaits(int servers) {
        return steady(servers).joinProbability((n, onDuty) -> n < onDuty ? 1 : 0);
    }

    private static DayByPeriod.Row second(BalkingQueue.Builder day) {
        return DayByPeriod.of(SOLVER, day.build(), ServiceLevel.within(TARGET))
                .rows()
                .get(1);
    }

    private static double erlangB(int servers) {
        return servers == 0 ? 1 : 1 / (1 + servers / (LOAD * erlangB(servers - 1)));
    }

    private static double erlangC(int servers) {
        return erlangB(servers) / (1 - LOAD / servers * (1 - erlangB(servers)));
    }

    private static double inTimeByErlangC(int servers) {
        return 1 - erlangC(servers) * Math.exp(-(servers - LOAD) / MEAN * TARGET);
    }

    /**
     * Erlang A by the law of the offered wait V, as in Baccelli and Hebuterne. Relative to the mass 1/B(c − 1) at 0,
     * V has the density λ·exp(λτ(1 − e^(−x/τ)) − cμx), and a customer outlasts it with probability e^(−x/τ).
     */
    private static double servedByErlangA(int servers, double within) {
        double atOnce = 1 / erlangB(servers - 1);
        return (atOnce + offered(servers, within, 1 / PATIENCE)) / (atOnce + offered(servers, 40, 0));
    }

    private static double offered(int servers, double upTo, double decay) {
        int steps = 20_000;
        double sum = 0;
        for (int i = 0; i <= steps; i++) {
            double x = upTo * i / steps;
            double simpson = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2);
            sum += simpson
                    * Math.exp(-LOAD / MEAN * PATIENCE * Math.expm1(-x / PATIENCE) - (servers / MEAN + decay) * x);
        }
        return LOAD / MEAN * sum * upTo / steps / 3;
    }

    @Test
    void whereNobodyWaitsLossesAreErlangBForAnyService() {
        DayByPeriod.Row row = second(nobodyWaits(12).service(PhaseType.ofMeanAndCv(MEAN, 1.5)));

        assertThat(row.lostShare().orElseThrow()).isCloseTo(erlangB(12), within(1e-10));
        assertThat(row.serviceLevel().orElseThrow()).isCloseTo(1 - erlangB(12), within(1e-10));
        assertThat(row.meanWait().orElseThrow()).isCloseTo(0, within(1e-10));
    }

    @Test
    void whereAllWaitTheWaitsAreErlangC() {
        DayByPeriod.Row row = second(steady(14));

        assertThat(row.serviceLevel().orElseThrow()).isCloseTo(inTimeByErlangC(14), within(1e-10));
        assertThat(row.meanWait().orElseThrow()).isCloseTo(erlangC(14) * MEAN / (14 - LOAD), within(1e-10));
        assertThat(row.occupancy().orElseThrow()).isCloseTo(LOAD / 14, within(1e-10));
    }

    @Test
    void withPatienceTheyAreErlangAEvenInOverload() {
        for (int servers : new int[] {7, 12}) {
            DayByPeriod.Row row = second(steady(servers).patience(PATIENCE));

            double hungUp = 1 - servedByErlangA(servers, 40);
            assertThat(row.serviceLevel().orElseThrow()).isCloseTo(servedByErlangA(servers, TARGET), within(1e-10));
            assertThat(row.lostShare().orElseThrow()).isCloseTo(hungUp, within(1e-10));
            assertThat(row.meanWait().orElseThrow()).isCloseTo(hungUp * PATIENCE, within(1e-10));
        }
    }

    @Test
    void overloadWithoutPatienceGivesTheWaitOfALineThatGrowsSteadily() {
        DayByPeriod.Row row = second(Days.of(50, 4, 4).service(PhaseType.exponential(MEAN)));

        // The line grows by 4 − 1/3 a minute, so at the middle of the period it holds about 275.
        assertThat(row.meanWait().orElseThrow()).isCloseTo(275.0 / 4, within(0.5));
        assertThat(row.serviceLevel().orElseThrow()).isBetween(0.0, 1e-10);
        assertThat(row.occupancy().orElseThrow()).isBetween(1 - 1e-10, 1.0);
    }

    @Test
    void theSteadyStateStaffAreThoseOfTheFormulas() {
        Staffing waits = Staffing.create().withServiceLevel(0.8, TARGET);
        Staffing losses = Staffing.create().withMaxLost(0.01);

        assertThat(erlang(losses, nobodyWaits(1))).isEqualTo(fewest(1, c -> erlangB(c) <= 0.01));
        assertThat(erlang(waits, steady(1))).isEqualTo(fewest(11, c -> inTimeByErlangC(c) >= 0.8));
        assertThat(erlang(waits, steady(1).patience(PATIENCE)))
                .isEqualTo(fewest(1, c -> servedByErlangA(c, TARGET) >= 0.8));
        assertThat(erlang(Staffing.create().withMaxLost(0.4), steady(1).patience(PATIENCE)))
                .isEqualTo(fewest(1, c -> servedByErlangA(c, 40) >= 0.6));
    }

    private static OptionalInt erlang(Staffing staffing, BalkingQueue.Builder day) {
        return staffing.plan(SOLVER, day.horizon(10).build()).erlangServers(0);
    }

    private static OptionalInt fewest(int from, IntPredicate enough) {
        return IntStream.range(from, 100).filter(enough).findFirst();
    }
}

package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.oracle.RefusalTest.assertRefused;

import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.DemandFit;
import org.balkline.Period;
import org.balkline.Solver;
import org.balkline.oracle.Chain.State;
import org.junit.jupiter.api.Test;

/** Arrival rates inferred from counts. The counts come from the oracle, not from the solver. */
class FitTest {
    private static final double LENGTH = 4;

    private static BalkingQueue day(double... rates) {
        BalkingQueue.Builder day =
                BalkingQueue.builder().service(Queues.COXIAN).servers(2).joinProbability(Queues.linear(6));
        IntStream.range(0, rates.length)
                .forEach(n -> day.period(Period.until(LENGTH * (n + 1)).arrivalRate(rates[n])));
        return day.build();
    }

    private static double[] counts(BalkingQueue queue) {
        AllStates exact = AllStates.unconditioned(queue, 0);
        return IntStream.range(0, queue.periodCount())
                .mapToDouble(n -> exact.mean(LENGTH * (n + 1), State::joined) - exact.mean(LENGTH * n, State::joined))
                .toArray();
    }

    @EveryBackend
    void countsMadeFromKnownRatesGiveThoseRates(Backend backend) {
        double[] rates = {0.5, 6, 0, 2, 1e-4};

        BalkingQueue fitted = Backends.solver(backend)
                .fit(day(1, 1, 1, 1, 1), counts(day(rates)))
                .queue();

        for (int n = 0; n < rates.length; n++) {
            assertThat(fitted.arrivalRate(n)).isCloseTo(rates[n], within(1e-8 * rates[n] + 1e-12));
        }
    }

    @EveryBackend
    void fittedRatesReproduceTheCounts(Backend backend) {
        double[] observed = {3, 11.5, 0, 9.25};

        DemandFit fit = Backends.solver(backend).fit(day(0, 0, 0, 0), observed);

        assertThat(counts(fit.queue())).containsExactly(observed, within(1e-8));
    }

    @Test
    void sensitivityIsTheElasticityOfTheRate() {
        Solver solver = Solver.create();
        double higher = solver.fit(day(1), 11 * (1 + 1e-4)).queue().arrivalRate(0);
        double lower = solver.fit(day(1), 11 * (1 - 1e-4)).queue().arrivalRate(0);

        assertThat(solver.fit(day(1), 11).sensitivity(0)).isCloseTo(Math.log(higher / lower) / 2e-4, within(1e-2));
        assertThat(solver.fit(Queues.plain(10, 1).build(), 25).sensitivity(0)).isCloseTo(1, within(1e-3));
    }

    @Test
    void aCountAtOrAboveWhatTheServersAdmitIsRefused() {
        Solver solver = Solver.create();
        // However high the demand, 3 fill the places and 10 more are served.
        BalkingQueue counter =
                Queues.plain(10, 1).joinProbability(Queues.linear(3)).build();

        assertRefused(() -> solver.fit(counter, 13), "joined", "13");
        assertRefused(() -> solver.fit(counter, 500), "joined", "500");
        assertRefused(
                () -> solver.fit(Queues.plain(10, 1).joinProbability(n -> 0).build(), 2), "joined", "2");
        assertThat(solver.fit(counter, 12.9).sensitivity(0)).isGreaterThan(50);
    }

    @Test
    void badCountsAreRefused() {
        assertRefused(() -> Solver.create().fit(day(1, 1), 3), "joined", "2");
        assertRefused(() -> Solver.create().fit(day(1), -3), "joined", "-3");
        assertRefused(() -> Solver.create().fit(day(1), Double.NaN), "joined", "NaN");
    }
}

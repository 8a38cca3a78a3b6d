package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.InventedSites.callCentre;
import static org.balkline.InventedSites.hours;
import static org.balkline.InventedSites.hump;
import static org.balkline.InventedSites.till;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Loss;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fit sees only the counts of days that were simulated customer by customer, and must find what was lost. */
class SimulatedHistoryTest {
    /** Over 120 days the fitted cv's still have a standard error of 0.02, which is half the tolerance. */
    @Test
    void aShop() {
        check(360, 1, 0.2, 0.25, Counted.SERVED, (day, random) -> till(hump(0.3, 9)));
    }

    @Test
    @Tag("slow")
    void aShopWithAProfileForEachWeekday() {
        check(140, 7, 0.2, 0.25, Counted.SERVED, (day, random) -> till(hump(0.25 + 0.02 * (day % 7), 9)));
    }

    @Test
    @Tag("slow")
    void twoTillsWithErraticServiceThatCountJoins() {
        BalkingQueue queue = hours(
                BalkingQueue.builder()
                        .service(PhaseType.ofMeanAndCv(2, 1.5))
                        .servers(2)
                        .joinProbability(n -> Math.max(1 - n / 10.0, 0)),
                hump(0.9, 10));
        check(120, 1, 0.15, 0.2, Counted.JOINED, (day, random) -> queue);
    }

    /** Over 100 days the share inside the range has a standard error of 3%, against a tolerance of 5%. */
    @Test
    @Tag("slow")
    void aCallCentreOfTenAgents() {
        check(300, 1, 0.12, 0.2, Counted.SERVED, (day, random) -> callCentre(10, 0.85, 1, 5, random));
    }

    @Test
    @Tag("slow")
    void aCallCentreOfFiftyAgents() {
        check(100, 1, 0.1, 0.1, Counted.SERVED, (day, random) -> callCentre(50, 0.9, 1, 3, random));
    }

    private static void check(
            int days,
            int profiles,
            double demandCv,
            double intervalCv,
            Counted counted,
            BiFunction<Integer, SplittableRandom, BalkingQueue> queues) {
        SplittableRandom random = new SplittableRandom(1);
        History.Builder history = History.builder();
        int[] lost = new int[days];
        for (int day = 0; day < days; day++) {
            BalkingQueue queue = queues.apply(day, random);
            CountedCustomers truth = new CountedCustomers(queue, demandCv, intervalCv, random);
            lost[day] = truth.totalLost();
            double[] hidden = new double[queue.periodCount()];
            Arrays.fill(hidden, 1);
            history.day(
                    "day " + day,
                    "profile " + day % profiles,
                    0,
                    queue.withArrivalRates(hidden),
                    truth.counts(counted));
        }

        HistoryFit fit = history.build().fitWithoutSensitivity(Solver.create());

        double total = fit.total().orElseThrow().mean();
        double covered = IntStream.range(0, days)
                        .filter(day -> {
                            Loss range = fit.days().get(day).lost().orElseThrow();
                            return range.q05() <= lost[day] && lost[day] <= range.q95();
                        })
                        .count()
                / (double) days;
        assertThat(fit.warnings()).isEmpty();
        assertThat(total).isCloseTo(Arrays.stream(lost).sum(), withinPercentage(10));
        assertThat(fit.demandCv()).isCloseTo(demandCv, within(0.04));
        assertThat(fit.intervalCv()).isCloseTo(intervalCv, within(0.04));
        assertThat(covered).isBetween(0.85, 0.95);
    }
}

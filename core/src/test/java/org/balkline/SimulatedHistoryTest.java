package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.InventedSites.callCentre;
import static org.balkline.InventedSites.hours;
import static org.balkline.InventedSites.hump;
import static org.balkline.InventedSites.till;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.balkline.HistoryFit.Loss;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fit sees only the counts of days that were simulated customer by customer, and must find what was lost. */
class SimulatedHistoryTest {
    @Test
    @Tag("slow")
    void aShop() {
        check(10, 40, 1, 0.2, 0.25, Counted.SERVED, (day, random) -> till(hump(0.3, 9)));
    }

    @Test
    @Tag("slow")
    void aShopWithAProfileForEachWeekday() {
        check(3, 70, 7, 0.2, 0.25, Counted.SERVED, (day, random) -> till(hump(0.25 + 0.02 * (day % 7), 9)));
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
        check(3, 40, 1, 0.15, 0.2, Counted.JOINED, (day, random) -> queue);
    }

    @Test
    @Tag("slow")
    void aCallCentreOfTenAgents() {
        check(1, 300, 1, 0.12, 0.2, Counted.SERVED, (day, random) -> callCentre(10, 0.85, 1, 5, random));
    }

    @Test
    @Tag("slow")
    void aCallCentreOfFiftyAgents() {
        check(1, 100, 1, 0.1, 0.1, Counted.SERVED, (day, random) -> callCentre(50, 0.9, 1, 3, random));
    }

    /** Fits each seed's days alone, and judges the means over the seeds. */
    private static void check(
            int seeds,
            int days,
            int profiles,
            double demandCv,
            double intervalCv,
            Counted counted,
            BiFunction<Integer, SplittableRandom, BalkingQueue> queues) {
        List<HistoryFit> fits = new ArrayList<>();
        double lost = 0;
        double covered = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            History.Builder history = History.builder();
            int[] truths = new int[days];
            for (int day = 0; day < days; day++) {
                BalkingQueue queue = queues.apply(day, random);
                CountedCustomers truth = new CountedCustomers(queue, demandCv, intervalCv, random);
                truths[day] = truth.totalLost();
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
            fits.add(fit);
            for (int day = 0; day < days; day++) {
                Loss range = fit.days().get(day).lost().orElseThrow();
                covered += range.q05() <= truths[day] && truths[day] <= range.q95() ? 1.0 / (seeds * days) : 0;
                lost += (double) truths[day] / seeds;
            }
        }

        assertThat(fits.stream().flatMap(fit -> fit.warnings().stream())).isEmpty();
        assertThat(mean(fits, fit -> fit.total().orElseThrow().mean())).isCloseTo(lost, withinPercentage(10));
        assertThat(mean(fits, HistoryFit::demandCv)).isCloseTo(demandCv, within(0.04));
        assertThat(mean(fits, HistoryFit::intervalCv)).isCloseTo(intervalCv, within(0.04));
        assertThat(covered).isBetween(0.85, 0.95);
    }

    private static double mean(List<HistoryFit> fits, ToDoubleFunction<HistoryFit> value) {
        return fits.stream().mapToDouble(value).average().orElseThrow();
    }
}

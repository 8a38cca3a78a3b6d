package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.ServiceLevel;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;

/** Holds each period's figures to four standard errors of a simulation of single customers. */
class AgainstSimulationTest {
    private static final int DAYS = 8_000;

    @Test
    void shiftsWithServiceThatVariesMuch() {
        compare(Days.shifts(2).build(), 1, random -> 1);
    }

    @Test
    void waitsThatSpanSeveralChangesOfStaffWithServiceThatVariesLittle() {
        compare(Days.choppy(0.6).build(), 2.2, random -> 1);
    }

    @Test
    void busyDaysWeighMoreWhereDemandVaries() {
        // The mean of four exponentials is gamma with a cv of a half.
        compare(
                Days.choppy(1).demandCv(0.5).build(),
                0.7,
                random -> random.doubles(4).map(u -> -Math.log(1 - u)).sum() / 4);
    }

    private static void compare(BalkingQueue queue, double waitTarget, ToDoubleFunction<SplittableRandom> level) {
        SplittableRandom random = new SplittableRandom(14);
        List<SimulatedDay> days = Stream.generate(
                        () -> new SimulatedDay(queue, waitTarget, level.applyAsDouble(random), random))
                .limit(DAYS)
                .toList();

        List<DayByPeriod.Row> rows = DayByPeriod.of(Solver.create(), queue, ServiceLevel.within(waitTarget))
                .rows();

        double[] ends = rows.stream().mapToDouble(DayByPeriod.Row::until).toArray();
        List<Snapshot> series = Solver.create()
                .withMoments(0)
                .withTimes(ends)
                .unconditioned(queue)
                .series();
        double joinedBefore = -queue.initialInSystem();
        for (int index = 0; index < rows.size(); index++) {
            int period = index;
            DayByPeriod.Row row = rows.get(period);
            double joined = series.get(period).meanJoined();
            double onDuty = row.servers() * (ends[period] - (period == 0 ? 0 : ends[period - 1]));
            agree(days, day -> day.inTime[period], row.serviceLevel().orElseThrow() * row.arrived());
            agree(days, day -> day.lost[period], row.lost());
            agree(days, day -> day.waited[period], row.meanWait().orElseThrow() * (joined - joinedBefore));
            agree(days, day -> day.worked[period], row.occupancy().orElse(0) * onDuty);
            joinedBefore = joined;
        }
    }

    private static void agree(List<SimulatedDay> days, ToDoubleFunction<SimulatedDay> value, double exact) {
        double mean = days.stream().mapToDouble(value).sum() / DAYS;
        double variance = days.stream()
                        .mapToDouble(value)
                        .map(x -> (x - mean) * (x - mean))
                        .sum()
                / DAYS;

        assertThat(exact).isCloseTo(mean, within(4 * Math.sqrt(variance / DAYS) + 1e-9));
    }
}

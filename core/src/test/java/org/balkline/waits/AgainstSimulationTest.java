package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.PhaseType;
import org.balkline.ServiceLevel;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.balkline.StaffPlan;
import org.balkline.Staffing;
import org.junit.jupiter.api.Test;

/** Holds each period's figures to four standard errors of a simulation of single customers. */
class AgainstSimulationTest {
    private static final int DAYS = 8_000;

    @Test
    void shiftsWithServiceThatVariesMuch() {
        compare(Days.shifts(2).build(), 1);
    }

    @Test
    void waitsThatSpanSeveralChangesOfStaffWithServiceThatVariesLittle() {
        compare(Days.choppy(0.6).build(), 2.2);
    }

    @Test
    void busyDaysWeighMoreWhereDemandVaries() {
        compare(Days.choppy(1).demandCv(0.5).build(), 0.7);
    }

    @Test
    void aPlanMeetsItsTargetsWhereDemandVariesByDayAndByPeriod() {
        BalkingQueue varied = Days.of(6, 1, 2.5, 1.5)
                .service(PhaseType.ofMeanAndCv(2, 0.8))
                .patience(3)
                .demandCv(0.25)
                .intervalCv(0.5)
                .build();
        Staffing staffing = Staffing.create().withServiceLevel(0.8, 0.5).withMaxLost(0.1);
        Solver solver = Solver.create().withTolerance(1e-6);

        StaffPlan plan = staffing.plan(solver, varied);
        int[] ignoring =
                Days.staff(staffing.plan(solver, varied.withLevelCvs(0.25, 0)).queue());

        List<SimulatedDay> days = simulate(plan.queue(), 0.5);
        for (int index = 0; index < 3; index++) {
            int period = index;
            DayByPeriod.Row row = plan.byPeriod().rows().get(period);
            assertThat(row.serviceLevel().orElseThrow()).isGreaterThanOrEqualTo(0.8);
            assertThat(row.lostShare().orElseThrow()).isLessThanOrEqualTo(0.1);
            agree(days, day -> day.inTime[period], row.serviceLevel().orElseThrow() * row.arrived());
            agree(days, day -> day.lost[period], row.lost());
        }
        double inTime = simulate(varied.withServers(ignoring), 0.5).stream()
                .mapToDouble(day -> day.inTime[1])
                .average()
                .orElseThrow();
        assertThat(inTime / (6 * 2.5))
                .as("the rush, with staff that ignore interval_cv")
                .isLessThan(0.77);
    }

    private static List<SimulatedDay> simulate(BalkingQueue queue, double waitTarget) {
        SplittableRandom random = new SplittableRandom(14);
        return Stream.generate(() -> new SimulatedDay(queue, waitTarget, random))
                .limit(DAYS)
                .toList();
    }

    private static void compare(BalkingQueue queue, double waitTarget) {
        List<SimulatedDay> days = simulate(queue, waitTarget);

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

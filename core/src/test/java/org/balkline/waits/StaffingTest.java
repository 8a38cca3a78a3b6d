package org.balkline.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.InvalidInputException;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.balkline.StaffPlan;
import org.balkline.Staffing;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StaffingTest {
    private static final Solver SOLVER = Solver.create();

    /** Targets, where a loss of infinity or a level of 0 stands for none. */
    private record Wish(double maxLost, double level, double waitTarget, int least, int most) {
        static Wish lost(double share) {
            return new Wish(share, 0, 0, 1, 1000);
        }

        static Wish level(double share, double waitTarget) {
            return new Wish(Double.POSITIVE_INFINITY, share, waitTarget, 1, 1000);
        }

        StaffPlan plan(BalkingQueue queue) {
            Staffing staffing = Staffing.create().withMinServers(least).withMaxServers(most);
            staffing = maxLost < 1 ? staffing.withMaxLost(maxLost) : staffing;
            return (level > 0 ? staffing.withServiceLevel(level, waitTarget) : staffing).plan(SOLVER, queue);
        }

        /** Solves the whole day afresh. */
        boolean isMetBy(BalkingQueue queue) {
            return DayByPeriod.of(SOLVER, queue, ServiceLevel.within(waitTarget)).rows().stream()
                    .allMatch(row -> row.lostShare().orElse(0) <= maxLost
                            && row.serviceLevel().orElse(1) >= level);
        }
    }

    /** The promise: the plan meets the targets, and misses them with one server fewer in any period. */
    private static StaffPlan checked(Wish wish, BalkingQueue.Builder day) {
        StaffPlan plan = wish.plan(day.build());
        int[] staff = Days.staff(plan.queue());

        assertThat(wish.isMetBy(plan.queue())).isTrue();
        for (int period = 0; period < staff.length; period++) {
            assertThat(staff[period]).isBetween(wish.least, wish.most);
            int[] fewer = staff.clone();
            if (--fewer[period] >= wish.least) {
                assertThat(wish.isMetBy(plan.queue().withServers(fewer)))
                        .as("one fewer in period %d", period)
                        .isFalse();
            }
        }
        return plan;
    }

    @Test
    void eitherTargetOrBoth() {
        checked(Wish.lost(0.05), Days.shifts(1.3));
        checked(Wish.level(0.8, 1), Days.shifts(0.75));
        checked(new Wish(0.03, 0.9, 0.5, 1, 1000), Days.shifts(1));
    }

    @Test
    void waitsThatReachSeveralPeriodsAhead() {
        checked(new Wish(Double.POSITIVE_INFINITY, 0.5, 2.2, 0, 1000), Days.choppy(1.5));
    }

    @Test
    void demandThatVariesFromDayToDayNeedsMoreStaff() {
        Wish wish = new Wish(0.08, 0.8, 0.5, 1, 1000);
        BalkingQueue.Builder day =
                Days.of(4, 2, 4).service(PhaseType.exponential(2)).patience(1);
        double known = wish.plan(day.build()).serverTime();

        assertThat(checked(wish, day.demandCv(0.4)).serverTime()).isGreaterThan(known);
    }

    @Test
    void aClosedPeriodNeedsNobody() {
        StaffPlan plan = checked(
                new Wish(Double.POSITIVE_INFINITY, 0.8, 0.5, 0, 1000),
                Days.of(20, 0, 4, 0, 2).service(PhaseType.exponential(2)));

        assertThat(plan.queue().servers(0)).isZero();
        assertThat(plan.queue().servers(2)).isLessThanOrEqualTo(1);
    }

    @Test
    void aPeakAboveTheMostServersLeansOnItsNeighbours() {
        BalkingQueue.Builder day = Days.of(4, 1, 1, 3).service(PhaseType.exponential(4));

        StaffPlan plan = checked(new Wish(Double.POSITIVE_INFINITY, 0.792, 1, 1, 8), day);

        assertThat(plan.queue().servers(2)).isEqualTo(8);
        assertThat(plan.queue().servers(1)).isGreaterThan(plan.erlangServers(1).orElseThrow());
    }

    @Test
    void onASmallDayNoPlanHasLessServerTime() {
        Wish wish = Wish.level(0.7, 1);
        BalkingQueue queue =
                Days.of(5, 1, 1.6, 0.4).service(PhaseType.exponential(3)).build();
        int total = IntStream.of(Days.staff(wish.plan(queue).queue())).sum();

        for (int first = 1; first < total - 2; first++) {
            for (int second = 1; first + second < total - 1; second++) {
                assertThat(wish.isMetBy(queue.withServers(first, second, total - 1 - first - second)))
                        .isFalse();
            }
        }
        assertThat(total).isGreaterThan(8);
    }

    @Test
    @Tag("slow")
    void randomDays() {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 30; trial++) {
            BalkingQueue.Builder day = BalkingQueue.builder()
                    .service(PhaseType.ofMeanAndCv(random.nextDouble(1, 5), new double[] {1, 0.75, 2}[trial % 3]))
                    .initialInSystem(random.nextInt(4))
                    .patience(trial % 4 == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(1, 20))
                    .joinProbability((n, servers) -> Math.pow(0.9, Math.max(n - servers, 0)));
            double end = 0;
            for (int period = random.nextInt(2, 9); period > 0; period--) {
                end += random.nextDouble(0.5, 15);
                day.period(Period.until(end).arrivalRate(random.nextInt(6) == 0 ? 0 : random.nextDouble(0.1, 3)));
            }
            double level = trial % 5 == 0 ? 0 : random.nextDouble(0.3, 0.99);
            checked(new Wish(random.nextDouble(0.01, 0.4), level, random.nextDouble(4), trial % 2, 1000), day);
        }
    }

    @Test
    void peopleWhoBalkAtAnEmptyShopCannotBeKept() {
        BalkingQueue queue = Days.shifts(1.3).joinProbability(n -> 0.9).build();

        assertThatThrownBy(() -> Wish.lost(0.05).plan(queue))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("max_lost: no staff can meet 5%", "period 1 still loses 10% of its arrivals");
        assertThatThrownBy(() -> Staffing.create().withServiceLevel(0.95, 1).plan(SOLVER, queue))
                .hasMessageContainingAll("service_level: no staff can meet 95%", "a service level of 90%");
    }

    @Test
    void tooFewServersAllowedIsSaid() {
        assertThatThrownBy(() -> new Wish(0.05, 0, 0, 1, 6).plan(Days.shifts(1).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the most servers allowed, 6,", "period 2 still loses");
    }

    @Test
    void aTargetOnLossesWhereNobodyLeavesIsWarnedOf() {
        StaffPlan plan = Wish.lost(0.05)
                .plan(Days.of(10, 2, 3).service(PhaseType.exponential(2)).build());

        assertThat(Days.staff(plan.queue())).containsExactly(1, 1);
        assertThat(plan.warnings()).singleElement().asString().contains("nobody balks or reneges");
    }

    @Test
    void badTargetsAreRefused() {
        BalkingQueue queue = Days.shifts(1).build();
        Staffing none = Staffing.create();

        assertThatThrownBy(() -> none.plan(SOLVER, queue)).hasMessageContaining("is missing");
        assertThatThrownBy(() -> none.withServiceLevel(80, 1)).hasMessageContaining("for 80%, give 0.8");
        assertThatThrownBy(() -> none.withServiceLevel(1, 1)).hasMessageContaining("certain");
        assertThatThrownBy(() -> none.withMaxLost(Double.NaN)).hasMessageStartingWith("max_lost");
        assertThatThrownBy(() -> new Wish(0.1, 0, 0, 5, 4).plan(queue)).hasMessageStartingWith("max_servers");
    }

    @Test
    void progressRisesToOne() {
        List<Double> seen = new ArrayList<>();

        Staffing.create()
                .withMaxLost(0.1)
                .plan(SOLVER.withProgress(seen::add), Days.shifts(1).build());

        assertThat(seen).isSorted().hasSizeGreaterThan(5).endsWith(1.0);
    }
}

package org.balkline.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.plan.InventedSite.FIRST;
import static org.balkline.plan.InventedSite.SHIFTS;
import static org.balkline.plan.ReadPlan.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.Solver;
import org.balkline.StaffedDay;
import org.balkline.plan.SimulatedShares.Ratio;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans against a simulation of their days, and against a tighter solve with one person more or fewer. */
class PromiseTest {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;
    private static final String MONEY = "money: {per_customer: 4, per_server_hour: 15}\n";

    private static ShiftPlanner oneDay(InventedSite site, String keys) {
        return ShiftPlanner.of(site.stated(SHIFTS + keys)).withFrom(FIRST).withDays(1);
    }

    private static ReadPlan read(InventedSite site, ShiftPlanner planner) {
        return ReadPlan.of(site, planner.plan(Solver.create()), FIRST);
    }

    @Test
    void aShopKeepsItsPromiseWithNoShiftToSpare() {
        InventedSite site = InventedSite.shop(0);
        ReadPlan plan = read(site, oneDay(site, "").withMaxLost(0.05));

        plan.assertLegal();
        assertMatchesSimulation(plan, 0);
        assertThat(plan.periods()).allMatch(period -> number(period, "lost_share") <= 0.05);
        plan.assertNoShiftCanGo(0, 0.05, 0, NO_CAP);
        assertThat(number(plan.day(), "lost_share"))
                .isStrictlyBetween(number(plan.day(), "lost_share_quiet"), number(plan.day(), "lost_share_busy"));
    }

    @Test
    void aCallCentreKeepsAllItsTargetsUnderShrinkage() {
        InventedSite site = new InventedSite(18, 2, 4, 3, NO_CAP, 0.08, 0.1, 0);
        ReadPlan plan = read(
                site,
                oneDay(site, "shrinkage: 0.3\nmax_occupancy: 0.7\n")
                        .withServiceLevel(0.8)
                        .withMaxLost(0.06));

        plan.assertLegal();
        assertMatchesSimulation(plan, 0.3);
        assertThat(plan.periods())
                .allMatch(period -> number(period, "service_level") >= 0.8
                        && number(period, "lost_share") <= 0.06
                        && number(period, "occupancy") <= 0.7);
        plan.assertNoShiftCanGo(0.3, 0.06, 0.8, 0.7);
    }

    /** Visits of 25 minutes carry each rush into the next hour, so the first cover misses and must be raised. */
    @Test
    void aClinicAllowsForTheLineThatOnePeriodLeavesToTheNext() {
        InventedSite site = new InventedSite(18, 0.5, 25, 60, NO_CAP, 0.1, 0, 0);
        ReadPlan plan = read(site, oneDay(site, "").withServiceLevel(0.6));

        plan.assertLegal();
        assertMatchesSimulation(plan, 0);
        assertThat(plan.periods()).allMatch(period -> number(period, "service_level") >= 0.6);
        plan.assertNoShiftCanGo(0, 1, 0.6, NO_CAP);
    }

    /** Four half hours and shifts of 60 or 90 minutes are few enough to try every plan. */
    @ParameterizedTest
    @CsvSource({"0.05", "0.2", "1"})
    void noPlanOfASmallDayBeatsTheBound(double maxLost) {
        InventedSite site = new InventedSite(4, 0.7, 3, NO_CAP, 3, 0.1, 0, 0);
        ShiftPlanner planner = ShiftPlanner.of(site.stated("shifts: {lengths: [60, 90], start_every: 30}\n" + MONEY))
                .withFrom(FIRST)
                .withDays(1);
        boolean forProfit = maxLost == 1;
        ReadPlan plan = read(site, forProfit ? planner : planner.withMaxLost(maxLost));
        StaffedDay day = plan.solved(plan.servers(0));
        double best = Double.POSITIVE_INFINITY;
        int[][] shifts = {{0, 2}, {1, 3}, {2, 4}, {0, 3}, {1, 4}};
        for (int code = 0; code < 1024; code++) {
            int[] servers = new int[4];
            for (int shift = 0; shift < shifts.length; shift++) {
                for (int period = shifts[shift][0]; period < shifts[shift][1]; period++) {
                    servers[period] += code >> (2 * shift) & 3;
                }
            }
            StaffedDay tried = day.withServers(servers);
            if (IntStream.range(0, 4)
                    .allMatch(p -> servers[p] > 0 && tried.lostShare(p).orElseThrow() <= maxLost)) {
                double hours = Arrays.stream(servers).sum() / 2.0;
                best = Math.min(best, forProfit ? 15 * hours + 4 * lost(tried, 4) : hours);
            }
        }

        if (forProfit) {
            assertThat(number(plan.day(), "cost") + 4 * number(plan.day(), "lost"))
                    .isCloseTo(best, within(0.05));
        } else {
            double paid = number(plan.day(), "paid_hours");
            assertThat(best).isBetween(paid - number(plan.day(), "gap_hours"), paid);
        }
    }

    @Test
    void theMostProfitablePlanGainsNothingFromOneMoreOrOneFewer() {
        InventedSite site = InventedSite.shop(0);
        ReadPlan plan = read(site, oneDay(site, MONEY));
        StaffedDay day = plan.solved(plan.servers(0));

        plan.assertLegal();
        assertThat(number(plan.day(), "profit"))
                .isCloseTo(
                        4 * (number(plan.day(), "forecast") - lost(day, 20)) - 15 * number(plan.day(), "paid_hours"),
                        within(0.1));
        for (int i = 0; i < plan.shifts().size(); i++) {
            Map<String, Object> shift = plan.shifts().get(i);
            double hours = (ReadPlan.minute(shift, "end") - ReadPlan.minute(shift, "start")) / 60.0;
            for (int more : new int[] {1, -1}) {
                int[] servers = plan.servers(0, i, more);
                String name = more > 0 ? "profit_one_more" : "profit_one_fewer";
                if (Arrays.stream(servers).min().orElseThrow() == 0) {
                    assertThat(shift).doesNotContainKey(name);
                } else {
                    double gain = 4 * (lost(day, 20) - lost(day.withServers(servers), 20)) - 15 * more * hours;
                    assertThat(number(shift, name)).isCloseTo(gain, within(0.1)).isNegative();
                }
            }
        }
    }

    @Test
    void thePlanIsTheSameOnAnyNumberOfThreadsAndReportsItsProgress() {
        ShiftPlanner planner = oneDay(InventedSite.shop(0), "").withMaxLost(0.1).withMaxServers(5);
        List<Double> progress = new ArrayList<>();
        ShiftPlan alone = planner.plan(Solver.create().withThreads(1).withProgress(progress::add));

        assertThat(planner.plan(Solver.create().withThreads(3)).table(ShiftPlan.By.PERIOD))
                .isEqualTo(alone.table(ShiftPlan.By.PERIOD));
        assertThat(ReadPlan.rows(alone.table(ShiftPlan.By.PERIOD))).allMatch(period -> number(period, "servers") <= 5);
        assertThat(progress).hasSizeGreaterThan(10).isSorted().endsWith(1.0);
    }

    @Test
    @Tag("slow")
    void serviceKeepsItsStagesUnlessTheyAreTooManyAndThenSaysSo() {
        InventedSite site = new InventedSite(6, 0.5, 3, NO_CAP, 3, 0.1, 0.1, 0);
        List<ShiftPlan> plans = Stream.of("1", "0.75", "0.1")
                .map(cv -> ShiftPlanner.of(site.stated(SHIFTS).with(Map.of("service.cv", cv)))
                        .withFrom(FIRST)
                        .withDays(1)
                        .withMinServers(2)
                        .withMaxLost(0.5)
                        .plan(Solver.create()))
                .toList();

        assertThat(plans)
                .extracting(plan -> -number(plan.table(ShiftPlan.By.DAY).summary(), "lost"))
                .doesNotHaveDuplicates()
                .isSorted();
        assertThat(plans.get(1).warnings()).isEmpty();
        assertThat(plans.get(2).warnings())
                .singleElement()
                .asString()
                .contains("a cv of 0.1 has too many states", "overstate");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"shop, 0.02", "calls, 0"})
    void aWeekPlannedFromAHistoryHoldsUnderTheTrueDemand(String kind, double growth) {
        InventedSite site = kind.equals("shop") ? InventedSite.shop(growth) : InventedSite.callCentre(growth);
        var week = new PlannedWeek(site, 1, 1000);

        assertThat(week.ours.daysMissed).isZero();
        assertThat(week.ours.periodsMissed).as("%s", week.ours).isLessThanOrEqualTo(week.ours.periods / 10);
        assertThat(week.erlang.paidHours > week.ours.paidHours || week.erlang.periodsMissed > week.ours.periodsMissed)
                .as("Erlang: %s; ours: %s", week.erlang, week.ours)
                .isTrue();
        ReadPlan monday = ReadPlan.of(site, week.plan, FIRST.plusWeeks(PlannedWeek.WEEKS));
        assertMatchesSimulation(monday, 0);
        monday.assertNoShiftCanGo(0, kind.equals("shop") ? 0.05 : 1, kind.equals("shop") ? 0 : 0.8, NO_CAP);
    }

    private static double lost(StaffedDay day, int periods) {
        return IntStream.range(0, periods).mapToDouble(day::lost).sum();
    }

    /** Simulates the shifts under the forecast's own demand. */
    private static void assertMatchesSimulation(ReadPlan plan, double shrinkage) {
        int[] servers = plan.servers(shrinkage);
        var simulated = new SimulatedShares(
                plan.site(),
                plan.rates(),
                number(plan.day(), "demand_cv"),
                number(plan.day(), "interval_cv"),
                servers,
                2000);
        for (int i = 0; i < servers.length; i++) {
            Map<String, Object> period = plan.periods().get(i);
            assertThat(period.get("servers")).isEqualTo(servers[i]);
            assertClose(period, "lost_share", simulated.lost[i]);
            assertClose(period, "service_level", simulated.inTime[i]);
            assertClose(period, "occupancy", simulated.busy[i]);
        }
        assertClose(plan.day(), "lost_share", simulated.lost[servers.length]);
        assertClose(plan.day(), "service_level", simulated.inTime[servers.length]);
    }

    private static void assertClose(Map<String, Object> row, String name, Ratio simulated) {
        assertThat(number(row, name))
                .as("%s of %s", name, row)
                .isCloseTo(simulated.value(), within(4.5 * simulated.error() + 2e-4));
    }
}

package org.balkline.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.balkline.StaffedDay;
import org.balkline.scenario.result.ResultTable;

/** One date of an invented site's plan, as a user would read it from the tables. */
record ReadPlan(
        InventedSite site,
        List<Map<String, Object>> shifts,
        List<Map<String, Object>> periods,
        Map<String, Object> day) {
    static ReadPlan of(InventedSite site, ShiftPlan plan, LocalDate date) {
        return new ReadPlan(
                site,
                rows(plan.table(ShiftPlan.By.SHIFT), date),
                rows(plan.table(ShiftPlan.By.PERIOD), date),
                rows(plan.table(ShiftPlan.By.DAY), date).get(0));
    }

    static List<Map<String, Object>> rows(ResultTable table) {
        return IntStream.range(0, table.rows().size()).mapToObj(table::row).toList();
    }

    static List<Map<String, Object>> rows(ResultTable table, LocalDate date) {
        return rows(table).stream()
                .filter(row -> row.get("date").equals(date.toString()))
                .toList();
    }

    static double number(Map<String, Object> row, String name) {
        return ((Number) row.get(name)).doubleValue();
    }

    static int minute(Map<String, Object> row, String name) {
        String time = (String) row.get(name);
        assertThat(time).matches("\\d\\d:\\d\\d");
        return 60 * Integer.parseInt(time.substring(0, 2)) + Integer.parseInt(time.substring(3));
    }

    double[] rates() {
        return periods.stream().mapToDouble(row -> number(row, "forecast") / 30).toArray();
    }

    /** The servers that the shifts give, with more people on one of them, or fewer. */
    int[] servers(double shrinkage, int changed, int more) {
        int[] onDuty = new int[site.halfHours()];
        for (int i = 0; i < shifts.size(); i++) {
            Map<String, Object> shift = shifts.get(i);
            for (int time = minute(shift, "start"); time < minute(shift, "end"); time += 30) {
                if (!shift.containsKey("break_start") || time != minute(shift, "break_start")) {
                    onDuty[(time - InventedSite.OPENS) / 30] += (int) shift.get("servers") + (i == changed ? more : 0);
                }
            }
        }
        return Arrays.stream(onDuty)
                .map(people -> (int) Math.floor(people * (1 - shrinkage) + 1e-9))
                .toArray();
    }

    int[] servers(double shrinkage) {
        return servers(shrinkage, 0, 0);
    }

    /** The forecast day with some servers, built afresh and solved more tightly than a plan is. */
    StaffedDay solved(int[] servers) {
        BalkingQueue.Builder queue = BalkingQueue.builder()
                .service(PhaseType.exponential(site.serviceMean()))
                .patience(site.patience())
                .joinProbability((present, staff) -> site.joins(Math.max(present - staff, 0)))
                .demandCv(number(day, "demand_cv"))
                .intervalCv(number(day, "interval_cv"));
        double[] rates = rates();
        for (int i = 0; i < rates.length; i++) {
            queue.period(Period.until(30 * (i + 1)).arrivalRate(rates[i]).servers(servers[i]));
        }
        return StaffedDay.of(Solver.create().withTolerance(1e-5), queue.build(), InventedSite.WAIT_TARGET);
    }

    /** Checks the rules of {@link InventedSite#SHIFTS}. */
    void assertLegal() {
        assertThat(shifts).isNotEmpty().allSatisfy(shift -> {
            int start = minute(shift, "start");
            int end = minute(shift, "end");
            assertThat(end - start).isIn(180, 240, 360, 480);
            assertThat(start % 30).isZero();
            assertThat(start).isGreaterThanOrEqualTo(InventedSite.OPENS);
            assertThat(end).isLessThanOrEqualTo(InventedSite.OPENS + 30 * site.halfHours());
            assertThat((int) shift.get("servers")).isPositive();
            assertThat(shift.containsKey("break_start")).isEqualTo(end - start > 300);
            if (end - start > 300) {
                assertThat(minute(shift, "break_end") - minute(shift, "break_start"))
                        .isEqualTo(30);
                assertThat(minute(shift, "break_start") - start).isBetween(90, 300);
                assertThat(end - minute(shift, "break_end")).isBetween(90, 300);
            }
        });
        assertThat(shifts.stream()
                        .mapToDouble(shift ->
                                number(shift, "servers") * (minute(shift, "end") - minute(shift, "start")) / 60)
                        .sum())
                .isEqualTo(number(day, "paid_hours"));
    }

    /** Checks that one person fewer on any shift misses a target. The margin allows for the plan's own tolerance. */
    void assertNoShiftCanGo(double shrinkage, double maxLost, double serviceLevel, double maxOccupancy) {
        StaffedDay whole = solved(servers(shrinkage));
        for (int shift = 0; shift < shifts.size(); shift++) {
            int[] fewer = servers(shrinkage, shift, -1);
            StaffedDay without = whole.withServers(fewer);
            assertThat(Arrays.stream(fewer).anyMatch(servers -> servers == 0)
                            || IntStream.range(0, fewer.length)
                                    .anyMatch(p -> without.lostShare(p).orElseThrow() > maxLost - 1e-4
                                            || without.serviceLevel(p).orElseThrow() < serviceLevel + 1e-4
                                            || without.occupancy(p).orElseThrow() > maxOccupancy - 1e-4))
                    .as("a target is missed without %s", shifts.get(shift))
                    .isTrue();
        }
    }
}

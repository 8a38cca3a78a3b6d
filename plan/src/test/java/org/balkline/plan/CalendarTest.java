package org.balkline.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.plan.InventedSite.FIRST;
import static org.balkline.plan.ReadPlan.number;
import static org.balkline.plan.ReadPlan.rows;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.balkline.Solver;
import org.balkline.plan.ShiftPlan.By;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.result.ResultTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Dates, opening hours and events, on counts that have no noise and in which hardly anyone is lost. */
class CalendarTest {
    private static final int WEEKS = 5;
    private static final LocalDate MONDAY = FIRST.plusWeeks(WEEKS);

    /** Open from 09:00 to 13:00, on Saturdays to 11:00, and never on Sundays. */
    private static ScenarioSource shop(ToIntFunction<LocalDate> perHour, String keys) {
        List<List<String>> rows = new ArrayList<>();
        for (LocalDate date : FIRST.datesUntil(MONDAY).toList()) {
            int closes =
                    date.getDayOfWeek() == DayOfWeek.SUNDAY ? 0 : date.getDayOfWeek() == DayOfWeek.SATURDAY ? 11 : 13;
            for (int hour = 9; hour < closes; hour++) {
                rows.add(List.of(date.toString(), InventedSite.clock(60 * hour), "" + perHour.applyAsInt(date)));
            }
        }
        return ScenarioSource.ofText("""
                        time_unit: minute
                        service: {mean: 1}
                        servers: 4
                        patience: 2
                        shifts: {lengths: [120], start_every: 60}
                        history: {file: counts, counts: joined}
                        interval_cv: 0
                        """ + keys).withTable("counts", List.of("date", "start", "count"), rows);
    }

    private static double forecast(ShiftPlan plan, LocalDate date) {
        return number(rows(plan.table(By.DAY), date).get(0), "forecast");
    }

    @Tag("slow")
    @Test
    void eachDateHasItsOwnHoursAndEvents() {
        ShiftPlan plan = ShiftPlanner.of(
                        shop(date -> date.getDayOfMonth() == 12 || date.getDayOfMonth() == 20 ? 90 : 60, """
                        events:
                          - {dates: 2025-04-08, closed: true}
                          - {name: the fair, dates: [2025-03-12, 2025-03-20, 2025-04-09]}
                          - {dates: 2025-04-10, demand: 0.5}
                          - {dates: 2025-04-11, open: 10:00-12:00}
                        """))
                .withMaxLost(0.05)
                .plan(Solver.create());

        assertThat(rows(plan.table(By.DAY)))
                .extracting(day -> day.get("date"))
                .containsExactly("2025-04-07", "2025-04-09", "2025-04-10", "2025-04-11", "2025-04-12");
        int[] expected = {240, 0, 360, 120, 120, 120};
        for (int day : new int[] {0, 2, 3, 4, 5}) {
            assertThat(forecast(plan, MONDAY.plusDays(day))).isCloseTo(expected[day], withinPercentage(3));
        }
        assertThat(rows(plan.table(By.SHIFT), MONDAY.plusDays(4)))
                .singleElement()
                .satisfies(shift ->
                        assertThat(shift).containsEntry("start", "10:00").containsEntry("end", "12:00"));
        assertThat(number(rows(plan.table(By.DAY)).get(0), "usual_paid_hours")).isEqualTo(16);
        assertThat(plan.notes())
                .anyMatch(note -> note.contains("no record: Sunday"))
                .anyMatch(note -> note.matches("2025-04-09 \\(the fair\\) has 1\\.[45]\\d times.*"));
    }

    @Test
    @Tag("slow")
    void aPlanAndABacktestSeeNothingOfTheDaysThatTheyForetell() {
        LocalDate last = MONDAY.minusDays(8);
        ShiftPlanner planner =
                ShiftPlanner.of(shop(date -> date.isBefore(last) ? 60 : 90, "")).withMaxLost(0.05);

        assertThat(forecast(planner.withFrom(last).plan(Solver.create()), last.plusDays(1)))
                .isCloseTo(240, withinPercentage(3));
        ResultTable weeks = planner.backtest(2, Solver.create());
        Map<String, Object> calm = weeks.row(0);
        Map<String, Object> surprised = weeks.row(1);
        assertThat(calm).containsEntry("days", 6).containsEntry("days_in_range", 6);
        assertThat(number(calm, "lost_share")).isLessThan(0.05);
        assertThat(surprised).containsEntry("week", last.toString()).containsEntry("days_in_range", 0);
        assertThat(number(surprised, "forecast_error")).isCloseTo(1 / 3.0, within(0.03));
        assertThat(number(surprised, "baseline_error")).isCloseTo(1 / 3.0, within(0.01));
        assertThat(number(surprised, "lost_share")).isGreaterThan(2 * number(calm, "lost_share"));
        assertThat(weeks.summary()).containsEntry("days", 12);
    }

    @Test
    void countsOfServersWhoWereAlwaysBusyGiveOnlyALowerBound() {
        ShiftPlan plan = ShiftPlanner.of(shop(date -> 12, "")
                        .with(Map.of("servers", "1", "service.mean", "5", "history.counts", "served")))
                .withDays(2)
                .withMaxLost(0.2)
                .plan(Solver.create());

        assertThat(plan.table(By.DAY).summary()).containsEntry("lower_bound", true);
        assertThat(plan.warnings()).anyMatch(warning -> warning.contains("these shifts may be too few"));
    }

    @Test
    void aNightWithAClosedSpellPaysNobodyForItAndCountsItsHoursOn() {
        ShiftPlan plan = ShiftPlanner.of(ScenarioSource.ofText("""
                        time_unit: hour
                        clock_start: "18:00"
                        service: {mean: 0.05}
                        patience: 0.1
                        shifts: {lengths: [3], start_every: 1}
                        periods:
                          - {until: 3, arrival_rate: 5}
                          - {until: 5, arrival_rate: 0}
                          - {until: 8, arrival_rate: 5}
                        """))
                .withFrom(FIRST)
                .withDays(1)
                .withMaxLost(0.2)
                .plan(Solver.create());

        assertThat(rows(plan.table(By.SHIFT)))
                .extracting(shift -> shift.get("servers") + " " + shift.get("start") + "-" + shift.get("end"))
                .containsExactly("1 18:00-21:00", "1 23:00-26:00");
    }
}

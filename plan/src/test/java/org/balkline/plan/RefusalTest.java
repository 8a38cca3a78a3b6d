package org.balkline.plan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.balkline.plan.InventedSite.FIRST;

import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.balkline.Solver;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be planned is refused with its cause. */
class RefusalTest {
    private static final InventedSite KIOSK = new InventedSite(8, 0.4, 3, Double.POSITIVE_INFINITY, 3, 0, 0, 0);

    private static void assertRefused(ThrowingCallable work, String... parts) {
        assertThatThrownBy(work).isInstanceOf(BadInput.class).hasMessageContainingAll(parts);
    }

    private static ShiftPlanner monday(ScenarioSource source) {
        return ShiftPlanner.of(source).withFrom(FIRST).withDays(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shifts | {lengths: [300]} | open 08:00 to 12:00, which is shorter than the shortest shift, of 5 hours
            shifts | {lengths: [180], start_every: 45} | no shift can be on duty 11:45 to 12:00
            shifts | {lengths: [240], start_every: 120, break: {lasts: 30}} | no shift can be on duty 10:00 to 10:30
            shifts | {lengths: [60], break: {lasts: 45}} | a break of 45 minutes is more than half of a shift of 1 hour
            shifts | {lengths: [0]} | shifts.lengths: must be positive
            shifts | {lengths: [4.5]} | a whole number of minutes
            shifts | {length: [240]} | lengths
            shifts | {break: {in_shifts_over: 300}} | shifts.break.lasts: is missing
            shrinkage | 30 | a share from 0 to 0.9
            max_occupancy | 85 | a share from 0.01 to 1
            events | [{dates: 3 March}] | a date such as
            events | [{dates: [2025-03-03, 2025-03-03], closed: true}] | 2025-03-03 is listed twice
            events | [{dates: 2025-03-03, closed: true}] | every date from 2025-03-03 to 2025-03-03 is closed
            events | [{dates: 2025-03-03, closed: true, demand: 2}] | cannot stand beside demand
            events | [{dates: 2025-03-03, name: the fair}] | the fair has no date in the history
            events | [{dates: 2025-03-03, open: 08:00-15:00}] | known only for the usual hours, 08:00 to 12:00
            join_probability | 0.9 | people balk even when a server is free
            clock_start | '' | clock_start: is missing
            """)
    void aFaultInTheScenarioIsNamed(String key, String value, String message) {
        assertRefused(
                () -> monday(KIOSK.stated("").with(Map.of(key, value)))
                        .withMaxLost(0.05)
                        .plan(Solver.create()),
                message);
    }

    @Test
    void aTargetThatTooFewServersCannotMeetNamesThePeriod() {
        ShiftPlanner capped = monday(KIOSK.stated("max_occupancy: 0.5\n")).withMaxServers(1);

        assertRefused(
                () -> capped.withMaxLost(0.01).plan(Solver.create()),
                "max_lost: no plan can meet 1%",
                "with the most servers allowed, 1, all day, 08:00 to 08:30 still loses",
                "Monday 2025-03-03");
        assertRefused(() -> capped.withServiceLevel(0.9).plan(Solver.create()), "still has a service level of");
        assertRefused(() -> capped.plan(Solver.create()), "max_occupancy: no plan can meet 50%");
    }

    @Test
    void shiftsThatMustOverlapCannotKeepToACap() {
        assertRefused(
                () -> monday(KIOSK.stated("shifts: {lengths: [180]}\n"))
                        .withMaxServers(1)
                        .withMaxLost(0.9)
                        .plan(Solver.create()),
                "max_servers",
                "never more than 1");
    }

    @Test
    void aShortHistorySaysWhatItLacks() {
        ShiftPlanner week = ShiftPlanner.of(KIOSK.history(1, 1, "")).withMaxLost(0.05);

        assertRefused(() -> week.plan(Solver.create()), "too short", "1 ordinary Monday", "needs 2");
        assertRefused(() -> week.backtest(1, Solver.create()), "too short for 1 week");
        assertRefused(() -> week.withFrom(FIRST).plan(Solver.create()), "the history starts on 2025-03-03");
    }

    @Test
    void aQuestionThatIsNotWholeIsRefused() {
        ScenarioSource source = KIOSK.stated("");

        assertRefused(() -> monday(source).plan(Solver.create()), "needs a target");
        assertRefused(() -> ShiftPlanner.of(source).withMaxLost(0.1).plan(Solver.create()), "from: is missing");
        assertRefused(() -> monday(source).withMaxLost(5), "for 5%, give 0.05");
        assertRefused(() -> monday(source).withDays(0), "days: must be from 1 to 366");
        assertRefused(
                () -> monday(source.with(Map.of("wait_target", "")))
                        .withServiceLevel(0.8)
                        .plan(Solver.create()),
                "wait_target: is missing");
        assertRefused(
                () -> monday(KIOSK.stated("money: {per_customer: 3, per_server_hour: 0}\n"))
                        .plan(Solver.create()),
                "per_server_hour: must be above 0");
    }
}

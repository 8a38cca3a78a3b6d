package org.balkline.scenario;

import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.balkline.scenario.InventedLog.FIRST;
import static org.balkline.scenario.InventedLog.format;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.balkline.Warning;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed time, and time that was not recorded, must never pass for time without customers. */
@Tag("slow")
class OpeningHoursTest extends ReadingLogs {
    private static final InventedLog SHOP = InventedLog.of(1, 14, 9);
    private static final InventedLog BAR = InventedLog.of(2, 7, 20);

    private static boolean isSaturdayAfternoon(LocalDateTime time) {
        return time.getDayOfWeek() == SATURDAY && time.getHour() >= 12;
    }

    /** A day's opening, and for each interval its count, or ? if it has none. */
    private static String day(String days, int number) {
        return days.split("; ", -1)[number].substring("2025-03-03 ".length());
    }

    private static String shape(String day) {
        return day.replaceAll(" \\d+", " n");
    }

    /** The spans of the clock in which a day has no arrivals. */
    private static List<String> closed(SiteHistories history, int number) {
        PastDay day = history.days("").get(number);
        return IntStream.range(0, day.shifts().size())
                .filter(i -> day.shifts().get(i).arrivalRate() == 0)
                .mapToObj(i -> history.clock(day.opensAt()
                                + (i == 0 ? 0 : day.shifts().get(i - 1).until())) + "-"
                        + history.clock(day.opensAt() + day.shifts().get(i).until()))
                .toList();
    }

    private static Predicate<LocalDateTime> between(int day, String from, String until) {
        String date = FIRST.plusDays(day) + "T";
        return time ->
                !time.isBefore(LocalDateTime.parse(date + from)) && time.isBefore(LocalDateTime.parse(date + until));
    }

    @Test
    void aWeekdayThatAlwaysClosesEarlyIsClosedThenInEveryForm() {
        InventedLog log = SHOP.without(OpeningHoursTest::isSaturdayAfternoon);
        String days = days(log.plain(), "");
        assertThat(shape(day(days, 5))).isEqualTo("09:00 n n n");
        assertThat(remarks.notes()).anyMatch(note -> note.contains("12:00-17:00 on 2 Saturdays"));
        assertThat(remarks.warnings()).isEmpty();
        assertThat(days(log.hourly(OpeningHoursTest::isSaturdayAfternoon, ""), ""))
                .isEqualTo(days);
        assertThat(days(log.hourly(OpeningHoursTest::isSaturdayAfternoon, "0"), ""))
                .isEqualTo(days);
        assertThat(days(log.plain(), "open: {default: 09:00-17:00, sat: 09:00-12:00}"))
                .isEqualTo(days);
        assertThat(days(log.plain(), "open: {Saturday: 09:00-12:00}")).isEqualTo(days);
    }

    @Test
    void statedHoursAndMissingOverruleWhatIsLearnt() {
        InventedLog log = SHOP.without(OpeningHoursTest::isSaturdayAfternoon);
        assertThat(shape(day(days(log.plain(), "open: 09:00-17:00"), 5))).isEqualTo("09:00 n n n ? ? ? ? ?");
        assertThat(remarks.warnings()).singleElement().asString().contains("open: {2025-03-08: 09:00-12:00}");
        assertThat(day(days(log.hourly(OpeningHoursTest::isSaturdayAfternoon, ""), "missing: unknown"), 5))
                .endsWith(" ? ? ? ? ?");
        assertThat(day(days(log.plain(), "missing: zero"), 5)).endsWith(" 0 0 0 0 0");
    }

    @Test
    void thoseServedJustAfterClosingDoNotKeepTheHourOpen() {
        String log = SHOP.without(OpeningHoursTest::isSaturdayAfternoon).plain()
                + "2025-03-08 12:03:10\n2025-03-15 12:01:12\n2025-03-15 15:20:00\n";
        SiteHistories history = history(log, "", "");
        assertThat(day(days(history, ""), 5)).matches("09:00 \\d+ \\d+ \\d+ 1");
        assertThat(day(days(history, ""), 12)).matches("09:00 \\d+ \\d+ \\d+ 1");
        assertThat(closed(history, 5)).containsExactly("12:05-13:00");
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aQuietSitesShortWeekdayShowsOverSeveralWeeks() {
        Random random = new Random(3);
        InventedLog log = InventedLog.of(3, 28, 9)
                .without(sale -> random.nextInt(20) > 0)
                .without(OpeningHoursTest::isSaturdayAfternoon);
        assertThat(shape(day(days(log.plain(), ""), 5))).isEqualTo("09:00 n n n");
    }

    @Test
    void aBreakOnEveryDayIsClosedTime() {
        SiteHistories history =
                history(SHOP.without(sale -> sale.getHour() == 13).plain(), "", "");
        assertThat(shape(day(days(history, ""), 2))).isEqualTo("09:00 n n n n ? n n n");
        assertThat(closed(history, 2)).containsExactly("13:00-14:00");
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void oneLateEveningDoesNotOpenTheOthers() {
        String evening = InventedLog.of(5, 1, 17)
                .without(sale -> sale.getHour() > 19 || sale.getHour() < 17)
                .written(null, "yyyy-MM-dd HH:mm:ss");
        String days = days(SHOP.plain() + evening, "");
        assertThat(day(days, 0).split(" ")).hasSize(12);
        assertThat(day(days, 1)).isEqualTo(day(days(SHOP.plain(), ""), 1));
    }

    @Test
    void anExportThatStartsAndEndsWithinADayIsNotCountedThere() {
        Predicate<LocalDateTime> gone = between(0, "00:00", "14:00").or(between(13, "11:00", "23:00"));
        String days = days(SHOP.without(gone).plain(), "");
        assertThat(shape(day(days, 0))).isEqualTo("09:00 ? ? ? ? ? n n n");
        assertThat(shape(day(days, 13))).isEqualTo("09:00 n n ? ? ? ? ? ?");
        assertThat(remarks.warnings()).isEmpty();
        assertThat(days(SHOP.hourly(gone, ""), "")).isEqualTo(days);
    }

    @Test
    void aTillThatWasDownIsWarnedOfAndPartsOfHoursAreKept() {
        SiteHistories history =
                history(SHOP.without(between(3, "11:30", "13:00")).plain(), "", "");
        assertThat(shape(day(days(history, ""), 3))).isEqualTo("09:00 n n n ? n n n n");
        assertThat(closed(history, 3)).containsExactly("11:30-12:00");
        assertThat(remarks.typedWarnings()).singleElement().satisfies(warning -> {
            assertThat(warning.kind()).isEqualTo(Warning.Kind.OUTAGE);
            assertThat(warning.text()).contains("11:30-13:00 on 2025-03-06", "[09:00-11:30, 13:00-17:00]");
        });
        history(
                SHOP.without(between(3, "11:30", "13:00")).plain(),
                "open: {2025-03-06: [09:00-11:30, 13:00-17:00]}",
                "");
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aNightIsOneDayWhicheverDateItIsWrittenUnder() {
        String days = days(BAR.plain(), "open: 20:00-04:00");
        assertThat(days(BAR.plain(), "")).isEqualTo(days);
        assertThat(days(BAR.written("Date,Time", "yyyy-MM-dd,HH:mm:ss"), "")).isEqualTo(days);
        for (String keys : List.of("", "open: 20:00-04:00")) {
            assertThat(days(
                            BAR.written(
                                    "Date,Time",
                                    sale -> format(sale.minusHours(6), "yyyy-MM-dd,") + format(sale, "HH:mm:ss")),
                            keys))
                    .isEqualTo(days);
            assertThat(remarks.notes()).anyMatch(note -> note.contains("trading dates"));
        }
    }

    @Test
    void countsByTheHourMayHaveTradingDatesToo() {
        assertThat(days(
                        "date,start,served // 2024-03-14,22:00,4 // 2024-03-14,23:00,5 // 2024-03-14,00:00,6 // 2024-03-14,01:00,7"
                                + " // 2024-03-15,22:00,1 // 2024-03-15,23:00,2 // 2024-03-15,00:00,3 // 2024-03-15,01:00,4",
                        ""))
                .isEqualTo("2024-03-14 22:00 4 5 6 7; 2024-03-15 22:00 1 2 3 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1970-01-01 10:00:00                        | 1970-01-01
            2000-01-01 00:00:09 // 2099-12-31 23:59:00 | 2000-01-01, 2099-12-31
            2025-03-09 11:12:13 // 2025-03-09 11:14:00 | 2025-03-09
            2025-03-05 03:12:44                        | 1 stray row
            2025-03-05 23:59:00 // 2025-03-06 23:59:00 | 2 stray rows
            """)
    void strayRowsAreLeftOutAndNamed(String rows, String note) {
        String log = SHOP.without(sale -> sale.getDayOfWeek() == SUNDAY).plain();
        String days = days(log, "");
        assertThat(days(log + rows, "")).isEqualTo(days);
        assertThat(remarks.notes()).anyMatch(each -> each.contains("stray") && each.contains(note));
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void hoursAreStatedByWeekdayAndDate() {
        SiteHistories history = history(
                SHOP.plain(),
                "open: {mon-fri: 09:00-17:00, weekend: [09:00-11:00, 14:00-15:30], 2025-03-04: closed, 2025-03-05: 08:30-10:00}",
                "");
        List<LocalDate> dates = history.days("").stream().map(PastDay::date).toList();
        assertThat(dates).hasSize(13).doesNotContain(FIRST.plusDays(1));
        assertThat(shape(day(days(history, ""), 0))).isEqualTo("09:00 n n n n n n n n");
        assertThat(closed(history, 1)).containsExactly("08:00-08:30");
        assertThat(closed(history, 4)).containsExactly("11:00-12:00", "12:00-13:00", "13:00-14:00", "15:30-16:00");
    }

    @Test
    void aDailyTotalHasItsOwnDaysHours() {
        SiteHistories history = history(
                "date,served // 2025-03-07,100 // 2025-03-08,40", "open: {default: 09:00-17:00, sat: 10:00-13:00}", "");
        assertThat(history.days(""))
                .extracting(day -> day.opensAt() + " " + day.intervals().get(0).until())
                .containsExactly("540.0 480.0", "600.0 180.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {satday: 09:00-12:00}                          | 'satday' is not a weekday
            {2025-02-30: closed}                           | '2025-02-30' is not a weekday
            {sat: 09:00-12:00, weekend: closed}            | saturday a second time
            {sat: morning}                                 | history.open.sat: must be a range
            {sat: [09:00-15:00, 14:00-18:00]}              | in order, apart, and within 24 hours
            """)
    void faultyHoursAreRefused(String open, String message) {
        assertThat(refusal(() -> days("time // 2024-03-14 08:01", "open: " + open)))
                .contains(message);
    }

    /** Demand that varies much, long services and few customers all leave gaps that mean nothing. */
    @Test
    void cleanLogsKeepEveryHourAndGetNoWarning() {
        List<InventedShop> shops = List.of(
                InventedShop.DELI,
                shop(new double[] {2, 4, 6, 3, 1, 2}, 1, 5, 0.3, 0.3),
                shop(new double[] {30, 50, 60, 40, 25, 20}, 2, 2, 0.5, 0.8),
                shop(new double[] {30, 50, 60, 40, 25, 20}, 2, 2, 1, 0.1),
                shop(new double[] {6, 8, 8, 8, 6, 6}, 1, 12, 0.1, 0.1));
        int changed = 0;
        for (int seed = 0; seed < 100; seed++) {
            String log = InventedShop.tillLog(shops.get(seed % shops.size()).days(12 + seed % 4 * 8, seed));
            String days = days(log, "");
            boolean quiet =
                    remarks.warnings().isEmpty() && remarks.notes().stream().noneMatch(note -> note.contains("stray"));
            changed += quiet
                            && !days.contains("?")
                            && remarks.notes().stream().noneMatch(note -> note.contains("Taken as closed"))
                    ? 0
                    : 1;
        }
        assertThat(changed).isLessThanOrEqualTo(2);
    }

    private static InventedShop shop(double[] hourly, int servers, double service, double demandCv, double intervalCv) {
        int[] staff = IntStream.generate(() -> servers).limit(hourly.length).toArray();
        return new InventedShop(
                9, hourly, staff, service, 1, waiting -> waiting < 4 ? 1 : 0, 1e9, demandCv, intervalCv);
    }
}

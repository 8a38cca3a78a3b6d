package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.scenario.InventedLog.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.balkline.HistoryFit;
import org.balkline.Solver;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Dates and times in parts, in groups, with offsets and across a change of the clocks. */
class LogDatesTest extends ReadingLogs {
    private static final InventedLog SHOP = InventedLog.of(6, 3, 9).without(sale -> sale.getSecond() % 5 > 0);
    private static final ZoneId LONDON = ZoneId.of("Europe/London");

    private String plain() {
        return days(SHOP.plain(), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,Month,Day,Time               | yyyy,M,d,HH:mm:ss                                  |
            Tag;Monat;Jahr;Stunde;Minute      | d;'März';yy;H;m                                    |
            Month,Day,Hour,Minute,AM/PM       | yyyy-MM,dd,h,mm,a                                  |
            Year,Week,Weekday,Time            | yyyy,'10',EEE,HH:mm                                |
            year,day of year,time             | yyyy,D,HH:mm                                       |
            Month,Day,Time                    | MMMM,d,HH:mm                                       | first_date: 2025-01-01
            Day,Time                          | 'Day 'd,HH:mm                                      | first_date: 2025-03-01
                                              | d,M,yyyy,HH:mm:ss                                  | columns: {year: 3, month: 2, day: 1}
                                              | yyyy,M,d,HH:mm:ss                                  |
            Date,Time                         | yyyy-MM-dd,Hmm                                     |
            Date,Time                         | yyMMdd,HHmmss                                      |
            Date,Time                         | yy/MM/dd,HH:mm:ss                                  |
            Time                              | yy-MMM-dd HH:mm                                    |
            Date,Time                         | yy.MM.dd,HH:mm:ss                                  | date_order: year_first
            Time                              | yyyy-MM-dd HH:mm'-05:00'                           |
            Time                              | yyyy-MM-dd HH:mm'-0330'                            |
            Time                              | yyyy-MM-dd HH:mm'-05'                              |
            Time                              | yyyy-MM-dd HH:mm'+05:30'                           |
            Date,Time                         | yyyy-MM-dd,HH:mm'-10:00'                           |
            Time                              | yyyy-MM-dd'T'HH:mm'−05:00'                         |
            Time                              | yyyy-MM-dd'T'HH:mm:ss'+01:00[Europe/Paris]'        |
            Time                              | yyyyMMdd'T'HHmm'-0500'                             |
            Time                              | yyyy-MM-dd HH:mm:ss' GMT-5'                        |
            Time                              | EEE MMM dd yyyy HH:mm:ss 'GMT+0100 (Central Time)' |
            Time                              | yyyy-MM-dd HH:mm:ss.SSS' +0100 CET'                |
            """)
    void everyFormGivesTheSameDays(String header, String pattern, String keys) {
        String expected = plain();
        assertThat(days(SHOP.written(header, pattern), keys)).isEqualTo(expected);
        assertThat(remarks.warnings()).isEmpty();
    }

    /** The first pattern is for a day's first sale, and the second for the others. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,Time           | yyyy-MM-dd,HH:mm:ss                            | ,HH:mm:ss
            Date,Time,Item      | yyyy-MM-dd,,' // ',HH:mm:ss,'Tea'              | ,HH:mm:ss,'Tea'
            Time,Item           | EEEE d MMMM yyyy' // 'HH:mm:ss,'Tea'           | HH:mm:ss,'Tea'
            Item,Time           | 'Date: 'yyyy-MM-dd' // Tea',HH:mm:ss           | 'Tea',HH:mm:ss
            Time                | yyyy-MM-dd HH:mm:ss                            | HH:mm:ss
                                | yyyy-MM-dd' // Time,Item // 'HH:mm:ss,'Tea'    | HH:mm:ss,'Tea'
            Year,Month,Day,Time | yyyy,M,d,HH:mm:ss                              | ,,,HH:mm:ss
            """)
    void aDateThatIsWrittenOnceHoldsForItsGroup(String header, String first, String others) {
        String expected = plain();
        Set<LocalDate> seen = new HashSet<>();
        String log = SHOP.written(header, sale -> format(sale, seen.add(sale.toLocalDate()) ? first : others));
        assertThat(days(log, "")).isEqualTo(expected);
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aPivotTableWritesItsSitesAndDatesOnce() {
        SiteHistories history = history(
                "Store,Date,Hour,Customers // North,2024-03-14,08:00,2 // ,,09:00,3 // ,2024-03-15,08:00,4 // ,,09:00,5"
                        + " // North Total,,,14 // South,2024-03-14,08:00,6 // ,,09:00,7 // Grand Total,,,27",
                "",
                "");
        assertThat(days(history, "North")).isEqualTo("2024-03-14 08:00 2 3; 2024-03-15 08:00 4 5");
        assertThat(days(history, "South")).isEqualTo("2024-03-14 08:00 6 7");
    }

    @Test
    void numberedDaysHaveNoWeekdaysAndMustNotComeRound() {
        String log = IntStream.rangeClosed(1, 42)
                .mapToObj(day -> (day + ",09:0" + day % 10 + ":11 // ").repeat(6))
                .collect(Collectors.joining("", "Day,Time // ", ""));
        SiteHistories history = history(log, "", "");
        assertThat(history.days("")).hasSize(42).allMatch(day -> day.profile().equals("all"));
        assertThat(remarks.notes()).anyMatch(note -> note.contains("day 1 is shown as 1900-01-01"));
        assertThat(refusal(() -> days(log.replaceAll(" [2-4](\\d),", " 1$1,"), "")))
                .contains("comes back to an earlier day");
    }

    @Test
    void aDayFirstLogIsNotTakenForYearFirst() {
        assertThat(days("time // 14/03/24 08:11 // 15/03/24 08:12", "")).startsWith("2024-03-14");
        assertThat(days("time // 14/03/24 08:11", "")).startsWith("2024-03-14");
        assertThat(days("time // 24/03/14 08:11 // 24/03/15 08:12", "")).startsWith("2024-03-14");
        assertThat(remarks.notes()).anyMatch(note -> note.contains("year first; history.date_order"));
    }

    @Test
    void rowsOnSeveralClocksArePutOnOne() {
        String expected = plain();
        String log = SHOP.written(
                "Time",
                sale -> sale.getMinute() % 2 == 0
                        ? format(sale, "yyyy-MM-dd'T'HH:mm:ss'+02:00'")
                        : format(sale.minusHours(2), "yyyy-MM-dd'T'HH:mm:ss'Z'"));
        assertThat(days(log, "")).isEqualTo(expected);
    }

    /** A customer every ten minutes, from 23:05 on the evening before a date until so many hours later. */
    private static String night(String date, int hours, Function<ZonedDateTime, Object> form) {
        Instant first =
                LocalDate.parse(date).atStartOfDay(LONDON).minusMinutes(55).toInstant();
        return IntStream.range(0, 6 * hours)
                .mapToObj(i ->
                        form.apply(first.plusSeconds(601L * i).atZone(LONDON)).toString())
                .collect(Collectors.joining("\n", "Time\n", ""));
    }

    @Test
    void theHourThatCameTwiceIsMarkedHoweverTheLogShowsIt() {
        List<Function<ZonedDateTime, Object>> forms =
                List.of(ZonedDateTime::toInstant, ZonedDateTime::toOffsetDateTime, ZonedDateTime::toLocalDateTime);
        for (int form = 0; form < forms.size(); form++) {
            SiteHistories history =
                    history(night("2025-10-26", 5, forms.get(form)), form == 0 ? "time_zone: Europe/London" : "", "");
            assertThat(days(history, "")).isEqualTo("2025-10-25 23:00 6 6 12 6");
            assertThat(history.days("").get(0).repeated()).contains(new PastDay.Repeat(25 * 60, 26 * 60));
        }
        assertThat(days(
                        "date,start,served // 2025-10-26,00:00,4 // 2025-10-26,01:00,5 // 2025-10-26,01:00,6 // 2025-10-26,02:00,7",
                        ""))
                .isEqualTo("2025-10-26 00:00 4 11 7");
    }

    /** The same instants are fitted on a clock that changes and on one that does not. */
    @Test
    @Tag("slow")
    void theLossDoesNotDependOnAChangeOfTheClocks() {
        double[] hourly = new double[24 * 6];
        Arrays.fill(hourly, 45);
        int[] servers = IntStream.generate(() -> 2).limit(hourly.length).toArray();
        Instant first = Instant.parse("2025-10-23T00:00:00Z");
        var shop = new InventedShop(0, hourly, servers, 2, 1, waiting -> 1, 5, 0, 0);
        write(
                "t.csv",
                shop.days(1, 1).get(0).sales().stream()
                        .filter(minute -> minute < 60 * hourly.length)
                        .map(minute -> first.plusSeconds((long) (60 * minute)).toString())
                        .collect(Collectors.joining("\n", "Time\n", "")));
        List<Estimate> estimates = Stream.of("UTC", "Europe/London")
                .map(zone -> write("s.yaml", MODEL + "servers: 2 // history: {file: t.csv, time_zone: " + zone + "}"))
                .map(file -> HistoryScenario.read(ScenarioSource.of(file)).estimateWithoutSensitivity(Solver.create()))
                .toList();
        assertThat(estimates.get(1).total().orElseThrow().mean())
                .isCloseTo(estimates.get(0).total().orElseThrow().mean(), withinPercentage(4));
        HistoryFit.Day changed = estimates.get(1).fits().get("").days().get(3);
        assertThat(changed.warnings()).isEmpty();
        assertThat(changed.intervals().get(1).expectedCount()
                        / changed.intervals().get(2).expectedCount())
                .isBetween(1.6, 2.5);
    }

    @Test
    void theHourThatWasSkippedIsClosed() {
        for (String keys : List.of("", "time_zone: Europe/London")) {
            SiteHistories history = history(night("2025-03-30", 4, ZonedDateTime::toOffsetDateTime), keys, "");
            assertThat(days(history, "")).isEqualTo("2025-03-29 23:00 6 6 ? 6 6");
            assertThat(history.days("").get(0).shifts().get(2).arrivalRate()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCompressedLogIsUnpacked(boolean xz) throws IOException {
        String expected = plain();
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = xz ? new XZOutputStream(bytes, new LZMA2Options(0)) : new GZIPOutputStream(bytes)) {
            out.write(SHOP.plain().getBytes(StandardCharsets.UTF_8));
        }
        write("packed", bytes.toByteArray());
        ScenarioSource source = ScenarioSource.of(write("s.yaml", MODEL + "history: packed"));
        assertThat(days(history(source), "")).isEqualTo(expected);
        write("packed", Arrays.copyOf(bytes.toByteArray(), bytes.size() / 2));
        assertThat(refusal(() -> history(source))).contains("was cut short");
    }

    @Tag("slow")
    @Test
    void tooManyDaysAreRefusedAsSoonAsTheyAreRead() {
        Iterable<List<String>> endless = () -> Stream.iterate(LocalDate.of(1900, 1, 1), date -> date.plusDays(1))
                .map(date -> List.of(date.toString(), "7"))
                .iterator();
        ScenarioSource source = ScenarioSource.of(write("s.yaml", MODEL + "history: days"))
                .withTable("days", List.of("date", "served"), endless);
        assertThat(refusal(() -> history(source))).contains("limit of 200,000 days");
    }
}

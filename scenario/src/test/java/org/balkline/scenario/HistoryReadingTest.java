package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.periods.Shift;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records as people keep them, and the days that they become. Nothing is fitted here. */
class HistoryReadingTest extends ReadingLogs {
    /** What most of the tables below hold. Nobody came from 09:00 to 10:00 on the first day. */
    private static final String TWO_DAYS = "2024-03-14 08:00 2 0 1; 2024-03-15 08:00 1 2 1";

    /** Seven sales, each written by a pattern of {@link DateTimeFormatter}. */
    private static String sales(String header, String pattern) {
        return Stream.of(
                        "15T09:59:59",
                        "14T08:00:00",
                        "14T10:17:31",
                        "15T08:41:07",
                        "14T08:59:12",
                        "15T09:03:44",
                        "15T10:22:10")
                .map(time ->
                        LocalDateTime.parse("2024-03-" + time).format(DateTimeFormatter.ofPattern(pattern, Locale.US)))
                .collect(Collectors.joining("\n", header == null ? "" : header + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,time,item            | yyyy-MM-dd,HH:mm:ss,'Tea'                        |
                                      | yyyy-MM-dd,HH:mm:ss,'Tea'                        |
                                      | 'Tea';H:mm;dd.MM.yyyy                            |
            timestamp                 | yyyy-MM-dd'T'HH:mm:ss.SSS                        |
            date,datetime,money       | M/d/yyyy,M/d/yyyy H:mm,3.5                       |
            Artikel;Zeitpunkt         | 'Tee';dd.MM.yy HH:mm                             |
            Sold at,Item              | '"'MMM d, yyyy h:mm a'"','Tea'                   |
            Day,Date,Time             | EEE,d-MMM-yy,h:mm:ss a                           |
            date,time                 | yyyyMMdd,'1899-12-30' HH:mm:ss                   |
            date,hour,item            | yyyy-MM-dd,H,'Tea'                               |
            when,talk time            | yyyy-MM-dd HH:mm:ss'-05:00','0:02:31'            |
            Created at                | yyyy-MM-dd HH:mm:ss '-0500'                      |
            time,item                 | yyyy-MM-dd HH:mm:ss 'EST','Tea'                  |
            time;item                 | EEEE, MMMM d'th', yyyy 'at' h:mm a;'Tea'         |
            time,item                 | EEE MMM dd HH:mm:ss yyyy,'Tea'                   |
            time,item                 | ddMMMyyyy:HH:mm:ss,'Tea'                         |
            time,item                 | dd-MMM-yy hh.mm.ss.SSSSSS a,'Tea'                |
            time,item                 | dd-MM-yyyy HH.mm,'Tea'                           |
            timestamp,item            | yyyyMMddHHmmss,'Tea'                             |
            Datum;Uhrzeit             | d. 'März' yyyy;HH:mm 'Uhr'                       |
            Fecha;Hora                | d 'de marzo de' yyyy;H:mm                        |
            x,"Sold // at",Date,Time  | 'a','b',yyyy-MM-dd,HH:mm:ss                      |
            a,b,c                     | yyyy-MM-dd,'07:00:01',HH:mm:ss                   | columns: {date: a, time: 3}
            """)
    void aRowForEachSaleIsCountedByTheHour(String header, String pattern, String keys) {
        assertThat(days(sales(header, pattern), keys)).isEqualTo(TWO_DAYS);
        assertThat(remarks.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,0 // 2024-03-14,10:00,1 // 2024-03-15,10:00,1 // 2024-03-15,09:00,2 // 2024-03-15,08:00,1",
                "2024-03-14 08:00,2 // 2024-03-14 10:00,1 // 2024-03-15 08:00,1 // 2024-03-15 09:00,2 // 2024-03-15 10:00,1",
                "Day;Interval;Offered;Answered // 14/03/2024;08:00-08:59;9;2 // 14/03/2024;10:00-10:59;9;1 // 15/03/2024;08:00-08:59;9;1 // 15/03/2024;09:00-09:59;9;2 // 15/03/2024;10:00-10:59;9;1 // Total;;45;7",
                "Sales by hour // Hour,2024-03-14,2024-03-15,2024-03-16,Total // 08:00,2,1,,3 // 09:00,,2,,2 // 10:00,1,1,,2 // Total,3,4,,7",
                "hour,14/3/2024,15/3/2024 // 8,2,1 // 9,0,2 // 10,1,1",
                "date,8AM,9AM,10AM // 2024-03-15,1,2,1 // 2024-03-14,2,0,1 // 2024-03-17,0,0,0"
            })
    void countsByIntervalGiveTheSameDays(String csv) {
        assertThat(days(csv, "")).isEqualTo(TWO_DAYS);
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aWorkbookAndATableInMemoryGiveTheSameDays() throws IOException {
        List<String> moments = sales(null, "yyyy-MM-dd'T'HH:mm:ss").lines().toList();
        try (OutputStream out = Files.newOutputStream(folder.resolve("t.xlsx"));
                Workbook book = new Workbook(out, "test", null)) {
            book.newWorksheet("About").value(0, 0, "Nothing here");
            Worksheet sheet = book.newWorksheet("Sales");
            sheet.value(0, 0, "Sold");
            for (int row = 1; row <= moments.size(); row++) {
                sheet.value(row, 0, LocalDateTime.parse(moments.get(row - 1)));
                sheet.style(row, 0).format("dd/mm/yyyy hh:mm").set();
            }
        }
        assertThat(days(
                        history(ScenarioSource.of(write("s.yaml", MODEL + "history: {file: t.xlsx, sheet: Sales}"))),
                        ""))
                .isEqualTo(TWO_DAYS);
        ScenarioSource inMemory = ScenarioSource.of(write("s.yaml", MODEL + "history: sales"))
                .withTable(
                        "sales", List.of("Sold"), moments.stream().map(List::of).toList());
        assertThat(days(history(inMemory), "")).isEqualTo(TWO_DAYS);
    }

    @Test
    void aTicketIsOneCustomerOnEachDayAndIsServedAtItsLastRow() {
        String csv = "date,time,ticket_number // 2024-03-14,08:58,1.0 // 2024-03-14,09:10,2 // 2024-03-14,09:01,1"
                + " // 2024-03-15,08:07,1 // 2024-03-15,08:08, // 2024-03-15,08:09,";
        assertThat(days(csv, "")).isEqualTo("2024-03-14 08:00 0 2; 2024-03-15 08:00 3 0");
        assertThat(days(csv, "counts: joined")).startsWith("2024-03-14 08:00 1 1;");
        assertThat(days(csv, "columns: {ticket: null}")).startsWith("2024-03-14 08:00 1 2;");
    }

    @Test
    void ticketsAreFoundWithNoHeaderAndMissedOnesAreWarnedOf() {
        List<InventedShop.Day> days = InventedShop.DELI.days(2, 1);
        String log = InventedShop.tillLog(days);
        String expected = days(log, "");
        assertThat(remarks.notes())
                .anyMatch(note -> note.startsWith(
                        days.get(0).sales().size() + days.get(1).sales().size() + " customers"));
        assertThat(days(log.substring(log.indexOf('\n') + 1), "")).isEqualTo(expected);
        days(log.replaceAll(",(Receipt|\\d{4}),", ","), "");
        assertThat(remarks.warnings()).singleElement().asString().contains("columns: {ticket: ...}");
    }

    @Test
    void tillsThatNumberTheirOwnTicketsAreKeptApart() {
        String csv = "date,time,register,receipt // 2024-03-14,08:01:10,1,7 // 2024-03-14,08:01:10,1,7"
                + " // 2024-03-14,08:02:31,2,7 // 2024-03-14,08:04:02,1,8";
        assertThat(days(csv, "")).isEqualTo("2024-03-14 08:00 3");
        assertThat(days(csv, "columns: {till: null}")).isEqualTo("2024-03-14 08:00 2");
    }

    @Test
    void aTicketColumnThatOnlyNumbersTheItemsIsWarnedOf() {
        String csv = IntStream.range(0, 60)
                .mapToObj(item -> "2024-03-14 08:" + (10 + item / 2) + ":11," + item)
                .collect(Collectors.joining(" // ", "time,transaction_id // ", ""));
        assertThat(days(csv, "")).isEqualTo("2024-03-14 08:00 60");
        assertThat(remarks.warnings()).singleElement().asString().contains("share their second");
    }

    @Test
    void salesByTheMinuteAreNoIntervalsEvenIfTheDaysTogetherFillEveryMinute() {
        String csv = IntStream.range(0, 60)
                .mapToObj(minute -> "2024-03-1%d 08:%02d,3".formatted(Integer.bitCount(minute) % 2, minute))
                .collect(Collectors.joining(" // ", "time,guests // ", ""));
        assertThat(days(csv, "")).isEqualTo("2024-03-10 08:00 30; 2024-03-11 08:00 30");
    }

    @Test
    void whereKeepsRowsAndAnUnknownOutcomeIsWarnedOf() {
        String csv = "start,end,outcome // 2024-03-14 08:58:01,2024-03-14 09:02:11,AGENT"
                + " // 2024-03-14 09:12:40,,HANG // 2024-03-14 09:31:09,2024-03-14 09:33:00,agent";
        assertThat(days(csv, "where: {outcome: AGENT}")).isEqualTo("2024-03-14 09:00 2");
        assertThat(remarks.notes()).contains("Left out 1 row that where does not keep.");
        assertThat(days(csv, "counts: joined, where: {outcome: {not: [HANG]}}")).isEqualTo("2024-03-14 08:00 1 1");
        assertThat(days(csv.replace("HANG", "IVR"), "")).isEqualTo("2024-03-14 09:00 3");
        assertThat(remarks.warnings()).singleElement().asString().contains("'outcome' holds 'IVR'", "where: {");
        assertThat(refusal(() -> days(csv, "where: {outcome: ANSWERED}"))).contains("keeps no row", "'AGENT'");
    }

    @Test
    void openAndStepCutTheDayAndSayWhatIsLeftOut() {
        assertThat(days(sales("time", "yyyy-MM-dd HH:mm:ss"), "open: 08:30-10:15, step: 30, skip_dates: 2024-03-14"))
                .isEqualTo("2024-03-15 08:30 1 1 1 0");
        assertThat(remarks.notes())
                .contains("Left out 1 customer outside the opening hours.", "Left out the skip_dates 2024-03-14.");
    }

    @Test
    void aNightStaysInTheDayOnWhichItOpened() {
        assertThat(days(
                        "time // 2024-03-14 22:11 // 2024-03-15 00:59 // 2024-03-15 23:02 // 2024-03-17 00:03",
                        "open: 22:00-01:00"))
                .isEqualTo("2024-03-14 22:00 1 0 1; 2024-03-15 22:00 0 1 0; 2024-03-16 22:00 0 0 1");
    }

    @Test
    void aTimeZoneTurnsInstantsIntoTheLocalClock() {
        String csv = "time // 2024-03-08T14:11:00Z // 2024-03-11T13:12:00Z";
        assertThat(days(csv, "time_zone: America/New_York")).isEqualTo("2024-03-08 09:00 1; 2024-03-11 09:00 1");
        assertThat(days("timestamp,item // 1709907060,Tea // 1710162720000,Tea", "time_zone: America/New_York"))
                .isEqualTo("2024-03-08 09:00 1; 2024-03-11 09:00 1");
        days(csv, "");
        assertThat(remarks.notes()).anyMatch(note -> note.contains("UTC"));
    }

    @Test
    void theWholeFileSettlesWhetherTheDayComesFirst() {
        String early = "time // 3/1/2024 8:11 // 3/2/2024 8:12";
        assertThat(days(early, "")).startsWith("2024-03-01");
        assertThat(days(early + " // 3/2/2024 8:12".repeat(3000) + " // 13/2/2024 8:13", ""))
                .startsWith("2024-01-03");
        assertThat(days(early, "date_order: day_first")).startsWith("2024-01-03");
        assertThat(refusal(() -> days("time // 3/1/2024 8:11", ""))).contains("line 2", "history.date_order");
        assertThat(refusal(() -> days("time // 3/13/2024 8:11 // 14/3/2024 8:11", "")))
                .contains("line 3", "line 2");
    }

    @Test
    void aMissingCountIsZeroOnlyWhereThatIsLikely() {
        String busy = "date,start,served // 2024-03-14,08:00,30 // 2024-03-14,09:00,40 // 2024-03-14,10:00,n/a"
                + " // 2024-03-14,11:00,20 // 2024-03-15,08:00,35 // 2024-03-15,10:00,50";
        assertThat(days(busy, "")).isEqualTo("2024-03-14 08:00 30 40 ? 20; 2024-03-15 08:00 35 ? 50");
        assertThat(days(busy, "missing: zero")).endsWith("35 0 50 0");
        assertThat(days(busy, "step: 120, missing: zero")).isEqualTo("2024-03-14 08:00 70 ?; 2024-03-15 08:00 35 50");
    }

    @Test
    void eachSiteHasItsOwnDaysAndEachDayItsOwnStaff() {
        SiteHistories history = history(
                "Store,date,start,served,servers,AHT // North,2024-03-14,08:00,5,2,90 // north,2024-03-14,08:30,7,,120"
                        + " // South,2024-03-15,09:00,4,3,0 // South,2024-03-15,09:30,6,1,60",
                "columns: {service_mean: AHT}, units: {service_mean: second}, step: 60",
                "");
        assertThat(history.sites()).containsExactly("North", "South");
        assertThat(days(history, "North")).isEqualTo("2024-03-14 08:00 12");
        assertThat(history.days("North").get(0).shifts())
                .extracting(shift -> shift.until() + " " + shift.servers() + " " + shift.serviceMean())
                .containsExactly("30.0 2 1.5", "60.0 2 2.0");
        assertThat(history.days("South").get(0).shifts())
                .extracting(shift -> shift.servers() + " " + shift.serviceMean())
                .containsExactly("3 1.0", "1 1.0");
    }

    @Test
    void theScenariosPeriodsAreLaidOverEachDayByTheClock() {
        String periods = "clock_start: '07:00' // periods: [{until: 90, servers: 1}, {until: 300, servers: 3}]";
        SiteHistories history = history(sales("time", "yyyy-MM-dd HH:mm:ss"), "open: 08:00-10:00", periods);
        assertThat(history.days("").get(0).shifts())
                .extracting(shift -> shift.until() + " " + shift.servers())
                .containsExactly("30.0 1", "60.0 3", "120.0 3");
        assertThat(refusal(() -> history(sales("time", "yyyy-MM-dd HH:mm"), "open: 06:00-10:00", periods)))
                .contains("history.open", "only from 07:00 to 12:00");
        assertThat(refusal(() -> history(sales("time", "yyyy-MM-dd HH:mm"), "", "periods: [{until: 90, servers: 1}]")))
                .contains("history.open: is missing");
    }

    @Test
    void dailyTotalsAndUntimedSalesNeedATypicalDay() {
        String totals = "date,customers // 2024-03-14,2 // 2024-03-15,1";
        String periods = "periods: [{until: 60, joined: 3}, {until: 90, joined: 6}]";
        SiteHistories history = history(totals, "", periods);
        assertThat(days(history, "")).isEqualTo("2024-03-14 0 2; 2024-03-15 0 1");
        assertThat(history.days("").get(0).shifts())
                .extracting(Shift::arrivalRate)
                .containsExactly(0.05, 0.2);
        assertThat(days(history("date,item // 2024-03-14,Tea // 2024-03-14,Tea // 2024-03-15,Bun", "", periods), ""))
                .isEqualTo(days(history, ""));
        assertThat(refusal(() -> history(totals, "", ""))).contains("needs a typical day's periods");
        assertThat(history(totals, "open: 08:00-17:00", "").typical().isEven()).isTrue();
    }

    @Test
    void aFewDamagedSalesAreLeftOutWithAWarning() {
        String csv = sales("date,time", "yyyy-MM-dd,HH:mm:ss") + " // date,time // 2024-02-30,08:11:11";
        assertThat(days(csv, "")).isEqualTo(TWO_DAYS);
        assertThat(remarks.warnings()).singleElement().asString().contains("1 row", "line 10", "'2024-02-30'");
        assertThat(refusal(() -> days(csv + " // 2024-03-14,soon", ""))).contains("line 10", "2 rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,2 // 2024-03-14,08:00,3 | | line 4: counts the same interval as line 2
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,2.5                     | | line 3: served: must be a whole number
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,-1                      | | line 3: served: must be at least 0
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,9 o'clock,1 // 2024-03-14,10:00,2 | | line 3: start:
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,1 // 2024-03-14,10:30,1 | | add a column until
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,1    | step: 30          | would divide the count from 08:00 to 09:00
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,1    | open: 08:30-10:00 | line 2: the count from 08:00 to 09:00 is only partly
            date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,1    | counts: joined    | has a column served, but counts is joined
            date,start,served,sevrers // 2024-03-14,08:00,2,1 // 2024-03-14,09:00,1,1           | | 'sevrers' looks like servers
            date,start,served,servers // 2024-03-14,08:00,2, // 2024-03-14,09:00,1,             | | has no servers on 2024-03-14
            time,offered // 2024-03-14 08:00,2 // 2024-03-14 09:00,7 // 2024-03-14 10:00,4      | | would include those who were lost
            time,a,b // 2024-03-14 08:00,2,3 // 2024-03-14 09:00,7,1 // 2024-03-14 10:00,4,4    | | 'a', 'b' could each be the served
            date,in,out // 2024-03-14,08:01:10,08:03:11                                         | | could each be the time
            date,time // 2024-03-14,morning // 2024-03-14,evening                               | | line 2: time: the column holds text such as 'morning'
            date,time // 2024-03-14,08.07.29 // 2024-03-14,08.09.11                             | | the column holds text such as '08.07.29'
            time,item // 08:01:10,Tea                                                           | | no column gives the date
            time,ticket // 2024-03-14 08:01,1.23457E+15                                         | | rounded by a spreadsheet
            time // 2024-03-14 08:01                                         | open: 09:00-10:00 | has no customer from 09:00 to 10:00
            time // 2024-03-14 08:01                                         | columns: {date: 7} | has no column '7'
            time // 2024-03-14 08:01                                         | profile: all      | did you mean profiles?
            date,time                                                                           | | no rows below the header
            """)
    void whatIsUnclearIsRefusedWithItsCause(String csv, String keys, String message) {
        assertThat(refusal(() -> days(csv, keys))).contains(message);
    }

    @Test
    void repeatedIntervalsAreAddedOnRequest() {
        assertThat(days(
                        "date,start,served // 2024-03-14,08:00,2 // 2024-03-14,09:00,2 // 2024-03-14,08:00,3",
                        "repeated: sum"))
                .isEqualTo("2024-03-14 08:00 5 2");
    }
}

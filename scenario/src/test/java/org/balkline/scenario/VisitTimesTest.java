package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.balkline.scenario.InventedLog.format;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.ServiceLog.Visit;
import org.balkline.Warning;
import org.balkline.scenario.history.ServedDay;
import org.balkline.scenario.history.SiteHistories;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns that tell when each customer arrived, and when and by whom they were served. */
class VisitTimesTest extends ReadingLogs {
    private record Call(LocalDateTime arrived, int waited, int lasted, int agent) {
        LocalDateTime start() {
            return arrived.plusSeconds(waited);
        }

        LocalDateTime end() {
            return start().plusSeconds(lasted);
        }

        /** Fills in a row, in which A, S and E are the moments, W and D the lengths, and G the agent. */
        String in(String row) {
            return Stream.of(row.split(",", -1)).map(this::cell).collect(Collectors.joining(","));
        }

        private String cell(String code) {
            LocalDateTime moment = code.startsWith("A") ? arrived : code.startsWith("S") ? start() : end();
            int length = code.startsWith("W") ? waited : lasted;
            return switch (code) {
                case "date" -> format(arrived, "yyyy-MM-dd");
                case "A", "S", "E" -> format(moment, "HH:mm:ss");
                case "A+", "S+", "E+" -> format(moment, "yyyy-MM-dd HH:mm:ss");
                case "Au", "Su", "Eu" -> String.valueOf(moment.toEpochSecond(ZoneOffset.UTC));
                case "W", "D" -> String.valueOf(length);
                case "Wm", "Dm" -> String.valueOf(Math.round(length / 60.0 * 1e4) / 1e4);
                case "Wms", "Dms" -> String.valueOf(1000 * length);
                case "W:", "D:" -> format(arrived.toLocalDate().atStartOfDay().plusSeconds(length), "H:mm:ss");
                case "W::", "D::" -> format(arrived.toLocalDate().atStartOfDay().plusSeconds(length), "m:ss");
                default -> "A0" + agent;
            };
        }
    }

    private static final List<Call> CALLS = calls();

    /** Three agents, of whom the one who has been free longest takes the next call. */
    private static List<Call> calls() {
        Random random = new Random(1);
        LocalDateTime[] free = {LocalDateTime.MIN, LocalDateTime.MIN, LocalDateTime.MIN};
        return InventedLog.of(7, 1, 9).sales().stream()
                .map(arrived -> {
                    int agent = 0;
                    for (int other = 1; other < free.length; other++) {
                        agent = free[other].isBefore(free[agent]) ? other : agent;
                    }
                    int waited = free[agent].isAfter(arrived)
                            ? (int) Duration.between(arrived, free[agent]).toSeconds()
                            : 0;
                    var call = new Call(arrived, waited, 30 + random.nextInt(280), agent);
                    free[agent] = call.end();
                    return call;
                })
                .toList();
    }

    private SiteHistories logOf(String header, String row, String keys) {
        return history(
                CALLS.stream()
                        .map(call -> call.in(row))
                        .collect(Collectors.joining("\n", header == null ? "" : header + "\n", "")),
                keys,
                "");
    }

    private List<ServedDay> served(SiteHistories history) {
        return history.servedDays("", remarks);
    }

    private static double minutes(LocalDateTime time) {
        return time.toLocalTime().toSecondOfDay() / 60.0;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,arrived,start,end,agent                  | date,A,S,E,G    | true  |
            Queued at,Answered at,Hangup time,Operator    | A+,S+,E+,G      | true  |
            start,answer,end,agent                        | A+,S+,E+,G      | true  |
            Call Time,Answered,Completed,Teller           | A+,S+,E+,G      | true  |
                                                          | G,E+,A+,S+      | true  |
            arrived,start,end,server                      | Au,Su,Eu,G      | true  |
            a,b,c,d                                       | A+,S+,E+,G      | true  | columns: {arrived: a, start: b, end: c, agent: d}
            arrived,wait,duration,agent                   | A+,W,D,G        | true  |
            arrived,wait,duration,agent                   | A+,Wm,Dm,G      | true  |
            Date,Time,Queue time,Talk time,Agent          | date,A,W:,D:,G  | true  |
            Time,Wait,Call duration,Agent                 | A+,W::,D::,G    | true  |
            start,wait_ms,duration_ms,agent               | S+,Wms,Dms,G    | true  |
            end,wait (min),duration (s),agent             | E+,Wm,D,G       | true  |
            arrived,end,duration,agent                    | A+,E+,D,G       | true  | units: {duration: second}
            date,start,end,agent                          | date,S,E,G      | false |
            date,arrived,start,end,agent                  | date,A,S,E,G    | false | columns: {arrived: null}
            time,duration,agent                           | S+,D,G          | false |
            """)
    void everyFormGivesEachCustomersMoments(String header, String row, boolean arrivals, String keys) {
        SiteHistories history = logOf(header, row, keys);
        assertThat(List.of(history.hasTimes(), history.hasArrivals(), history.hasServerIds()))
                .containsExactly(true, arrivals, true);
        assertThat(served(history))
                .singleElement()
                .satisfies(day -> assertThat(day.visits())
                        .extracting(visit ->
                                visit.arrived() + " " + visit.start() + " " + visit.end() + " " + visit.server())
                        .containsExactlyInAnyOrderElementsOf(CALLS.stream()
                                .map(call -> (arrivals ? minutes(call.arrived) : Double.NaN) + " "
                                        + minutes(call.start()) + " " + minutes(call.end()) + " A0" + call.agent)
                                .toList()));
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aUnitThatNothingShowsIsWarnedOfOnlyWhereItMatters() {
        SiteHistories history = logOf("start,duration", "S+,D", "");
        assertThat(remarks.warnings()).isEmpty();
        served(history);
        assertThat(remarks.warnings()).singleElement().asString().contains("in seconds", "units: {duration");
    }

    @Test
    void countsStayAtTheEndIfThereIsOneAndOtherwiseAtTheRowsTime() {
        String byEnd = days(logOf("time", "E+", ""), "");
        String byStart = days(logOf("time", "S+", ""), "");
        assertThat(byEnd).isNotEqualTo(byStart);
        assertThat(days(logOf("date,arrived,start,end", "date,A,S,E", ""), "")).isEqualTo(byEnd);
        assertThat(days(logOf("start,duration", "S+,D", ""), "")).isEqualTo(byStart);
        assertThat(days(logOf("start,duration", "S+,D", "columns: {duration: duration}"), ""))
                .isEqualTo(byEnd);
    }

    @Test
    void aCallThatRunsPastMidnightStaysWithItsDay() {
        SiteHistories history = history(
                "date,arrived,start,end,outcome // 2024-03-14,23:10:01,23:10:01,23:12:00,AGENT"
                        + " // 2024-03-14,23:58:00,00:01:00,00:04:00,AGENT // 2024-03-14,23:59:00,,23:59:30,HANG",
                "open: 23:00-24:00",
                "");
        assertThat(served(history)).singleElement().satisfies(day -> {
            assertThat(day.edges()).containsExactly(1380, 1440);
            assertThat(day.visits()).last().isEqualTo(new Visit(1438, 1441, 1444, null, 3));
        });
    }

    @Test
    void anEndIsCountedOnItsOwnDateAndClock() {
        assertThat(days(
                        "start,end // 2024-03-14 08:01:10,2024-03-16 09:30:00 // 2024-03-14 08:02:10,2024-03-14 09:30:00",
                        ""))
                .isEqualTo("2024-03-14 09:00 1; 2024-03-16 09:00 1");
        assertThat(days("start,end // 2024-03-14T08:58:10+01:00,2024-03-14T08:03:00Z", ""))
                .isEqualTo("2024-03-14 09:00 1");
        assertThat(days("start,end // 2024-03-13T23:58:10Z,2024-03-14T10:03:00+10:00", ""))
                .isEqualTo("2024-03-14 10:00 1");
        assertThat(days("start,end // 2024-07-14 08:58:10,2024-07-14T08:03:00Z", "time_zone: Europe/London"))
                .isEqualTo("2024-07-14 09:00 1");
    }

    @Test
    void rowsThatContradictThemselvesAreCountedAndNamed() {
        SiteHistories history = history(
                "date,arrived,start,end // 2024-03-14,08:01:10,08:02:00,08:05:00 // 2024-03-14,08:11:10,08:12:00,08:11:50"
                        + " // 2024-03-14,08:21:10,08:20:00,08:25:00 // 2024-03-14,08:31:10,08:32:00,",
                "",
                "");
        assertThat(days(history, "")).isEqualTo("2024-03-14 08:00 4");
        assertThat(remarks.typedWarnings()).singleElement().satisfies(warning -> {
            assertThat(warning.kind()).isEqualTo(Warning.Kind.CONTRADICTORY_RECORDS);
            assertThat(warning.text()).contains("2 rows", "lines 3, 4");
        });
        assertThat(served(history).get(0).visits()).extracting(Visit::row).containsExactly(2L, 3L, 4L);
        assertThat(remarks.warnings()).last().asString().contains("no start or no end", "5");
    }
}

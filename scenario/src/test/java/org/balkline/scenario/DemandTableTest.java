package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTableTest extends InFolder {
    private static final String MINUTES = "time_unit: minute // service: {mean: 1} // ";

    private Scenario table(String csv, String rest) {
        write("t.csv", csv);
        return read(MINUTES + rest);
    }

    private Scenario table(String csv) {
        return table(csv, "periods: t.csv");
    }

    /** Times under a header, each with a count of 30. */
    private Scenario times(String header, String cells) {
        return table(Arrays.stream(cells.split(" ; ", -1))
                .map(cell -> '"' + cell + "\",30\n")
                .collect(Collectors.joining("", header + ",arrivals\n", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start  | 0 ; 60 ; 120                                                       |
            start  | 480 ; 540 ; 600                                                    |
            until  | 60 ; 120 ; 180                                                     |
            period | 0-60 ; 60 - 120 ; 120 to 180                                       |
            start  | 06:00 ; 07:00 ; 08:00                                              | 06:00
            start  | 6:00:00 ; 7:00:00.000 ; 8h                                         | 06:00
            start  | 11 am ; noon ; 1:00 P.M.                                           | 11:00
            until  | 07:00 ; 08:00 ; 09:00                                              | 06:00
            start  | 23:00 ; 00:00 ; 01:00                                              | 23:00
            start  | 23:30 ; 24:30 ; 25:30                                              | 23:30
            period | 6AM-7AM ; 7AM-8AM ; 8AM-9AM                                        | 06:00
            period | 10-11am ; 11-12pm ; 12-1pm                                         | 10:00
            period | 11PM-12AM ; 12AM-1AM ; 1AM-2AM                                     | 23:00
            period | 22:30–23:30 ; 23:30–00:30 ; 00:30–01:30                            | 22:30
            period | 23:00-24:00 ; 00:00-01:00 ; 01:00-02:00                            | 23:00
            start  | 2024-02-28T23:00:00Z ; 2024-02-29T00:00:00Z ; 2024-02-29T01:00:00Z | 23:00
            start  | 2024-01-01 06:00 ; 2024/01/01 07:00 ; 2024-01-01 8:00 AM           | 06:00
            start  | 2024-03-10T01:00-05:00 ; 2024-03-10T03:00-04:00 ; 2024-03-10T08:00Z | 01:00
            start  | 2024-11-03 01:00-0400 ; 2024-11-03 01:00-0500 ; 2024-11-03 02:00-05 | 01:00
            start  | 01/02/2024 06:00 ; 01/02/2024 07:00 ; 01/02/2024 08:00             | 06:00
            start  | 01.02.2024 23:00 ; 02.02.2024 00:00 ; 02.02.2024 01:00             | 23:00
            start  | 1/2/24 23:00 ; 1/3/24 0:00 ; 1/3/24 1:00                           | 23:00
            start  | 1/31/2024 11:00 PM ; 2/1/2024 ; 2/1/2024 1:00 AM                   | 23:00
            start  | 31 Jan 2024 23:00 ; 1-Feb-24 00:00 ; February 1, 2024 1:00         | 23:00
            period | 2024-01-01T06:00/2024-01-01T07:00 ; 2024-01-01 07:00 - 2024-01-01 08:00 ; 2024-01-01 08:00-2024-01-01 09:00 | 06:00
            """)
    void everyWayToWriteThreeHoursGivesTheSamePeriods(String header, String cells, String clock) {
        Scenario scenario = times(header, cells);
        assertThat(ends(scenario)).containsExactly(60, 120, 180);
        assertThat(rates(scenario)).containsOnly(0.5);
        assertThat(scenario.clockTime(0).orElse(null)).isEqualTo(clock);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            period | 6AM-7AM ; 8AM-9AM                     | line 3: period: '8AM' leaves a gap after the end '7AM' on line 2
            period | 06:00-06:59 ; 07:00-07:59             | line 3: period: '07:00' leaves a gap
            period | 6AM-8AM ; 7AM-9AM                     | line 3: period: '7AM' overlaps the period that ends at '8AM' on line 2
            period | 11:00-12:00 ; 12:00-1:00              | line 3: period: '1:00' must be later than '12:00'
            period | 15:00-14:00                           | line 2: period: '14:00' must be later than '15:00'
            period | 1:00 PM - 2:00                        | line 2: period: must be a range
            period | 06:00 ; 07:00                         | line 2: period: must be a range
            start  | 11:00 ; 12:00 ; 1:00                  | line 4: start: '1:00' must be later than '12:00' on line 3; sort the rows, use a 24-hour clock
            start  | 09:00 ; 08:00                         | line 3: start: '08:00' must be later than '09:00'
            start  | 08:00 ; 08:00                         | line 3: start: '08:00' must be later than '08:00'
            start  | 0 ; 60 ; 180                          | line 4: start: '180' breaks the even spacing
            start  | 0 ; 1 ; 3 ; 4 ; 5                     | line 4: start: '3' leaves a gap after '1'
            start  | 08:00                                 | line 2: start: '08:00' is the only time
            until  | 1 ; 1e999                             | line 3: until: '1e999' is past the limit of 1e100
            until  | 0 ; 60                                | line 2: until: '0' must be later than time 0
            start  | 08:00 ; 540                           | line 3: start: '540' is a plain number, but '08:00' on line 2 is a clock time
            start  | 2024-01-01T06:00Z ; 2024-01-01T07:00  | line 3: start: '2024-01-01T07:00' is a date with no time zone
            start  | 01/02/2024 ; 02/02/2024 ; 03/02/2024  | line 3: start: '02/02/2024' could have the day or the month first
            start  | 2024-02-29 ; 2024-02-30               | line 3: start: '2024-02-30' is not a number, a clock time
            start  | 2024-01-01 06:00 EST ; 07:00          | line 2: start: '2024-01-01 06:00 EST' is not a number
            start  | 8.00 ; 8.30 ; 9.00 ; 9.30             | line 3: start: '8.30' and the other times look like clock times with no colon
            start  | 0800 ; 0900 ; 1000                    | line 3: start: '0900' and the other times look like clock times
            start  | 45292.25 ; 45292.5                    | line 2: start: '45292.25' looks like a spreadsheet's serial date
            start  | 1704088800 ; 1704092400               | line 2: start: '1704088800' looks like a Unix time
            start  | 0 ; Total ; 60                        | line 3: start: 'Total' is not a number
            """)
    void doubtfulTimesAreRefusedByLine(String header, String cells, String message) {
        assertThat(refusal(() -> times(header, cells))).startsWith("t.csv, " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,arrivals // 0,30 // 60,15",
                "until,mean_iat // 60,2 // 120,4",
                " Start , Arrival Rate // 0,0.5 // 60,0.25",
                "ARRIVALS,notes,END,start // 30,wet,60,0 // 15,,120,60",
                "period,start,arrivals // 1,0,30 // 2,60,15",
                "period,start,arrivals // 8AM-9AM,08:00,30 // 9AM-10AM,09:00,15",
                "start,arrivals // 0,30 // 60,15 // Total,45",
                "day,start,arrivals // Mon,0,30 // Mon,60,15 // Grand total:,,45",
                "type,start,arrivals // total,0,30 // total,60,15",
                "Arrivals // start;arrival_rate // 0;0,5 // 60;0,25",
            })
    void everyWayToGiveTheDemandGivesTheSameRates(String csv) {
        Scenario scenario = table(csv);
        assertThat(ends(scenario)).containsExactly(60, 120);
        assertThat(rates(scenario)).containsExactly(0.5, 0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            until,arrivals // 1,                        | t.csv, line 2: arrivals: the cell is empty
            until,arrivals,servers // 1,2,3 // 2,2      | t.csv, line 3: servers: the cell is empty
            until,arrivals // 1,2 // ,2                 | t.csv, line 3: until: the cell is empty
            until,arrivals // 1,n/a                     | t.csv, line 2: arrivals: must be a number, but is 'n/a'
            until,arrivals // 1,NaN                     | t.csv, line 2: arrivals: must be a number, but is 'NaN'
            until,arrivals // 1,1e999                   | t.csv, line 2: arrivals: '1E+999' is too large
            until,arrivals // 1,-2                      | t.csv, line 2: arrivals: must be at least 0, but is '-2'
            until,mean_iat // 1,0                       | t.csv, line 2: mean_iat: must be positive, but is '0'
            until,arrivals,servers // 1,2,2.5           | t.csv, line 2: servers: must be a whole number, but is '2.5'
            until,arrivals // min,calls // 1,2          | t.csv, line 2: until: 'min' is not a number
            until,arrivals,mean_iat // 1,2,3            | t.csv, line 1: the columns arrivals and mean_iat each give the demand
            until,arrivals,Arrivals // 1,2,3            | t.csv, line 1: columns 2 and 3 are both headed 'arrivals'
            until,arrivals,sevrers // 1,2,3             | t.csv, line 1: the header 'sevrers' looks like servers
            until,arrivals,service_mean (s) // 1,2,3    | t.csv, line 1: the header 'service_mean (s)' looks like service_mean
            until,calls // 1,2                          | t.csv, line 1: no column gives the demand
            t,arrivals // 1,2                           | t.csv, line 1: no column gives the times
            when,calls // 1,2                           | t.csv: starts with 'when,calls', and no header
            period,start,arrivals // 8AM-9AM,09:00,1    | t.csv, line 2: start: '09:00' disagrees with the period '8AM-9AM'
            period,arrival_rate // 8AM-9AM,1            | s.yaml, line 3: periods.rate_per: is missing
            """)
    void doubtfulColumnsAndCellsAreRefusedByLine(String csv, String message) {
        assertThat(refusal(() -> table(csv))).startsWith(message);
    }

    @Test
    void convertsRatesToTheScenariosUnit() {
        String csv = "period,arrival_rate // 10PM-6AM,30 // 6AM-6:30AM,60";
        Scenario minutes = table(csv, "periods: {file: t.csv, rate_per: hour}");
        assertThat(ends(minutes)).containsExactly(480, 510);
        assertThat(rates(minutes)).containsExactly(0.5, 1);
        assertThat(minutes.clockTime(150.25)).hasValue("00:30:15 +1d");
        Scenario hours = minutes.with(Map.of("time_unit", "hour"));
        assertThat(ends(hours)).containsExactly(8, 8.5);
        assertThat(rates(hours)).containsExactly(30, 60);
        assertThat(refusal(() -> minutes.with(Map.of("time_unit", "")))).startsWith("s.yaml: time_unit: is missing");
        assertThat(refusal(() -> minutes.with(Map.of("clock_start", "9AM"))))
                .contains("must be the table's first start, 22:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start        | Hour of day    | in minutes; set time_unit: hour
            service_mean | AHT (s)        | in minutes; set time_unit: second
            mean_iat     | gap_seconds    | in minutes; set time_unit: second
            arrival_rate | Calls per hour | per minute; set rate_per: hour
            arrival_rate | calls/h        | per minute; set rate_per: hour
            """)
    void aHeaderThatNamesAnotherUnitIsRefused(String role, String header, String message) {
        String csv = "until,arrivals," + header + " // 9,30,8";
        assertThat(refusal(() -> table(csv, "periods: {file: t.csv, columns: {" + role + ": " + header + "}}")))
                .startsWith("t.csv, line 1: the column '" + header + "' would be read " + message);
    }

    @Test
    void aHeaderMayNameTheRightUnit() {
        Scenario scenario = table(
                "Minute of day,Calls per hour // 480,30 // 540,60",
                "periods: {file: t.csv, rate_per: hour, columns: {start: Minute of day, arrival_rate: Calls per hour}}");
        assertThat(rates(scenario)).containsExactly(0.5, 1);
    }

    @Test
    void theLastRateRunsToTheHorizon() {
        Scenario scenario = table("start,arrival_rate // 0,1 // 10,2 // 30,3", "periods: t.csv // horizon: 100");
        assertThat(ends(scenario)).containsExactly(10, 30, 100);
        assertThat(ends(scenario.with(Map.of("horizon", "30")))).containsExactly(10, 30);
        assertThat(ends(scenario.with(Map.of("horizon", "5")))).containsExactly(5);
    }

    @Test
    void theHorizonNeverChangesTheRateOfEvenCounts() {
        Scenario scenario = table("start,arrivals // 0,10 // 10,20 // 20,30");
        assertThat(rates(scenario.with(Map.of("horizon", "25")))).containsExactly(1, 2, 3);
        assertThat(refusal(() -> scenario.with(Map.of("horizon", "40"))))
                .endsWith("stop at 30, short of the horizon 40");
    }

    @Test
    void readsStaffSpeedAndRulesWithOrWithoutDemand() {
        var queue = table(
                        "until;servers;service_mean;join_probability // 1;2;0,5;0,75 // 2;0;4;max(1 - n/2, 0)",
                        "periods: t.csv // arrival_rate: 7")
                .queue();
        assertThat(queue.arrivalRate(1)).isEqualTo(7);
        assertThat(queue.servers(0)).isEqualTo(2);
        assertThat(queue.servers(1)).isZero();
        assertThat(queue.service(0).orElseThrow().mean()).isEqualTo(0.5);
        assertThat(queue.joinRule(0).probability(1, 2)).isEqualTo(0.75);
        assertThat(queue.joinRule(1).probability(1, 0)).isEqualTo(0.5);
    }

    @Test
    void tooManyRowsAreRefusedWithoutParsingTheRest() {
        assertThat(refusal(() -> table("start,arrivals" + " // x,x".repeat(20_001) + " // \"open quote")))
                .isEqualTo("t.csv: has more than the limit of 20000 rows");
    }

    @Test
    void namedColumnsWinAndNullSkipsOne() {
        Scenario scenario = table(
                "row,Date Time,Calls,arrival_rate,servers // 1,08:00,30,9,5 // 2,09:00,15,9,5",
                "periods: {file: t.csv, columns: {start: datetime, arrivals: Calls, servers: null}}");
        assertThat(rates(scenario)).containsExactly(0.5, 0.25);
        assertThat(scenario.queue().servers(0)).isOne();
        assertThat(scenario.notes())
                .containsExactly(
                        "Read 2 periods from t.csv (header on line 1, separated by commas).",
                        "Columns read: start from 'Date Time', arrivals from 'Calls'. Not read: 'row', 'arrival_rate', 'servers'.",
                        "The last period is as long as the others.",
                        "Time 0 is 08:00, and its last period ends at 120 minutes.");
        assertThat(refusal(() -> scenario.with(Map.of("periods.columns.arrivals", "Cals"))))
                .contains("t.csv has no column 'Cals' among 'row, Date Time, Calls");
    }
}

package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of periods as real exports have them. */
class TableFaultsTest extends InFolder {
    private Scenario table(String csv, String keys) {
        write("t.csv", csv);
        return read("time_unit: minute // service: {mean: 1} // periods: {file: t.csv, " + keys + "}");
    }

    @Test
    void quotesAndCommasInTitlesAndCommentsAreNotData() {
        Scenario scenario = table("""
                "High St" branch
                # from the till, "raw" export
                period,arrival_rate
                11:00-11:30,30
                # rush, as noted
                11:30-12:00,65
                12:00-12:30,120
                """, "rate_per: hour");
        assertThat(ends(scenario)).containsExactly(30, 60, 90);
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(i -> 30 * rates(scenario)[i])
                        .sum())
                .isCloseTo(107.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0:02:42         |
            00:02:42.000    |
            0 days 00:02:42 |
            2m 42s          |
            PT2M42S         |
            162 s           |
            162             | units: {service_mean: second}
            2:42            | units: {service_mean: minute}
            0.045           | units: {service_mean: hour}
            """)
    void aDurationIsConvertedToTheScenariosUnit(String cell, String keys) {
        Scenario scenario = table("period,arrivals,service_mean // 09:00-09:15,15," + cell, keys == null ? "" : keys);
        assertThat(scenario.queue().service(0).orElseThrow().mean()).isCloseTo(2.7, within(1e-12));
    }

    @Test
    void aDurationOrAHeaderWhoseUnitIsInDoubtIsRefused() {
        assertThat(refusal(() -> table("period,arrivals,service_mean // 09:00-09:15,15,2:42", "")))
                .contains("line 2", "'2:42' could be minutes and seconds, or hours and minutes");
        assertThat(refusal(() ->
                        table("period,arrivals,AHT (s) // 09:00-09:15,15,162", "columns: {service_mean: AHT (s)}")))
                .contains("units: {service_mean: second}");
    }

    @Test
    void aPatienceMayBeInfinite() {
        assertThat(table("period,arrivals,patience // 09:00-09:15,15,.inf", "")
                        .queue()
                        .patience(0))
                .isInfinite();
    }

    @Test
    void periodsMayHaveTheYearFirst() {
        assertThat(ends(table("start,arrivals // 25/03/03 23:00,5 // 25/03/04 00:00,6 // 25/03/04 01:00,7", "")))
                .containsExactly(60, 120, 180);
    }

    @Test
    void aKeyStatesWhetherTheDayComesFirst() {
        write("t.csv", "start,arrivals // 01/02/2024,3100 // 01/03/2024,3350 // 01/04/2024,2900");
        String rest = "time_unit: day // service: {mean: 0.004} // periods: {file: t.csv";
        assertThat(refusal(() -> read("horizon: 90 // " + rest + "}"))).contains("set periods.date_order");
        assertThat(ends(read("horizon: 90 // " + rest + ", date_order: day_first}")))
                .containsExactly(29, 60, 90);
        assertThat(ends(read(rest + ", date_order: month_first}"))).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total general", "Grand Total", "Yhteensä", ""})
    void aLastRowThatSumsTheOthersIsSkippedWithANote(String label) {
        Scenario scenario = table(
                "Franja;arrivals // 7 a. m.;12 // 8 a. m.;41 // 9 a. m.;48 // " + label + ";101",
                "columns: {start: Franja}");
        assertThat(ends(scenario)).containsExactly(60, 120, 180);
        assertThat(scenario.notes()).contains("Line 5 holds totals, and is not read.");
    }

    @Test
    void aLastRowWithATimeOrAnotherNumberIsNoTotal() {
        assertThat(ends(table("start,arrivals // 07:00,12 // 08:00,41 // 09:00,53", "")))
                .hasSize(3);
        assertThat(refusal(() -> table("start,arrivals // 07:00,12 // 08:00,41 // Evening,54", "")))
                .contains("line 4", "'Evening'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-04,09:58:11,1,Bread // 2024-03-04,10:05:34,2,Tea // 2024-03-04,10:05:34,2,Jam // 2024-03-04,10:07:57,3,Tea // 2024-03-04,10:19:02,4,Bun",
                "date,start,served // 2024-03-04,07:00,18 // 2024-03-04,07:30,27 // 2024-03-05,07:00,21",
                "start,2024-03-04,2024-03-05 // 07:00,18,21 // 08:00,27,30"
            })
    void aLogInPlaceOfPeriodsNamesEstimate(String csv) {
        assertThat(refusal(() -> table(csv, "")))
                .contains("looks like a log", "history: {file: t.csv}", "balkline estimate");
    }
}

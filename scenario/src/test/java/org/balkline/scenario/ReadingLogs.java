package org.balkline.scenario;

import java.util.stream.Collectors;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.text.Remarks;

/** Tests of the days that a log becomes. Nothing is fitted in them. */
abstract class ReadingLogs extends InFolder {
    static final String MODEL = "time_unit: minute // service: {mean: 2} // patience: 5 // ";

    Remarks remarks = new Remarks();

    SiteHistories history(ScenarioSource source) {
        remarks = new Remarks();
        return new SiteHistories(source.root(), source.tables(), source.overrides(), remarks);
    }

    SiteHistories history(String csv, String keys, String more) {
        write("t.csv", csv);
        return history(ScenarioSource.of(
                write("s.yaml", MODEL + "history: {file: t.csv, " + (keys == null ? "" : keys) + "} // " + more)));
    }

    String days(String csv, String keys) {
        return days(history(csv, keys, ""), "");
    }

    /** Each day's date, opening and counts, with ? for a count that was not taken. */
    static String days(SiteHistories history, String site) {
        return history.days(site).stream()
                .map(day -> day.date() + " " + history.clock(day.opensAt())
                        + day.intervals().stream()
                                .map(part -> part.count().isPresent()
                                        ? " " + part.count().getAsInt()
                                        : " ?")
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }
}

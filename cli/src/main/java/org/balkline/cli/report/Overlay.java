package org.balkline.cli.report;

import java.util.List;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.TimeAxis;

/** The cases of one report, which share their figures. A case's colour is its key in the legends. */
record Overlay(List<Findings> all) {
    boolean isSingle() {
        return all.size() == 1;
    }

    TimeAxis timeline() {
        return new TimeAxis(all.stream().map(one -> one.source.scenario()).toList());
    }

    /** One entry for each case, and none for a case on its own. */
    List<Entry> legend() {
        return isSingle()
                ? List.of()
                : all.stream()
                        .map(one -> one.source)
                        .map(source -> new Entry(source.color(), source.label(), source.color(), "line", true))
                        .toList();
    }
}

package org.balkline.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.TimeAxis;

/** The cases of one report, which share their figures. A case's colour is its key in the legends. */
record Overlay(List<Findings> all) {
    boolean isSingle() {
        return all.size() == 1;
    }

    boolean hasPatience() {
        return all.stream().anyMatch(one -> one.scenario.hasPatience());
    }

    boolean hasPeriods() {
        return all.stream().anyMatch(one -> one.scenario.queue().periodCount() > 1);
    }

    boolean isConditioned() {
        return all.stream().anyMatch(Findings::isConditioned);
    }

    /** Whether two cases have the same counts and other staff, which readers take for a what-if. */
    boolean variesStaffGivenCounts() {
        return all.stream()
                .anyMatch(one -> one.isConditioned()
                        && all.stream()
                                .anyMatch(other -> other.counting.equals(one.counting)
                                        && !other.staff().equals(one.staff())));
    }

    /** What a case's text starts with, where there are several. */
    String prefix(Findings one) {
        return isSingle() ? "" : one.source.label() + ": ";
    }

    List<String> warnings() {
        return all.stream()
                .flatMap(one -> one.warnings().stream().map(warning -> prefix(one) + warning))
                .toList();
    }

    /** Leaves out the figures for which nothing was computed. */
    static Group group(List<Entry> legend, Figure... figures) {
        List<Figure> drawn =
                Stream.of(figures).filter(figure -> !figure.lines().isEmpty()).toList();
        return new Group(drawn.size() == 4 ? 2 : drawn.size(), legend, drawn);
    }

    TimeAxis timeline() {
        return new TimeAxis(all.stream().map(one -> one.scenario).toList());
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

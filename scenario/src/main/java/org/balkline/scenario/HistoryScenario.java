package org.balkline.scenario;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.scenario.estimate.FitMethod;
import org.balkline.scenario.estimate.Methods;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.LogReader;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/**
 * A scenario with a {@code history}, whose records have been read and cut into days. Immutable and safe to share. Every
 * fault is a {@link BadInput}.
 */
public final class HistoryScenario {
    private final ScenarioSource source;
    /** All the days that were read, of which {@link #history} may have only the first. */
    private final SiteHistories all;

    final InputValue root;
    final SiteHistories history;
    final FitMethod method;
    final Optional<Money> money;
    final List<Warning> warnings;
    private final List<String> notes;

    private HistoryScenario(ScenarioSource source) {
        var remarks = new Remarks();
        this.source = source;
        root = source.root();
        money = Money.of(source);
        try {
            all = new SiteHistories(root, source.tables(), source.overrides(), remarks);
        } catch (BadInput e) {
            throw Methods.withOtherMissingKeys(e, root, source.overrides().caller());
        }
        history = all;
        method = Methods.choose(root, all, Optional.empty(), source.isLogAlone(), source.overrides(), remarks);
        notes = method.name().equals("times") ? all.onServedDays(remarks.notes()) : remarks.notes();
        warnings = remarks.typedWarnings();
    }

    private HistoryScenario(HistoryScenario whole, LocalDate end) {
        source = whole.source;
        root = whole.root;
        money = whole.money;
        all = whole.all;
        history = whole.history.before(end);
        method = Methods.choose(root, all, Optional.of(end), source.isLogAlone(), source.overrides(), new Remarks());
        notes = whole.notes;
        warnings = whole.warnings;
    }

    /** Reads a scenario and its records. Those are passed over once, whether in a file or in memory. */
    public static HistoryScenario read(ScenarioSource source) {
        return new HistoryScenario(
                Methods.takesAnyUnit(source.root()) ? source.with(Map.of("time_unit", "minute")) : source);
    }

    /** Whether a scenario has a {@code history}. */
    public static boolean isIn(ScenarioSource source) {
        return source.root().get("history").isPresent();
    }

    /** The files that {@link #read} would read: the scenario's, its records' and that of its periods. */
    public static List<Path> inputFiles(ScenarioSource source) {
        InputValue root = source.root();
        Optional<TableSource> periods = root.get("periods")
                .filter(field -> !field.isList())
                .map(field -> source.tables().find(field, "a list of periods, or a table's file"));
        return Stream.of(
                        source.file(),
                        SiteHistories.records(root, source.tables()).file(),
                        periods.flatMap(TableSource::file))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The column, from 0, that would be the site in records with this header. It reads no record. */
    public static OptionalInt siteColumn(ScenarioSource source, List<String> header) {
        return columnsOf(source, header).of(LogRole.SITE).stream()
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    /** The columns of {@link Estimate#table} for records with this header. It reads no record. */
    public static List<ResultColumn> columns(ScenarioSource source, List<String> header, Estimate.By by) {
        LogColumns columns = columnsOf(source, header);
        return EstimateTable.columns(columns.has(LogRole.SITE), columns.counted, by);
    }

    /** The profiles of demand: weekdays such as "Monday", or "all". There must be only one site. */
    public List<String> profiles() {
        return history.days(history.onlySite()).stream()
                .sorted(Comparator.comparing(day -> day.date().getDayOfWeek()))
                .map(PastDay::profile)
                .distinct()
                .toList();
    }

    /** The dates of the days that will be fitted, in order. There must be only one site. */
    public List<LocalDate> dates() {
        return history.days(history.onlySite()).stream().map(PastDay::date).toList();
    }

    /** The same records with only the days before a date. They are not read again, so the notes are still of them all. */
    public HistoryScenario before(LocalDate date) {
        boolean changesNothing = history.sites().stream()
                .flatMap(site -> history.days(site).stream())
                .allMatch(day -> day.date().isBefore(date));
        return changesNothing ? this : new HistoryScenario(this, date);
    }

    /** Sentences on how the records were read, and on what was left out. */
    public List<String> notes() {
        return notes;
    }

    /** Reasons to doubt the records, known before they are fitted. */
    public List<String> warnings() {
        return Warning.texts(warnings);
    }

    /** Fits each site alone. The solver gives the back end, the threads and any progress listener. */
    public Estimate estimate(Solver solver) {
        return new Estimate(this, solver, true);
    }

    /** As {@link #estimate}, without the further fits under other assumptions. */
    public Estimate estimateWithoutSensitivity(Solver solver) {
        return new Estimate(this, solver, false);
    }

    private static LogColumns columnsOf(ScenarioSource source, List<String> header) {
        InputValue history = SiteHistories.history(source.root());
        LogColumns.namedIn(history);
        return LogReader.columnsOf(header, history);
    }
}

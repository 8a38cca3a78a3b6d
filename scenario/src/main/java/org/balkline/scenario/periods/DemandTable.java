package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * A table of periods.
 *
 * @param named the headers that the scenario names, which decide where the header row was found
 */
public record DemandTable(TableSource source, Table table, List<String> named) {
    /** The library's limit on periods, checked as the rows are read. */
    private static final int ROWS = 20_000;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum)\\h?:?");

    /** Reads the table that {@code periods} names, if it names one and that is not the one read earlier. */
    public static Optional<DemandTable> read(TableFinder tables, InputValue root, Optional<DemandTable> earlier) {
        return root.get("periods").filter(periods -> !periods.isList()).map(periods -> {
            TableSource source = tables.find(
                    periods.isMapping()
                            ? periods.withKeys(Keys.TABLE, "{file: demand.csv}").require("file")
                            : periods);
            List<String> named = Columns.namedIn(periods);
            return earlier.filter(old -> old.source.equals(source) && old.named.equals(named))
                    .orElseGet(() -> load(source, named));
        });
    }

    public Path file() {
        return table.file();
    }

    public Schedule schedule(InputValue root, JoinRules rules, boolean forFit) {
        InputValue periods = root.require("periods");
        var columns = new Columns(table, periods);
        checkDemand(columns, root, forFit);
        List<String> notes = new ArrayList<>();
        List<Row> rows = withoutTotal(columns, notes);
        boolean counts = forFit || columns.of("arrivals").isPresent();
        var timeline = new PeriodEnds(new TimeCells(table, rows, columns, notes), root, counts, notes);
        double scale = rateScale(root, columns, timeline.clockStart.isPresent(), notes);
        root.get("time_unit").map(Unit::read).ifPresent(unit -> {
            List.of("mean_iat", "service_mean").forEach(role -> columns.checkUnit(role, unit));
            if (timeline.clockStart.isEmpty()) {
                Columns.TIME.forEach(role -> columns.checkUnit(role, unit));
            }
        });
        List<Shift> shifts = new ArrayList<>();
        for (int i = 0; i < timeline.ends.length; i++) {
            Row row = rows.get(i);
            Function<String, Optional<InputValue>> cell =
                    role -> columns.of(role).map(column -> field(row, column));
            double length = timeline.ends[i] - (i == 0 ? 0 : timeline.ends[i - 1]);
            double until = timeline.ends[i];
            shifts.add(BadInput.within(
                    i,
                    () -> new Shift(
                            originOf(row),
                            until,
                            rate(cell, scale, length),
                            cell.apply("joined").map(InputValue::nonNegative).orElse(null),
                            cell.apply("servers").map(InputValue::count).orElse(null),
                            cell.apply("service_mean").map(InputValue::positive).orElse(null),
                            cell.apply("join_probability").map(rules::read).orElse(null))));
        }
        notes.addAll(
                0,
                List.of(
                        "Read " + shifts.size() + (shifts.size() == 1 ? " period" : " periods") + " from "
                                + file().getFileName() + " (" + table.format() + ").",
                        columns.note()));
        return new Schedule(shifts, timeline.clockStart.orElse(null), notes);
    }

    private static DemandTable load(TableSource source, List<String> named) {
        Set<String> known = Stream.concat(Keys.COLUMNS.stream(), named.stream())
                .map(Names::fold)
                .collect(Collectors.toSet());
        String wanted = named.isEmpty()
                ? "a column such as start or arrivals; name others as in periods: {file: ..., columns: {start: Time, arrivals: Calls}}"
                : named.stream().map(header -> quote(header)).collect(Collectors.joining(" or "));
        return new DemandTable(
                source, Table.read(source, header -> known.contains(Names.fold(header)), wanted, ROWS), named);
    }

    /** Leaves unread what the command does not use, so that one table can serve both solve and fit. */
    private static void checkDemand(Columns columns, InputValue root, boolean forFit) {
        if (forFit) {
            Columns.DEMAND.forEach(columns::drop);
            if (columns.of("joined").isEmpty()) {
                throw columns.missing("the mean number who joined", List.of("joined"));
            }
        } else if (columns.demand().isPresent()) {
            columns.drop("joined");
        } else if (columns.of("joined").isEmpty()) {
            boolean setsOthers = Stream.of("servers", "service_mean", "join_probability")
                    .anyMatch(role -> columns.of(role).isPresent());
            if (!setsOthers || root.get("arrival_rate").isEmpty()) {
                throw columns.missing("the demand", Columns.DEMAND);
            }
        }
    }

    private List<Row> withoutTotal(Columns columns, List<String> notes) {
        List<Row> rows = table.rows();
        Row last = rows.get(rows.size() - 1);
        // A row with a time of its own is a period, whatever its other cells say.
        boolean timed = Columns.TIME.stream()
                .flatMap(role -> columns.of(role).stream())
                .map(last::cell)
                .anyMatch(cell -> !cell.isEmpty() && !TOTAL.matcher(cell).matches());
        if (rows.size() > 1 && !timed && last.cells().stream().anyMatch(TOTAL.asMatchPredicate())) {
            notes.add("Line " + last.line() + " holds totals, and is not read.");
            return rows.subList(0, rows.size() - 1);
        }
        return rows;
    }

    /** What turns the arrival_rate column into a rate per unit of time. */
    private static double rateScale(InputValue root, Columns columns, boolean clock, List<String> notes) {
        InputValue periods = root.require("periods");
        Optional<Unit> unit = root.get("time_unit").map(Unit::read);
        Optional<Unit> per = periods.get("rate_per").map(Unit::read);
        if (columns.of("mean_iat").isPresent()) {
            unit.ifPresent(known -> notes.add("Times between arrivals are in " + known.word() + "s."));
        }
        if (columns.of("arrival_rate").isEmpty()) {
            per.ifPresent(unused -> notes.add("rate_per has no effect, because no arrival_rate column is read."));
            return 1;
        }
        if (per.isEmpty() && clock) {
            throw periods.origin()
                    .bad(
                            "periods.rate_per",
                            "is missing, so the unit of the table's arrival_rate is unknown; write periods: {file: ..., rate_per: hour}");
        }
        if (per.isPresent() && unit.isEmpty()) {
            throw periods.require("rate_per").bad("needs a time_unit, such as minute, to convert the rates to");
        }
        per.or(() -> unit).ifPresent(known -> {
            columns.checkUnit("arrival_rate", known);
            notes.add("The table's rates are per " + known.word() + ".");
        });
        return per.map(known -> (double) unit.orElseThrow().seconds / known.seconds)
                .orElse(1.0);
    }

    private static @Nullable Double rate(Function<String, Optional<InputValue>> cell, double scale, double length) {
        return cell.apply("arrival_rate")
                .map(rate -> rate.nonNegative() * scale)
                .or(() -> cell.apply("arrivals").map(count -> count.nonNegative() / length))
                .or(() -> cell.apply("mean_iat").map(gap -> 1 / gap.positive()))
                .orElse(null);
    }

    /** A cell goes through the same checks as a value in the scenario file. */
    private InputValue field(Row row, int column) {
        return new InputValue(table.header().get(column), new YamlNode.Scalar(originOf(row), table.value(row, column)));
    }

    private Origin originOf(Row row) {
        return new Origin(file().toString(), row.line());
    }
}

package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.layout.LogSigns;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.table.Totals;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.time.ColumnUnits;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.time.WrittenDates;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.jspecify.annotations.Nullable;

/**
 * A table of periods.
 *
 * @param named the headers that the scenario names, which decide where the header row was found
 */
public record DemandTable(TableSource source, Table table, List<String> named) {
    /** The library's limit on periods, checked as the rows are read. */
    private static final int ROWS = 20_000;

    private static final List<String> LENGTHS = List.of("mean_iat", "service_mean", "patience");
    private static final List<String> BESIDES_DEMAND =
            List.of("servers", "service_mean", "patience", "join_probability");

    /** Reads the table that {@code periods} names, if it names one and that is not the one read earlier. */
    public static Optional<DemandTable> read(TableFinder tables, InputValue root, Optional<DemandTable> earlier) {
        return root.get("periods").filter(periods -> !periods.isList()).map(periods -> {
            TableSource source = tables.find(
                    periods.isMapping() ? periods.withKeys(Keys.TABLE, "{file: demand.csv}") : periods,
                    "a list of periods, or a table's file");
            List<String> named = PeriodColumns.namedIn(periods);
            return earlier.filter(old -> old.source.equals(source) && old.named.equals(named))
                    .orElseGet(() -> LogSigns.unlessLog(source, () -> load(source, named)));
        });
    }

    /** The periods, for a solve or for a fit to their counts. */
    public WrittenPeriods schedule(InputValue root, JoinRules rules, boolean forFit) {
        return schedule(root, rules, forFit, root.get("arrival_rate").isPresent());
    }

    /** The periods of a typical day beside a history, which need not give any demand. */
    public WrittenPeriods typicalDay(InputValue root, JoinRules rules) {
        return schedule(root, rules, false, true);
    }

    private WrittenPeriods schedule(InputValue root, JoinRules rules, boolean forFit, boolean demandElsewhere) {
        return LogSigns.unlessLog(source, () -> {
            var columns = new PeriodColumns(table, root.require("periods"));
            checkDemand(columns, forFit, demandElsewhere);
            return schedule(root, rules, columns);
        });
    }

    private WrittenPeriods schedule(InputValue root, JoinRules rules, PeriodColumns columns) {
        InputValue periods = root.require("periods");
        var units = new ColumnUnits(periods, Keys.UNITS, root.get("time_unit").map(Unit::read));
        List<String> notes = new ArrayList<>();
        List<Row> rows = withoutTotal(columns, notes);
        var timeline = new PeriodEnds(
                new TimeCells(table, rows, columns, new WrittenDates(periods), notes),
                root,
                PeriodColumns.TIME.stream()
                        .flatMap(role -> units.stated(role).stream())
                        .findFirst(),
                columns.of("joined").or(() -> columns.of("arrivals")).isPresent(),
                notes);
        double scale = rateScale(root, columns, timeline.clockStart.isPresent(), notes);
        checkUnits(root, columns, units, timeline.clockStart.isPresent(), notes);
        List<Shift> shifts = new ArrayList<>();
        for (int i = 0; i < timeline.ends.length; i++) {
            Row row = rows.get(i);
            Function<String, Optional<InputValue>> cell =
                    role -> columns.of(role).map(column -> table.field(row, column));
            Function<String, Optional<Double>> length = role -> cell.apply(role)
                    .map(own -> role.equals("patience") && own.isInfinite()
                            ? Double.POSITIVE_INFINITY
                            : units.positive(role, own));
            double until = timeline.ends[i];
            double span = until - (i == 0 ? 0 : timeline.ends[i - 1]);
            shifts.add(BadInput.within(
                    i,
                    () -> new Shift(
                            source.origin(row.line()),
                            until,
                            rate(cell, scale, span, length.apply("mean_iat")),
                            cell.apply("joined").map(InputValue::nonNegative).orElse(null),
                            cell.apply("servers").map(InputValue::servers).orElse(null),
                            length.apply("service_mean").orElse(null),
                            length.apply("patience").orElse(null),
                            cell.apply("join_probability").map(rules::read).orElse(null))));
        }
        notes.addAll(
                0,
                List.of(
                        "Read " + shifts.size() + (shifts.size() == 1 ? " period" : " periods") + " from "
                                + source.shortName() + " (" + table.format() + ").",
                        columns.note()));
        return new WrittenPeriods(shifts, timeline.clockStart.orElse(null), notes);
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
    private static void checkDemand(PeriodColumns columns, boolean forFit, boolean demandElsewhere) {
        if (forFit) {
            PeriodColumns.DEMAND.forEach(columns::drop);
            if (columns.of("joined").isEmpty()) {
                throw columns.missing("the mean number who joined", List.of("joined"));
            }
        } else if (columns.demand().isPresent()) {
            columns.drop("joined");
        } else if (columns.of("joined").isEmpty()) {
            boolean setsOthers =
                    BESIDES_DEMAND.stream().anyMatch(role -> columns.of(role).isPresent());
            if (!setsOthers || !demandElsewhere) {
                throw columns.missing("the demand", PeriodColumns.DEMAND);
            }
        }
    }

    /** A row with a time of its own is a period, whatever its other cells say. Every time but noon has a digit. */
    private List<Row> withoutTotal(PeriodColumns columns, List<String> notes) {
        List<Row> rows = table.rows();
        Row last = rows.get(rows.size() - 1);
        boolean timed = PeriodColumns.TIME.stream()
                .flatMap(role -> columns.of(role).stream())
                .anyMatch(column -> last.cell(column).matches("(?is).*(\\d|noon|midnight).*"));
        if (rows.size() > 1
                && !timed
                && (last.cells().stream().anyMatch(Totals::isLabel)
                        || columns.of(columns.demand().orElse("joined"))
                                .filter(column -> Totals.lastIsSum(table, column))
                                .isPresent())) {
            notes.add("Line " + last.line() + " holds totals, and is not read.");
            return rows.subList(0, rows.size() - 1);
        }
        return rows;
    }

    private void checkUnits(
            InputValue root, PeriodColumns columns, ColumnUnits units, boolean clock, List<String> notes) {
        for (String role : Keys.UNITS) {
            Optional<Integer> column = columns.of(role).filter(unused -> LENGTHS.contains(role) || !clock);
            Optional<Unit> stated = units.stated(role);
            if (stated.isPresent()) {
                notes.add(
                        column.isPresent()
                                ? "The table's " + role + " is in "
                                        + stated.get().word() + "s."
                                : "units." + role + " has no effect, because no such column of numbers is read.");
            } else if (role.equals("mean_iat") && column.isPresent()) {
                root.get("time_unit")
                        .map(Unit::read)
                        .ifPresent(unit -> notes.add("Times between arrivals are in " + unit.word() + "s."));
            }
            // The unit of one column of times holds for the others.
            String speaker = PeriodColumns.TIME.stream()
                    .filter(other -> PeriodColumns.TIME.contains(role)
                            && units.stated(other).isPresent())
                    .findFirst()
                    .orElse(role);
            column.ifPresent(index -> units.checkTimes(table, index, speaker));
        }
    }

    /** What turns the arrival_rate column into a rate per unit of time. */
    private double rateScale(InputValue root, PeriodColumns columns, boolean clock, List<String> notes) {
        InputValue periods = root.require("periods");
        Optional<Unit> unit = root.get("time_unit").map(Unit::read);
        Optional<Unit> per = periods.get("rate_per").map(Unit::read);
        Optional<Integer> column = columns.of("arrival_rate");
        if (column.isEmpty()) {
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
            ColumnUnits.checkRates(table, column.get(), known);
            notes.add("The table's rates are per " + known.word() + ".");
        });
        return per.map(known -> (double) unit.orElseThrow().seconds / known.seconds)
                .orElse(1.0);
    }

    private static @Nullable Double rate(
            Function<String, Optional<InputValue>> cell, double scale, double span, Optional<Double> gap) {
        return cell.apply("arrival_rate")
                .map(rate -> rate.nonNegative() * scale)
                .or(() -> cell.apply("arrivals").map(count -> count.nonNegative() / span))
                .or(() -> gap.map(mean -> 1 / mean))
                .orElse(null);
    }
}

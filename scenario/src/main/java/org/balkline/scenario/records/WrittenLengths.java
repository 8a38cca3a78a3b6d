package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.VisitTimes.UNKNOWN;
import static org.balkline.scenario.time.Stamp.DAY;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.DecimalMark;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.ColumnUnits;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.YamlNode;

/**
 * Reads a log's waits and durations as seconds. The unit of plain numbers is what {@code units} or a header says. Failing
 * that it is judged by the values, since a log that comes with no scenario has no unit to go by.
 */
final class WrittenLengths {
    private static final Pattern NAMED =
            Pattern.compile("(?:time|duration|length|wait|talk|bill|ring|delay|service)(?:in)?[(\\[]?"
                    + "(m?s|(?:milli)?sec(?:ond)?s?|m|min(?:ute)?s?|h|hours?)[)\\]]?$");
    private static final double MILLISECOND = 1e-3;
    private static final int REMEMBERED = 100_000;
    /** A longer length is a mark for none, such as 999999999. */
    private static final int LONGEST = 366 * DAY;

    private final Table table;
    private final LogColumns columns;
    private final ColumnUnits units;
    /** By column, the seconds in a plain 1, and the lengths that were read. */
    private final Map<Integer, Double> scales = new HashMap<>();

    private final Map<Integer, Map<String, Integer>> known = new HashMap<>();

    WrittenLengths(Table table, LogColumns columns, ColumnUnits units, Optional<Unit> scenarios, Remarks remarks) {
        this.table = table;
        this.columns = columns;
        this.units = units;
        // The two are all but always in one unit, and durations show it better.
        List<LogRole> roles = Stream.of(LogRole.DURATION, LogRole.WAIT)
                .filter(role -> columns.has(role) && plain(role).length > 0)
                .toList();
        Optional<Double> shared =
                roles.stream().flatMap(role -> given(role).stream()).findFirst();
        if (shared.isEmpty() && !roles.isEmpty()) {
            shared = Optional.of(judged(roles, scenarios, remarks));
        }
        for (LogRole role : roles) {
            scales.put(column(role), given(role).orElse(shared.orElseThrow()));
        }
    }

    /** A row's length under a role, which is unknown if there is none or it cannot be read. */
    int seconds(Row row, LogRole role) {
        if (!columns.has(role)) {
            return UNKNOWN;
        }
        Map<String, Integer> memory = known.computeIfAbsent(column(role), unused -> new HashMap<>());
        if (memory.size() > REMEMBERED) {
            memory.clear();
        }
        return memory.computeIfAbsent(row.cell(column(role)), cell -> {
            double seconds = DecimalMark.readEither(cell)
                    .map(number -> number.doubleValue() * scales.getOrDefault(column(role), 1.0))
                    .orElseGet(() -> written(cell, role));
            return Math.abs(seconds) <= LONGEST ? (int) Math.round(seconds) : UNKNOWN;
        });
    }

    /** A wait or a call of 2:42 lasts minutes, unless the unit is said to be the hour. */
    private double written(String cell, LogRole role) {
        Unit first = given(role).filter(scale -> scale == Unit.HOUR.seconds).isPresent() ? Unit.HOUR : Unit.MINUTE;
        try {
            var value = new InputValue("", new YamlNode.Scalar(table.source().origin(0), cell));
            return Durations.read(value, Optional.of(first), Optional.of(Unit.SECOND));
        } catch (BadInput unreadable) {
            return Double.NaN;
        }
    }

    private Optional<Double> given(LogRole role) {
        Matcher named = NAMED.matcher(Names.fold(table.label(column(role))));
        return units.stated(key(role))
                .map(unit -> (double) unit.seconds)
                .or(() -> named.find() ? Optional.of(scaleOf(named.group(1))) : Optional.empty());
    }

    private double judged(List<LogRole> roles, Optional<Unit> scenarios, Remarks remarks) {
        LogRole role = roles.get(0);
        double[] values = plain(role);
        double high = values[values.length * 9 / 10];
        double own = scenarios.orElse(Unit.MINUTE).seconds;
        double likely = high > 20_000 ? MILLISECOND : high >= 45 ? 1 : high < 0.05 ? DAY : own;
        // No server has two customers at once, so the longest unit that keeps to that is the right one.
        Optional<Double> shown = Stream.of(likely, Math.max(own, Unit.MINUTE.seconds), 1.0)
                .sorted((a, b) -> Double.compare(b, a))
                .filter(scale -> role == LogRole.DURATION && overlap(scale).orElse(1) < 0.1)
                .findFirst();
        double scale = shown.orElse(likely);
        String words = Remarks.listed(roles.stream()
                        .map(each -> quote(table.label(column(each))))
                        .toList())
                + " in " + name(scale) + "s, to judge by the values";
        String key = "units: {" + key(role) + ": ...} can say otherwise";
        if (shown.isPresent()) {
            remarks.note("Read " + words + "; " + key + ".");
        } else {
            remarks.warn("read " + words + "; " + key);
        }
        return scale;
    }

    private OptionalDouble overlap(double scale) {
        List<Row> rows = columns.sample.rows();
        if (!columns.has(LogRole.SERVER) || !columns.has(LogRole.TIME)) {
            return OptionalDouble.empty();
        }
        return columns.sample.overlap(
                columns.of(LogRole.DATE),
                column(LogRole.TIME),
                i -> rows.get(i).cell(column(LogRole.SERVER)),
                // Between arrivals there is the wait as well, so only a gross overlap tells.
                i -> DecimalMark.readEither(rows.get(i).cell(column(LogRole.DURATION)))
                        .map(number -> number.doubleValue() * scale / 8)
                        .orElse(0.0));
    }

    /** The plain numbers above 0 among the first rows, in rising order. */
    private double[] plain(LogRole role) {
        return columns.sample.rows().stream()
                .flatMap(row -> DecimalMark.readEither(row.cell(column(role))).stream())
                .mapToDouble(Number::doubleValue)
                .filter(number -> number > 0)
                .sorted()
                .toArray();
    }

    private int column(LogRole role) {
        return columns.of(role).orElseThrow();
    }

    private static double scaleOf(String word) {
        return word.equals("ms") || word.startsWith("milli")
                ? MILLISECOND
                : Unit.named(word).orElse(Unit.MINUTE).seconds;
    }

    private static String name(double scale) {
        return Stream.of(Unit.values())
                .filter(unit -> unit.seconds == scale)
                .map(Unit::word)
                .findFirst()
                .orElse("millisecond");
    }

    private static String key(LogRole role) {
        return role.name().toLowerCase(Locale.ROOT);
    }
}

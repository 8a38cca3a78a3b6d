package org.balkline.scenario.time;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.yaml.InputValue;

/** The units that a table's columns are read in: those that its {@code units} states, or else the scenario's. */
public final class ColumnUnits {
    private static final Pattern RATE_UNIT = Pattern.compile("(?i)(?:(?<![a-z])per[ _-]?|/ ?)([a-z]+)");
    /** Days and weeks are left out, because headers such as "time of day" and "week 3" name no unit. */
    private static final Pattern TIME_UNIT = Pattern.compile(
            "(?i)(?<![a-z])(sec(?:ond)?s?|min(?:ute)?s?|hours?|hrs?|(?<= [(\\[])[sh](?=[)\\]]))(?![a-z])");

    private final Optional<InputValue> units;
    private final Optional<Unit> scenarios;

    /** Reads the {@code units} among a table's keys, which may name these roles. */
    public ColumnUnits(InputValue tableKeys, List<String> roles, Optional<Unit> scenarios) {
        this.scenarios = scenarios;
        units = tableKeys.get("units").map(field -> field.withKeys(roles, "{service_mean: second}"));
        if (units.isPresent() && scenarios.isEmpty()) {
            throw units.get().bad("needs a time_unit, such as minute, to convert the columns to");
        }
    }

    public Optional<Unit> stated(String role) {
        return units.flatMap(field -> field.get(role)).map(Unit::read);
    }

    /** A cell's length of time, in the scenario's unit. */
    public double length(String role, InputValue cell) {
        return Durations.read(cell, stated(role), scenarios);
    }

    /** The same, for a length that must be above 0. */
    public double positive(String role, InputValue cell) {
        return Durations.positive(cell, stated(role), scenarios);
    }

    /** Refuses a column of numbers whose header, such as "AHT (s)", names another unit than it is read in. */
    public void checkTimes(Table table, int column, String role) {
        stated(role)
                .or(() -> scenarios)
                .ifPresent(unit -> other(table, column, TIME_UNIT, unit)
                        .filter(named -> table.rows().stream()
                                .noneMatch(row -> row.cell(column).contains(":")))
                        .ifPresent(named -> {
                            throw table.bad(
                                    "the column " + quote(table.label(column)) + " would be read in " + unit.word()
                                            + "s; set time_unit: " + named.word() + ", or add units: {" + role + ": "
                                            + named.word()
                                            + "} beside the file");
                        }));
    }

    /** Refuses a column whose header, such as "calls per hour", names another unit than it is read in. */
    public static void checkRates(Table table, int column, Unit per) {
        other(table, column, RATE_UNIT, per).ifPresent(named -> {
            throw table.bad("the column " + quote(table.label(column)) + " would be read per " + per.word()
                    + "; set rate_per: " + named.word() + ", or convert and rename the column");
        });
    }

    private static Optional<Unit> other(Table table, int column, Pattern words, Unit readIn) {
        List<Unit> named = words.matcher(table.header().get(column))
                .results()
                .flatMap(match -> Unit.named(match.group(1)).stream())
                .toList();
        return named.contains(readIn) ? Optional.empty() : named.stream().findFirst();
    }
}

package org.balkline.scenario.history;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.YamlNode;

/**
 * The value of {@code history.open}: the hours of every day, or those of some weekdays and dates. A day may have several
 * spells, or none if it is closed.
 */
final class StatedHours {
    private final Map<DayOfWeek, List<OpeningHours>> byWeekday = new EnumMap<>(DayOfWeek.class);
    private final Map<LocalDate, List<OpeningHours>> byDate = new HashMap<>();

    StatedHours(InputValue history) {
        history.get("open").ifPresent(open -> {
            if (open.node() instanceof YamlNode.Mapping mapping) {
                mapping.entries().keySet().forEach(days -> take(days, open.require(days)));
            }
            (open.isMapping() ? open.get("default") : Optional.of(open))
                    .map(StatedHours::spells)
                    .ifPresent(
                            usual -> Stream.of(DayOfWeek.values()).forEach(day -> byWeekday.putIfAbsent(day, usual)));
        });
    }

    /** A date's spells in order, if they are stated. */
    Optional<List<OpeningHours>> on(LocalDate date) {
        return Optional.ofNullable(byDate.getOrDefault(date, byWeekday.get(date.getDayOfWeek())));
    }

    /** From the earliest opening to the latest closing, if the hours of every day are stated. */
    Optional<OpeningHours> widest() {
        return byWeekday.size() < DayOfWeek.values().length
                ? Optional.empty()
                : Stream.concat(byWeekday.values().stream(), byDate.values().stream())
                        .flatMap(Collection::stream)
                        .reduce(OpeningHours::with);
    }

    /** The second at which most weekdays open. */
    Optional<Integer> usualOpening() {
        Map<Integer, Integer> days = new TreeMap<>();
        byWeekday
                .values()
                .forEach(
                        spells -> spells.stream().limit(1).forEach(first -> days.merge(first.from(), 1, Integer::sum)));
        return days.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    /** Whether some days have other hours than the rest. */
    boolean varies() {
        return !byDate.isEmpty() || byWeekday.values().stream().distinct().count() > 1;
    }

    private void take(String days, InputValue hours) {
        if (days.matches("\\d.*")) {
            try {
                byDate.put(LocalDate.parse(days), spells(hours));
            } catch (DateTimeException e) {
                throw unknown(days, hours);
            }
        } else if (!days.equals("default")) {
            for (DayOfWeek day : weekdays(days, hours)) {
                if (byWeekday.put(day, spells(hours)) != null) {
                    throw hours.bad("gives the hours of " + day.name().toLowerCase(Locale.ROOT) + " a second time");
                }
            }
        }
    }

    /** As in saturday, sat, mon-fri, weekdays and weekend. */
    private static List<DayOfWeek> weekdays(String days, InputValue blamed) {
        String[] ends = switch (Names.fold(days)) {
            case "weekday", "weekdays" -> new String[] {"mon", "fri"};
            case "weekend", "weekends" -> new String[] {"sat", "sun"};
            default -> days.split("\\s*[-–]\\s*| to ", 2);
        };
        DayOfWeek last = weekday(ends[ends.length - 1]).orElseThrow(() -> unknown(days, blamed));
        List<DayOfWeek> all = new ArrayList<>(List.of(weekday(ends[0]).orElseThrow(() -> unknown(days, blamed))));
        while (all.get(all.size() - 1) != last) {
            all.add(all.get(all.size() - 1).plus(1));
        }
        return all;
    }

    private static Optional<DayOfWeek> weekday(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT);
        return Stream.of(DayOfWeek.values())
                .filter(day -> name.length() >= 3 && (day.name() + "S").startsWith(name))
                .findFirst();
    }

    private static List<OpeningHours> spells(InputValue hours) {
        List<OpeningHours> spells = new ArrayList<>();
        if (!hours.isList()
                && Names.fold(hours.text("a range such as 08:00-17:00, or closed"))
                        .equals("closed")) {
            return spells;
        }
        for (InputValue item : hours.isList() ? hours.items("a list of ranges") : List.of(hours)) {
            OpeningHours spell = OpeningHours.read(item);
            if (!spells.isEmpty()
                    && spell.from() < spells.get(spells.size() - 1).until()) {
                spell = new OpeningHours(spell.from() + DAY, spell.until() + DAY);
            }
            spells.add(spell);
            if (spell.until() > spells.get(0).from() + DAY) {
                throw hours.bad("must have its ranges in order, apart, and within 24 hours");
            }
        }
        return spells;
    }

    private static RuntimeException unknown(String days, InputValue blamed) {
        return blamed.bad(quote(days) + " is not a weekday such as saturday, a range such as mon-fri, a date such as"
                + " 2024-12-24, or default");
    }
}

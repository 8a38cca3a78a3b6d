package org.balkline.cli.scenario;

import java.util.List;
import java.util.Locale;

/** A unit of time. */
enum Unit {
    SECOND(1, "s", "sec"),
    MINUTE(60, "min"),
    HOUR(3600, "h", "hr"),
    DAY(86_400, "d"),
    WEEK(604_800);

    final int seconds;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> abbreviations;

    Unit(int seconds, String... abbreviations) {
        this.seconds = seconds;
        this.abbreviations = List.of(abbreviations);
    }

    static Unit read(Field field) {
        String choices = "second, minute, hour, day or week";
        String word = field.text(choices).toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "");
        for (Unit unit : values()) {
            if (unit.word().equals(word) || unit.abbreviations.contains(word)) {
                return unit;
            }
        }
        throw field.expected(choices);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

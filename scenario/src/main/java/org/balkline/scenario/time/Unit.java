package org.balkline.scenario.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.balkline.scenario.yaml.InputValue;

/** A unit of time. */
public enum Unit {
    SECOND(1, "s", "sec"),
    MINUTE(60, "min"),
    HOUR(3600, "h", "hr"),
    DAY(86_400, "d"),
    WEEK(604_800);

    public final int seconds;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> abbreviations;

    Unit(int seconds, String... abbreviations) {
        this.seconds = seconds;
        this.abbreviations = List.of(abbreviations);
    }

    /** The unit that a word or its abbreviation stands for, in the singular or the plural. */
    public static Optional<Unit> named(String text) {
        String word = text.toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "");
        return Arrays.stream(values())
                .filter(unit -> unit.word().equals(word) || unit.abbreviations.contains(word))
                .findFirst();
    }

    public static Unit read(InputValue field) {
        String choices = "second, minute, hour, day or week";
        return named(field.text(choices)).orElseThrow(() -> field.expected(choices));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

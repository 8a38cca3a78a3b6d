package org.balkline.cli.export;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What can be exported, each with the options that apply to it. */
public enum Subject {
    JOINT("--at --z"),
    IN_SYSTEM("--at --quantiles"),
    JOINED("--at --quantiles"),
    SERVED("--at --quantiles"),
    BALKED("--at --quantiles"),
    LOST("--at --quantiles"),
    GENERATING_FUNCTION("--at --z"),
    CURVES("--at"),
    TOTAL_JOINED("--quantiles"),
    JOINED_BY_RATE(""),
    PATHS("--count --seed");

    private final String options;

    Subject(String options) {
        this.options = options;
    }

    /** The subjects that an option is for, which are none if it is a general option. */
    static List<Subject> taking(String option) {
        return Arrays.stream(values())
                .filter(subject -> List.of(subject.options.split(" ", -1)).contains(option))
                .toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package org.balkline.cli.report.page;

import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Clock;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.text.Numbers;

/** How time is named for some scenarios together: by the clock or in a unit only where they all agree on it. */
public final class TimeAxis {
    private final Scenario first;
    private final double horizon;
    private final Optional<String> unit;
    private final Optional<Clock> clock;
    private final boolean mixesUnits;

    public TimeAxis(List<Scenario> scenarios) {
        first = scenarios.get(0);
        horizon = scenarios.stream()
                .mapToDouble(scenario -> scenario.queue().horizon())
                .max()
                .orElseThrow();
        unit = common(scenarios, Scenario::timeUnit);
        mixesUnits = unit.isEmpty()
                && scenarios.stream().anyMatch(scenario -> scenario.timeUnit().isPresent());
        clock = unit.flatMap(word -> common(scenarios, scenario -> scenario.clockTime(0))
                .map(start -> new Clock(LocalTime.parse(start).toSecondOfDay(), seconds(word))));
    }

    public Axis axis() {
        String plain = mixesUnits
                ? "Time (in each scenario's own unit)"
                : unit.map(word -> "Time (" + word + "s)").orElse("Time");
        return new Axis(clock.isPresent() ? "Time of day" : plain, plain, "real", 0.0, horizon, clock.orElse(null));
    }

    /** As in "minutes". */
    public Optional<String> units() {
        return unit.map(word -> word + "s");
    }

    /** As in "per minute". */
    public String per() {
        return "per " + unit.orElse("unit of time");
    }

    /** A time in a sentence, such as "11:30", "minute 42" or "time 42". */
    public String name(double time) {
        if (clock.isEmpty()) {
            return unit.orElse("time") + " " + Numbers.significant(time, 3);
        }
        double minute = 60.0 / clock.get().unit();
        return first.clockTime(horizon >= 60 * minute ? Math.rint(time / minute) * minute : time)
                .orElseThrow();
    }

    private static long seconds(String unit) {
        return ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S")
                .getDuration()
                .toSeconds();
    }

    private static Optional<String> common(List<Scenario> scenarios, Function<Scenario, Optional<String>> property) {
        List<Optional<String>> values =
                scenarios.stream().map(property).distinct().toList();
        return values.size() == 1 ? values.get(0) : Optional.empty();
    }
}

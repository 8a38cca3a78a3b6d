package org.balkline.scenario.history;

import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;

/** The keys of {@code history} that say how records become days. */
final class HistoryKeys {
    final InputValue history;
    final StatedHours hours;
    /** From the earliest opening to the latest closing, if the hours of every day are stated. */
    final Optional<OpeningHours> open;
    /** In seconds. */
    final Optional<Integer> step;

    final Optional<Boolean> byWeekday;
    final Optional<Boolean> missingIsZero;
    final boolean sumsRepeats;
    final boolean fitsRates;
    final Set<LocalDate> skipped;

    HistoryKeys(InputValue history, Optional<Unit> unit) {
        this.history = history;
        hours = new StatedHours(history);
        open = hours.widest();
        step = history.get("step").map(field -> step(field, unit));
        byWeekday = choice("profiles", "weekday", "all");
        missingIsZero = choice("missing", "zero", "unknown");
        sumsRepeats = choice("repeated", "sum", "refuse").orElse(false);
        fitsRates = choice("rates", "fitted", "stated").orElse(false);
        skipped = history.get("skip_dates").stream()
                .flatMap(dates -> (dates.isList() ? dates.items("a list of dates") : List.of(dates)).stream())
                .map(Stamp::readDate)
                .collect(Collectors.toSet());
    }

    private Optional<Boolean> choice(String key, String yes, String no) {
        return history.get(key).map(field -> {
            String word = Names.fold(field.text(yes + " or " + no));
            if (!word.equals(yes) && !word.equals(no)) {
                throw field.expected(yes + " or " + no);
            }
            return word.equals(yes);
        });
    }

    private static int step(InputValue field, Optional<Unit> unit) {
        Unit known = unit.orElseThrow(() -> field.bad("needs a time_unit, such as minute"));
        double seconds = Durations.positive(field, Optional.empty(), unit) * known.seconds;
        // A third of an hour is typed as 0.3333.
        if (seconds > DAY || Math.abs(seconds - Math.rint(seconds)) > 1e-3 * seconds) {
            throw field.expected("a whole number of seconds and at most a day, given in " + known.word() + "s");
        }
        return (int) Math.round(seconds);
    }
}

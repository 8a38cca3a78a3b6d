package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.DateOrder;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.WrittenDates;
import org.balkline.scenario.yaml.InputValue;

/** Numbers the dates of a log. Millions of cells hold few dates, so each is parsed once. */
final class LogDates {
    /** Dates that are all this close are the first days of one month, and not the same day of several months. */
    private static final int WITHIN_A_MONTH = 12;

    private final TableSource source;
    private final WrittenDates written;
    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<LocalDate, Integer> byDate = new HashMap<>();

    LogDates(TableSource source, InputValue history) {
        this.source = source;
        written = new WrittenDates(history);
    }

    /** The number of a date with no time, or none for other text. */
    int number(String text, int line) {
        Integer known = byText.get(text);
        int number = known != null ? known : parse(text, line);
        if (known == null && number != NONE) {
            byText.put(text, number);
        }
        return number;
    }

    int number(LocalDate date) {
        return byDate.computeIfAbsent(date, written::add);
    }

    boolean isDayZero(int number) {
        return !guess(number).isAfter(LocalDate.EPOCH);
    }

    /** A date before the file has ended, which may yet turn out to have its parts in another order. */
    LocalDate guess(int number) {
        return written.guess(number);
    }

    long daysBetween(int from, int to) {
        return from == to ? 0 : written.daysBetween(from, to);
    }

    /** The dates by their numbers, once all have been seen. */
    IntFunction<LocalDate> settle(Remarks remarks) {
        DateOrder order =
                written.order(reading -> written.span(reading) < WITHIN_A_MONTH).orElseThrow(written::firstUnclear);
        written.note(order).ifPresent(remarks::note);
        return number -> written.get(number, order);
    }

    private int parse(String text, int line) {
        // The usual form needs no search among the others.
        if (text.length() == "2024-01-31".length() && text.charAt(4) == '-' && text.charAt(7) == '-') {
            try {
                return number(LocalDate.parse(text));
            } catch (DateTimeException e) {
                // Its digits may be of another script.
            }
        }
        return Stamp.parse(text)
                .filter(stamp -> stamp.kind() == Stamp.Kind.LOCAL && stamp.wallClock() == 0)
                .flatMap(unused -> written.add(text, line, source.origin(line)::bad))
                .orElse(NONE);
    }
}

package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.LogEntry.NONE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.DateOrder;
import org.balkline.scenario.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Numbers the dates of a log as they are written. Only the whole file may tell whether the day or the month is first. */
final class LogDates {
    private record Written(
            String text,
            int line,
            @Nullable LocalDate dayFirst,
            @Nullable LocalDate monthFirst) {
        @Nullable
        LocalDate under(DateOrder order) {
            return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
        }

        boolean isUnclear() {
            return dayFirst != null && monthFirst != null && !dayFirst.equals(monthFirst);
        }
    }

    private final TableSource source;
    private final Optional<DateOrder> stated;
    private final List<Written> all = new ArrayList<>();
    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<LocalDate, Integer> byDate = new HashMap<>();

    LogDates(TableSource source, Optional<DateOrder> stated) {
        this.source = source;
        this.stated = stated;
    }

    /** The number of a date with no time, or none for other text. */
    int number(String text, int line) {
        Integer known = byText.get(text);
        if (known != null) {
            return known;
        }
        var date = new Written(text, line, parse(text, true), parse(text, false));
        if (date.dayFirst == null && date.monthFirst == null) {
            return NONE;
        }
        if (stated.isPresent() && date.under(stated.get()) == null) {
            throw source.origin(line).bad(quote(text) + " is not a date under the date_order given");
        }
        byText.put(text, all.size());
        all.add(date);
        return all.size() - 1;
    }

    int number(LocalDate date) {
        return byDate.computeIfAbsent(date, unused -> {
            all.add(new Written(date.toString(), 0, date, date));
            return all.size() - 1;
        });
    }

    boolean isDayZero(int number) {
        LocalDate date = all.get(number).dayFirst;
        return !(date == null ? now(number) : date).isAfter(LocalDate.EPOCH);
    }

    /** A date that is needed before the file has ended. */
    LocalDate now(int number) {
        Written date = all.get(number);
        if (date.isUnclear() && stated.isEmpty()) {
            throw unclear(date);
        }
        return Objects.requireNonNull(
                date.under(stated.orElse(date.dayFirst == null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST)));
    }

    /** The dates by their numbers, once all have been seen. */
    IntFunction<LocalDate> settle(Remarks remarks) {
        DateOrder order = stated.orElseGet(this::evident);
        if (all.stream().anyMatch(date -> !Objects.equals(date.dayFirst, date.monthFirst))) {
            remarks.note(order.note());
        }
        return number -> Objects.requireNonNull(all.get(number).under(order));
    }

    private DateOrder evident() {
        Optional<Written> day =
                all.stream().filter(date -> date.monthFirst == null).findFirst();
        Optional<Written> month =
                all.stream().filter(date -> date.dayFirst == null).findFirst();
        if (day.isPresent() && month.isPresent()) {
            throw source.origin(day.get().line)
                    .bad(quote(day.get().text) + " has the day first, but " + quote(month.get().text) + " on line "
                            + month.get().line + " has the month first");
        }
        Optional<Written> unclear = all.stream().filter(Written::isUnclear).findFirst();
        if (day.isPresent() || month.isPresent() || unclear.isEmpty()) {
            return month.isPresent() ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
        }
        // The first days of one month, or else the same day of several months, which no log has.
        boolean dayFirst = span(DateOrder.DAY_FIRST) < 12;
        if (dayFirst == span(DateOrder.MONTH_FIRST) < 12) {
            throw unclear(unclear.get());
        }
        return dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }

    private long span(DateOrder order) {
        LongSummaryStatistics days = all.stream()
                .mapToLong(date -> Objects.requireNonNull(date.under(order)).toEpochDay())
                .summaryStatistics();
        return days.getMax() - days.getMin();
    }

    private BadInput unclear(Written date) {
        return source.origin(date.line).bad(quote(date.text) + " " + DateOrder.unclear("history"));
    }

    private static @Nullable LocalDate parse(String text, boolean dayFirst) {
        return Stamp.parse(text, dayFirst)
                .filter(stamp -> stamp.kind() == Stamp.Kind.LOCAL && stamp.wallClock() == 0)
                .map(stamp -> LocalDate.ofEpochDay(Math.floorDiv(stamp.value().longValue(), Stamp.DAY)))
                .orElse(null);
    }
}

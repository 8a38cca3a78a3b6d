package org.balkline.scenario.time;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.time.DateOrder.DAY_FIRST;
import static org.balkline.scenario.time.DateOrder.MONTH_FIRST;
import static org.balkline.scenario.time.DateOrder.YEAR_FIRST;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.yaml.InputValue;

/** The dates of one table, numbered as they come. Only all of them together may show the order of their parts. */
public final class WrittenDates {
    /** Under an earlier year than this, 01/01/23, 01/01/24 and 01/01/25 are more likely three New Year's Days. */
    private static final int EARLIEST_YEAR_IN_FRONT = 2005;

    private record Written(
            String text, int line, Map<DateOrder, LocalDate> readings, Function<String, BadInput> blame) {
        BadInput bad(String problem) {
            return blame.apply(quote(text) + " " + problem);
        }
    }

    private final String key;
    private final Optional<DateOrder> stated;
    private final List<Written> all = new ArrayList<>();
    /** The orders under which every date so far is one. */
    private final Set<DateOrder> possible;

    /** Takes the keys of the table, among which may be {@code date_order}. */
    public WrittenDates(InputValue table) {
        key = table.key() + ".date_order";
        stated = DateOrder.statedIn(table);
        possible = stated.map(EnumSet::of).orElse(EnumSet.allOf(DateOrder.class));
    }

    /**
     * Numbers a date, unless the text has none under any order.
     *
     * @param blame places a fault in the date's cell
     */
    public Optional<Integer> add(String text, int line, Function<String, BadInput> blame) {
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        for (DateOrder order : DateOrder.values()) {
            Stamp.parse(text, order).flatMap(Stamp::date).ifPresent(date -> readings.put(order, date));
        }
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        var date = new Written(text, line, readings, blame);
        if (possible.stream().noneMatch(readings::containsKey)) {
            // Among dates that have no year in front, 45/03/24 is a slip and no sign of another order.
            if (stated.isEmpty() && readings.keySet().equals(Set.of(YEAR_FIRST))) {
                return Optional.empty();
            }
            throw conflict(date);
        }
        possible.retainAll(readings.keySet());
        all.add(date);
        return Optional.of(all.size() - 1);
    }

    /** Numbers a date that is the same under every order. */
    public int add(LocalDate date) {
        all.add(new Written(
                date.toString(), 0, Map.of(DAY_FIRST, date, MONTH_FIRST, date, YEAR_FIRST, date), BadInput::new));
        return all.size() - 1;
    }

    public LocalDate get(int number, DateOrder order) {
        return Objects.requireNonNull(all.get(number).readings.get(order));
    }

    /** A date under the first order that is still possible. */
    public LocalDate guess(int number) {
        return get(number, possible.iterator().next());
    }

    /** The days between two dates of one row, under the order that puts them closest. */
    public long daysBetween(int from, int to) {
        long least = Long.MAX_VALUE;
        for (DateOrder order : possible) {
            long days = get(to, order).toEpochDay() - get(from, order).toEpochDay();
            least = Math.abs(days) < Math.abs(least) ? days : least;
        }
        return least;
    }

    /** The days from the first date to the last. */
    public long span(DateOrder order) {
        LongSummaryStatistics days =
                under(order).mapToLong(LocalDate::toEpochDay).summaryStatistics();
        return days.getMax() - days.getMin();
    }

    /**
     * The order, once all dates are in, unless it stays unclear.
     *
     * @param likely decides between the day first and the month first, if both give dates and it holds for only one
     */
    public Optional<DateOrder> order(Predicate<DateOrder> likely) {
        List<DateOrder> yearLast =
                possible.stream().filter(order -> order != YEAR_FIRST).toList();
        if (possible.contains(YEAR_FIRST) && yearLast.stream().allMatch(this::scattersBesideYearFirst)) {
            return Optional.of(YEAR_FIRST);
        }
        if (yearLast.size() == 1 || all.stream().noneMatch(WrittenDates::isUnclear)) {
            return Optional.of(yearLast.get(0));
        }
        List<DateOrder> left = yearLast.stream().filter(likely).toList();
        return left.size() == 1 ? Optional.of(left.get(0)) : Optional.empty();
    }

    /** The words that follow a date which could be read either way. */
    public String unclear() {
        return "could have the day or the month first; set " + key + " to day_first or month_first";
    }

    /** The error that blames the first such date. */
    public BadInput firstUnclear() {
        return all.stream()
                .filter(WrittenDates::isUnclear)
                .findFirst()
                .orElseThrow()
                .bad(unclear());
    }

    /** A sentence on the order, if it made any difference. */
    public Optional<String> note(DateOrder order) {
        DateOrder other = order == DAY_FIRST ? MONTH_FIRST : DAY_FIRST;
        return all.stream().anyMatch(date -> !Objects.equals(date.readings.get(order), date.readings.get(other)))
                ? Optional.of("Dates were read with " + order.words()
                        + (order == YEAR_FIRST && stated.isEmpty() ? "; " + key + " can say otherwise." : "."))
                : Optional.empty();
    }

    /** Read from the wrong end, the days of one month become as many years. */
    private boolean scattersBesideYearFirst(DateOrder order) {
        return span(order) > 2 * span(YEAR_FIRST)
                && under(YEAR_FIRST).anyMatch(date -> date.getYear() >= EARLIEST_YEAR_IN_FRONT);
    }

    private Stream<LocalDate> under(DateOrder order) {
        return all.stream().map(date -> Objects.requireNonNull(date.readings.get(order)));
    }

    private BadInput conflict(Written date) {
        if (stated.isPresent()) {
            return date.bad("is not a date under the date_order given");
        }
        DateOrder own = date.readings.keySet().iterator().next();
        Written other = all.stream()
                .filter(earlier -> !earlier.readings.containsKey(own))
                .findFirst()
                .orElseThrow();
        return date.bad("has " + own.words() + ", but " + quote(other.text) + " on line " + other.line + " has "
                + possible.iterator().next().words());
    }

    private static boolean isUnclear(Written date) {
        return !Objects.equals(date.readings.get(DAY_FIRST), date.readings.get(MONTH_FIRST));
    }
}

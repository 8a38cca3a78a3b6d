package org.balkline.scenario.records;

import static org.balkline.scenario.time.Stamp.DAY;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.balkline.scenario.records.Entries.Field;

/**
 * Days that run past midnight. Many tills write a <i>trading date</i>, which stays that of the opening until the site
 * closes, so that the hours after midnight really fall on the next date.
 */
public final class Nights {
    private static final int HOUR = 3600;
    private static final int HOURS = 24;
    /** A shorter lull is no closing. */
    private static final int SHORTEST_CLOSING = 3;
    /** An hour with this share of the busiest one's customers has only stray rows. */
    private static final double STRAY = 0.003;

    private Nights() {}

    /**
     * The second at which one day ends and the next starts: midnight, or if customers come on both sides of that, the
     * middle of the longest closing.
     *
     * @param byHour the customers of all days, by the hour of the clock
     */
    public static int turn(long[] byHour) {
        double few = STRAY * LongStream.of(byHour).max().orElse(0);
        if (byHour[0] == 0 || byHour[HOURS - 1] <= few) {
            return 0;
        }
        int longest = 0;
        int middle = 0;
        for (int hour = 1, run = 0; hour < HOURS; hour++) {
            run = byHour[hour] <= few ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                middle = hour + 1 - (run + 1) / 2;
            }
        }
        // Among a handful of customers, some hours are empty by chance.
        boolean telling = LongStream.of(byHour).sum() * -Math.log1p(-longest / (double) HOURS) > 7;
        return longest >= SHORTEST_CLOSING && telling ? middle * HOUR : 0;
    }

    /**
     * Moves the hours after midnight to the next date if the dates are trading dates, and returns whether they are.
     *
     * @param apart whether the dates have a column of their own
     * @param headed whether the dates' header says so
     */
    static boolean settleTradingDates(Entries entries, boolean apart, boolean headed) {
        // Times with offsets are instants, and no trading dates.
        return !entries.has(Field.OFFSET) && (byOrder(entries) || (apart && byDates(entries, headed)));
    }

    /** In a log that is in order, a trading date's rows pass midnight without a change of date. */
    private static boolean byOrder(Entries entries) {
        List<int[]> pastMidnight = new ArrayList<>();
        int dates = 0;
        int disordered = 0;
        for (int from = 0, until; from < entries.size(); from = until, dates++) {
            until = from + 1;
            while (until < entries.size() && entries.get(Field.DATE, until) == entries.get(Field.DATE, from)) {
                until++;
            }
            List<Integer> leaps = new ArrayList<>();
            long drift = 0;
            for (int i = from + 1; i < until; i++) {
                long step = entries.time(i) - entries.time(i - 1);
                if (Math.abs(step) > DAY / 2) {
                    leaps.add(i);
                } else {
                    drift += step;
                }
            }
            long whole = entries.time(until - 1) - entries.time(from);
            if (leaps.size() == 1 && until - from > 3 && drift * whole < 0) {
                pastMidnight.add(drift > 0 ? new int[] {leaps.get(0), until} : new int[] {from, leaps.get(0)});
            }
            disordered += leaps.size() > 1 ? 1 : 0;
        }
        long distinct = IntStream.range(0, entries.size())
                .map(i -> entries.get(Field.DATE, i))
                .distinct()
                .count();
        if (dates > distinct || 10 * disordered > pastMidnight.size()) {
            return false;
        }
        pastMidnight.forEach(rows -> IntStream.range(rows[0], rows[1]).forEach(i -> entries.shift(i, DAY)));
        return !pastMidnight.isEmpty();
    }

    /** On the calendar, every morning follows an evening of the date before. Under trading dates it shares its evening's. */
    private static boolean byDates(Entries entries, boolean headed) {
        int turn = turn(new SiteLog(entries, List.of(), false).byHour());
        Set<Integer> mornings = new HashSet<>();
        Set<Integer> evenings = new HashSet<>();
        for (int i = 0; turn > 0 && i < entries.size(); i++) {
            (entries.get(Field.SECOND, i) < turn ? mornings : evenings).add(entries.get(Field.DATE, i));
        }
        long evidence = mornings.stream()
                .mapToLong(date -> (evenings.contains(date) ? 1 : 0) - (evenings.contains(date - 1) ? 1 : 0))
                .sum();
        // An export of whole calendar dates starts with a morning too, so one such morning proves nothing.
        if (mornings.isEmpty() || evidence < (headed ? 0 : 2)) {
            return false;
        }
        IntStream.range(0, entries.size())
                .filter(i -> entries.get(Field.SECOND, i) < turn)
                .forEach(i -> entries.shift(i, DAY));
        return true;
    }
}

package org.balkline.plan.shifts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.plan.forecast.ClockText;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;
import org.balkline.scenario.PlanSettings.Shifts;
import org.balkline.scenario.input.BadInput;

/** Every shift that the rules allow on one day, and that day cut into periods in which no shift changes anything. */
public final class ShiftMenu {
    private static final int MINUTE = 60;
    private static final int HOUR = 3600;
    private static final List<Integer> DEFAULT_LENGTHS = List.of(4 * HOUR, 5 * HOUR, 6 * HOUR, 7 * HOUR, 8 * HOUR);
    /** More places for a break hardly save any hours, and slow the integer program. */
    private static final int MOST_BREAKS = 7;

    private static final int MOST_SHIFTS = 10_000;

    /** Its spells are the periods of the plan, and its service may have fewer stages than it was given. */
    public final DayDemand day;
    /** In order of their starts, ends and breaks. */
    public final List<WorkShift> shifts;

    private final int[][] covered;

    /** Throws a {@link BadInput} if the shifts cannot cover the opening hours. */
    public ShiftMenu(DayDemand whole, Shifts rules) {
        int every = rules.startEvery().orElseGet(() -> defaultStep(whole));
        List<Integer> lengths = rules.lengths().isEmpty() ? defaultLengths(whole, every) : rules.lengths();
        String hours = "the day is open " + ClockText.range(whole.opens(), whole.closes());
        if (lengths.get(0) > whole.closes() - whole.opens()) {
            throw bad(hours + ", which is shorter than the shortest shift, of " + ClockText.length(lengths.get(0))
                    + "; add a shorter one to shifts.lengths");
        }
        List<WorkShift> allowed = new ArrayList<>();
        for (int length : lengths) {
            List<Integer> breaks = breaks(length, every, rules);
            for (int start = whole.opens(); start + length <= whole.closes(); start += every) {
                for (int offset : breaks) {
                    int lasts = offset == length ? 0 : rules.breakLasts();
                    allowed.add(new WorkShift(start, start + length, start + offset, start + offset + lasts));
                }
            }
        }
        if (allowed.size() > MOST_SHIFTS) {
            throw bad("the rules allow " + allowed.size() + " different shifts, but the limit is " + MOST_SHIFTS
                    + "; give fewer lengths, or a longer start_every");
        }
        allowed.sort(Comparator.comparingInt(WorkShift::start)
                .thenComparingInt(WorkShift::end)
                .thenComparingInt(WorkShift::breakStart));
        shifts = List.copyOf(allowed);
        NavigableSet<Integer> changes = shifts.stream()
                .flatMap(shift -> Stream.of(shift.start(), shift.end(), shift.breakStart(), shift.breakEnd()))
                .collect(Collectors.toCollection(TreeSet::new));
        day = ServiceStages.affordable(whole.cutAt(changes));
        covered = shifts.stream()
                .map(shift -> IntStream.range(0, periods())
                        .filter(period -> shift.covers(day.spells().get(period)))
                        .toArray())
                .toArray(int[][]::new);
        for (Spell spell : day.spells()) {
            if (spell.isOpen() && shifts.stream().noneMatch(shift -> shift.covers(spell))) {
                throw bad("no shift can be on duty " + ClockText.range(spell.from(), spell.until()) + ": " + hours
                        + ", and shifts of "
                        + lengths.stream().map(ClockText::length).collect(Collectors.joining(" or "))
                        + " start every " + ClockText.length(every)
                        + " from opening and must end by closing; add a length that fits, or shorten start_every");
            }
        }
    }

    public int periods() {
        return day.spells().size();
    }

    /** The periods in which a shift is on duty, in order. The caller must not change them. */
    int[] periodsOf(int shift) {
        return covered[shift];
    }

    /** The time of which every length is a multiple. */
    int grain() {
        return shifts.stream().mapToInt(WorkShift::seconds).reduce(0, ShiftMenu::gcd);
    }

    /** The longest step up to an hour that meets every change in the day, though not under a quarter if that can be. */
    private static int defaultStep(DayDemand day) {
        int step = day.spells().stream()
                .mapToInt(spell -> spell.until() - day.opens())
                .reduce(HOUR, ShiftMenu::gcd);
        return step >= 15 * MINUTE ? step : 15 * MINUTE;
    }

    /** A day that whole steps do not fill also gets lengths that reach its closing, and a short day its own length. */
    private static List<Integer> defaultLengths(DayDemand day, int every) {
        int open = day.closes() - day.opens();
        return DEFAULT_LENGTHS.stream()
                .flatMap(length -> Stream.of(length, length + Math.floorMod(open - length, every)))
                .map(length -> Math.min(length, open))
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * The times from a shift's start at which its break may start, or only its length if it has none. A break lies in the
     * middle half of the shift. If it can, it also keeps both stretches of work to what is allowed without a break.
     */
    private static List<Integer> breaks(int length, int every, Shifts rules) {
        int lasts = rules.breakLasts();
        if (lasts == 0 || length <= rules.breakOver()) {
            return List.of(length);
        }
        if (2 * lasts > length) {
            throw bad("a break of " + ClockText.length(lasts) + " is more than half of a shift of "
                    + ClockText.length(length) + "; shorten it, or raise shifts.break.in_shifts_over");
        }
        int work = length - lasts;
        int least = work <= 2 * rules.breakOver() ? Math.max(length / 4, work - rules.breakOver()) : length / 4;
        List<Integer> offsets = IntStream.iterate(every, offset -> offset <= work - least, offset -> offset + every)
                .filter(offset -> offset >= least)
                .boxed()
                .toList();
        if (offsets.isEmpty()) {
            return List.of(work / 2 / MINUTE * MINUTE);
        }
        int skipped = Math.max(offsets.size() - Math.max(MOST_BREAKS, 4 * lasts / every), 0);
        return offsets.subList(skipped / 2, offsets.size() - (skipped + 1) / 2);
    }

    private static int gcd(int first, int second) {
        return BigInteger.valueOf(first).gcd(BigInteger.valueOf(second)).intValue();
    }

    private static BadInput bad(String problem) {
        return new BadInput("shifts: " + problem, "shifts");
    }
}

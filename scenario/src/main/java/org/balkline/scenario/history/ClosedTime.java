package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.Warning;
import org.balkline.scenario.records.ClockChange;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.text.Remarks;

/**
 * Keeps the time in which a site was closed, or nothing was recorded, from passing for time without customers. A silence or
 * an empty count that recurs is closed time, in which nobody is lost. One that does not is merely not counted.
 */
final class ClosedTime {
    /** A silence that takes fewer expected customers than this out of an interval leaves it whole. */
    private static final double NOTICEABLE = 6;
    /** The same silence on so many days in a row is a season's hours. */
    private static final int SEASON = 3;
    /** A day is compared with so many on each side. */
    private static final int NEIGHBOURS = 28;

    private record Unrecorded(int day, OpeningHours span) {}

    private final List<CutDay> days;
    private final List<List<Slice>> slices;
    private final HistoryKeys keys;
    private final List<ClockChange> changes;
    private final Optional<Silences> silences;
    /** Whether the hours are known, so that none are learnt. */
    private final boolean stated;
    /** Whether a time at which no day has a customer is closed. */
    private final boolean learnsBreaks;

    private final Map<OpeningHours, List<LocalDate>> closed = new LinkedHashMap<>();
    private final List<Unrecorded> unrecorded = new ArrayList<>();
    private final List<String> skippedHours = new ArrayList<>();
    private long strays;

    /**
     * @param slices each day's, with no gap
     * @param stated whether the scenario gives the hours of every day
     */
    ClosedTime(
            Log log,
            List<CutDay> days,
            List<List<Slice>> slices,
            HistoryKeys keys,
            List<ClockChange> changes,
            boolean stated) {
        this.days = days;
        this.slices = slices;
        this.keys = keys;
        this.changes = changes;
        this.stated = stated;
        boolean searches = !keys.missingIsZero.orElse(false);
        learnsBreaks = searches && !log.ofIntervals();
        OpeningHours widest = IntStream.range(0, days.size())
                .mapToObj(this::span)
                .reduce(OpeningHours::with)
                .orElseThrow();
        silences = searches ? Optional.of(new Silences(days, widest, !log.ofIntervals())) : Optional.empty();
    }

    /** A day's slices with its closed time marked, and without those at either end that are closed throughout. */
    List<Slice> of(int day) {
        List<OpeningHours> known = known(day);
        List<Slice> marked = new ArrayList<>();
        List<OpeningHours> learnt = new ArrayList<>();
        List<OpeningHours> lost = new ArrayList<>();
        for (Slice whole : slices.get(day)) {
            Slice slice = whole.closedIn(known);
            if (!slice.isClosed()) {
                slice = judged(day, slice, learnt, lost);
            }
            marked.add(slice);
        }
        joined(learnt)
                .forEach(span -> closed.computeIfAbsent(span, unused -> new ArrayList<>())
                        .add(days.get(day).date()));
        joined(lost).forEach(span -> unrecorded.add(new Unrecorded(day, span)));
        while (marked.size() > 1 && marked.get(marked.size() - 1).isClosed()) {
            marked.remove(marked.size() - 1);
        }
        while (marked.size() > 1 && marked.get(0).isClosed()) {
            marked.remove(0);
        }
        return marked;
    }

    /** Says what was found. A time on the clock is so many seconds in the scenario's unit. */
    void describe(int secondsInUnit, Remarks remarks) {
        if (!closed.isEmpty()) {
            remarks.note("Taken as closed, to judge by the records: "
                    + Remarks.listed(closed.entrySet().stream()
                            .sorted(Comparator.comparingInt(
                                    spell -> -spell.getValue().size()))
                            .map(spell -> spell.getKey().written() + " on " + named(spell.getValue()))
                            .toList())
                    + ". history.open can state the hours by weekday and date.");
        }
        if (strays > 0) {
            remarks.note("Left out " + Remarks.count(strays, "stray row") + " amid hours with no other.");
        }
        if (!skippedHours.isEmpty()) {
            remarks.note("The clocks went forward, so there was no " + Remarks.listed(skippedHours) + ".");
        }
        List<Unrecorded> outages = new ArrayList<>();
        for (Unrecorded gap : unrecorded) {
            boolean starts = gap.day == 0 && gap.span.from() == span(0).from();
            if (starts
                    || (gap.day == days.size() - 1
                            && gap.span.until() == span(gap.day).until())) {
                remarks.note("The records " + (starts ? "start late" : "end early") + ", so " + place(gap)
                        + " is taken as not counted.");
            } else {
                outages.add(gap);
            }
        }
        if (!outages.isEmpty()) {
            remarks.warn(new Warning(
                    Warning.Kind.OUTAGE,
                    outages.stream()
                            .map(gap -> new Warning.Place(
                                    Optional.of(days.get(gap.day).date().toString()),
                                    Optional.empty(),
                                    (double) gap.span.from() / secondsInUnit,
                                    (double) gap.span.until() / secondsInUnit))
                            .toList(),
                    "there is no customer in "
                            + Remarks.listed(outages.stream().map(this::place).toList())
                            + ", when other days have many, so that time is taken as open but not counted; if the site"
                            + " was closed, state that day's hours, as in open: {" + example(outages.get(0)) + "}"));
        }
    }

    /** Marks what the records show of a slice, and adds its closed and its unrecorded time to the lists. */
    private Slice judged(int day, Slice slice, List<OpeningHours> learnt, List<OpeningHours> lost) {
        var span = new OpeningHours(slice.from(), slice.until());
        List<OpeningHours> silent = silences.map(all -> all.of(day)).orElse(List.of());
        boolean empty = silent.stream().anyMatch(silence -> silence.covers(slice));
        if (empty || !slice.isCounted() || isBreak(day, slice)) {
            strays += Math.max(slice.count(), 0);
            if (mayLearn(day) && (recurs(day, span) || (!empty && slice.isCounted()))) {
                learnt.add(span);
                return slice.withCount(0).closedIn(List.of(span));
            }
            if (slice.isCounted()) {
                lost.add(span);
            }
            return slice.withCount(NONE);
        }
        List<OpeningHours> parts = new ArrayList<>();
        for (OpeningHours silence : silent) {
            var part =
                    new OpeningHours(Math.max(silence.from(), slice.from()), Math.min(silence.until(), slice.until()));
            boolean known = slice.closed().stream().anyMatch(spell -> spell.contains((part.from() + part.until()) / 2));
            if (part.from() < part.until() && !known && silences.orElseThrow().expected(day, part) >= NOTICEABLE) {
                parts.add(part);
                (mayLearn(day) && recurs(day, part) ? learnt : lost).add(part);
            }
        }
        return slice.closedIn(parts);
    }

    private boolean mayLearn(int day) {
        return !stated
                && keys.missingIsZero.isEmpty()
                && keys.hours.on(days.get(day).date()).isEmpty();
    }

    /** Whether a slice is in a spell that is empty on every day, between two busy ones. */
    private boolean isBreak(int day, Slice slice) {
        if (!learnsBreaks || slice.count() != 0 || !mayLearn(day)) {
            return false;
        }
        int length = Math.max(slice.until() - slice.from(), 3600);
        long[] counts = new long[3];
        for (int other : near(day).toArray()) {
            Activity activity = days.get(other).activity();
            counts[0] += activity.count(Integer.MIN_VALUE, slice.from());
            counts[1] += activity.count(slice.from(), slice.until());
            counts[2] += activity.count(slice.until(), Integer.MAX_VALUE);
        }
        OpeningHours span = span(day);
        double expected = Math.min(counts[0], counts[2])
                * (double) (slice.until() - slice.from())
                / Math.max(span.until() - span.from(), length);
        return counts[1] == 0 && expected > 3 * NOTICEABLE && slice.until() - slice.from() >= 1800;
    }

    /** Whether most days of the same weekday lack a span too, or several days in a row do. */
    private boolean recurs(int day, OpeningHours span) {
        int middle = (span.from() + span.until()) / 2;
        DayOfWeek weekday = days.get(day).date().getDayOfWeek();
        int[] peers = near(day)
                .filter(other -> days.get(other).date().getDayOfWeek() == weekday)
                .toArray();
        long lacking = IntStream.of(peers).filter(other -> lacks(other, middle)).count();
        int run = 1;
        for (int direction : new int[] {-1, 1}) {
            for (int other = day + direction;
                    run < SEASON && other >= 0 && other < days.size() && lacks(other, middle);
                    other += direction) {
                run++;
            }
        }
        return (lacking > 1 && 2 * lacking > peers.length) || run >= SEASON;
    }

    private boolean lacks(int day, int second) {
        return silences.stream().flatMap(all -> all.of(day).stream()).anyMatch(silence -> silence.contains(second))
                || slices.get(day).stream()
                        .noneMatch(slice -> slice.isCounted() && slice.from() <= second && second < slice.until());
    }

    /** The time outside a day's stated hours, and any that the clocks skipped. */
    private List<OpeningHours> known(int day) {
        LocalDate date = days.get(day).date();
        OpeningHours span = span(day);
        List<OpeningHours> known = new ArrayList<>();
        keys.hours.on(date).ifPresent(spells -> {
            int at = span.from();
            for (OpeningHours spell : spells) {
                known.add(new OpeningHours(at, spell.from()));
                at = spell.until();
            }
            known.add(new OpeningHours(at, span.until()));
        });
        long midnight = date.toEpochDay() * DAY;
        for (ClockChange change : changes) {
            if (!change.repeated()
                    && change.from() < midnight + span.until()
                    && change.until() > midnight + span.from()) {
                known.add(new OpeningHours((int) (change.from() - midnight), (int) (change.until() - midnight)));
                skippedHours.add(
                        known.get(known.size() - 1).written() + " on " + LocalDate.ofEpochDay(change.from() / DAY));
            }
        }
        return known;
    }

    private String place(Unrecorded gap) {
        return gap.span.written() + " on " + days.get(gap.day).date();
    }

    private String example(Unrecorded gap) {
        OpeningHours span = span(gap.day);
        List<String> spells = List.of(
                        new OpeningHours(span.from(), gap.span.from()),
                        new OpeningHours(gap.span.until(), span.until()))
                .stream()
                .filter(spell -> spell.from() < spell.until())
                .map(OpeningHours::written)
                .toList();
        return days.get(gap.day).date() + ": " + (spells.size() == 1 ? spells.get(0) : spells);
    }

    private IntStream near(int day) {
        return IntStream.range(Math.max(day - NEIGHBOURS, 0), Math.min(day + NEIGHBOURS + 1, days.size()));
    }

    private OpeningHours span(int day) {
        List<Slice> own = slices.get(day);
        return new OpeningHours(own.get(0).from(), own.get(own.size() - 1).until());
    }

    private static String named(List<LocalDate> dates) {
        if (dates.size() == 1) {
            return dates.get(0).toString();
        }
        boolean oneWeekday =
                dates.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1;
        return Remarks.count(
                dates.size(),
                oneWeekday ? dates.get(0).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) : "day");
    }

    /** Joins the spans that touch. */
    private static List<OpeningHours> joined(List<OpeningHours> spans) {
        List<OpeningHours> joined = new ArrayList<>();
        for (OpeningHours span : spans) {
            boolean touches = !joined.isEmpty() && joined.get(joined.size() - 1).until() == span.from();
            joined.add(touches ? joined.remove(joined.size() - 1).with(span) : span);
        }
        return joined;
    }
}

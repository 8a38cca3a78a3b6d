package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.balkline.scenario.records.ClockChange;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.records.SiteLog;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;

/**
 * Takes counts that are already by interval. Many exports leave out an interval with no customers, so one with no row is
 * taken as 0. It is taken as not counted if the table writes its zeros, or if that time of day is usually busy.
 */
final class CountRows implements DayCutter {
    /** From a usual count of this many, a 0 is less likely than a lost row. */
    private static final int BUSY = 10;

    private final Log log;
    private final HistoryKeys keys;
    private final List<ClockChange> changes;
    /** The length of a row that does not give its end, or else of the shortest. */
    private final int length;

    private final boolean even;
    /** For each start, its rows and those of them that are busy. */
    private final Map<Integer, int[]> byStart = new HashMap<>();

    private final SortedSet<Integer> neverRecorded = new TreeSet<>();
    private boolean writesZeros;
    private long outside;
    private long zeros;
    private long unknown;

    CountRows(Log log, List<SiteLog.Day> days, List<ClockChange> changes, HistoryKeys keys) {
        this.log = log;
        this.keys = keys;
        this.changes = changes;
        SortedSet<Integer> starts = new TreeSet<>();
        SortedSet<Integer> lengths = new TreeSet<>();
        for (SiteLog.Day day : days) {
            for (LogEntry entry : day.entries()) {
                if (entry.until() == NONE) {
                    starts.add(entry.second());
                } else {
                    lengths.add(entry.until() - entry.second());
                }
            }
        }
        if (!starts.isEmpty()) {
            lengths.add(log.timed() ? spacing(List.copyOf(starts)) : DAY);
        }
        length = lengths.first();
        even = lengths.size() == 1;
    }

    @Override
    public CutDay cut(LocalDate date, List<LogEntry> entries, List<OpeningHours> spells) {
        List<Slice> rows = new ArrayList<>();
        int lastLine = 0;
        for (LogEntry entry : entries) {
            int until = entry.until() == NONE ? entry.second() + length : entry.until();
            var row = new Slice(entry.second(), until, entry.count(), entry.servers(), entry.serviceMean());
            if (isOutside(row, spells, entry.line())) {
                outside += Math.max(row.count(), 0);
            } else if (!rows.isEmpty() && rows.get(rows.size() - 1).until() > row.from()) {
                long time = date.toEpochDay() * DAY + row.from();
                boolean again = changes.stream()
                        .anyMatch(change -> change.repeated() && change.from() <= time && time < change.until());
                rows.add(merged(rows.remove(rows.size() - 1), lastLine, row, entry.line(), again));
            } else {
                rows.add(row);
            }
            lastLine = entry.line();
        }
        if (rows.stream().anyMatch(row -> row.count() > 0)) {
            for (Slice row : rows) {
                writesZeros |= row.count() == 0;
                int[] tally = byStart.computeIfAbsent(row.from(), unused -> new int[2]);
                tally[0]++;
                tally[1] += row.count() >= BUSY ? 1 : 0;
            }
        }
        // A 0 with nobody on duty needs no other cause, and an empty count is no 0.
        var activity = new Activity(rows.stream()
                .filter(row -> row.count() != 0 || row.servers() == 0)
                .toList());
        return new CutDay(date, rows, activity, List.of());
    }

    @Override
    public List<Slice> whole(List<Slice> recorded, OpeningHours hours) {
        List<Slice> whole = new ArrayList<>();
        int first = recorded.get(0).from();
        for (int from = first - length; from >= hours.from() && extendsTo(from); from -= length) {
            first = from;
        }
        int at = first;
        for (Slice row : recorded) {
            for (; at < row.from(); at += length) {
                whole.add(missing(at, Math.min(at + length, row.from())));
            }
            unknown += row.isCounted() ? 0 : 1;
            whole.add(row);
            at = row.until();
        }
        for (; at + length <= hours.until() && extendsTo(at); at += length) {
            whole.add(missing(at, at + length));
        }
        for (Slice row : whole) {
            if (!byStart.containsKey(row.from())
                    && row.from() > recorded.get(0).from()
                    && row.until() < recorded.get(recorded.size() - 1).until()) {
                neverRecorded.add(row.from());
            }
        }
        return whole;
    }

    @Override
    public Optional<Integer> step() {
        return keys.step.or(() -> even ? Optional.of(length) : Optional.empty());
    }

    @Override
    public long outside() {
        return outside;
    }

    @Override
    public void describe(Remarks remarks) {
        if (zeros + unknown > 0) {
            remarks.note(
                    "Of the intervals with no count, " + zeros + " were taken as 0 and " + unknown + " as not counted"
                            + (keys.missingIsZero.isPresent() ? "." : "; history.missing can say which they are."));
        }
        if (!neverRecorded.isEmpty() && even) {
            remarks.warn("no day has a row that starts at "
                    + Remarks.listed(neverRecorded.stream().map(Stamp::clock).toList())
                    + "; if the rows before are longer than the others, add a column until");
        }
    }

    /** A day is taken to be open before its first row and after its last only where nobody came, and not nobody worked. */
    private boolean extendsTo(int from) {
        return even && keys.missingIsZero.orElse(!log.hasServers() && !writesZeros && !isBusy(from));
    }

    private Slice missing(int from, int until) {
        boolean zero = keys.missingIsZero.orElse(!byStart.containsKey(from) || (!writesZeros && !isBusy(from)));
        zeros += zero ? 1 : 0;
        unknown += zero ? 0 : 1;
        return Slice.unrecorded(from, until, zero ? 0 : NONE);
    }

    private boolean isBusy(int from) {
        int[] tally = byStart.get(from);
        return tally != null && 2 * tally[1] > tally[0];
    }

    /** Where no hours are stated, a day has one spell of 24 hours, and its last count may run on. */
    private boolean isOutside(Slice row, List<OpeningHours> spells, int line) {
        for (OpeningHours open : spells) {
            if (row.until() > open.from() && row.from() < open.until()) {
                if (row.from() < open.from() || (row.until() > open.until() && open.until() - open.from() < DAY)) {
                    throw log.source()
                            .origin(line)
                            .bad("the count " + new OpeningHours(row.from(), row.until())
                                    + " is only partly within the opening hours, " + open);
                }
                return false;
            }
        }
        return true;
    }

    private Slice merged(Slice first, int firstLine, Slice second, int line, boolean clocksWentBack) {
        if (first.from() != second.from() || first.until() != second.until()) {
            throw log.source().origin(line).bad("its interval overlaps that of line " + firstLine);
        }
        if (!keys.sumsRepeats && !clocksWentBack) {
            throw log.source()
                    .origin(line)
                    .bad("counts the same " + (log.timed() ? "interval" : "day") + " as line " + firstLine
                            + "; name the column that tells them apart with columns: {site: ...}, choose with where, or"
                            + " add them up with repeated: sum");
        }
        double firstWeight = first.serviceMean() > 0 ? Math.max(first.count(), 1) : 0;
        double secondWeight = second.serviceMean() > 0 ? Math.max(second.count(), 1) : 0;
        return new Slice(
                first.from(),
                first.until(),
                Slice.sum(first.count(), second.count()),
                clocksWentBack ? first.servers() : Slice.sum(first.servers(), second.servers()),
                (firstWeight * first.serviceMean() + secondWeight * second.serviceMean())
                        / Math.max(firstWeight + secondWeight, 1));
    }

    /** The usual step between starts, of which the others must be multiples. */
    private int spacing(List<Integer> starts) {
        int[] gaps = IntStream.range(1, starts.size())
                .map(i -> starts.get(i) - starts.get(i - 1))
                .toArray();
        int least = IntStream.of(gaps).min().orElse(keys.step.orElse(0));
        if (least == 0
                || IntStream.of(gaps).anyMatch(gap -> gap % least != 0)
                || 2 * IntStream.of(gaps).filter(gap -> gap == least).count() < gaps.length) {
            throw log.source()
                    .bad("has intervals that start at "
                            + Remarks.listed(starts.stream().map(Stamp::clock).toList())
                            + ", which does not show how long they are; add a column until");
        }
        return least;
    }
}

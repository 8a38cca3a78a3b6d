package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.visits.Closures.Closure;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * The days cut into cells, in each of which the arrival rate is constant. Each interval has the same number of parts. The
 * cells of all days are numbered in one run.
 */
final class Cells {
    /** An interval of a profile, which has a rate in the results. A day's interval may cover only part of one. */
    record Slot(int profile, double from, double until) {}

    /** As a share of an interval. Edges that are computed can differ in their last places. */
    private static final double ROUNDING = 1e-9;

    final VisitLog log;
    final int parts;
    final List<String> profiles;

    /** By profile, and then by time. */
    final List<Slot> slots = new ArrayList<>();

    /** The first cell of each day, and then their number. */
    final int[] first;

    final double[] from;
    final double[] until;

    /** The time in each cell that lies in no closure. */
    final double[] open;

    final int[] slot;

    /** By slot, whether nobody ever came or started in it. */
    final boolean[] silent;

    final List<List<Closure>> closures;

    Cells(VisitLog log, List<List<Closure>> closures, int parts) {
        this.log = log;
        this.closures = closures;
        this.parts = parts;
        profiles = log.days().stream().map(day -> day.profile).distinct().toList();
        Map<Slot, Integer> numbers = numberSlots();
        first = new int[log.days().size() + 1];
        for (int day = 0; day < days(); day++) {
            first[day + 1] = first[day] + parts * log.days().get(day).intervals();
        }
        from = new double[size()];
        until = new double[size()];
        open = new double[size()];
        slot = new int[size()];
        silent = new boolean[slots.size()];
        Arrays.fill(silent, true);
        for (int number = 0; number < days(); number++) {
            VisitDay day = log.days().get(number);
            for (int cell = first[number]; cell < first[number + 1]; cell++) {
                Slot own = interval(day, (cell - first[number]) / parts);
                slot[cell] = numbers.getOrDefault(own, 0);
                from[cell] = cut(own, slots.get(slot[cell]), cell % parts);
                until[cell] = cut(own, slots.get(slot[cell]), cell % parts + 1);
                open[cell] = openBetween(number, from[cell], until[cell]);
            }
            for (double[] times : List.of(day.arrived, day.start)) {
                for (double time : times) {
                    silent[slot[first[number] + parts * day.intervalAt(time)]] = false;
                }
            }
        }
    }

    private Slot interval(VisitDay day, int number) {
        return new Slot(profiles.indexOf(day.profile), day.edges[number], day.edges[number + 1]);
    }

    /** For each interval of any day, the number of the longest of its profile that holds it. */
    private Map<Slot, Integer> numberSlots() {
        List<Slot> intervals = log.days().stream()
                .flatMap(day -> IntStream.range(0, day.intervals()).mapToObj(i -> interval(day, i)))
                .distinct()
                .sorted(Comparator.comparingInt(Slot::profile)
                        .thenComparingDouble(Slot::from)
                        .thenComparingDouble(each -> -each.until()))
                .toList();
        Map<Slot, Integer> numbers = new LinkedHashMap<>();
        for (Slot interval : intervals) {
            Slot last = slots.isEmpty() ? null : slots.get(slots.size() - 1);
            if (last == null
                    || last.profile() != interval.profile()
                    || interval.until() > last.until() + ROUNDING * (last.until() - last.from())) {
                slots.add(interval);
            }
            numbers.put(interval, slots.size() - 1);
        }
        return numbers;
    }

    private double cut(Slot own, Slot whole, int part) {
        double time = part == parts ? own.until() : whole.from() + (whole.until() - whole.from()) * part / parts;
        return Math.max(own.from(), Math.min(own.until(), time));
    }

    int days() {
        return first.length - 1;
    }

    int size() {
        return first[days()];
    }

    /** The cells of a day's interval. */
    IntStream of(int day, int interval) {
        return IntStream.range(0, parts).map(part -> first[day] + interval * parts + part);
    }

    double openTime(int day, int interval) {
        return of(day, interval).mapToDouble(cell -> open[cell]).sum();
    }

    /** The cell of a day that holds a time, or else its last, looked for from an earlier one. */
    int at(int day, double time, int earlier) {
        int cell = earlier;
        while (cell + 1 < first[day + 1] && until[cell] <= time) {
            cell++;
        }
        return cell;
    }

    double openBetween(int day, double start, double end) {
        double time = end - start;
        for (Closure closure : closures.get(day)) {
            time -= Math.max(0, Math.min(end, closure.until()) - Math.max(start, closure.from()));
        }
        return time > ROUNDING * (end - start) ? time : 0;
    }
}

package org.balkline.timestamps;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.balkline.timestamps.Cells.Slot;

/**
 * Which cells share an arrival rate, and which share a level of demand. A level belongs to a <i>run</i> of cells of one day.
 * A rate that rests on few customers follows their chance bunching, and the line would then seem to deter more than it does.
 * So rates may be shared between intervals, and between profiles.
 */
final class Pooling {
    /** In intervals, the longest that a level lasts. */
    private static final int LONGEST_RUN = 4;

    final Cells cells;

    /** The cells of a day that share a rate. */
    final int rateSpan;

    /** Whether all profiles share their rates. */
    final boolean shared;

    /** The cells of a run. */
    final int levelSpan;

    /** The number of each cell's rate. The last rate is that of the slots in which nobody ever came. */
    final int[] rate;

    final int rates;

    /** For each day, the days that share its rates. */
    final int[] peers;

    /** For each rate, a number that it shares with all that one day can have too. */
    final int[] group;

    Pooling(Cells cells, int rateSpan, boolean shared, int levelSpan) {
        this.cells = cells;
        this.rateSpan = rateSpan;
        this.shared = shared;
        this.levelSpan = levelSpan;
        Comparator<Slot> order = Comparator.<Slot>comparingInt(this::groupOf)
                .thenComparingDouble(Slot::from)
                .thenComparingDouble(Slot::until);
        TreeSet<Slot> distinct = new TreeSet<>(order);
        distinct.addAll(cells.slots);
        List<Slot> times = List.copyOf(distinct);
        int[] place = new int[times.size()];
        for (int i = 1; i < place.length; i++) {
            int next = place[i - 1] + cells.parts;
            boolean sameGroup = groupOf(times.get(i)) == groupOf(times.get(i - 1));
            place[i] = sameGroup ? next : Math.floorDiv(next + rateSpan - 1, rateSpan) * rateSpan;
        }
        rates = (place[place.length - 1] + cells.parts - 1) / rateSpan + 2;
        group = new int[rates];
        group[rates - 1] = -1;
        for (int i = 0; i < place.length; i++) {
            Arrays.fill(group, place[i] / rateSpan, (place[i] + cells.parts - 1) / rateSpan + 1, groupOf(times.get(i)));
        }
        int[] ofSlot = cells.slots.stream()
                .mapToInt(slot -> place[Collections.binarySearch(times, slot, order)])
                .toArray();
        rate = new int[cells.size()];
        Arrays.setAll(
                rate,
                cell -> cells.silent[cells.slot[cell]]
                        ? rates - 1
                        : (ofSlot[cells.slot[cell]] + cell % cells.parts) / rateSpan);
        Map<Integer, Integer> sizes = new HashMap<>();
        int[] groups = IntStream.range(0, cells.days())
                .map(day -> groupOf(cells.slots.get(cells.slot[cells.first[day]])))
                .toArray();
        Arrays.stream(groups).forEach(own -> sizes.merge(own, 1, Integer::sum));
        peers = Arrays.stream(groups).map(own -> sizes.getOrDefault(own, 0)).toArray();
    }

    /** A rate for each interval of each profile, and a level for each interval of each day. */
    static Pooling byInterval(Cells cells) {
        return new Pooling(cells, cells.parts, false, cells.parts);
    }

    private int groupOf(Slot slot) {
        return shared ? 0 : slot.profile();
    }

    /** The cell after the last that shares a level with this one, which is the first of its run. */
    int levelEnd(int day, int cell) {
        return Math.min(cell + levelSpan, cells.first[day + 1]);
    }

    /** The runs that share a rate with one of a day's. */
    int runsAtRate(int day) {
        return peers[day] * Math.max(Math.min(rateSpan, cells.first[day + 1] - cells.first[day]) / levelSpan, 1);
    }

    /** Those with other runs. */
    List<Pooling> otherRuns() {
        return IntStream.iterate(1, span -> span <= LONGEST_RUN * cells.parts, span -> 2 * span)
                .filter(span -> span != levelSpan)
                .mapToObj(span -> new Pooling(cells, rateSpan, shared, span))
                .toList();
    }

    /** Those with other rates, which may be kept to the ones that give each interval of each profile its own. */
    List<Pooling> otherRates(boolean ownRates) {
        int longest = IntStream.range(0, cells.days())
                .map(day -> cells.first[day + 1] - cells.first[day])
                .max()
                .orElse(1);
        List<Boolean> sharing = ownRates || cells.profiles.size() == 1 ? List.of(false) : List.of(false, true);
        return sharing.stream()
                .flatMap(all -> IntStream.iterate(
                                1, span -> span <= (ownRates ? cells.parts : longest), span -> 2 * span)
                        .filter(span -> span != rateSpan || all != shared)
                        .mapToObj(span -> new Pooling(cells, span, all, levelSpan)))
                .toList();
    }
}

package org.balkline.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.balkline.Warning.Place;

/** The slots of a history. A slot is an interval of one profile's clock, and all its days share one arrival rate. */
final class Slots {
    record Member(int day, int interval) {}

    /** {@code first} is the number of the profile's first slot. */
    record Slot(String profile, double from, double until, int first, List<Member> members) {
        Place place() {
            return new Place(Optional.empty(), Optional.of(profile), from, until);
        }
    }

    private record Ticks(long from, long until) {}

    /** Clock times that differ by less than this share of an interval differ only by rounding, and are one. */
    static final double ROUNDING = 1e-4;

    /** By profile, then by time. */
    final List<Slot> all = new ArrayList<>();

    private final int[][] numbers;
    private final double[][] exposures;

    Slots(List<ObservedDay> days) {
        double shortest = Double.POSITIVE_INFINITY;
        for (ObservedDay day : days) {
            for (int i = 0; i < day.size(); i++) {
                shortest = Math.min(shortest, day.length(i));
            }
        }
        double tick = shortest * ROUNDING;
        Comparator<Ticks> byTime = Comparator.comparingLong(Ticks::from).thenComparingLong(Ticks::until);
        Map<String, Map<Ticks, List<Member>>> profiles = new LinkedHashMap<>();
        numbers = new int[days.size()][];
        exposures = new double[days.size()][];
        for (int d = 0; d < days.size(); d++) {
            ObservedDay day = days.get(d);
            numbers[d] = new int[day.size()];
            exposures[d] =
                    IntStream.range(0, day.size()).mapToDouble(day::openShare).toArray();
            for (int i = 0; i < day.size(); i++) {
                Ticks ticks = new Ticks(
                        Math.round((day.opensAt() + day.from(i)) / tick),
                        Math.round((day.opensAt() + day.until(i)) / tick));
                profiles.computeIfAbsent(day.profile(), name -> new TreeMap<>(byTime))
                        .computeIfAbsent(ticks, unused -> new ArrayList<>())
                        .add(new Member(d, i));
            }
        }
        profiles.forEach((profile, times) -> {
            int first = all.size();
            for (List<Member> members : times.values()) {
                members.forEach(member -> numbers[member.day()][member.interval()] = all.size());
                expose(members, days);
                ObservedDay day = days.get(members.get(0).day());
                int i = members.get(0).interval();
                all.add(new Slot(profile, day.opensAt() + day.from(i), day.opensAt() + day.until(i), first, members));
            }
        });
    }

    /** Turns the members' open shares into exposures. */
    private void expose(List<Member> members, List<ObservedDay> days) {
        double most = members.stream()
                .mapToDouble(member -> exposure(member.day(), member.interval()))
                .max()
                .orElseThrow();
        for (Member member : members) {
            double times = days.get(member.day()).repeated().contains(member.interval()) ? 2 : 1;
            exposures[member.day()][member.interval()] *= most > 0 ? times / most : 0;
        }
    }

    /** An interval's mean rate over its slot's. It is 1 unless the interval was closed for longer than usual, or repeated. */
    double exposure(int day, int interval) {
        return exposures[day][interval];
    }

    int of(int day, int interval) {
        return numbers[day][interval];
    }
}

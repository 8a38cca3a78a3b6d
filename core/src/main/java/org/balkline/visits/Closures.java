package org.balkline.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The spans in which a site was evidently not taking customers: nobody was there, and nobody came, for longer than
 * chance allows at the usual pace of that time of day.
 */
public final class Closures {
    /** Where in its day a span lies. */
    public enum Part {
        OPENING,
        MIDDLE,
        CLOSING
    }

    /**
     * A span with no customers.
     *
     * @param usual how many are served in that span of most days
     * @param unusual whether most days of the profile were open then
     */
    public record Closure(double from, double until, Part part, double usual, boolean unusual) {}

    /** The chance that a log with no closure is said to have one. */
    private static final double FALSE_ALARM = 0.02;

    /** The usual pace is taken as known to this cv, so that a quiet hour is not called a closure. */
    private static final double PACE_CV = 0.25;

    /** In mean services. A record that an outage left open for longer does not show that the site was working. */
    private static final double LONGEST_STAY = 10;

    private record Time(String profile, double from, double until) {}

    /** One interval of a profile. A day reaches it unless its customers all came earlier, or all later. */
    private static final class Pace {
        int days;
        int daysReaching;
        int daysWithCustomers;
        double customers;
    }

    private final Map<Time, Pace> paces = new HashMap<>();
    private final double tooMany;
    private final double longestStay;

    private Closures(VisitLog log) {
        // Each customer may be followed by a gap, and a gamma level makes P(none) = (1 + cv²·usual)^(−1/cv²).
        double variance = PACE_CV * PACE_CV;
        tooMany = Math.expm1(variance * Math.log(log.size() / FALSE_ALARM)) / variance;
        longestStay = LONGEST_STAY * log.meanService();
        log.days().forEach(this::count);
    }

    /** For each day, its closures in order. */
    public static List<List<Closure>> find(VisitLog log) {
        Closures closures = new Closures(log);
        return log.days().stream().map(closures::of).toList();
    }

    private Pace pace(VisitDay day, int interval) {
        return paces.computeIfAbsent(
                new Time(day.profile, day.edges[interval], day.edges[interval + 1]), unused -> new Pace());
    }

    private void count(VisitDay day) {
        int[] counts = new int[day.intervals()];
        Arrays.stream(day.arrived).forEach(time -> counts[day.intervalAt(time)]++);
        int later = day.size();
        for (int i = 0; i < counts.length; i++) {
            Pace pace = pace(day, i);
            pace.days++;
            pace.daysReaching += later > 0 && later - counts[i] < day.size() ? 1 : 0;
            pace.daysWithCustomers += counts[i] > 0 ? 1 : 0;
            pace.customers += counts[i];
            later -= counts[i];
        }
    }

    private List<Closure> of(VisitDay day) {
        double[] arrivals = Arrays.stream(day.arrived).sorted().toArray();
        double[] ends = IntStream.range(0, day.size())
                .mapToDouble(i -> Math.min(day.end[i], day.arrived[i] + longestStay))
                .sorted()
                .toArray();
        int size = day.size();
        // A quiet day has longer gaps. A busy one is given no credit, as its gaps may fall in its calm hours.
        double level = size == 0 ? 1 : Math.min(1, (size + 1) / (usual(day, arrivals[0], arrivals[size - 1]) + 1));
        List<Closure> found = new ArrayList<>();
        for (int i = 0; i <= size; i++) {
            // All who came before customer i have left by the i-th end.
            double from = Math.max(i == 0 ? day.opens() : ends[i - 1], day.opens());
            double until = Math.min(i == size ? day.closes() : arrivals[i], day.closes());
            double usual = until > from ? usual(day, from, until) : 0;
            // A day has one first gap and one last, so those need less evidence.
            if (level * usual > (i == 0 || i == size ? tooMany / 2 : tooMany)) {
                Part part = i == size ? Part.CLOSING : i == 0 ? Part.OPENING : Part.MIDDLE;
                // Nobody was let in while the last customers were served.
                double shut = i == 0 ? from : Math.max(arrivals[i - 1], day.opens());
                Pace middle = pace(day, day.intervalAt((from + until) / 2));
                found.add(new Closure(shut, until, part, usual, 2 * middle.daysWithCustomers > middle.days));
            }
        }
        return found;
    }

    private double usual(VisitDay day, double from, double until) {
        double customers = 0;
        for (int i = day.intervalAt(from); i < day.intervals() && day.edges[i] < until; i++) {
            Pace pace = pace(day, i);
            double share = (Math.min(until, day.edges[i + 1]) - Math.max(from, day.edges[i]))
                    / (day.edges[i + 1] - day.edges[i]);
            customers += Math.max(share, 0) * pace.customers / Math.max(pace.daysReaching, 1);
        }
        return customers;
    }
}

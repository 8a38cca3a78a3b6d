package org.balkline.scenario.history;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds a site's silences. A <i>silence</i> is a span of a day with no customer, in which the other days have so many that
 * chance cannot explain it: the site was closed, or nothing was recorded.
 */
final class Silences {
    private static final int HOUR = 3600;
    /** A shorter gap changes a count little, and one long service can cause it. */
    private static final int SHORTEST = HOUR / 2;
    /** Those who were in line at closing are served within this time, so they say nothing about the hours. */
    private static final int STRAGGLING = HOUR / 3;
    /** A day is compared with so many on each side, which keeps to its season. */
    private static final int NEIGHBOURS = 28;
    /** The chance that a log with no silence is found to have one. */
    private static final double FALSE_ALARM = 0.005;
    /** Real demand varies from hour to hour by at least this cv, whatever a short log shows. */
    private static final double LEAST_CV = 0.2;
    /** A silence is this many times longer than the gaps that the site has about once a day, in customers expected. */
    private static final double BEYOND_USUAL = 2.5;
    /** So few rows amid silence are strays. */
    private static final int LONE = 2;

    private record Gap(int day, OpeningHours span, double expected) {}

    private final List<CutDay> days;
    private final OpeningHours hours;
    private final double variance;
    private final List<List<OpeningHours>> found = new ArrayList<>();

    /**
     * @param hours from the earliest opening to the latest closing
     * @param dropsLoneRows whether a silence goes on past a stray row
     */
    Silences(List<CutDay> days, OpeningHours hours, boolean dropsLoneRows) {
        this.days = days;
        this.hours = hours;
        // Full servers cap the high counts, so counts vary less than the demand that can leave an hour empty.
        variance = Math.max(LEAST_CV * LEAST_CV, 2 * dispersion());
        List<Gap> gaps = new ArrayList<>();
        for (int day = 0; day < days.size(); day++) {
            found.add(new ArrayList<>());
            for (OpeningHours gap : activity(day).gaps(hours)) {
                if (gap.until() - gap.from() >= SHORTEST / 2) {
                    gaps.add(new Gap(day, gap, expected(day, gap)));
                }
            }
        }
        // One server with a long tail of service times leaves gaps that no law of arrivals would.
        double usual = gaps.stream()
                .filter(gap -> gap.span.from() > hours.from() && gap.span.until() < hours.until())
                .mapToDouble(gap -> -gap.expected)
                .sorted()
                .skip(3 + 3L * days.size() / 2)
                .map(negated -> -negated)
                .findFirst()
                .orElse(0);
        double limit = Math.log(FALSE_ALARM * HOUR / days.size() / (hours.until() - hours.from()));
        for (Gap gap : gaps) {
            if (gap.span.until() - gap.span.from() >= SHORTEST
                    && gap.expected > BEYOND_USUAL * usual
                    && logChanceOfNobody(gap.span, gap.expected) < limit) {
                found.get(gap.day).add(gap.span);
            }
        }
        findByWeekday();
        for (int day = 0; dropsLoneRows && day < days.size(); day++) {
            found.set(day, pastLoneRows(day));
        }
    }

    /** A day's silences, in order. */
    List<OpeningHours> of(int day) {
        return found.get(day);
    }

    /** The customers that a day would have had in a span, to judge by the days near it that were open then. */
    double expected(int day, OpeningHours span) {
        return Math.max(
                expected(day, span.from(), span.until()),
                expected(day, span.from() + STRAGGLING, span.until() - STRAGGLING));
    }

    private double expected(int day, int from, int until) {
        DoubleStream.Builder inside = DoubleStream.builder();
        DoubleStream.Builder outside = DoubleStream.builder();
        DoubleStream.Builder onWeekday = DoubleStream.builder();
        int ofWeekday = 0;
        for (int other = Math.max(day - NEIGHBOURS, 0); other < Math.min(day + NEIGHBOURS + 1, days.size()); other++) {
            long count = activity(other).count(from, until);
            boolean same = other != day && weekday(other) == weekday(day);
            ofWeekday += same ? 1 : 0;
            if (other != day && count > 0) {
                inside.add((double) count);
                outside.add((double) (activity(other).total() - count));
                if (same) {
                    onWeekday.add((double) count);
                }
            }
        }
        // A quiet day has fewer at all hours. Its own count is taken low, since a few customers say little.
        double own = (double) activity(day).total();
        double level = Math.min(Math.max(own - 2 * Math.sqrt(own), 0) / Math.max(median(outside.build()), 1), 1);
        double expected = level * median(inside.build());
        double[] same = onWeekday.build().toArray();
        return same.length > 1 && 2 * same.length >= ofWeekday
                ? Math.min(expected, median(DoubleStream.of(same)))
                : expected;
    }

    /** At a quiet site one short day proves nothing, but the same on every such weekday does. */
    private void findByWeekday() {
        Map<DayOfWeek, List<Integer>> byWeekday = new TreeMap<>();
        IntStream.range(0, days.size())
                .forEach(day -> byWeekday
                        .computeIfAbsent(weekday(day), unused -> new ArrayList<>())
                        .add(day));
        byWeekday.forEach((weekday, own) -> {
            int first =
                    own.stream().mapToInt(day -> activity(day).first()).min().orElseThrow();
            int last = own.stream().mapToInt(day -> activity(day).last()).max().orElseThrow();
            for (OpeningHours edge :
                    List.of(new OpeningHours(hours.from(), first), new OpeningHours(last, hours.until()))) {
                if (own.size() > 1 && edge.until() - edge.from() >= SHORTEST && isNeverOpen(weekday, own, edge)) {
                    own.stream()
                            .filter(day -> found.get(day).stream().noneMatch(known -> known.contains(edge.from())))
                            .forEach(day -> found.get(day)
                                    .add(
                                            edge.from() == hours.from()
                                                    ? 0
                                                    : found.get(day).size(),
                                            edge));
                }
            }
        });
    }

    private boolean isNeverOpen(DayOfWeek weekday, List<Integer> own, OpeningHours edge) {
        long inside = 0;
        long outside = 0;
        for (int day = 0; day < days.size(); day++) {
            long count = weekday(day) == weekday ? 0 : activity(day).count(edge.from() + STRAGGLING, edge.until());
            inside += count;
            outside += weekday(day) == weekday ? 0 : activity(day).total() - count;
        }
        double ratio = (double) inside / Math.max(outside, 1);
        double most = (double) inside / Math.max(days.size() - own.size(), 1);
        double logChance = own.stream()
                .mapToDouble(day ->
                        logChanceOfNobody(edge, Math.min(ratio * activity(day).total(), most)))
                .sum();
        // There are two edges to each of seven weekdays, and each could have ended at any of several hours.
        return logChance < Math.log(FALSE_ALARM / 100);
    }

    private List<OpeningHours> pastLoneRows(int day) {
        List<OpeningHours> joined = new ArrayList<>();
        for (OpeningHours silence : found.get(day)) {
            int before = joined.isEmpty()
                    ? hours.from()
                    : joined.get(joined.size() - 1).until();
            if (activity(day).count(before, silence.from()) > LONE) {
                joined.add(silence);
            } else {
                int from = joined.isEmpty()
                        ? before
                        : joined.remove(joined.size() - 1).from();
                joined.add(new OpeningHours(from, silence.until()));
            }
        }
        if (!joined.isEmpty()
                && activity(day).count(joined.get(joined.size() - 1).until(), hours.until()) <= LONE) {
            joined.add(new OpeningHours(joined.remove(joined.size() - 1).from(), hours.until()));
        }
        return joined;
    }

    /** Each hour's count is Poisson with a gamma level of its own, as in the fit. */
    private double logChanceOfNobody(OpeningHours span, double expected) {
        double parts = Math.max(1, (span.until() - span.from()) / (double) HOUR);
        return -parts / variance * Math.log1p(expected / parts * variance);
    }

    /** The squared cv of an hour's level, from the hours that have customers, as do those beside them. */
    private double dispersion() {
        int count = (hours.until() - hours.from()) / HOUR;
        IntFunction<long[]> byHour = day -> IntStream.range(0, count)
                .mapToLong(hour -> activity(day).count(hours.from() + hour * HOUR, hours.from() + (hour + 1) * HOUR))
                .toArray();
        double[] sums = new double[count];
        int[] open = new int[count];
        for (int day = 0; day < days.size(); day++) {
            long[] own = byHour.apply(day);
            for (int hour = 0; hour < count; hour++) {
                sums[hour] += (double) own[hour];
                open[hour] += own[hour] > 0 ? 1 : 0;
            }
        }
        double excess = 0;
        double scale = 0;
        for (int day = 0; day < days.size(); day++) {
            long[] own = byHour.apply(day);
            int[] inner = IntStream.range(0, count)
                    .filter(hour ->
                            own[hour] > 0 && own[Math.max(hour - 1, 0)] > 0 && own[Math.min(hour + 1, count - 1)] > 0)
                    .toArray();
            double level = IntStream.of(inner).mapToLong(hour -> own[hour]).sum()
                    / IntStream.of(inner)
                            .mapToDouble(hour -> sums[hour] / open[hour])
                            .sum();
            for (int hour : inner) {
                double mean = level * sums[hour] / open[hour];
                // The day's own level has taken up one of its hours' freedom.
                double kept = mean * (1 - 1.0 / inner.length);
                excess += Math.pow(own[hour] - mean, 2) - kept;
                scale += mean * kept;
            }
        }
        return scale > 0 ? excess / scale : 0;
    }

    private Activity activity(int day) {
        return days.get(day).activity();
    }

    private DayOfWeek weekday(int day) {
        return days.get(day).date().getDayOfWeek();
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }
}

package org.balkline.history;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.Warning;
import org.balkline.Warning.Place;

/**
 * The rival in which the days are of two kinds, such as holidays and working days, each with a level of its own. It
 * tries every split of the days by their demand, and compares the likelihood of two normal laws with that of one.
 */
final class DayKindCheck implements ModelCheck {
    /** With fewer days to spare beyond the profiles, any two clumps can be chance. */
    private static final int FEWEST_DAYS = 6;

    /** Kinds whose demand differs by a smaller factor are covered well enough by one level that varies. */
    private static final double LEAST_FACTOR = 1.3;

    /**
     * @param level those who came over those whom the profile expects
     * @param expected the latter
     */
    private record Demand(Day day, double level, double expected) {
        /** The cube root of a gamma number is nearly normal. */
        double normal() {
            return Math.cbrt(level);
        }
    }

    private final List<Demand> days;

    DayKindCheck(List<Day> fitted) {
        days = fitted.stream()
                .map(DayKindCheck::demand)
                .filter(demand -> demand.expected() >= 1)
                .sorted(Comparator.comparingDouble(Demand::level))
                .toList();
    }

    private static Demand demand(Day day) {
        double came = 0;
        double expected = 0;
        for (int i = 0; i < day.intervals().size(); i++) {
            Interval interval = day.intervals().get(i);
            if (interval.count().isPresent() && interval.lost().isPresent()) {
                came += interval.count().getAsInt() + interval.lost().get().mean();
                expected +=
                        day.arrivals(i).orElseThrow() / interval.demandLevel().orElseThrow();
            }
        }
        return new Demand(day, came / expected, expected);
    }

    @Override
    public Optional<Finding> run() {
        int size = days.size();
        double spare = size
                - 2.0
                - days.stream().map(demand -> demand.day().profile()).distinct().count();
        if (spare < FEWEST_DAYS) {
            return Optional.empty();
        }
        double mean = days.stream().mapToDouble(Demand::normal).average().orElseThrow();
        double squares = days.stream()
                .mapToDouble(demand -> Math.pow(demand.normal() - mean, 2))
                .sum();
        // No kind of day is more even than Poisson counts allow.
        double counting =
                days.stream().mapToDouble(demand -> 1 / (9 * demand.expected())).sum();
        int split = 0;
        double best = 0;
        double below = 0;
        for (int low = 1; low < size; low++) {
            below += days.get(low - 1).normal() - mean;
            double share = (double) low / size;
            double within = Math.max(squares - below * below / (low * (1 - share)), counting);
            double gain = spare / 2 * Math.log(squares / within)
                    + size * (share * Math.log(share) + (1 - share) * Math.log1p(-share));
            split = gain > best ? low : split;
            best = Math.max(best, gain);
        }
        List<Demand> quiet = days.subList(0, split);
        List<Demand> busy = days.subList(split, size);
        if (split == 0 || level(busy) < LEAST_FACTOR * level(quiet)) {
            return Optional.empty();
        }
        return Optional.of(
                new Finding(Math.sqrt(2 * best), 2 * split <= size ? warning(quiet, busy) : warning(busy, quiet)));
    }

    private static double level(List<Demand> kind) {
        return kind.stream().mapToDouble(Demand::level).average().orElseThrow();
    }

    private static Warning warning(List<Demand> odd, List<Demand> usual) {
        Places places = new Places(place -> place.day().orElseThrow(), "%d other days");
        odd.stream()
                .map(Demand::day)
                .sorted(Comparator.comparing(Day::label))
                .forEach(day -> places.add(new Place(
                        Optional.of(day.label()),
                        Optional.of(day.profile()),
                        day.intervals().get(0).from(),
                        day.intervals().get(day.intervals().size() - 1).until())));
        return places.warn(
                Warning.Kind.DAYS_OF_ANOTHER_KIND,
                "demand on ",
                " was " + Math.round(100 * level(odd) / level(usual)) + "% of the usual, as on "
                        + (odd.size() > 1 ? "days" : "a day")
                        + " of another kind, which distorts the losses of all days; leave such days out with skip_dates, or give them a profile of their own");
    }
}

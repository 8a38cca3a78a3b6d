package org.balkline.plan.forecast;

import java.time.DayOfWeek;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.balkline.plan.forecast.PastDemand.Count;
import org.balkline.plan.forecast.PastDemand.Slot;

/**
 * How demand runs through each weekday, on a day of level 1.
 *
 * <p>A few Mondays give a noisy shape, and all days together a biased one. So a weekday's shape is that of all days,
 * moved toward its own as far as its differences stand out from their noise (empirical Bayes).
 */
final class DayShape {
    /**
     * The demand in one interval.
     *
     * @param perSecond arrivals in a second that the doors are open
     * @param variance that of the estimate, over its square
     */
    record Ordinate(double perSecond, double variance) {}

    /** Enough to settle the levels and the shape, which depend on each other only where opening hours differ. */
    private static final int ROUNDS = 20;
    /** The count that Jeffreys' prior adds, so that an interval in which nobody came yet still has some demand. */
    private static final double PRIOR_COUNT = 0.5;

    /** The sums over some days in one interval. */
    private static final class Sums {
        double arrived;
        double exposure;
        double squaredExposure;
        double doubt;
        int days;

        void add(Count count, double level) {
            double own = level * count.openSeconds();
            arrived += count.arrived();
            exposure += own;
            squaredExposure += own * own;
            doubt += count.doubt();
            days++;
        }

        double rate() {
            return (arrived + PRIOR_COUNT) / exposure;
        }

        /** The variance of the measured rate over its square, if the true rate is this. */
        double noise(double rate, double intervalCv) {
            return doubt / days / (rate * exposure) + intervalCv * intervalCv * squaredExposure / (exposure * exposure);
        }
    }

    /** How much each interval's demand varies, beyond its day's level and beyond chance. */
    final double intervalCv;

    private final Map<Slot, Sums> pooled;
    private final Map<DayOfWeek, Map<Slot, Ordinate>> byWeekday = new EnumMap<>(DayOfWeek.class);

    DayShape(List<PastDemand> days, double fittedIntervalCv) {
        Map<Slot, Sums> shape = sums(days, day -> 1);
        for (int round = 0; round < ROUNDS; round++) {
            Map<Slot, Sums> last = shape;
            shape = sums(days, day -> level(day, last));
        }
        pooled = shape;
        Map<DayOfWeek, Map<Slot, Sums>> own = new EnumMap<>(DayOfWeek.class);
        for (DayOfWeek weekday : DayOfWeek.values()) {
            own.put(
                    weekday,
                    sums(
                            days.stream()
                                    .filter(day -> day.date().getDayOfWeek() == weekday)
                                    .toList(),
                            day -> level(day, pooled)));
        }
        intervalCv = Math.max(fittedIntervalCv, residualCv(days, own));
        own.forEach((weekday, sums) -> byWeekday.put(weekday, shrunk(sums)));
    }

    /** Whether an ordinary day recorded this interval. */
    boolean knows(Slot slot) {
        return pooled.containsKey(slot);
    }

    /** The interval must be known. */
    Ordinate at(DayOfWeek weekday, Slot slot) {
        Sums all = Objects.requireNonNull(pooled.get(slot));
        return Objects.requireNonNull(byWeekday.get(weekday))
                .getOrDefault(slot, new Ordinate(all.rate(), all.noise(all.rate(), intervalCv)));
    }

    private static Map<Slot, Sums> sums(List<PastDemand> days, ToDoubleFunction<PastDemand> levels) {
        Map<Slot, Sums> sums = new LinkedHashMap<>();
        for (PastDemand day : days) {
            double level = levels.applyAsDouble(day);
            day.counts()
                    .forEach(count -> sums.computeIfAbsent(count.slot(), slot -> new Sums())
                            .add(count, level));
        }
        return sums;
    }

    private static double level(PastDemand day, Map<Slot, Sums> shape) {
        return day.arrived()
                / day.counts().stream()
                        .mapToDouble(count -> count.openSeconds()
                                * Objects.requireNonNull(shape.get(count.slot()))
                                        .rate())
                        .sum();
    }

    /**
     * The cv by the method of moments. Maximum likelihood, which the fit uses, understates it where each rate rests on
     * few days. This allows for the rates and levels that were fitted to the same counts.
     */
    private double residualCv(List<PastDemand> days, Map<DayOfWeek, Map<Slot, Sums>> own) {
        double excess = 0;
        double weight = 0;
        for (PastDemand day : days) {
            double level = level(day, pooled);
            Map<Slot, Sums> weekday = Objects.requireNonNull(own.get(day.date().getDayOfWeek()));
            for (Count count : day.counts()) {
                Sums sums = Objects.requireNonNull(weekday.get(count.slot()));
                double share = level * count.openSeconds() / sums.exposure;
                double mean = share * sums.arrived;
                double free = (1 - share) * Math.max(1 - mean / day.arrived(), 0);
                if (mean > 0) {
                    excess += Math.pow(count.arrived() - mean, 2) / mean - free;
                    weight += free * mean;
                }
            }
        }
        return weight > 1 ? Math.sqrt(Math.max(excess / weight, 0)) : 0;
    }

    private Map<Slot, Ordinate> shrunk(Map<Slot, Sums> own) {
        double spread = spread(own);
        Map<Slot, Ordinate> shape = new HashMap<>();
        own.forEach((slot, sums) -> {
            Sums all = Objects.requireNonNull(pooled.get(slot));
            double noise = sums.noise(all.rate(), intervalCv);
            double trust = spread / (spread + noise);
            shape.put(
                    slot,
                    new Ordinate(
                            trust * sums.arrived / sums.exposure + (1 - trust) * all.rate(),
                            trust * noise + (1 - trust) * all.noise(all.rate(), intervalCv)));
        });
        return shape;
    }

    /** The variance of a weekday's true shape around that of all days, by DerSimonian and Laird's moment estimate. */
    private double spread(Map<Slot, Sums> own) {
        double excess = 1 - own.size();
        double weights = 0;
        for (Map.Entry<Slot, Sums> entry : own.entrySet()) {
            Sums sums = entry.getValue();
            double usual = Objects.requireNonNull(pooled.get(entry.getKey())).rate();
            double weight = 1 / sums.noise(usual, intervalCv);
            excess += weight * Math.pow(sums.arrived / sums.exposure / usual - 1, 2);
            weights += weight;
        }
        return own.size() < 2 ? 0 : Math.max(excess, 0) / (weights * (1 - 1.0 / own.size()));
    }
}

package org.balkline.scenario.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;

/** Adds up losses, over some of the days of a site and over sites. */
public final class Sums {
    /** The standard deviations from a normal law's mean to its 95% quantile. */
    private static final double Z95 = 1.6448536269514722;

    private final HistoryFit fit;
    /**
     * Days share the doubt in what was fitted, so their variances do not just add up. That doubt is taken to move all days
     * by one factor. This is its variance: whatever gives the fit's own total the spread that it has.
     */
    private final double sharedVariance;

    public Sums(HistoryFit fit) {
        this.fit = fit;
        List<Loss> all = losses(fit.days());
        double beyondDays = square(fit.total().map(Loss::standardDeviation).orElse(0.0)) - variance(all);
        sharedVariance = beyondDays > 0 && pairs(all) > 0 ? beyondDays / pairs(all) : 0;
    }

    /** The loss on some days of the fit. */
    public Optional<Loss> overDays(List<HistoryFit.Day> days) {
        List<Loss> some = losses(days);
        boolean lowerBound = !days.stream().allMatch(HistoryFit.Day::complete);
        if (some.size() < 2) {
            return some.stream().findFirst().map(only -> marked(only, lowerBound));
        }
        return days.size() == fit.days().size()
                ? fit.total()
                : Optional.of(gamma(mean(some), Math.sqrt(variance(some) + sharedVariance * pairs(some)), lowerBound));
    }

    /**
     * The loss at several sites. If they are independent, its range is that of a normal law, since each loss is itself a
     * sum over days. If they share the doubt in a stated input, they are taken to err together, so their ranges add up.
     *
     * @param sites empty for a site with no estimate, which makes the sum a lower bound
     */
    public static Optional<Loss> overSites(List<Optional<Loss>> sites, boolean errTogether) {
        List<Loss> losses = sites.stream().flatMap(Optional::stream).toList();
        boolean lowerBound = losses.size() < sites.size() || losses.stream().anyMatch(Loss::lowerBound);
        if (losses.size() < 2) {
            return losses.stream().findFirst().map(only -> marked(only, lowerBound));
        }
        double mean = mean(losses);
        if (errTogether) {
            return Optional.of(new Loss(
                    mean,
                    losses.stream().mapToDouble(Loss::standardDeviation).sum(),
                    losses.stream().mapToLong(Loss::q05).sum(),
                    losses.stream().mapToLong(Loss::q95).sum(),
                    lowerBound));
        }
        double sd = Math.sqrt(variance(losses));
        return Optional.of(
                new Loss(mean, sd, Math.max(Math.round(mean - Z95 * sd), 0), Math.round(mean + Z95 * sd), lowerBound));
    }

    private static List<Loss> losses(List<HistoryFit.Day> days) {
        return days.stream().flatMap(day -> day.lost().stream()).toList();
    }

    private static Loss marked(Loss loss, boolean lowerBound) {
        return new Loss(loss.mean(), loss.standardDeviation(), loss.q05(), loss.q95(), lowerBound);
    }

    /** A few days' loss is skewed. The quantiles are a gamma law's, by Wilson and Hilferty's cube root. */
    private static Loss gamma(double mean, double sd, boolean lowerBound) {
        double spread = mean > 0 ? Math.min(sd / mean / 3, 1) : 0;
        double low = Math.max(1 - square(spread) - Z95 * spread, 0);
        double high = 1 - square(spread) + Z95 * spread;
        return new Loss(
                mean,
                sd,
                (long) Math.floor(mean * low * low * low),
                (long) Math.ceil(mean * high * high * high),
                lowerBound);
    }

    private static double mean(List<Loss> losses) {
        return losses.stream().mapToDouble(Loss::mean).sum();
    }

    private static double variance(List<Loss> losses) {
        return losses.stream()
                .mapToDouble(loss -> square(loss.standardDeviation()))
                .sum();
    }

    /** The sum of the products of the means of two different days. */
    private static double pairs(List<Loss> losses) {
        double squares =
                losses.stream().mapToDouble(loss -> square(loss.mean())).sum();
        return Math.max(square(mean(losses)) - squares, 0);
    }

    private static double square(double value) {
        return value * value;
    }

    /** Each variation, made at every site at once. It has a total only if it has one at every site. */
    public static List<Variation> sensitivity(Map<String, HistoryFit> fits) {
        List<Variation> sums = new ArrayList<>();
        fits.forEach((site, fit) -> {
            for (int i = 0; i < fit.sensitivity().size(); i++) {
                Variation own = named(site, fit.sensitivity().get(i));
                if (i == sums.size()) {
                    sums.add(own);
                } else {
                    sums.set(i, sum(sums.get(i), own));
                }
            }
        });
        return List.copyOf(sums);
    }

    private static Variation named(String site, Variation own) {
        return new Variation(
                own.assumption(),
                own.change(),
                own.totalLost(),
                own.logLikelihood(),
                own.warning().map(warning -> site.isEmpty() ? warning : site + ": " + warning),
                own.lowerBound(),
                own.stated(),
                own.varied());
    }

    private static Variation sum(Variation first, Variation second) {
        boolean both = first.totalLost().isPresent() && second.totalLost().isPresent();
        return new Variation(
                first.assumption(),
                first.change().length() >= second.change().length() ? first.change() : second.change(),
                both
                        ? OptionalDouble.of(first.totalLost().getAsDouble()
                                + second.totalLost().getAsDouble())
                        : OptionalDouble.empty(),
                first.logLikelihood() + second.logLikelihood(),
                first.warning().or(second::warning),
                first.lowerBound() || second.lowerBound(),
                shared(first.stated(), second.stated()),
                shared(first.varied(), second.varied()));
    }

    /** A value that differs between sites is not known for their sum. */
    private static double shared(double first, double second) {
        return Math.abs(first - second) <= 1e-9 * Math.abs(first) ? first : Double.NaN;
    }
}

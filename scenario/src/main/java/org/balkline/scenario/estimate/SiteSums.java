package org.balkline.scenario.estimate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;

/** Adds up the fits of several sites, which are taken as independent. */
public final class SiteSums {
    /** The standard deviations from a normal law's mean to its 95% quantile. */
    private static final double Z95 = 1.6448536269514722;

    private SiteSums() {}

    /** The range of a sum over sites is that of a normal law, since each site's total is itself a sum over days. */
    public static Optional<Loss> total(Collection<HistoryFit> fits) {
        List<Loss> losses = fits.stream().flatMap(fit -> fit.total().stream()).toList();
        if (losses.size() < 2) {
            return losses.stream().findFirst();
        }
        double mean = losses.stream().mapToDouble(Loss::mean).sum();
        double sd = losses.stream().mapToDouble(Loss::standardDeviation).reduce(0, Math::hypot);
        return Optional.of(new Loss(mean, sd, Math.max(Math.round(mean - Z95 * sd), 0), Math.round(mean + Z95 * sd)));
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
                own.warning().map(warning -> site.isEmpty() ? warning : site + ": " + warning));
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
                first.warning().or(second::warning));
    }
}

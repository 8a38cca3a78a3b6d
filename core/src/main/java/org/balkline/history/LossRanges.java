package org.balkline.history;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.HistoryFit.Loss;

/** Arithmetic on numbers lost, of which only the mean, the spread and the 90% range are known. */
final class LossRanges {
    /** The 95% quantile of the normal law. */
    static final double Z = 1.645;

    private LossRanges() {}

    /**
     * A loss with further independent doubts. These act as factors, so their distances from the mean are measured in
     * logarithms, and add up as squares on each side. One is added to each number first, to give 0 a logarithm.
     *
     * @param atEnds for each doubt, the mean loss at one end of its 90% range and then at the other
     */
    static Loss widened(Loss loss, double... atEnds) {
        double centre = Math.log1p(loss.mean());
        double down = Math.max(centre - Math.log1p((double) loss.q05()), 0);
        double up = Math.max(Math.log1p((double) loss.q95()) - centre, 0);
        double spread = loss.standardDeviation();
        for (int i = 0; i < atEnds.length; i += 2) {
            double least = Math.min(Math.min(atEnds[i], atEnds[i + 1]), loss.mean());
            double most = Math.max(Math.max(atEnds[i], atEnds[i + 1]), loss.mean());
            down = Math.hypot(down, centre - Math.log1p(least));
            up = Math.hypot(up, Math.log1p(most) - centre);
            spread = Math.hypot(spread, (most - least) / (2 * Z));
        }
        return new Loss(
                loss.mean(),
                spread,
                Math.round(Math.expm1(centre - down)),
                Math.round(Math.expm1(centre + up)),
                loss.lowerBound());
    }

    /**
     * A loss times a factor. Customers are lost in bursts. Its spread grows as the factor if the bursts grow, and as the
     * factor's root if there are more of them, so it is taken to grow halfway between the two.
     */
    static Loss times(Loss loss, double factor) {
        double mean = factor * loss.mean();
        double stretch = Math.pow(factor, 0.75);
        return new Loss(
                mean,
                stretch * loss.standardDeviation(),
                Math.max(Math.round(mean + stretch * (loss.q05() - loss.mean())), 0),
                Math.max(Math.round(mean + stretch * (loss.q95() - loss.mean())), 0),
                loss.lowerBound());
    }

    /** A day with its own loss and each interval's changed. */
    static Day mapped(Day day, UnaryOperator<Loss> whole, BiFunction<Integer, Loss, Loss> part) {
        List<Interval> intervals = IntStream.range(0, day.intervals().size())
                .mapToObj(i -> {
                    Interval own = day.intervals().get(i);
                    return new Interval(
                            own.from(),
                            own.until(),
                            own.count(),
                            own.expectedCount(),
                            own.lost().map(loss -> part.apply(i, loss)),
                            own.demandLevel(),
                            own.logProbability(),
                            own.warnings());
                })
                .toList();
        return new Day(
                day.label(),
                day.profile(),
                day.queue(),
                day.count(),
                day.expectedCount(),
                day.lost().map(whole),
                day.complete(),
                day.demandLevel(),
                day.logProbability(),
                day.warnings(),
                intervals);
    }
}

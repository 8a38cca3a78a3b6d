package org.balkline.history;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.balkline.chain.LineCap;
import org.balkline.history.likelihood.CountedDay;
import org.balkline.history.likelihood.DayLosses;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.likelihood.Parameters;
import org.balkline.history.transfer.ModelCatalog;
import org.balkline.history.transfer.MomentTransfers;
import org.balkline.optimizer.Ascent;
import org.balkline.optimizer.Evaluation;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * A fit with the approximate transfer matrices. It starts the exact fit, stands in for it on a large queue, and is
 * repeated for each variation of the assumptions.
 */
final class RoughFit {
    /**
     * A count that is less likely than e to this power, even with a very loose level of demand, cannot happen. That is
     * 15 standard deviations out, where the matrices begin to lose their digits.
     */
    private static final double IMPOSSIBLE = -120;

    /** A cv of 0.7, under which a rate can be ten times the first guess. */
    private static final double LOOSE_VARIANCE = 0.5;

    /** The share of intervals that may end with the queue at its cap. The losses are then off by about as much. */
    private static final double AT_CAP = 1e-3;

    /** In the log-likelihood. The parameters are then within a tenth of a standard error of the top. */
    private static final double TOLERANCE = 5e-3;

    final Layout layout;
    final ModelCatalog catalog;
    final List<CountedDay> days;
    final DemandSpace demand;
    final MomentTransfers transfers;
    final Likelihood likelihood;
    final Ascent ascent;
    final RateBounds bounds;

    /** Why a fit had to stop, and start again without some days. */
    static final class ImpossibleDays extends Exception {
        private static final long serialVersionUID = 1L;

        /** The first interval at fault, by the day's number in the request. */
        final transient Map<Integer, Integer> intervals;

        ImpossibleDays(Map<Integer, Integer> intervals) {
            this.intervals = intervals;
        }
    }

    private RoughFit(
            Layout layout,
            ModelCatalog catalog,
            int order,
            @Nullable Parameters near,
            Workspace workspace,
            Progress progress)
            throws ImpossibleDays {
        this.layout = layout;
        this.catalog = catalog;
        days = layout.days(catalog);
        demand = new DemandSpace(layout);
        transfers = new MomentTransfers(catalog, order);
        Likelihood full = new Likelihood(days, demand.blocks, transfers, workspace);
        Likelihood quick = full.quick();
        Parameters start = demand.blocks.at(near == null ? demand.space.start() : demand.space.nearest(near.toArray()));
        screen(layout, full, start, progress.part(0, 0.3));
        Ascent first = climb(layout, quick, demand, start, TOLERANCE, progress.part(0.3, 0.8));
        likelihood = first.converged() ? quick : full;
        Ascent found = first.converged()
                ? first
                : climb(layout, full, demand, demand.blocks.at(first.top().at), TOLERANCE, progress.part(0.8, 1));
        bounds = new RateBounds(layout, days, likelihood, demand.blocks, found);
        double[] top = found.top().at.clone();
        bounds.unseen.stream().forEach(slot -> {
            top[slot] = top[slot - 1];
            demand.space.fix(slot, top[slot]);
        });
        ascent = bounds.unseen.isEmpty()
                ? found
                : climb(layout, likelihood, demand, demand.blocks.at(top), TOLERANCE, Progress.silent());
    }

    /** Fits on a cap that is high enough, with the losses' moments up to an order. */
    static RoughFit of(
            Layout layout,
            ToIntFunction<ModelCatalog> order,
            @Nullable Parameters near,
            Workspace workspace,
            Progress progress)
            throws ImpossibleDays {
        ModelCatalog first = layout.catalog(layout.firstCap());
        Simplification.requireAffordable(first);
        RoughFit fit = new RoughFit(layout, first, order.applyAsInt(first), near, workspace, progress);
        while (fit.needsALongerLine()) {
            ModelCatalog longer = layout.catalog(LineCap.longer(fit.catalog.cap, layout.longest));
            Simplification.requireAffordable(longer);
            fit = new RoughFit(layout, longer, order.applyAsInt(longer), fit.top(), workspace, progress);
        }
        return fit;
    }

    /** Climbs from a start, if every day can happen there. */
    static Ascent climb(
            Layout layout,
            Likelihood likelihood,
            DemandSpace demand,
            Parameters start,
            double tolerance,
            Progress progress)
            throws ImpossibleDays {
        Evaluation evaluation = likelihood.evaluate(start.toArray(), progress.part(0, 0.4));
        if (evaluation.value() == Double.NEGATIVE_INFINITY) {
            throw new ImpossibleDays(unlikely(layout, likelihood, start, -Double.MAX_VALUE, progress));
        }
        Ascent ascent = new Ascent(likelihood, demand.space, evaluation);
        ascent.climb(tolerance, progress.part(0.4, 1));
        return ascent;
    }

    private static void screen(Layout layout, Likelihood likelihood, Parameters start, Progress progress)
            throws ImpossibleDays {
        // The loose level needs many more nodes of the grids, so it is tried only if something looks wrong.
        if (!unlikely(layout, likelihood, start.withVariances(0, start.intervalVariance()), IMPOSSIBLE, progress)
                .isEmpty()) {
            Parameters loose = start.withVariances(0, Math.max(LOOSE_VARIANCE, start.intervalVariance()));
            Map<Integer, Integer> found = unlikely(layout, likelihood, loose, IMPOSSIBLE, progress);
            if (!found.isEmpty()) {
                throw new ImpossibleDays(found);
            }
        }
    }

    private static Map<Integer, Integer> unlikely(
            Layout layout, Likelihood likelihood, Parameters at, double logChance, Progress progress) {
        Map<Integer, Integer> found = new TreeMap<>();
        List<double[]> byDay = likelihood.roughly(at, 0, progress, (day, pass) -> pass.logChances());
        for (int day = 0; day < byDay.size(); day++) {
            double[] chances = byDay.get(day);
            int number = layout.numbers[day];
            IntStream.range(0, chances.length)
                    .filter(i -> chances[i] < logChance)
                    .findFirst()
                    .ifPresent(interval -> found.put(number, interval));
        }
        return found;
    }

    Parameters top() {
        return demand.blocks.at(ascent.top().at);
    }

    /** Whether the counts bound the loss in an interval of the day with this place in the layout. */
    boolean bounded(int day, int interval) {
        int slot = days.get(day).cells.get(interval).parameter();
        return slot < 0 || !layout.losesAnyone || !bounds.unbounded.get(slot);
    }

    private boolean needsALongerLine() {
        // Where nobody gives up, the loss is 0 on any cap, and a busy day's line would fill any.
        return catalog.cap < layout.longest && layout.losesAnyone && shareAtCap() > AT_CAP;
    }

    private double shareAtCap() {
        List<Double> byDay = likelihood.roughly(top(), 0, Progress.silent(), (day, pass) -> {
            List<CountedDay.Cell> cells = days.get(day).cells;
            return IntStream.range(0, cells.size())
                    .filter(i -> bounded(day, i) && (i == 0 || bounded(day, i - 1)))
                    .mapToDouble(i -> pass.chanceOfEnding(
                            i, catalog.aggregation.firstAtCap(cells.get(i).model())))
                    .average()
                    .orElse(0);
        });
        return byDay.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    /**
     * The mean lost by day and interval, where another fit of the same days bounds it. A rate that has no bound here is
     * held to the other fit's, so that the result is then a lower bound.
     */
    double[][] lostWhereBounded(RoughFit other) {
        double[] values = top().toArray();
        bounds.unbounded.stream()
                .forEach(slot ->
                        values[slot] = Math.min(values[slot], other.top().logRate(slot)));
        List<double[]> fitted = likelihood.roughly(demand.blocks.at(values), 1, Progress.silent(), (day, pass) -> {
            DayLosses losses = new DayLosses(pass);
            return IntStream.range(0, days.get(day).cells.size())
                    .mapToDouble(
                            i -> other.bounded(day, i) ? losses.inInterval(i).mean() : 0)
                    .toArray();
        });
        return layout.table(fitted);
    }
}

package org.balkline.history.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.balkline.history.transfer.MomentTable.Pairs;
import org.balkline.runtime.HeapBudget;

/**
 * Transfer matrices from the moments of the count. Given the start and the end, the count is taken to be a scaled
 * Poisson number with the right mean and variance. That is its law both with idle servers and with full exponential
 * ones, and all shapes come together as the counts grow.
 */
public final class MomentTransfers implements Transfers {
    /** The nodes of a grid that a fit usually visits. */
    private static final int USUAL_NODES = 40;

    /** A count that is all but certain gets this variance, so that its density stays finite. */
    private static final double LEAST_VARIANCE = 0.1;

    /** In standard deviations of the count. */
    private static final double TRUSTED = 3;

    private final Aggregation aggregation;
    private final int highestOrder;
    private final Memo<MomentTable> tables = new Memo<>();

    /** For each order, matrices are kept while there is room. They are the same when they are computed again. */
    private final List<Memo<Transfer>> kept = List.of(new Memo<>(), new Memo<>(), new Memo<>());

    private final AtomicLong room;

    /** A source of moments up to an order. */
    public MomentTransfers(ModelCatalog catalog, int order) {
        aggregation = catalog.aggregation;
        highestOrder = order;
        double bytes = 0;
        for (IntervalModel model : catalog.all()) {
            bytes += USUAL_NODES * (order + 1) * 24 * Math.pow(aggregation.states(model.first()), 2);
        }
        HeapBudget.require("the tables of this history", bytes);
        room = new AtomicLong(HeapBudget.forCheckpoints(bytes) / 2);
    }

    /** About the products that a fit needs for each moment. */
    public static double work(ModelCatalog catalog) {
        return USUAL_NODES
                * catalog.all().stream()
                        .mapToDouble(model -> MomentTable.work(model, catalog.aggregation.states(model.first())))
                        .sum();
    }

    @Override
    public Transfer at(IntervalModel model, int node, int count, int order, Runnable checkStop) {
        Memo<Transfer> memo = kept.get(order);
        if (room.get() < 0 && !memo.has(model, node, count)) {
            return matrices(model, node, count, order, checkStop);
        }
        return memo.get(model, node, count, () -> {
            Transfer transfer = matrices(model, node, count, order, checkStop);
            room.addAndGet(-(long) Double.BYTES * transfer.moments()[0].length * Math.max(order, 1) - 200);
            return transfer;
        });
    }

    private Transfer matrices(IntervalModel model, int node, int count, int order, Runnable checkStop) {
        MomentTable table = table(model, node, checkStop);
        if (order == 0) {
            return chances(table, count);
        }
        Transfer chances = at(model, node, count, 0, checkStop);
        double[][] moments = Arrays.copyOf(chances.moments(), order + 1);
        for (int moment = 1; moment <= order; moment++) {
            moments[moment] = new double[table.pairs];
            addLosses(table.byMoment[0], table.byMoment[moment], count, moments[0], moments[moment]);
        }
        return new Transfer(chances.logScale(), moments);
    }

    /** Matrices that ignore what was counted, and hold the moments of the count in place of those of the losses. */
    public Transfers forecasts() {
        Memo<Transfer> memo = new Memo<>();
        return (model, node, count, order, checkStop) -> memo.get(model, node, GAP, () -> {
            MomentTable table = table(model, node, checkStop);
            Pairs pairs = table.byMoment[0];
            double[][] moments = new double[3][table.pairs];
            for (int i = 0; i < pairs.index().length; i++) {
                double mean = pairs.mean()[i];
                moments[0][pairs.index()[i]] = pairs.weight()[i];
                moments[1][pairs.index()[i]] = pairs.weight()[i] * mean;
                moments[2][pairs.index()[i]] = pairs.weight()[i] * (pairs.variance()[i] + mean * (mean - 1)) / 2;
            }
            return new Transfer(0, moments);
        });
    }

    private MomentTable table(IntervalModel model, int node, Runnable checkStop) {
        return tables.get(
                model, node, 0, () -> new MomentTable(model, aggregation, model.rate(node), highestOrder, checkStop));
    }

    private static Transfer chances(MomentTable table, int count) {
        double[][] moments = new double[1][table.pairs];
        Pairs all = table.byMoment[0];
        double[] exponents = new double[all.index().length];
        double logCount = count > 0 ? Math.log(count) : 0;
        for (int i = 0; i < exponents.length && count != GAP; i++) {
            exponents[i] = exponent(all, i, count, logCount) / dispersion(all, i);
        }
        double logScale = Arrays.stream(exponents).max().orElse(0);
        for (int i = 0; i < exponents.length; i++) {
            double chance = count == GAP ? 1 : Math.exp(exponents[i] - logScale) / width(count, dispersion(all, i));
            moments[0][all.index()[i]] = all.weight()[i] * chance;
        }
        return new Transfer(logScale, moments);
    }

    /**
     * A moment of the losses, given the count, is the ratio of the count's law on paths weighted by their losses to its
     * law on all paths. Two approximate tails can have any ratio, so a count far out stands for the nearest usual one.
     */
    private static void addLosses(Pairs all, Pairs weighted, int count, double[] chances, double[] into) {
        double logCount = count > 0 ? Math.log(count) : 0;
        int[] places = new int[chances.length];
        for (int i = 0; i < all.index().length; i++) {
            places[all.index()[i]] = i;
        }
        for (int own = 0; own < weighted.index().length; own++) {
            int at = weighted.index()[own];
            int i = places[at];
            if (chances[at] == 0) {
                continue;
            }
            double ratio = weighted.weight()[own] / all.weight()[i];
            if (count != GAP) {
                double ofAll = dispersion(all, i);
                double ofWeighted = Math.min(dispersion(weighted, own), ofAll);
                double mean = all.mean()[i];
                double reach = TRUSTED * Math.sqrt(ofAll * mean) + 1;
                double usual = Math.max(mean - reach, Math.min(mean + reach, count));
                double log = usual == count ? logCount : Math.log(usual);
                ratio *= Math.exp(
                                exponent(weighted, own, usual, log) / ofWeighted - exponent(all, i, usual, log) / ofAll)
                        * width(usual, ofAll)
                        / width(usual, ofWeighted);
            }
            into[at] = chances[at] * ratio;
        }
    }

    /** The count's variance over its mean. */
    private static double dispersion(Pairs pairs, int i) {
        double mean = pairs.mean()[i];
        return Math.max(pairs.variance()[i] / mean, LEAST_VARIANCE / Math.max(mean, 1));
    }

    /** By Stirling's formula, a Poisson chance is e to this power, over {@link #width}. */
    private static double exponent(Pairs pairs, int i, double count, double logCount) {
        return count - pairs.mean()[i] - count * (logCount - pairs.logMean()[i]);
    }

    /** Gosper's 1/6 makes the formula good down to 0. */
    private static double width(double count, double dispersion) {
        return Math.sqrt(2 * Math.PI * (dispersion * count + 1.0 / 6));
    }
}

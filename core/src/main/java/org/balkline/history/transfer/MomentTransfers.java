package org.balkline.history.transfer;

import java.util.Arrays;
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

    private final Junctions junctions;
    private final int highestOrder;
    private final Memo<MomentTable> tables = new Memo<>();

    /** Matrices of chances are kept while there is room. They are the same when they are computed again. */
    private final Memo<Transfer> chances = new Memo<>();

    private final AtomicLong room;

    /** A source of moments up to an order. */
    public MomentTransfers(ModelCatalog catalog, int order) {
        junctions = catalog.junctions;
        highestOrder = order;
        double bytes = 0;
        for (IntervalModel model : catalog.all()) {
            bytes += USUAL_NODES * (order + 1) * 24 * Math.pow(junctions.states(model.first()), 2);
        }
        HeapBudget.require("the tables of this history", bytes);
        room = new AtomicLong(HeapBudget.forSnapshots(bytes) / 2);
    }

    /** About the products that a fit needs for each moment. */
    public static double work(ModelCatalog catalog) {
        return USUAL_NODES
                * catalog.all().stream()
                        .mapToDouble(model -> MomentTable.work(model, catalog.junctions.states(model.first())))
                        .sum();
    }

    @Override
    public Transfer at(IntervalModel model, int node, int count, int order, Runnable checkStop) {
        if (order > 0 || (room.get() < 0 && !chances.has(model, node, count))) {
            return matrices(table(model, node, checkStop), count, order);
        }
        return chances.get(model, node, count, () -> {
            MomentTable table = table(model, node, checkStop);
            room.addAndGet(-(long) Double.BYTES * table.pairs - 200);
            return matrices(table, count, 0);
        });
    }

    /** Matrices that ignore what was counted, and hold the moments of the count in place of those of the losses. */
    public Transfers forecasts() {
        return (model, node, count, order, checkStop) -> {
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
        };
    }

    private MomentTable table(IntervalModel model, int node, Runnable checkStop) {
        return tables.get(
                model, node, 0, () -> new MomentTable(model, junctions, model.rate(node), highestOrder, checkStop));
    }

    private static Transfer matrices(MomentTable table, int count, int order) {
        double[][] moments = new double[order + 1][table.pairs];
        // Paths weighted by their losses must not have heavier tails than all paths, or the mean loss would explode.
        double[] widest = new double[table.pairs];
        double logCount = count > 0 ? Math.log(count) : 0;
        double logScale = 0;
        for (int moment = 0; moment <= order; moment++) {
            Pairs pairs = table.byMoment[moment];
            double[] exponent = new double[pairs.index().length];
            for (int i = 0; i < exponent.length; i++) {
                int at = pairs.index()[i];
                double mean = pairs.mean()[i];
                double scale = Math.max(pairs.variance()[i] / mean, LEAST_VARIANCE / Math.max(mean, 1));
                widest[at] = moment == 0 ? scale : widest[at];
                scale = Math.min(scale, widest[at]);
                if (scale == 0) {
                    exponent[i] = Double.NEGATIVE_INFINITY;
                } else if (count == GAP) {
                    moments[moment][at] = pairs.weight()[i];
                } else {
                    // Stirling's formula, with Gosper's 1/6 that makes it good down to 0.
                    moments[moment][at] = pairs.weight()[i] / Math.sqrt(2 * Math.PI * (scale * count + 1.0 / 6));
                    exponent[i] = (count - mean - count * (logCount - pairs.logMean()[i])) / scale;
                }
            }
            logScale = moment == 0 ? Arrays.stream(exponent).max().orElse(0) : logScale;
            for (int i = 0; i < exponent.length; i++) {
                moments[moment][pairs.index()[i]] *= Math.exp(Math.min(exponent[i] - logScale, 50));
            }
        }
        return new Transfer(logScale, moments);
    }
}

package org.balkline.history.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.history.transfer.IntervalModel.Part;
import org.balkline.propagation.ImplicitEuler;
import org.balkline.propagation.Propagator;
import org.balkline.propagation.RateMatrix;
import org.balkline.propagation.RateMatrix.Feed;
import org.balkline.propagation.SparseMatrix;

/**
 * For one model and rate, and each pair of a start and an end: the chance of that end, and the mean and variance of the
 * count on the way. The same is kept for the paths weighted by the number lost L, and by L(L − 1)/2.
 *
 * <p>These obey linear equations, as lanes of one {@link RateMatrix}. A {@link Propagator} solves them roughly, at a
 * cost that does not grow with the number of events.
 */
final class MomentTable {
    /** The count enters as 1, k and k²/2. */
    private static final int POWERS = 3;

    /** A pair with a smaller share of its start's weight is left out, as the steps cannot resolve it. */
    private static final double RESOLVED = 1e-8;

    /** The pairs that have any weight, each as start × ends + end, with that weight and the count's moments. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Pairs(int[] index, double[] weight, double[] mean, double[] logMean, double[] variance) {}

    final int pairs;

    /** For each moment of the number lost. */
    final Pairs[] byMoment;

    private final int starts;

    /** The count is measured from this, so that its variance is not a difference of large numbers. */
    private double centre;

    MomentTable(IntervalModel model, Aggregation aggregation, double rate, int order, Runnable checkStop) {
        List<double[]> typical =
                model.parts.stream().map(part -> part.typical(rate)).toList();
        SparseMatrix entry = aggregation.entry(model.first().rows, typical.get(0));
        SparseMatrix exit = aggregation.exit(model.last());
        starts = entry.rows;
        pairs = starts * exit.columns;
        double[][] lanes = new double[POWERS * (order + 1)][entry.columns * starts];
        lanes[0] = entry.byTarget();
        for (int part = 0; part < model.parts.size(); part++) {
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane] = model.handOver(part, lanes[lane], starts);
            }
            lanes = cross(model.parts.get(part), rate, typical.get(part), lanes, checkStop);
        }
        byMoment = new Pairs[order + 1];
        for (int moment = 0; moment <= order; moment++) {
            byMoment[moment] = pairs(
                    exit.forward(lanes[POWERS * moment], starts),
                    exit.forward(lanes[POWERS * moment + 1], starts),
                    exit.forward(lanes[POWERS * moment + 2], starts));
        }
    }

    /** About the products that one table needs for each moment. */
    static double work(IntervalModel model, int starts) {
        double work = 0;
        for (Part part : model.parts) {
            CappedPeriod period = part.period();
            work += ImplicitEuler.divisions(period.rows.cap)
                    * (double) period.rows.count
                    * (2.0 * period.generator.farthest + 5);
        }
        return POWERS * starts * work;
    }

    private double[][] cross(Part part, double rate, double[] typical, double[][] lanes, Runnable checkStop) {
        double arrivalRate = rate * part.shape();
        CappedPeriod period = part.period();
        SparseMatrix counted = period.generator.counted(arrivalRate);
        SparseMatrix losses = period.losses(arrivalRate);
        SparseMatrix same = SparseMatrix.identity(period.rows.count);
        double drift = Arrays.stream(counted.forward(typical)).sum();
        centre += drift * part.length();
        List<Feed> feeds = new ArrayList<>();
        for (int lane = 1; lane < lanes.length; lane++) {
            if (lane % POWERS > 0) {
                feeds.add(new Feed(lane - 1, lane, -drift, same));
            }
            for (int down = 1; down <= lane % POWERS; down++) {
                feeds.add(new Feed(lane - down, lane, 1.0 / down, counted));
            }
            if (lane >= POWERS) {
                feeds.add(new Feed(lane - POWERS, lane, 1, losses));
            }
        }
        RateMatrix matrix = new RateMatrix(period.generator.moves(arrivalRate), new double[same.rows], feeds);
        return new Propagator(matrix, checkStop).advanceRoughly(lanes, part.length(), period.rows.cap);
    }

    /** The arguments are listed by end and then by start. */
    private Pairs pairs(double[] weight, double[] first, double[] second) {
        int ends = pairs / starts;
        double[] total = new double[starts];
        for (int at = 0; at < pairs; at++) {
            total[at % starts] += Math.abs(weight[at]);
        }
        int[] kept = IntStream.range(0, pairs)
                .filter(at -> weight[at] > RESOLVED * total[at % starts])
                .toArray();
        int size = kept.length;
        Pairs found = new Pairs(new int[size], new double[size], new double[size], new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            int at = kept[i];
            double offset = first[at] / weight[at];
            found.index()[i] = at % starts * ends + at / starts;
            found.weight()[i] = weight[at];
            found.mean()[i] = Math.max(centre + offset, 1e-9);
            found.logMean()[i] = Math.log(found.mean()[i]);
            found.variance()[i] = Math.max(2 * second[at] / weight[at] - offset * offset, 0);
        }
        return found;
    }
}

package org.balkline.history.transfer;

import java.util.stream.IntStream;
import org.balkline.chain.SparseMatrix;
import org.balkline.history.transfer.IntervalModel.Part;
import org.balkline.history.transfer.PeriodMoves.Move;

/**
 * For one model and rate, and each pair of a start and an end: the chance of that end, and the mean and variance of the
 * count on the way. The same is kept for the paths weighted by the number lost L, and by L(L − 1)/2.
 *
 * <p>These obey linear equations, which are solved by implicit steps. With P = (I − Qt/m)⁻¹, e^(Qt) is P^m times a power
 * series in P − I, of which a few terms suffice. So the cost does not depend on how many events there are.
 */
final class MomentTable {
    private static final int FEWEST_STEPS = 12;
    private static final int CORRECTIONS = 6;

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

    MomentTable(IntervalModel model, Junctions junctions, double rate, int order, Runnable checkStop) {
        SparseMatrix entry = junctions.entry(model.parts.get(0), rate);
        SparseMatrix exit = junctions.exit(model.last());
        starts = entry.rows;
        pairs = starts * exit.columns;
        double[][] lanes = new double[POWERS * (order + 1)][entry.columns * starts];
        lanes[0] = entry.byTarget();
        for (int part = 0; part < model.parts.size(); part++) {
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane] = model.handOver(part, lanes[lane], starts);
            }
            lanes = cross(model.parts.get(part), rate * model.parts.get(part).shape(), lanes, checkStop);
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
            PeriodMoves period = part.moves();
            work += (steps(period) + CORRECTIONS) * (period.rows.count * (2.0 * period.farthest + 5));
        }
        return POWERS * starts * work;
    }

    /** A long queue can travel far in a period, and then needs shorter steps. */
    private static int steps(PeriodMoves period) {
        return Math.max(FEWEST_STEPS, period.rows.cap / 16);
    }

    private double[][] cross(Part part, double arrivalRate, double[][] lanes, Runnable checkStop) {
        PeriodMoves period = part.moves();
        int steps = steps(period);
        double h = part.length() / steps;
        double[] typical = Resolvent.settled(period, arrivalRate, part.length());
        double drift = 0;
        for (Move move : period.moves) {
            drift += move.counted() ? typical[move.from()] * move.rateAt(arrivalRate) : 0;
        }
        centre += drift * part.length();

        Resolvent resolvent = new Resolvent(period, arrivalRate, h);
        double[] weights = corrections(steps);
        double[][] sum = new double[lanes.length][lanes[0].length];
        for (int step = 1; step <= steps + CORRECTIONS; step++) {
            checkStop.run();
            for (int lane = 0; lane < lanes.length; lane++) {
                feed(period, arrivalRate, h, drift, lanes, lane);
                resolvent.apply(lanes[lane], starts);
                if (step >= steps) {
                    Resolvent.add(weights[step - steps], lanes[lane], 0, sum[lane], 0, sum[lane].length);
                }
            }
        }
        return sum;
    }

    /** Adds what a lane gains in one step from the lower lanes, which have already taken it. */
    private void feed(PeriodMoves period, double arrivalRate, double h, double drift, double[][] lanes, int lane) {
        double[] own = lanes[lane];
        int power = lane % POWERS;
        boolean losses = lane >= POWERS;
        if (power > 0) {
            Resolvent.add(-h * drift, lanes[lane - 1], 0, own, 0, own.length);
        }
        for (Move move : period.moves) {
            double flow = h * move.rateAt(arrivalRate);
            for (int down = 1; move.counted() && down <= power; down++) {
                Resolvent.add(flow / down, lanes[lane - down], move.from() * starts, own, move.to() * starts, starts);
            }
            if (losses && move.lost()) {
                Resolvent.add(flow, lanes[lane - POWERS], move.from() * starts, own, move.to() * starts, starts);
            }
        }
        for (int row = 0; losses && row < period.rows.count; row++) {
            double flow = h * arrivalRate * period.balking[row];
            Resolvent.add(flow, lanes[lane - POWERS], row * starts, own, row * starts, starts);
        }
    }

    /** The weights of P^m, P^(m + 1) and so on. With e = P − 1, the series is that of exp(m(1 − 1/P − log P)). */
    private static double[] corrections(int m) {
        double[] series = new double[CORRECTIONS + 1];
        double[] weights = new double[CORRECTIONS + 1];
        series[0] = 1;
        for (int n = 0; n <= CORRECTIONS; n++) {
            for (int i = 2; i <= n; i++) {
                series[n] += (i % 2 == 0 ? -m : m) * (i - 1.0) * series[n - i] / n;
            }
            double binomial = n % 2 == 0 ? 1 : -1;
            for (int power = 0; power <= n; power++) {
                weights[power] += series[n] * binomial;
                binomial *= -(n - power) / (power + 1.0);
            }
        }
        return weights;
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

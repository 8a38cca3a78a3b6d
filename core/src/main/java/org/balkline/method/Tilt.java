package org.balkline.method;

import java.util.Arrays;
import org.balkline.kernel.Stencil;

/**
 * The weight r on each join that makes K the mean count. It leaves the conditional law as it is, and makes K an
 * ordinary outcome.
 *
 * @param variance of the tilted count
 */
record Tilt(double ratio, double variance) {
    private static final int STEPS = 2048;
    private static final double TAIL = 1e-7;
    /** The largest |log r|. */
    private static final double WIDEST = 460;

    /** 1, unless that surely gives far too many joins, each of which would cost a step. */
    static double start(Problem problem) {
        double fewest = 0;
        for (int period = 0; period < problem.queue.periodCount(); period++) {
            fewest += problem.queue.arrivalRate(period) * problem.reach.leastBeta(period, 0) * problem.length(period);
        }
        return problem.conditioned() && fewest > 2 * problem.joined + 2 ? (problem.joined + 1) / fewest : 1;
    }

    /**
     * Newton's method on log Z as a function of log r, whose derivatives are the count's mean and variance. Any tilt
     * gives the right answer, so if none has the mean K, the last one serves.
     */
    static Tilt find(Chain chain, double start) {
        int joined = chain.problem.joined;
        Tilt last = new Tilt(joined == 0 ? 0 : 1, 0);
        double log = Math.log(start);
        double below = -WIDEST;
        double above = WIDEST;
        double stride = 1;
        for (int round = 0; joined > 0 && round < 500 && above - below > 1e-9; round++) {
            Count count;
            try {
                count = new Count(chain, Math.exp(log));
            } catch (Overshoot e) {
                above = log;
                log = (Math.max(below, 0) + above) / 2;
                continue;
            }
            last = new Tilt(Math.exp(log), count.variance);
            if (Math.abs(count.mean - joined) <= Math.max(0.2 * Math.sqrt(count.variance), 0.05)) {
                break;
            }
            // Newton's step for log(mean), which is exact for a Poisson count.
            double gap = Math.log(joined / Math.max(count.mean, 1e-250));
            double move = count.variance > 0 ? gap * count.mean / count.variance : Math.copySign(1e9, gap);
            if (gap > 0) {
                below = log;
                // Too large a tilt costs steps, so it rises no faster than the count could.
                log += Math.min(move, gap + 2);
            } else {
                above = log;
                log += Math.max(move, (gap - 2) * stride);
                stride *= 1.5;
            }
            if (!(log > below && log < above)) {
                log = (below + above) / 2;
            }
        }
        return last;
    }

    /** A tilt that opens the way to far more than K joins, at the price of far more steps. */
    private static final class Overshoot extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A little less than the tilted probability of K, if the count is near normal. */
    double expectedProbability() {
        return 0.7 / (1 + Math.sqrt(2 * Math.PI * variance));
    }

    /** The mean and variance of the tilted count, from h and its first two derivatives in log r. */
    private static final class Count {
        final double mean;
        final double variance;
        /** Each row's expected count and squared count from here to the horizon. */
        private final double[] first;

        private final double[] second;

        private double stepsLeft;

        Count(Chain chain, double tilt) {
            int size = chain.rows.count;
            // Besides the usual steps, each period can end with a climb through the rows.
            double climbs = chain.problem.queue.periodCount() * (3e4 + 100.0 * Math.min(size, chain.problem.joined));
            stepsLeft = tilt > 1 ? 10 * Forecast.steps(chain) + climbs : Double.POSITIVE_INFINITY;
            first = new double[size];
            second = new double[size];
            double[] ends = {0, chain.problem.queue.horizon()};
            Scale scale = Walk.backward(
                    chain,
                    tilt,
                    size,
                    ends,
                    STEPS,
                    (period, step, duration, end, time, output) -> run(step, duration, end));
            double[] weight = Guide.startingMass(chain, scale);
            double total = 0;
            double sum = 0;
            double squares = 0;
            for (int row = 0; row < weight.length; row++) {
                double share = weight[row] * scale.mantissa[row];
                total += share;
                sum += share * first[row];
                squares += share * second[row];
            }
            mean = sum / total;
            variance = Math.max(squares / total - mean * mean, 0);
        }

        private double[] run(Step step, double duration, Scale end) {
            stepsLeft -= step.nu * duration;
            if (stepsLeft < 0) {
                throw new Overshoot();
            }
            double[] term = new double[3 * step.size];
            for (int x = 0; x < step.size; x++) {
                term[3 * x] = end.mantissa[x];
                term[3 * x + 1] = end.mantissa[x] * first[x];
                term[3 * x + 2] = end.mantissa[x] * second[x];
            }
            double[] next = new double[term.length];
            double[] sum = new double[term.length];
            for (double weight : new Poisson(step.nu * duration, 1e-100, TAIL, 2).weights) {
                Progress.checkInterrupt();
                for (int i = 0; weight > 0 && i < sum.length; i++) {
                    sum[i] += weight * term[i];
                }
                advance(step, term, next);
                double[] used = term;
                term = next;
                next = used;
            }
            double[] values = new double[step.size];
            Arrays.setAll(values, x -> sum[3 * x]);
            Arrays.setAll(first, x -> sum[3 * x + 1] / values[x]);
            Arrays.setAll(second, x -> sum[3 * x + 2] / values[x]);
            return values;
        }

        private static void advance(Step step, double[] in, double[] out) {
            int edge = 0;
            for (int x = 0; x < step.size; x++) {
                double h = Stencil.TINY + step.stay[x] * in[3 * x];
                double once = Stencil.TINY + step.stay[x] * in[3 * x + 1];
                double twice = Stencil.TINY + step.stay[x] * in[3 * x + 2];
                for (int joins = step.firstJoin[x], end = step.first[x + 1]; edge < end; edge++) {
                    int y = 3 * step.target[edge];
                    double factor = step.factor[edge];
                    double join = edge < joins ? 0 : in[y];
                    h += factor * in[y];
                    once += factor * (in[y + 1] + join);
                    twice += factor * (edge < joins ? in[y + 2] : in[y + 2] + 2 * in[y + 1] + join);
                }
                out[3 * x] = h;
                out[3 * x + 1] = once;
                out[3 * x + 2] = twice;
            }
        }
    }
}

package org.balkline.method;

import java.util.Arrays;
import org.balkline.SolveException;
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

    /** Newton's method on log Z as a function of log r, whose derivatives are the count's mean and variance. */
    static Tilt find(Chain chain, double start) {
        int joined = chain.problem.joined;
        if (joined == 0) {
            return new Tilt(0, 0);
        }
        double log = Math.log(start);
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double stride = 1;
        for (int round = 0; round < 500 && Math.abs(log) < 600; round++) {
            Count count = new Count(chain, Math.exp(log));
            double miss = Math.abs(count.mean - joined);
            if (miss <= Math.max(0.2 * Math.sqrt(count.variance), 0.05) || above - below < 1e-9) {
                return new Tilt(Math.exp(log), count.variance);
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
            log = Math.max(log, above > -590 ? -599 : -601);
        }
        throw new SolveException("no tilt within the range of a double makes " + joined + " joins an ordinary day");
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

        Count(Chain chain, double tilt) {
            int size = chain.rows.count;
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

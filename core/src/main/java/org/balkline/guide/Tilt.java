package org.balkline.guide;

import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.day.TransitionKind;
import org.balkline.runtime.Progress;

/**
 * The weight r on each counted event that makes K the mean count. It leaves the conditional law as it is, and makes K an
 * ordinary outcome.
 *
 * @param variance of the tilted count
 * @param correction what a further step of the search would add to log r, or NaN if there was no search
 */
public record Tilt(double ratio, double variance, double correction) {
    static final Tilt NONE = new Tilt(1, 0, Double.NaN);

    /**
     * What is known of a tilt beforehand.
     *
     * @param variance NaN unless the ratio is close enough to serve without a search
     */
    record Hint(double ratio, double variance) {
        static Hint from(double start) {
            return new Hint(start, Double.NaN);
        }
    }

    /** The largest |log r|. */
    private static final double WIDEST = 460;

    /** How fast the logarithm of the variance may change with log r. It is 1 for a Poisson count. */
    private static final double BEND = 10;

    /** The largest |log r| that leaves the lengths of the queue about as they are. */
    private static final double MILD = 0.1;
    /** With fewer rows, listing a second chain costs more than it saves. */
    private static final int MANY_ROWS = 2000;

    /** 1, unless that surely gives far too many joins, each of which would cost a step. */
    static double start(Problem problem) {
        double fewest = 0;
        for (int period = 0; period < problem.span.periodCount(); period++) {
            fewest +=
                    problem.span.arrivalRate(period) * problem.span.leastBeta(period, 0) * problem.span.length(period);
        }
        return problem.conditioned()
                        && problem.condition.counted() == TransitionKind.JOIN
                        && fewest > 2 * problem.count() + 2
                ? (problem.count() + 1) / fewest
                : 1;
    }

    /**
     * The tilt for a chain. With many rows it is first sought on the usual queues alone, which costs about half. That
     * serves if the tilt is mild, since the queues then stay usual.
     */
    static Tilt find(Chain chain, GuideSeries series, Hint hint, boolean triesUsualQueues, Progress progress) {
        if (!Double.isNaN(hint.variance)) {
            return new Tilt(hint.ratio, hint.variance, Double.NaN);
        }
        boolean large = triesUsualQueues && chain.mostRows >= MANY_ROWS && chain.overflows();
        int cap = large ? FluidForecast.usualCap(chain.problem) : chain.cap;
        if (cap > 0.8 * chain.cap) {
            return search(chain, series, hint, progress);
        }
        Tilt usual = search(new Chain(chain.problem, cap, chain.balksAreSteps), series, hint, progress.attempt(0));
        return Math.abs(Math.log(usual.ratio)) <= MILD
                ? usual
                : search(chain, series, Hint.from(usual.ratio), progress.attempt(1));
    }

    /**
     * Newton's method on log Z as a function of log r, whose derivatives are the count's mean and variance. Any tilt
     * gives the right answer, so if none has the mean K, the last one serves.
     */
    private static Tilt search(Chain chain, GuideSeries series, Hint hint, Progress progress) {
        int wanted = chain.problem.count();
        Tilt last = new Tilt(wanted == 0 ? 0 : 1, 0, Double.NaN);
        double log = Math.max(Math.min(Math.log(hint.ratio), WIDEST), -WIDEST);
        double below = -WIDEST;
        double above = WIDEST;
        double stride = 1;
        for (int round = 0; wanted > 0 && round < 500 && above - below > 1e-9; round++) {
            TiltedCount count;
            try {
                count = new TiltedCount(chain, series, Math.exp(log), progress.attempt(round));
            } catch (TiltedCount.Overshoot e) {
                above = log;
                log = (Math.max(below, 0) + above) / 2;
                continue;
            }
            double bend = last.variance > 0
                    ? 2 + 2 * Math.abs(Math.log(count.variance / last.variance) / (log - Math.log(last.ratio)))
                    : BEND;
            // Newton's step for log(mean), which is exact for a Poisson count.
            double gap = Math.log(wanted / Math.max(count.mean, 1e-250));
            double move = count.variance > 0 ? gap * count.mean / count.variance : Math.copySign(1e9, gap);
            last = new Tilt(Math.exp(log), count.variance, move);
            if (Math.abs(count.mean - wanted) <= Math.max(0.2 * Math.sqrt(count.variance), 0.05)) {
                break;
            }
            // In standard deviations, Newton's step misses by about this much. A near miss is not worth checking.
            double miss = bend / 2 * move * move * Math.sqrt(count.variance);
            if (miss < 0.35 && bend * Math.abs(move) < 0.5 && log + move > below && log + move < above) {
                return new Tilt(Math.exp(log + move), count.variance, 0);
            }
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

    /** A little less than the tilted probability of K, if the count is near normal. */
    public double expectedProbability() {
        return 0.7 / (1 + Math.sqrt(2 * Math.PI * variance));
    }
}

package org.balkline.guide;

import java.util.DoubleSummaryStatistics;
import org.balkline.chain.Chain;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.DaySpan;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Progress;

/**
 * The mean and variance of the count under one tilt, from h and its first two derivatives in r. They only steer, so
 * once both grow at the same pace from every row, the rest of a period is taken to go on at that pace.
 */
final class TiltedCount implements BackwardWalk.Stepper {
    private static final int STEPS = 2048;
    private static final double TAIL = 1e-6;

    /** A tilt that opens the way to a count far above K, at the price of far more steps. */
    static final class Overshoot extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** How fast the count's mean and variance grow in a period. */
    private record Pace(int period, double mean, double variance) {}

    final double mean;
    final double variance;

    private final Chain chain;
    private final GuideSeries series;

    /** Each row's expected count and squared count from here to the end. */
    private double[] first;

    private double[] second;
    private double stepsLeft;
    private Pace settled = new Pace(-1, 0, 0);

    TiltedCount(Chain chain, GuideSeries series, double tilt, Progress progress) {
        this.chain = chain;
        this.series = series;
        DaySpan span = chain.problem.span;
        // Besides the usual steps, each period can end with a climb through the rows.
        double climbs = span.periodCount() * (3e4 + 100.0 * Math.min(chain.mostRows, chain.problem.count()));
        stepsLeft = tilt > 1 ? 10 * chain.steps() + climbs : Double.POSITIVE_INFINITY;
        first = new double[chain.rows(span.periodCount() - 1).count];
        second = new double[first.length];
        Scale scale =
                BackwardWalk.backward(chain, tilt, false, new double[] {span.start(0), span.end()}, this, progress);
        double[] weight = Guide.startingMass(chain.start(), scale);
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

    @Override
    public double mostSteps(int period, Step step) {
        return settled.period == period ? Double.POSITIVE_INFINITY : STEPS;
    }

    @Override
    public double[] run(int period, Step step, double duration, Scale end, double time, int output, Progress progress) {
        stepsLeft -= step.nu * duration;
        if (stepsLeft < 0) {
            throw new Overshoot();
        }
        if (settled.period == period) {
            keepPace(duration);
            return end.mantissa;
        }
        double[][] sum = carry(step, duration, end.mantissa, progress);
        double[] values = sum[0];
        double[] once = new double[step.size];
        double[] twice = new double[step.size];
        for (int x = 0; x < step.size; x++) {
            once[x] = sum[1][x] / values[x];
            twice[x] = 2 * sum[2][x] / values[x] + once[x];
        }
        double left = time - duration - chain.problem.span.start(period);
        if (left > duration / 2 && step.spread * duration < 0.01) {
            settleIfEven(period, once, twice, duration, left / duration);
        }
        first = once;
        second = twice;
        return values;
    }

    /** Carries h, and h times the means of N and of N(N − 1)/2, where N is the count still to come. */
    private double[][] carry(Step step, double duration, double[] h, Progress progress) {
        double[][] term = new double[3][step.size];
        for (int x = 0; x < step.size; x++) {
            term[0][x] = h[x];
            term[1][x] = h[x] * first[x];
            term[2][x] = h[x] * Math.max(second[x] - first[x], 0) / 2;
        }
        double early = TAIL * Math.exp(-step.spread * duration);
        double[] weights = step.weights(duration, early, TAIL, 2).weights;
        return series.backwardWithCounts(step, term, weights, progress);
    }

    /** Settles if all rows gained so nearly the same that the stretches left cannot move the mean by much. */
    private void settleIfEven(int period, double[] once, double[] twice, double duration, double stretchesLeft) {
        DoubleSummaryStatistics means = new DoubleSummaryStatistics();
        DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
        for (int x = 0; x < once.length; x++) {
            means.accept(once[x] - first[x]);
            variances.accept((twice[x] - once[x] * once[x]) - (second[x] - first[x] * first[x]));
        }
        double doubt = (means.getMax() - means.getMin()) * stretchesLeft;
        if (variances.getMin() > 0.9 * variances.getMax()
                && doubt < 0.05 * Math.sqrt(variances.getMin() * stretchesLeft)) {
            settled = new Pace(period, means.getAverage() / duration, variances.getAverage() / duration);
        }
    }

    private void keepPace(double duration) {
        double gain = settled.mean * duration;
        for (int x = 0; x < first.length; x++) {
            second[x] += gain * (2 * first[x] + gain) + settled.variance * duration;
            first[x] += gain;
        }
    }

    @Override
    public void handOver(int period, Scale before, Scale after) {
        SparseMatrix jump = chain.handover(period);
        double[] once = new double[jump.rows];
        double[] twice = new double[once.length];
        for (int row = 0; row < once.length; row++) {
            for (int edge = jump.first[row]; edge < jump.first[row + 1]; edge++) {
                int to = jump.target[edge];
                double weight = jump.value[edge] * after.mantissa[to] / before.mantissa[row];
                double share = Scale.times(weight, after.exponent[to] - before.exponent[row]);
                once[row] += share * first[to];
                twice[row] += share * second[to];
            }
        }
        first = once;
        second = twice;
    }
}

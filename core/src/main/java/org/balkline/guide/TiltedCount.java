package org.balkline.guide;

import java.util.Arrays;
import org.balkline.chain.Chain;
import org.balkline.chain.Handover;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.DaySpan;
import org.balkline.kernel.Stencil;
import org.balkline.runtime.Progress;

/** The mean and variance of the count under one tilt, from h and its first two derivatives in log r. */
final class TiltedCount implements BackwardWalk.Stepper {
    private static final int STEPS = 2048;
    private static final double TAIL = 1e-7;

    /** A tilt that opens the way to a count far above K, at the price of far more steps. */
    static final class Overshoot extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final double mean;
    final double variance;

    private final Chain chain;

    /** Each row's expected count and squared count from here to the end. */
    private double[] first;

    private double[] second;
    private double stepsLeft;

    TiltedCount(Chain chain, double tilt) {
        this.chain = chain;
        DaySpan span = chain.problem.span;
        // Besides the usual steps, each period can end with a climb through the rows.
        double climbs = span.periodCount() * (3e4 + 100.0 * Math.min(chain.mostRows, chain.problem.count()));
        stepsLeft = tilt > 1 ? 10 * chain.steps() + climbs : Double.POSITIVE_INFINITY;
        first = new double[chain.rows(span.periodCount() - 1).count];
        second = new double[first.length];
        Scale scale = BackwardWalk.backward(chain, tilt, false, new double[] {span.start(0), span.end()}, STEPS, this);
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
    public double[] run(int period, Step step, double duration, Scale end, double time, int output) {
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
        for (double weight : step.weights(duration, 1e-100, TAIL, 2).weights) {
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

    @Override
    public void handOver(int period, Scale before, Scale after) {
        Handover jump = chain.handover(period);
        double[] once = new double[jump.before.count];
        double[] twice = new double[once.length];
        for (int row = 0; row < once.length; row++) {
            for (int edge = jump.first[row]; edge < jump.first[row + 1]; edge++) {
                int to = jump.target[edge];
                double weight = jump.probability[edge] * after.mantissa[to] / before.mantissa[row];
                double share = Scale.times(weight, after.exponent[to] - before.exponent[row]);
                once[row] += share * first[to];
                twice[row] += share * second[to];
            }
        }
        first = once;
        second = twice;
    }

    private static void advance(Step step, double[] in, double[] out) {
        int edge = 0;
        for (int x = 0; x < step.size; x++) {
            double h = Stencil.TINY + step.stay[x] * in[3 * x];
            double once = Stencil.TINY + step.stay[x] * in[3 * x + 1];
            double twice = Stencil.TINY + step.stay[x] * in[3 * x + 2];
            for (int counted = step.firstCounted[x], end = step.first[x + 1]; edge < end; edge++) {
                int y = 3 * step.target[edge];
                double factor = step.factor[edge];
                double event = edge < counted ? 0 : in[y];
                h += factor * in[y];
                once += factor * (in[y + 1] + event);
                twice += factor * (edge < counted ? in[y + 2] : in[y + 2] + 2 * in[y + 1] + event);
            }
            out[3 * x] = h;
            out[3 * x + 1] = once;
            out[3 * x + 2] = twice;
        }
    }
}

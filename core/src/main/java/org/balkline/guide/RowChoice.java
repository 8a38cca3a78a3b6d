package org.balkline.guide;

import java.util.Arrays;
import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.Handover;
import org.balkline.chain.PoissonWeights;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.TransitionKind;
import org.balkline.runtime.Progress;

/** Carries f forward. In each stretch it keeps the rows, but for those at either end that paths seldom visit. */
final class RowChoice {
    private final Guide guide;
    private final Chain chain;

    /** The share of Z that each end of each stretch may lose. */
    private final double allowance;

    /** f at the cut reached, on the rows from {@link #pastLo}. */
    private double[] past;

    private int pastLo;
    private double balked;
    private double reneged;
    private double lost;
    private boolean capHolds = true;
    private double[] table = {};

    /** Fills in the guide's stretches, and loses at most a share of Z. */
    RowChoice(Guide guide, double share) {
        this.guide = guide;
        chain = guide.chain;
        allowance = share / (3.0 * guide.stretches.size());
        past = guide.startingMass;
        for (int index = 0; index < guide.stretches.size() && capHolds; index++) {
            Stretch stretch = guide.stretches.get(index);
            if (stretch.isHandover()) {
                handOver(index, stretch);
            } else {
                cross(index, stretch);
            }
            stretch.balked = balked;
            stretch.reneged = reneged;
        }
        table = new double[0];
    }

    /** Whether the paths past the chain's cap are few enough. If not, the stretches are left unfinished. */
    boolean capHolds() {
        return capHolds;
    }

    double lost() {
        return lost;
    }

    /** f·h at the end, on all the rows. */
    double[] ending() {
        double[] mass =
                guide.stretches.get(guide.stretches.size() - 1).end.mantissa.clone();
        Arrays.setAll(mass, row -> row >= pastLo && row - pastLo < past.length ? mass[row] * past[row - pastLo] : 0);
        return mass;
    }

    private void cross(int index, Stretch stretch) {
        Step step = stepAround(stretch);
        PoissonWeights series = step.weights(stretch.duration, 0, allowance, 0);
        double[] here = pastOn(step.lo, step.size);
        double[] visits = new double[step.size];
        double[] after = follow(index, step, series.weights, here, visits);
        int real = Math.min(step.size, chain.rows(stretch.period).count - step.lo);
        double high = real < step.size ? visits[real] : 0;
        capHolds = high <= allowance * guide.total / 2;
        double low = 0;
        int from = 0;
        int to = real;
        while (to - from > 1 && low + visits[from] <= allowance * guide.total) {
            low += visits[from++];
        }
        while (to - from > 1 && high + visits[to - 1] <= allowance * guide.total) {
            high += visits[--to];
        }
        lost += low + high + series.rightTail * guide.total;
        stretch.lo = step.lo + from;
        stretch.hi = step.lo + to;
        stretch.past = Arrays.copyOfRange(here, from, to);
        balked += stretch.duration * average(step.balking, visits);
        reneged += stretch.duration * average(reneging(step, stretch.end), visits);
        past = Arrays.copyOfRange(after, from, to);
        pastLo = stretch.lo;
    }

    /** Keeps the rows that f is on and all that they lead to, so nothing is lost. */
    private void handOver(int index, Stretch stretch) {
        Handover jump = chain.handover(stretch.period);
        int pastHi = Math.min(pastLo + past.length, jump.before.count);
        int lo = Integer.MAX_VALUE;
        int hi = 0;
        for (int edge = jump.first[pastLo]; edge < jump.first[pastHi]; edge++) {
            lo = Math.min(lo, jump.target[edge]);
            hi = Math.max(hi, jump.target[edge] + 1);
        }
        stretch.lo = Math.min(lo, pastLo);
        stretch.hi = Math.max(hi, pastHi);
        Step step = new Step(jump, guide.before(index), stretch.end, stretch.lo, stretch.hi);
        stretch.past = pastOn(step.lo, step.size);
        double[] after = new double[step.size];
        step.forward(stretch.past, 0, after, 0);
        past = Arrays.copyOfRange(after, lo - step.lo, hi - step.lo);
        pastLo = lo;
    }

    private double[] pastOn(int lo, int size) {
        double[] here = new double[size];
        System.arraycopy(past, 0, here, pastLo - lo, past.length);
        return here;
    }

    /** A step on the rows that paths from those of f can reach in the stretch. */
    private Step stepAround(Stretch stretch) {
        Generator moves = chain.generator(stretch.period);
        long reach = (long) moves.farthest * PoissonWeights.lastTerm(1.01 * Guide.STEPS, allowance);
        int to = (int) Math.min(pastLo + past.length + reach, stretch.end.mantissa.length);
        // The overflow row reads every other row.
        int from = to > moves.rows.count ? 0 : (int) Math.max(pastLo - reach, 0);
        return new Step(chain, stretch.period, guide.tilt.ratio(), stretch.end, from, to, stretch.duration);
    }

    /** Returns f at the stretch's end, and adds each row's mass at each step to {@code visits}. */
    private double[] follow(int index, Step step, double[] weights, double[] here, double[] visits) {
        Stretch stretch = guide.stretches.get(index);
        int hi = step.lo + step.size;
        table = step.worth(false, Arrays.copyOfRange(stretch.end.mantissa, step.lo, hi), weights, table);
        double[] term = guide.before(index).from(stretch.end, step.growth * stretch.duration, step.lo, hi);
        for (int x = 0; x < step.size; x++) {
            term[x] *= here[x];
        }
        boolean overflows = hi > chain.rows(stretch.period).count;
        double[] next = new double[step.size];
        double[] after = new double[step.size];
        for (int m = 0; m < weights.length; m++) {
            Progress.checkInterrupt();
            for (int x = 0; x < step.size; x++) {
                visits[x] += term[x] * table[m * step.size + x];
                after[x] += term[x] * weights[m];
            }
            if (overflows) {
                // A path is lost once, when it first passes the cap.
                term[step.size - 1] = 0;
            }
            step.forward(term, 0, next, 0);
            double[] used = term;
            term = next;
            next = used;
        }
        return after;
    }

    /** Each row's rate of reneging under the tilted law. */
    private static double[] reneging(Step step, Scale h) {
        double[] rates = new double[step.size];
        for (int x = 0; x < step.size; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                if (step.kind[edge] == TransitionKind.RENEGE) {
                    double gain = h.mantissa[step.lo + step.target[edge]] / h.mantissa[step.lo + x];
                    rates[x] += step.nu * step.factor[edge] * gain;
                }
            }
        }
        return rates;
    }

    private static double average(double[] values, double[] weights) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * weights[i];
            total += weights[i];
        }
        return sum / total;
    }
}

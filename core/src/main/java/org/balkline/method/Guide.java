package org.balkline.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The tilted one-dimensional chain, solved first to steer the sweeps: a scale for every row at every cut, and the rows
 * that matter between cuts. Masses are in units of 2^{@link #unit}, in which the total tilted weight Z is near 1.
 */
final class Guide {
    /** Short, because a table of rows by steps is kept for each. {@link Plan} joins them into longer slabs. */
    static final int STEPS = 512;

    /** The time between two cuts. */
    static final class Stretch {
        final int period;
        final double duration;
        final double endTime;
        /** The index of its end among the problem's times, or -1. */
        final int output;

        final Scale end;
        /** The rows that matter. */
        int lo;

        int hi;
        /** f at its start on those rows, times 2^exponent. */
        double[] past = {};
        /** The tilted mean number who balked by its end, roughly. */
        double balked;

        Stretch(int period, double duration, double endTime, int output, Scale end) {
            this.period = period;
            this.duration = duration;
            this.endTime = endTime;
            this.output = output;
            this.end = end;
        }
    }

    final Chain chain;
    final Tilt tilt;
    final List<Stretch> stretches = new ArrayList<>();
    /** h at time 0. */
    final Scale start;

    final long unit;
    /** Z, or a little more. */
    final double total;
    /** The mass of the paths that leave the rows kept, or take more steps than were followed. */
    double lost;

    private boolean capHolds = true;
    private double[] table = {};

    /** Lengthens the chain until the paths past its cap, and all else dropped, hold at most a share of Z. */
    static Guide of(Chain shortest, double firstTilt, ToDoubleFunction<Tilt> share) {
        Chain chain = shortest;
        double ratio = firstTilt;
        while (true) {
            Forecast.checkGuide(chain);
            Tilt tilt = chain.problem.conditioned() ? Tilt.find(chain, ratio) : new Tilt(1, 0);
            Guide guide = new Guide(chain, tilt);
            guide.chooseRows(share.applyAsDouble(tilt));
            if (guide.capHolds) {
                return guide;
            }
            chain = chain.longer();
            ratio = tilt.ratio();
        }
    }

    private Guide(Chain chain, Tilt tilt) {
        this.chain = chain;
        this.tilt = tilt;
        int size = chain.rows.count + (chain.overflows() ? 1 : 0);
        Scale ones = Scale.ones(size);
        Scale first = Walk.backward(
                chain, tilt.ratio(), size, chain.problem.times, STEPS, (period, step, duration, end, time, output) -> {
                    if (!chain.problem.conditioned()) {
                        // Without the tilt h is 1, and all the cuts can share it.
                        stretches.add(new Stretch(period, duration, time, output, ones));
                        double[] same = end.mantissa.clone();
                        Arrays.setAll(same, row -> same[row] * Math.exp(-step.growth * duration));
                        return same;
                    }
                    stretches.add(new Stretch(period, duration, time, output, end));
                    Heap.require("the guide", (16.0 * size + 200) * stretches.size());
                    return step.series(false, end.mantissa, new Poisson(step.nu * duration, 0, 1e-14, 0).weights);
                });
        start = chain.problem.conditioned() ? first : ones;
        Collections.reverse(stretches);
        unit = largestExponent(chain.initial(), start);
        double[] mass = startingMass(chain, start);
        double sum = 0;
        for (int row = 0; row < mass.length; row++) {
            sum += mass[row] * start.mantissa[row];
        }
        total = sum;
    }

    /** p(0) times 2^exponent, in units of the largest such power. */
    static double[] startingMass(Chain chain, Scale scale) {
        double[] mass = chain.initial();
        long unit = largestExponent(mass, scale);
        Arrays.setAll(mass, row -> Scale.times(mass[row], scale.exponent[row] - unit));
        return mass;
    }

    private static long largestExponent(double[] initial, Scale scale) {
        long largest = Long.MIN_VALUE;
        for (int row = 0; row < initial.length; row++) {
            if (initial[row] > 0) {
                largest = Math.max(largest, scale.exponent[row] + Math.getExponent(initial[row]));
            }
        }
        return largest;
    }

    /** The scale at the start of a stretch. */
    Scale before(int stretch) {
        return stretch == 0 ? start : stretches.get(stretch - 1).end;
    }

    /** Carries f forward. In each stretch it keeps the rows but for those at either end that paths seldom visit. */
    private void chooseRows(double share) {
        double allowance = share / (3.0 * stretches.size());
        double[] past = startingMass(chain, start);
        int pastLo = 0;
        double balked = 0;
        for (int index = 0; index < stretches.size() && capHolds; index++) {
            Stretch stretch = stretches.get(index);
            Step step = stepAround(stretch, pastLo, pastLo + past.length, allowance);
            Poisson series = new Poisson(step.nu * stretch.duration, 0, allowance, 0);
            double[] here = new double[step.size];
            System.arraycopy(past, 0, here, pastLo - step.lo, past.length);
            double[] visits = new double[step.size];
            double[] after = follow(index, step, series.weights, here, visits);

            int real = Math.min(step.size, chain.rows.count - step.lo);
            double high = real < step.size ? visits[real] : 0;
            capHolds = high <= allowance * total / 2;
            double low = 0;
            int from = 0;
            int to = real;
            while (to - from > 1 && low + visits[from] <= allowance * total) {
                low += visits[from++];
            }
            while (to - from > 1 && high + visits[to - 1] <= allowance * total) {
                high += visits[--to];
            }
            lost += low + high + series.rightTail * total;
            stretch.lo = step.lo + from;
            stretch.hi = step.lo + to;
            stretch.past = Arrays.copyOfRange(here, from, to);
            balked += stretch.duration * average(step.balking, visits);
            stretch.balked = balked;
            past = Arrays.copyOfRange(after, from, to);
            pastLo = stretch.lo;
        }
        table = new double[0];
    }

    /** A step on the rows that paths from these can reach in the stretch. */
    private Step stepAround(Stretch stretch, int lo, int hi, double allowance) {
        long reach = (long) chain.generator(stretch.period).farthest * Poisson.lastTerm(1.01 * STEPS, allowance);
        int size = start.mantissa.length;
        int to = (int) Math.min(hi + reach, size);
        // The row for longer queues reads every other row.
        int from = to > chain.rows.count ? 0 : (int) Math.max(lo - reach, 0);
        return new Step(chain, stretch.period, tilt.ratio(), stretch.end, from, to, stretch.duration);
    }

    /** Returns f at the stretch's end, and adds each row's mass at each step to {@code visits}. */
    private double[] follow(int index, Step step, double[] weights, double[] past, double[] visits) {
        Stretch stretch = stretches.get(index);
        int hi = step.lo + step.size;
        table = step.worth(false, Arrays.copyOfRange(stretch.end.mantissa, step.lo, hi), weights, table);
        double[] term = before(index).from(stretch.end, step.growth * stretch.duration, step.lo, hi);
        for (int x = 0; x < step.size; x++) {
            term[x] *= past[x];
        }
        double[] next = new double[step.size];
        double[] after = new double[step.size];
        for (int m = 0; m < weights.length; m++) {
            Progress.checkInterrupt();
            for (int x = 0; x < step.size; x++) {
                visits[x] += term[x] * table[m * step.size + x];
                after[x] += term[x] * weights[m];
            }
            if (hi > chain.rows.count) {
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

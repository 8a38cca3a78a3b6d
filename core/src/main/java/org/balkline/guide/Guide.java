package org.balkline.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.balkline.chain.Chain;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.runtime.HeapBudget;

/**
 * The tilted one-dimensional chain, solved first to steer the sweeps: a scale for every row at every cut, and the rows
 * that matter between cuts. Masses are in units of 2^{@link #unit}, in which the total tilted weight Z is near 1.
 */
public final class Guide {
    /** Short, because a table of rows by steps is kept for each. {@link SlabPlan} joins stretches into longer slabs. */
    public static final int STEPS = 512;

    public final Chain chain;
    public final Tilt tilt;
    public final List<Stretch> stretches = new ArrayList<>();

    /** h at the start. */
    public final Scale start;

    public final long unit;

    /** The starting weight of the first rows, on the scale of {@link #start}. Nothing may write to it. */
    public final double[] startingMass;

    /** Z, or a little more. */
    public final double total;

    /** The mass of the paths that leave the rows kept, or take more steps than were followed. */
    public final double lost;

    private final RowChoice rows;

    /** Lengthens the chain until the paths past its cap, and all else dropped, hold at most a share of Z. */
    static Guide of(Chain shortest, double firstTilt, ToDoubleFunction<Tilt> share) {
        Chain chain = shortest;
        double ratio = firstTilt;
        while (true) {
            FluidForecast.checkGuide(chain);
            Tilt tilt = chain.problem.conditioned() ? Tilt.find(chain, ratio) : new Tilt(1, 0);
            Guide guide = new Guide(chain, tilt, share.applyAsDouble(tilt));
            if (guide.rows.capHolds()) {
                return guide;
            }
            chain = chain.longer();
            ratio = tilt.ratio();
        }
    }

    private Guide(Chain chain, Tilt tilt, double share) {
        this.chain = chain;
        this.tilt = tilt;
        Recorder recorder = new Recorder();
        start = recorder.kept(
                BackwardWalk.backward(chain, tilt.ratio(), chain.overflows(), chain.problem.times, STEPS, recorder));
        Collections.reverse(stretches);
        Scale weights = chain.start();
        unit = largestExponent(weights, start);
        startingMass = startingMass(weights, start);
        double sum = 0;
        for (int row = 0; row < startingMass.length; row++) {
            sum += startingMass[row] * start.mantissa[row];
        }
        total = sum;
        rows = new RowChoice(this, share);
        lost = rows.lost();
    }

    /** Computes h, and keeps it at each cut. */
    private final class Recorder implements BackwardWalk.Stepper {
        private final Map<Integer, Scale> ones = new HashMap<>();

        /** Without a condition h is 1, and all the cuts can share it. */
        Scale kept(Scale h) {
            return chain.problem.conditioned() ? h : ones.computeIfAbsent(h.mantissa.length, Scale::ones);
        }

        @Override
        public double[] run(int period, Step step, double duration, Scale end, double time, int output) {
            stretches.add(new Stretch(period, duration, time, output, kept(end)));
            if (!chain.problem.conditioned()) {
                double[] same = end.mantissa.clone();
                Arrays.setAll(same, row -> same[row] * Math.exp(-step.growth * duration));
                return same;
            }
            HeapBudget.require("the guide", (16.0 * step.size + 200) * stretches.size());
            return step.series(false, end.mantissa, step.weights(duration, 0, 1e-14, 0).weights);
        }

        @Override
        public void handOver(int period, Scale before, Scale after) {
            stretches.add(new Stretch(period, 0, chain.problem.span.start(period), -1, kept(after)));
        }
    }

    /** The weights times 2^exponent, in units of the largest such power. */
    static double[] startingMass(Scale weights, Scale scale) {
        long unit = largestExponent(weights, scale);
        double[] mass = new double[weights.mantissa.length];
        Arrays.setAll(
                mass, row -> Scale.times(weights.mantissa[row], weights.exponent[row] + scale.exponent[row] - unit));
        return mass;
    }

    private static long largestExponent(Scale weights, Scale scale) {
        long largest = Long.MIN_VALUE;
        for (int row = 0; row < weights.mantissa.length; row++) {
            if (weights.mantissa[row] > 0) {
                largest = Math.max(largest, scale.exponent[row] + weights.exponent[row]);
            }
        }
        return largest;
    }

    /** The scale at the start of a stretch. */
    Scale before(int stretch) {
        return stretch == 0 ? start : stretches.get(stretch - 1).end;
    }

    /** The tilted law of the rows at the end, whatever the count, times the problem's terminal vector. */
    public double[] endingMass() {
        return rows.ending();
    }
}

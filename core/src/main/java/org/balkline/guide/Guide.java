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
import org.balkline.propagation.PoissonWeights;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;

/**
 * The tilted one-dimensional chain, solved first to steer the sweeps: a scale for every row at every cut, and the rows
 * that matter between cuts. Masses are in units of 2^{@link #unit}, in which the total tilted weight Z is near 1.
 */
public final class Guide {
    /** Short, because a stretch may need a table of rows by steps. {@link SlabPlan} joins them into longer slabs. */
    static final int STEPS = 512;

    /** h is an upper bound, and each of its two shortcuts may raise it by this share over the whole span. */
    private static final double EXCESS = 1e-4;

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

    final GuideSeries series;

    private final RowChoice rows;

    /** Lengthens the chain until the paths past its cap, and all else dropped, hold at most a share of Z. */
    static Guide of(
            Chain shortest, GuideSeries series, Tilt.Hint first, ToDoubleFunction<Tilt> share, Progress progress) {
        Chain chain = shortest;
        Tilt.Hint hint = first;
        for (int attempt = 0; ; attempt++) {
            WorkLimits.checkSteps(chain);
            WorkLimits.checkGuideMemory(chain);
            Progress part = progress.attempt(attempt);
            Tilt tilt = chain.problem.conditioned()
                    ? Tilt.find(chain, series, hint, attempt == 0, part.part(0, 0.45))
                    : Tilt.NONE;
            Guide guide = new Guide(chain, series, tilt, share.applyAsDouble(tilt), part.part(0.45, 1));
            if (guide.rows.capHolds()) {
                return guide;
            }
            chain = chain.longer();
            hint = Tilt.Hint.from(tilt.ratio());
        }
    }

    private Guide(Chain chain, GuideSeries series, Tilt tilt, double share, Progress progress) {
        this.chain = chain;
        this.series = series;
        this.tilt = tilt;
        Recorder recorder = new Recorder();
        start = recorder.kept(BackwardWalk.backward(
                chain, tilt.ratio(), chain.overflows(), chain.problem.times, recorder, progress.part(0, 0.4)));
        Collections.reverse(stretches);
        Scale weights = chain.start();
        unit = largestExponent(weights, start);
        startingMass = startingMass(weights, start);
        double sum = 0;
        for (int row = 0; row < startingMass.length; row++) {
            sum += startingMass[row] * start.mantissa[row];
        }
        total = sum;
        rows = new RowChoice(this, share, progress.part(0.4, 1));
        lost = rows.lost();
    }

    private Guide(Guide whole) {
        chain = whole.chain;
        series = whole.series;
        tilt = whole.tilt;
        start = whole.start;
        unit = whole.unit;
        startingMass = whole.startingMass;
        total = whole.total;
        lost = whole.lost;
        rows = whole.rows;
    }

    /** This guide with each stretch in its parts, which takes memory in proportion to the steps. */
    Guide inParts() {
        double rowsInAll = 0;
        for (Stretch stretch : stretches) {
            rowsInAll += (stretch.parts - 1.0) * (stretch.end.mantissa.length + 16);
        }
        if (rowsInAll == 0) {
            return this;
        }
        HeapBudget.require("the guide", (chain.problem.conditioned() ? 24 : 8) * rowsInAll);
        Guide divided = new Guide(this);
        for (int index = 0; index < stretches.size(); index++) {
            Stretch whole = stretches.get(index);
            if (whole.parts == 1) {
                divided.stretches.add(whole);
            } else {
                divided.addParts(whole, before(index));
            }
        }
        return divided;
    }

    private void addParts(Stretch whole, Scale atStart) {
        Stretch earlier = stretches.get(stretches.size() - 1);
        for (int number = 0; number < whole.parts; number++) {
            Progress.checkInterrupt();
            Stretch part = whole.parts(number, number + 1, chain.problem.conditioned());
            double[] h = before(stretches.size()).mantissa;
            double rise = Math.pow(whole.rise, number);
            part.lo = whole.lo;
            part.hi = whole.hi;
            part.past = new double[whole.past.length];
            Arrays.setAll(part.past, x -> rise * whole.past[x] * atStart.mantissa[whole.lo + x] / h[whole.lo + x]);
            double left = 1 - (number + 1.0) / whole.parts;
            part.balked = whole.balked - left * (whole.balked - earlier.balked);
            part.reneged = whole.reneged - left * (whole.reneged - earlier.reneged);
            stretches.add(part);
        }
    }

    /** The most steps in a part of a stretch where h is steady: few enough for a slab to hold several. */
    static double steadySteps(Chain chain) {
        return Math.max(Math.min(SlabPlan.slabSteps(chain) / 8, SlabPlan.TABLE / chain.mostRows / 2), STEPS);
    }

    /** Computes h, and keeps it at each cut. */
    private final class Recorder implements BackwardWalk.Stepper {
        private final Map<Integer, Scale> ones = new HashMap<>();
        private final double length = chain.problem.span.end() - chain.problem.span.start(0);
        private final double steadySteps = steadySteps(chain);

        /** Without a condition h is 1, and all the cuts can share it. */
        Scale kept(Scale h) {
            return chain.problem.conditioned() ? h : ones.computeIfAbsent(h.mantissa.length, Scale::ones);
        }

        /** No step raises h, so h times e^(growth·t) bounds all earlier h of the period. Here it is also close. */
        private boolean isSteady(Step step) {
            return step.unrest * length <= EXCESS;
        }

        @Override
        public double mostSteps(int period, Step step) {
            return isSteady(step) ? Double.POSITIVE_INFINITY : STEPS;
        }

        @Override
        public double[] run(
                int period, Step step, double duration, Scale end, double time, int output, Progress progress) {
            double parts =
                    BackwardWalk.pieces(duration * Math.max(step.nu / steadySteps, step.spread / BackwardWalk.DRIFT));
            stretches.add(
                    new Stretch(period, duration, time, output, kept(end), step, isSteady(step) ? (int) parts : 0));
            if (!chain.problem.conditioned()) {
                double[] same = end.mantissa.clone();
                Arrays.setAll(same, row -> same[row] * Math.exp(-step.growth * duration));
                return same;
            }
            HeapBudget.require("the guide", (16.0 * step.size + 200) * stretches.size());
            if (isSteady(step)) {
                progress.report(1);
                return end.mantissa;
            }
            // No later term is larger than the last one kept, which can therefore stand for the whole tail.
            PoissonWeights terms = step.weights(duration, 0, Math.max(EXCESS * duration / length / 2, 1e-14), 0);
            terms.weights[terms.weights.length - 1] += terms.rightTail;
            return series.backward(step, end.mantissa, terms.weights, progress);
        }

        @Override
        public void handOver(int period, Scale before, Scale after) {
            stretches.add(Stretch.handover(period, chain.problem.span.start(period), kept(after)));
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

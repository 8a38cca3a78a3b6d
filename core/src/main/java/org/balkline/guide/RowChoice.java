package org.balkline.guide;

import java.util.Arrays;
import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.PoissonWeights;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** Carries f forward. In each stretch it keeps the rows, but for those at either end that paths seldom visit. */
final class RowChoice {
    /** h prices a stretch's visits if it overstates them by no more than this. Otherwise a table does. */
    private static final double LOOSEST = 30;

    /** Masses below this are the constant that keeps subnormals out, and say nothing. */
    private static final double NOTHING = 1e-250;

    /**
     * A steady stretch that left the mass f·h as it found it, so that the next like it need not be followed. The steps
     * are linear and positive: a start that is at most c times as large gives at most c times the losses.
     *
     * @param mass at its start, on its rows
     * @param rise the most that it multiplied any row's mass by, and at least 1
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pattern(Stretch stretch, double[] mass, double rise, Gains gains) {
        boolean fits(Stretch next) {
            return next.steady
                    && next.period == stretch.period
                    && Math.abs(next.duration / next.parts / stretch.duration - 1) < 1e-10;
        }
    }

    /** What one stretch adds to the sums. */
    private record Gains(double lost, double balked, double reneged) {}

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
    private double updates;
    private boolean capHolds = true;
    private double[] table = {};

    private @Nullable Pattern pattern;

    /** f·h at the cut reached is at most this many times the pattern's mass. */
    private double multiple;

    /** Fills in the guide's stretches, and loses at most a share of Z. */
    RowChoice(Guide guide, double share, Progress progress) {
        this.guide = guide;
        chain = guide.chain;
        double parts =
                guide.stretches.stream().mapToDouble(stretch -> stretch.parts).sum();
        allowance = share / (3 * parts);
        int done = 0;
        past = guide.startingMass;
        for (int index = 0; index < guide.stretches.size() && capHolds; index++) {
            Stretch stretch = guide.stretches.get(index);
            if (stretch.isHandover()) {
                handOver(index, stretch);
            } else if (pattern != null && pattern.fits(stretch)) {
                progress.step(done, (int) parts, past.length);
                repeat(pattern, index, stretch);
            } else {
                stretch = firstPart(index);
                cross(index, stretch, progress.nth(done, (int) parts));
            }
            done += stretch.parts;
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

    /** Makes the first part of a stretch one of its own, since f may still change in it. */
    private Stretch firstPart(int index) {
        Stretch whole = guide.stretches.get(index);
        if (whole.parts > 1) {
            boolean conditioned = chain.problem.conditioned();
            HeapBudget.require(
                    "the guide", ((conditioned ? 16.0 * whole.end.mantissa.length : 0) + 8.0 * past.length) * index);
            guide.stretches.set(index, whole.parts(0, 1, conditioned));
            guide.stretches.add(index + 1, whole.parts(1, whole.parts, conditioned));
        }
        return guide.stretches.get(index);
    }

    private void cross(int index, Stretch stretch, Progress progress) {
        Step step = stepAround(stretch);
        updates += stretch.steps * step.size;
        WorkLimits.checkGuideUpdates(chain, updates / 4);
        PoissonWeights series = step.weights(stretch.duration, 0, allowance, 0);
        double[] here = pastOn(step.lo, step.size);
        double[] visits = new double[step.size];
        double[] after = follow(index, step, series.weights, here, visits, progress);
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
        stretch.lo = step.lo + from;
        stretch.hi = step.lo + to;
        stretch.past = Arrays.copyOfRange(here, from, to);
        Gains gains = new Gains(
                low + high + series.rightTail * guide.total,
                stretch.duration * average(step.balking, visits),
                stretch.duration * average(reneging(step, stretch.end), visits));
        add(gains, 1, 1);
        past = Arrays.copyOfRange(after, from, to);
        pastLo = stretch.lo;
        pattern = stretch.steady ? patternOf(index, stretch, step, gains) : null;
    }

    /** Adds the gains so many times, with a mass that is at most {@code larger} times theirs. */
    private void add(Gains gains, int times, double larger) {
        lost += times * larger * gains.lost;
        balked += times * gains.balked;
        reneged += times * gains.reneged;
    }

    /** The stretch just crossed as a pattern, unless repeating it all day could move some row's mass by a hundredth. */
    private @Nullable Pattern patternOf(int index, Stretch stretch, Step step, Gains gains) {
        double slack = 0.01 * stretch.duration / (chain.problem.span.end() - chain.problem.span.start(0));
        double[] mass = guide.before(index).from(stretch.end, step.growth * stretch.duration, stretch.lo, stretch.hi);
        double rise = 1;
        for (int x = 0; x < mass.length; x++) {
            mass[x] *= stretch.past[x] * stretch.end.mantissa[pastLo + x];
            double after = past[x] * stretch.end.mantissa[pastLo + x];
            if (Math.max(mass[x], after) > NOTHING) {
                if (!(Math.abs(after / mass[x] - 1) <= slack)) {
                    return null;
                }
                rise = Math.max(rise, after / mass[x]);
            }
        }
        multiple = rise;
        return new Pattern(stretch, mass, rise, gains);
    }

    private void repeat(Pattern like, int index, Stretch stretch) {
        stretch.lo = like.stretch.lo;
        stretch.hi = like.stretch.hi;
        stretch.rise = like.rise;
        stretch.past = pastAt(like, guide.before(index));
        add(like.gains, stretch.parts, multiple * Math.pow(like.rise, stretch.parts - 1));
        multiple *= Math.pow(like.rise, stretch.parts);
        past = pastAt(like, stretch.end);
    }

    private double[] pastAt(Pattern like, Scale h) {
        double[] values = new double[like.mass.length];
        Arrays.setAll(values, x -> multiple * like.mass[x] / h.mantissa[pastLo + x]);
        return values;
    }

    /** Keeps the rows that f is on and all that they lead to, so nothing is lost. */
    private void handOver(int index, Stretch stretch) {
        SparseMatrix jump = chain.handover(stretch.period);
        int pastHi = Math.min(pastLo + past.length, jump.rows);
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
        step.forward(stretch.past, after);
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
        long reach = (long) moves.farthest * PoissonWeights.lastTerm(1.01 * stretch.steps + 1, allowance);
        int to = (int) Math.min(pastLo + past.length + reach, stretch.end.mantissa.length);
        // The overflow row reads every other row.
        int from = to > moves.rows.count ? 0 : (int) Math.max(pastLo - reach, 0);
        return new Step(chain, stretch.period, guide.tilt.ratio(), stretch.end, from, to, stretch.duration);
    }

    /** Returns f at the stretch's end, and adds each row's mass at each step, or a little more, to {@code visits}. */
    private double[] follow(int index, Step step, double[] weights, double[] here, double[] visits, Progress progress) {
        Stretch stretch = guide.stretches.get(index);
        int hi = step.lo + step.size;
        double[] future = Arrays.copyOfRange(stretch.end.mantissa, step.lo, hi);
        double[] term = guide.before(index).from(stretch.end, step.growth * stretch.duration, step.lo, hi);
        int real = Math.min(hi, chain.rows(stretch.period).count) - step.lo;
        boolean tabled = false;
        for (int x = 0; x < step.size; x++) {
            tabled |= x < real && term[x] * future[x] > LOOSEST * guide.before(index).mantissa[step.lo + x];
            term[x] *= here[x];
        }
        if (tabled) {
            table = step.worth(false, future, weights, table);
            return guide.series.forward(
                    step, real, term, weights, (own, m) -> addPriced(own, m * step.size, visits), progress);
        }
        // No step raises h, so a unit is worth at most h times the weight of the terms still to come.
        double[] toCome = weights.clone();
        for (int m = toCome.length - 2; m >= 0; m--) {
            toCome[m] += toCome[m + 1];
        }
        double[][] sums = guide.series.forward(step, real, term, weights, toCome, progress);
        Arrays.setAll(visits, x -> sums[1][x] * future[x]);
        return sums[0];
    }

    private void addPriced(double[] term, int at, double[] visits) {
        for (int x = 0; x < visits.length; x++) {
            visits[x] += term[x] * table[at + x];
        }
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

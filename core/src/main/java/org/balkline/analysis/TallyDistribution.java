package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.Complex;
import org.balkline.day.Tally;
import org.balkline.inference.Question;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * The distribution of the number who balked or were lost, by inverting its generating function on the unit circle.
 *
 * <p>N equally spaced points give the probabilities modulo N, so N need only cover the counts that occur. Given the
 * queue's path the balks are Poisson, so |π*(e^iω)| is at most their own π*(cos ω), which falls with ω. Points past
 * the angle where that is negligible are skipped, so about fifty serve at any K unless nearly all who are lost renege.
 *
 * <p>Each time's N is a power of two times one number, so the times share most of their points.
 */
public final class TallyDistribution {
    /** The bound is tried at a half turn over the powers of this, so that the times share those points too. */
    private static final double RUNG = 1.05;

    /** The rungs between the two angles of a trial, and between one trial and the next. */
    private static final int IN_TRIAL = 3;

    private static final int BETWEEN_TRIALS = 9;

    /** At this rung and nearer to a half turn, a trial would cost more than the points that it saves. */
    private static final int LAST_RUNG = 10;

    /** The first and last of so many parts of the span must be empty. */
    private static final int PARTS = 16;

    private final int output;
    private final double mean;
    private final double variance;
    private final double tolerance;

    /** The angle to try next is a half turn over {@link #RUNG} to this power. */
    private int rung;

    /** The fraction of a turn past which π* is negligible. */
    private double lastTurn = 0.5;

    /** N. */
    private double span;

    private int first;
    private double[] probabilities = {1};

    private TallyDistribution(int output, Summary summary, Tally tally, double tolerance) {
        this.output = output;
        this.tolerance = tolerance;
        mean = summary.of(tally).mean();
        variance = summary.of(tally).variance();
        // The angle at which the bound would be negligible if the balks' mean did not depend on the path.
        double cosine =
                1 + 1.05 * Math.log(negligible()) / summary.of(Tally.BALKED).mean();
        rung = (int) (Math.log(Math.PI / Math.acos(Math.max(cosine, -1))) / Math.log(RUNG));
        // A normal law's tails, and then what the skew of a negative binomial law would add to the upper one.
        double deviations = Math.sqrt(-2 * Math.log(threshold()));
        span = Math.ceil(2.5 * deviations * Math.sqrt(variance) + deviations * deviations * variance / (mean + 1) + 40);
    }

    /** The distribution at each of these among the question's times. */
    public static List<TallyDistribution> of(Question question, Tally wanted, int[] outputs, Progress progress) {
        Tally tally = question.outline.span.hasReneging() ? wanted : Tally.BALKED;
        List<Summary> summaries = new MomentSolver(question, false, progress.part(0, 0.1))
                .solve(2, null)
                .summaries();
        Map<Integer, TallyDistribution> byOutput = new HashMap<>();
        List<TallyDistribution> counts = IntStream.of(outputs)
                .mapToObj(output -> byOutput.computeIfAbsent(
                        output,
                        unused -> new TallyDistribution(output, summaries.get(output), tally, question.tolerance)))
                .toList();
        List<TallyDistribution> open = new ArrayList<>(
                counts.stream().distinct().filter(count -> count.mean > 0).toList());
        if (open.isEmpty()) {
            return counts;
        }
        GeneratingValues values = new GeneratingValues(question, tally, question.tolerance / 256);
        findLastTurns(open, values, progress.part(0.1, 0.2));
        alignSpans(open);
        Progress left = progress.part(0.2, 1);
        while (!open.isEmpty()) {
            open.forEach(count -> count.points().forEach(point -> values.ask(count.output, point)));
            values.compute(tally, left.part(0, 0.9));
            left = left.part(0.9, 1);
            open.removeIf(count -> count.invert(values));
            open.forEach(count -> count.span *= 2);
        }
        return counts;
    }

    /** The smallest count kept. */
    public int first() {
        return first;
    }

    public double[] probabilities() {
        return probabilities;
    }

    private double negligible() {
        return tolerance / 64;
    }

    /** Less mass than this at the span's ends could be rounding. */
    private double threshold() {
        return Math.max(tolerance, 1e-12);
    }

    private static void findLastTurns(List<TallyDistribution> counts, GeneratingValues values, Progress progress) {
        List<TallyDistribution> open = new ArrayList<>(counts);
        open.removeIf(count -> count.rung <= LAST_RUNG);
        for (int attempt = 0; !open.isEmpty(); attempt++) {
            for (TallyDistribution count : open) {
                values.ask(count.output, cosineAt(count.rung));
                values.ask(count.output, cosineAt(count.rung - IN_TRIAL));
            }
            values.compute(Tally.BALKED, progress.attempt(attempt));
            open.removeIf(count -> count.endsTrials(values));
        }
        values.forget();
    }

    private boolean endsTrials(GeneratingValues values) {
        for (int tried : new int[] {rung, rung - IN_TRIAL}) {
            if (Math.abs(values.get(output, cosineAt(tried)).re()) < negligible()) {
                lastTurn = turnAt(tried);
                return true;
            }
        }
        rung -= BETWEEN_TRIALS;
        return rung <= LAST_RUNG;
    }

    private static double turnAt(int rung) {
        return 0.5 / StrictMath.pow(RUNG, rung);
    }

    private static Complex cosineAt(int rung) {
        return new Complex(StrictMath.cos(2 * Math.PI * turnAt(rung)), 0);
    }

    /** Widens the spans until each is the widest over a power of two. */
    private static void alignSpans(List<TallyDistribution> counts) {
        double widest = counts.stream().mapToDouble(count -> count.span).max().orElseThrow();
        double least = counts.stream().mapToDouble(count -> count.span).min().orElseThrow();
        double base = Math.ceil(Math.scalb(widest, -Math.getExponent(widest / least)));
        for (TallyDistribution count : counts) {
            double aligned = base;
            while (aligned < count.span) {
                aligned *= 2;
            }
            count.span = aligned;
        }
    }

    /** Those at 1/N, 2/N, … of a turn, up to the last that matters. Equal fractions give equal bits. */
    private List<Complex> points() {
        Limits.check("arrival_rate", "balks in the distribution", mean + span, 1e9);
        Limits.check("arrival_rate", "terms to invert the distribution", span * span * lastTurn, 2e10);
        return IntStream.rangeClosed(1, (int) (span * lastTurn))
                .mapToDouble(j -> 2 * Math.PI * (j / span))
                .mapToObj(angle -> new Complex(StrictMath.cos(angle), StrictMath.sin(angle)))
                .toList();
    }

    /** Returns whether the span was wide enough: its ends are empty, and no tail was folded into it. */
    private boolean invert(GeneratingValues values) {
        int size = (int) span;
        first = (int) Math.max(mean - 0.47 * span, 0);
        probabilities = transform(
                points().stream().map(point -> values.get(output, point)).toList(), size);

        double spread = 0;
        for (int i = 0; i < size; i++) {
            spread += (first + i - mean) * (first + i - mean) * probabilities[i];
        }
        double low =
                first == 0 ? 0 : Arrays.stream(probabilities, 0, size / PARTS).sum();
        double high = Arrays.stream(probabilities, size - size / PARTS, size).sum();
        if (low + high > threshold() || Math.abs(spread - variance) > threshold() * span * span / 2) {
            return false;
        }
        // Far out the values are rounding noise of either sign.
        double tail = 0;
        for (int i = size - 1; Math.abs(tail += probabilities[i]) < negligible(); i--) {
            probabilities[i] = 0;
        }
        tail = 0;
        for (int i = 0; Math.abs(tail += probabilities[i]) < negligible(); i++) {
            probabilities[i] = 0;
        }
        Arrays.setAll(probabilities, i -> Math.max(Math.min(probabilities[i], 1), 0));
        return true;
    }

    private double[] transform(List<Complex> points, int size) {
        double[] cos = new double[size];
        double[] sin = new double[size];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / size));
        Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / size));
        double[] result = new double[size];
        for (int i = 0; i < size; i++) {
            Progress.checkInterrupt();
            double sum = 0;
            for (int j = points.size(); j >= 1; j--) {
                int angle = (int) ((long) j * (first + i) % size);
                Complex value = points.get(j - 1);
                // Each point stands for its conjugate too, except z = −1.
                sum += (2 * j == size ? 1 : 2) * (value.re() * cos[angle] + value.im() * sin[angle]);
            }
            result[i] = (1 + sum) / size;
        }
        return result;
    }
}

package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.balkline.Complex;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.inference.Inference;
import org.balkline.inference.Marginal;
import org.balkline.inference.Question;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * The distribution of the number who balked or were lost, by inverting its generating function on the unit circle.
 *
 * <p>N equally spaced points give the probabilities modulo N, so N need only cover the counts that occur. Given the
 * queue's path the balks are Poisson, so |π*(e^iω)| is at most their own π*(cos ω), which falls with ω. Once that is negligible the other
 * points are skipped, and about fifty serve at any K.
 */
public final class TallyDistribution {
    /** Points per sweep: they share one backward sweep, and a tile with all of them still fits in cache. */
    private static final int BATCH = 8;

    private final Tally tally;
    private final int output;
    private final double tolerance;
    private final Inference inference;
    private final Progress progress;

    /** π*(e^iω) by the fraction of a turn, which is exact when N doubles. */
    private final Map<Double, Complex> values = new HashMap<>();

    private double negligibleFrom = 1;
    private double expectedPoints;
    private int first;
    private double[] probabilities = {1};

    private TallyDistribution(Question question, Tally tally, int output, Progress progress) {
        this.tally = tally;

        this.output = output;
        this.progress = progress;
        tolerance = question.tolerance;
        inference = question.inference(lanes(List.of(new Complex(1, 0))), tolerance / 256);
    }

    private Lanes lanes(List<Complex> points) {
        return Lanes.generatingFunction(tally, points, Lanes.CountDetail.NONE);
    }

    /** The distribution at one of the question's times. */
    public static TallyDistribution of(Question question, Tally wanted, int output, Progress progress) {
        Tally tally = question.outline.span.hasReneging() ? wanted : Tally.BALKED;
        TallyMoments moments = new MomentSolver(question, false, progress.part(0, 0.02))
                .solve(2, null)
                .summaries()
                .get(output)
                .of(tally);
        TallyDistribution count = new TallyDistribution(question, tally, output, progress.part(0.02, 1));
        double mean = moments.mean();
        double span = Math.ceil(26 * Math.sqrt(moments.variance()) + 40);
        while (mean > 0 && !count.invert(mean, moments.variance(), span)) {
            span *= 2;
        }
        return count;
    }

    /** The smallest count kept. */
    public int first() {
        return first;
    }

    public double[] probabilities() {
        return probabilities;
    }

    /** Returns whether the span was wide enough: its ends are empty, and no tail was folded into it. */
    private boolean invert(double mean, double variance, double span) {
        Limits.check("arrival_rate", "balks in the distribution", mean + span, 1e9);
        expectedPoints = Math.min(span / 2, span * Math.sqrt(-2 * Math.log(tolerance / 64) / mean) / (2 * Math.PI)) + 1;
        Limits.check("arrival_rate", "terms to invert the distribution", span * expectedPoints, 2e10);
        int size = (int) span;
        first = (int) Math.max(mean - 0.45 * span, 0);
        probabilities = transform(evaluate(size), size);

        double threshold = Math.max(tolerance, 1e-12);
        double spread = 0;
        for (int i = 0; i < size; i++) {
            spread += (first + i - mean) * (first + i - mean) * probabilities[i];
        }
        double low = first == 0 ? 0 : Arrays.stream(probabilities, 0, size / 8).sum();
        double high = Arrays.stream(probabilities, size - size / 8, size).sum();
        if (low + high > threshold || Math.abs(spread - variance) > threshold * span * span) {
            return false;
        }
        // Far out the values are rounding noise of either sign.
        double tail = 0;
        for (int i = size - 1; Math.abs(tail += probabilities[i]) < tolerance / 64; i--) {
            probabilities[i] = 0;
        }
        tail = 0;
        for (int i = 0; Math.abs(tail += probabilities[i]) < tolerance / 64; i++) {
            probabilities[i] = 0;
        }
        Arrays.setAll(probabilities, i -> Math.max(Math.min(probabilities[i], 1), 0));
        return true;
    }

    /** The values at 1/size, 2/size, … of a turn, up to a half turn or until they are negligible. */
    private List<Complex> evaluate(int size) {
        List<Complex> found = new ArrayList<>();
        for (int j = 1; 2 * j <= size && (double) j / size <= negligibleFrom; j++) {
            if (!values.containsKey((double) j / size)) {
                List<Double> turns = new ArrayList<>();
                for (int next = j; 2 * next <= size && turns.size() < BATCH; next++) {
                    if (!values.containsKey((double) next / size)) {
                        turns.add((double) next / size);
                    }
                }
                sweep(turns);
            }
            found.add(Objects.requireNonNull(values.get((double) j / size)));
        }
        return found;
    }

    private void sweep(List<Double> turns) {
        List<Complex> points = new ArrayList<>();
        for (double turn : turns) {
            points.add(new Complex(Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)));
        }
        Lanes envelope = Lanes.generatingFunction(
                Tally.BALKED, List.of(new Complex(points.get(turns.size() - 1).re(), 0)), Lanes.CountDetail.NONE);
        double done = values.size() / (expectedPoints + BATCH);
        double next = done + BATCH / (expectedPoints + BATCH);
        Progress part = progress.part(Math.min(done, 0.99), Math.min(next, 0.99));
        inference.checkWork(lanes(points), expectedPoints / BATCH);
        List<Marginal> laws = inference
                .run(List.of(lanes(points), envelope), tolerance / 256, output, null, part)
                .at(output);
        Marginal law = laws.get(0);
        for (int j = 0; j < turns.size(); j++) {
            values.put(turns.get(j), new Complex(law.lane(2 * j + 1), law.lane(2 * j + 2)));
        }
        if (Math.abs(laws.get(1).lane(1)) < tolerance / 64) {
            negligibleFrom = Math.min(negligibleFrom, turns.get(turns.size() - 1));
        }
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

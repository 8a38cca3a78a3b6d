package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.balkline.Complex;
import org.balkline.Engine;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.inference.Inference;
import org.balkline.inference.Marginal;
import org.balkline.inference.Posterior;
import org.balkline.inference.Question;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * The distribution of the number who balked or were lost, by inverting its generating function on the unit circle.
 *
 * <p>N equally spaced points give the probabilities modulo N, so N need only cover the counts that occur. Given the
 * queue's path the balks are Poisson, so |π*(e^iω)| is at most their own π*(cos ω), which falls with ω. Points past
 * the angle where that is negligible are skipped, so about fifty serve at any K unless nearly all who are lost renege.
 */
public final class TallyDistribution {
    /** Points per sweep of the count window, whose tiles hold them all and should fit in cache. */
    private static final int FEW_POINTS = 8;

    /** The frequency window takes points one by one, but sweeps the probability again for each batch. */
    private static final int MANY_POINTS = 32;

    /** Multiples of the guessed angle at which the bound is tried together. */
    private static final double[] TRIALS = {1, 1.15, 1.5, 2.5};

    private final Tally tally;
    private final int output;
    private final double tolerance;
    private final Inference inference;
    private final Progress progress;

    /** π*(e^iω) by the fraction of a turn, which is exact when N doubles. */
    private final Map<Double, Complex> values = new HashMap<>();

    /** The fraction of a turn past which π* is negligible. */
    private double lastTurn = 0.5;

    private int batch = FEW_POINTS;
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
        Summary summary = new MomentSolver(question, false, progress.part(0, 0.05))
                .solve(2, null)
                .summaries()
                .get(output);
        TallyMoments moments = summary.of(tally);
        TallyDistribution count = new TallyDistribution(question, tally, output, progress.part(0.1, 1));
        count.findLastTurn(summary.of(Tally.BALKED).mean(), progress.part(0.05, 0.1));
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

    /** Starts from the angle at which the bound would be negligible if the balks' mean did not depend on the path. */
    private void findLastTurn(double balked, Progress part) {
        double negligible = tolerance / 64;
        double guess = Math.acos(Math.max(1 + 1.05 * Math.log(negligible) / balked, -1)) / (2 * Math.PI);
        // Nearer to a half turn, the trials would cost more than the points that they save.
        for (double from = guess; from < 0.3 && lastTurn == 0.5; from *= 1.5 * TRIALS[TRIALS.length - 1]) {
            List<Complex> points = new ArrayList<>();
            for (double multiple : TRIALS) {
                points.add(new Complex(Math.cos(2 * Math.PI * Math.min(multiple * from, 0.5)), 0));
            }
            Marginal law = run(Lanes.generatingFunction(Tally.BALKED, points, Lanes.CountDetail.NONE), part);
            for (int j = TRIALS.length - 1; j >= 0 && Math.abs(law.lane(2 * j + 1)) < negligible; j--) {
                lastTurn = Math.min(TRIALS[j] * from, 0.5);
            }
        }
    }

    /** Returns whether the span was wide enough: its ends are empty, and no tail was folded into it. */
    private boolean invert(double mean, double variance, double span) {
        Limits.check("arrival_rate", "balks in the distribution", mean + span, 1e9);
        Limits.check("arrival_rate", "terms to invert the distribution", span * span * lastTurn, 2e10);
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

    /** The values at 1/size, 2/size, … of a turn, up to the last that matters. */
    private List<Complex> evaluate(int size) {
        List<Double> turns = IntStream.rangeClosed(1, (int) (size * lastTurn))
                .mapToObj(j -> (double) j / size)
                .toList();
        List<Double> unknown =
                turns.stream().filter(turn -> !values.containsKey(turn)).toList();
        // If the span proves too narrow, the next has as many new points again.
        double begun = values.isEmpty() ? 0 : 0.9;
        Progress part = progress.part(begun, begun + 0.9 * (1 - begun));
        for (int done = 0; done < unknown.size(); ) {
            List<Double> some = unknown.subList(done, Math.min(done + batch, unknown.size()));
            List<Complex> points = some.stream()
                    .map(turn -> new Complex(Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)))
                    .toList();
            inference.checkWork(lanes(points), (double) (unknown.size() - done) / some.size());
            double share = 1.0 / unknown.size();
            Marginal law = run(lanes(points), part.part(share * done, share * (done + some.size())));
            for (int j = 0; j < some.size(); j++) {
                values.put(some.get(j), new Complex(law.lane(2 * j + 1), law.lane(2 * j + 2)));
            }
            done += some.size();
        }
        return turns.stream()
                .map(turn -> Objects.requireNonNull(values.get(turn)))
                .toList();
    }

    private Marginal run(Lanes lanes, Progress part) {
        Posterior posterior = inference.run(List.of(lanes), tolerance / 256, output, null, part);
        batch = posterior.account().engine() == Engine.FREQUENCIES ? MANY_POINTS : FEW_POINTS;
        return posterior.at(output).get(0);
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

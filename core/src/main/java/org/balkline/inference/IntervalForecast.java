package org.balkline.inference;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.day.CountCondition;
import org.balkline.day.DaySpan;
import org.balkline.day.Tally;
import org.balkline.engine.Law;
import org.balkline.guide.TallyEstimate;
import org.balkline.levels.LevelNodes;
import org.balkline.levels.LevelPrior;
import org.balkline.runtime.Progress;

/**
 * What the guides alone say of one interval, given the counts up to its end.
 *
 * @param levels the law of its level of demand
 * @param end the law of its last row
 * @param gains what it adds to each tally
 * @param nearCap as in {@link Account}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record IntervalForecast(
        Evidence evidence, List<LevelPrior.Node> levels, double[] end, Map<Tally, TallyEstimate> gains, boolean nearCap)
        implements ForwardBackward.Operator {

    @Override
    public double logChance() {
        return evidence.logProbability();
    }

    TallyEstimate gain(Tally tally) {
        return gains.getOrDefault(tally, TallyEstimate.NOTHING);
    }

    /** The levels need only be close enough for their endings to overlap. */
    static IntervalForecast of(DaySpan span, CountCondition condition, LevelPrior prior, Scale start, Setup setup) {
        LevelSolves.AtOneLevel<IntervalForecast> work = (request, own, progress) ->
                of(own.losing(ErrorBudget.levelShare(setup.strictest(), request.lightness()))
                        .plan(new Problem(span.scaledBy(request.level()), condition, new double[0], start, null)));
        LevelNodes<IntervalForecast> nodes = new LevelNodes<>(
                prior,
                0,
                Math.min(2.5 * prior.finest(1), 0.7),
                setup.strictest(),
                new LevelSolves<>(span, setup, work, Progress.silent(), 1),
                IntervalForecast::logChance);
        double[] weights = nodes.weights();
        List<IntervalForecast> levels = nodes.values();
        double logTypical = nodes.logNarrowing();
        double[] ending = new double[levels.get(0).end.length];
        Map<Tally, TallyEstimate> gains = new EnumMap<>(Tally.class);
        for (int i = 0; i < weights.length; i++) {
            IntervalForecast level = levels.get(i);
            double weight = weights[i];
            logTypical += weight * level.evidence.logTypical();
            Arrays.setAll(ending, row -> ending[row] + weight * level.end[row]);
            level.gains.forEach((tally, gain) -> gains.put(
                    tally, gains.getOrDefault(tally, TallyEstimate.NOTHING).mixedWith(gain, weight)));
        }
        boolean nearCap = levels.stream().anyMatch(IntervalForecast::nearCap);
        return new IntervalForecast(
                new Evidence(nodes.logTotal(), logTypical, 1, 0), nodes.nodes(), ending, gains, nearCap);
    }

    private static IntervalForecast of(SpanInference known) {
        Inference.Guess guess = known.guess(Progress.silent());
        List<Inference.Estimate> estimates = known.estimates();
        return new IntervalForecast(
                known.evidence(guess.logProbability()),
                List.of(),
                Law.normalised(known.sweeps.planner.plan().guide.endingMass()),
                Arrays.stream(Tally.values())
                        .collect(Collectors.toMap(
                                tally -> tally,
                                estimates.get(estimates.size() - 1).tallies())),
                guess.nearCap());
    }
}

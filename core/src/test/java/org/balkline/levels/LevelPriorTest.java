package org.balkline.levels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelPriorTest {
    private static double mean(List<LevelPrior.Node> nodes, DoubleUnaryOperator value) {
        return nodes.stream()
                .mapToDouble(node -> node.weight() * value.applyAsDouble(node.level()))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-30, 1e-6, 0.1, 0.5, 1, 3})
    void rulesGiveTheGammaMomentsAndTheChanceOfNoArrival(double cv) {
        List<LevelPrior.Node> nodes = new LevelPrior(cv, 3).nodes(1e-12);
        assertEquals(1, mean(nodes, level -> level), 1e-12);
        assertEquals(cv * cv, mean(nodes, level -> (level - 1) * (level - 1)), 1e-10);
        double none = cv == 0 ? Math.exp(-3) : Math.exp(-Math.log1p(3 * cv * cv) / (cv * cv));
        assertEquals(none, mean(nodes, level -> Math.exp(-3 * level)), 1e-12);
    }

    /** A Poisson count of K gives a gamma law with the shape a + K and the rate a + Λ. */
    @ParameterizedTest
    @CsvSource({"0.1, 30000, 33000", "0.1, 100, 6000", "3, 1000, 0", "1, 5, 400", "0.3, 2000, 3"})
    void sumsFindThePosteriorWhereverItLies(double cv, double arrivals, int count) {
        LevelPrior prior = new LevelPrior(cv, arrivals);
        DoubleUnaryOperator likelihood = level -> count * Math.log(level) - arrivals * (level - 1);
        LevelPeak peak = LevelPeak.of(prior, likelihood);
        LevelNodes<Double> nodes = new LevelNodes<>(
                prior, peak.logLevel(), peak.safeStep(prior, 1e-12, 2), 1e-14, at(likelihood), log -> log);
        double shape = 1 / (cv * cv) + count;
        double rate = 1 / (cv * cv) + arrivals;
        assertEquals(1, nodes.meanLevel() / (shape / rate), 1e-10);
        assertEquals(1, nodes.varLevel() / (shape / rate / rate), 1e-9);
        assertTrue(nodes.nodes().size() < 70, nodes.nodes().size() + " nodes");
    }

    /** Each interval's count is negative binomial given the day's level. */
    @ParameterizedTest
    @CsvSource({
        "0.12, 0.25, 16, 48, 48", "0.12, 0.25, 16, 48, 300", "0.12, 0.25, 16, 48, 0", "1, 1, 3, 5, 200",
        "3, 0.1, 2, 1000, 10", "0.02, 3, 50, 2, 500", "0.5, 0.05, 30, 400, 900", "0.05, 0.5, 100, 4, 60"
    })
    void theCoarserGridOfADayWithIntervalLevelsKeepsItsTolerance(
            double cv, double ownCv, int intervals, double arrivals, int count) {
        double[] each = new double[intervals];
        Arrays.fill(each, arrivals);
        double shape = 1 / (ownCv * ownCv);
        DoubleUnaryOperator likelihood = level -> intervals
                * (count * Math.log(level) - (count + shape) * Math.log1p((level - 1) / (1 + shape / arrivals)));
        LevelPrior prior = LevelPrior.ofDay(cv, each, ownCv);
        LevelPeak peak = LevelPeak.of(prior, likelihood);
        LevelNodes<Double> nodes = new LevelNodes<>(
                prior, peak.logLevel(), peak.safeStep(prior, 1e-8, 2), 1e-14, at(likelihood), log -> log);
        double stated = nodes.error(2) + 1e-11;
        double log = nodes.logTotal();
        double mean = nodes.meanLevel();
        nodes.refine();
        nodes.refine();
        assertEquals(nodes.logTotal(), log, stated);
        assertEquals(1, mean / nodes.meanLevel(), stated);
    }

    @Test
    void theStatedErrorIsThatOfACoarseRule() {
        LevelNodes<Double> nodes = new LevelNodes<>(new LevelPrior(0.1, 0), 0, 0.2, 1e-14, at(level -> 0), log -> log);
        double error = Math.abs(nodes.logTotal());
        assertTrue(error > nodes.error(0) / 3 && error <= nodes.error(0), error + " against " + nodes.error(0));
        nodes.refine();
        nodes.refine();
        assertEquals(0, nodes.logTotal(), 1e-13);
    }

    private static LevelNodes.Work<Double> at(DoubleUnaryOperator logLikelihood) {
        return batch -> batch.stream()
                .map(request -> logLikelihood.applyAsDouble(request.level()))
                .toList();
    }
}

package org.balkline.levels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
                prior,
                peak.logLevel(),
                peak.safeStep(prior, 1e-12, 2),
                1e-14,
                (level, lightness) -> likelihood.applyAsDouble(level),
                log -> log);
        double shape = 1 / (cv * cv) + count;
        double rate = 1 / (cv * cv) + arrivals;
        assertEquals(1, nodes.meanLevel() / (shape / rate), 1e-10);
        assertEquals(1, nodes.varLevel() / (shape / rate / rate), 1e-9);
        assertTrue(nodes.nodes().size() < 70, nodes.nodes().size() + " nodes");
    }

    @Test
    void theStatedErrorIsThatOfACoarseRule() {
        LevelNodes<Double> nodes =
                new LevelNodes<>(new LevelPrior(0.1, 0), 0, 0.2, 1e-14, (level, light) -> 0.0, log -> log);
        double error = Math.abs(nodes.logTotal());
        assertTrue(error > nodes.error(0) / 3 && error <= nodes.error(0), error + " against " + nodes.error(0));
        nodes.refine();
        nodes.refine();
        assertEquals(0, nodes.logTotal(), 1e-13);
    }
}

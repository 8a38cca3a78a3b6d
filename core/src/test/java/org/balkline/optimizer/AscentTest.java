package org.balkline.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.balkline.optimizer.ParameterSpace.Block;
import org.balkline.runtime.Progress;
import org.junit.jupiter.api.Test;

/** A normal sample, whose likeliest mean and variance are known, with no second derivatives given. */
class AscentTest {
    private static final int SIZE = 2000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] sample =
            DoubleStream.generate(() -> random.nextGaussian(3, 2)).limit(SIZE).toArray();
    private final double average = Arrays.stream(sample).average().orElseThrow();
    private final ParameterSpace space = new ParameterSpace();

    private Ascent climb(FittedValue meanParameter) {
        Block variance = space.add("variance", List.of(FittedValue.variance(0.5, 0.01, 100, 0.1)));
        Block mean = space.add("mean", List.of(meanParameter));
        Objective objective = (at, progress) -> {
            Evaluation sum = new Evaluation(space, at);
            double v = variance.of(at)[0];
            for (double x : sample) {
                double residual = x - mean.of(at)[0];
                double[] score = {(residual * residual / v - 1) / (2 * v), residual / v};
                sum.add(-(Math.log(v) + residual * residual / v) / 2);
                Arrays.setAll(sum.gradient, i -> sum.gradient[i] + score[i]);
                sum.information.addOuter(score);
            }
            return sum;
        };
        Gradients.assertMatchDifferences(space, objective, space.start(), 1e-5, 1e-6);
        Ascent ascent = new Ascent(objective, space, objective.evaluate(space.start(), Progress.silent()));
        ascent.climb(1e-8, Progress.silent());
        assertThat(ascent.converged()).isTrue();
        return ascent;
    }

    private double meanSquareAbout(double centre) {
        return Arrays.stream(sample).map(x -> (x - centre) * (x - centre)).sum() / SIZE;
    }

    @Test
    void findsTheTopAndItsStandardErrors() {
        Ascent ascent = climb(FittedValue.between(0, -10, 10));
        double variance = meanSquareAbout(average);
        assertThat(ascent.top().at).containsExactly(new double[] {variance, average}, within(1e-3));
        assertThat(ascent.covariance().standardError(1)).isCloseTo(Math.sqrt(variance / SIZE), withinPercentage(2));
    }

    @Test
    void stopsAtABound() {
        Ascent ascent = climb(FittedValue.between(0, -10, 2));
        assertThat(ascent.top().at).containsExactly(new double[] {meanSquareAbout(2), 2}, within(1e-3));
        assertThat(ascent.covariance().standardError(1)).isZero();
    }

    @Test
    void leavesAFixedParameterAlone() {
        assertThat(climb(FittedValue.fixed(4)).top().at)
                .containsExactly(new double[] {meanSquareAbout(4), 4}, within(1e-3));
    }
}

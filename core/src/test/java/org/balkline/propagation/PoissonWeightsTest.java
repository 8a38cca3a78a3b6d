package org.balkline.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonWeightsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-6, 0.9, 7, 512.5, 4000})
    void weightsAndTailsFollowTheFormula(double mean) {
        PoissonWeights series = new PoissonWeights(mean, 1e-6, 1e-9, 0);
        double log = -mean;
        for (int m = 0; m < series.weights.length; m++) {
            assertThat(series.weights[m]).isCloseTo(m < series.first ? 0 : Math.exp(log), withinPercentage(1e-7));
            log += Math.log(mean / (m + 1));
        }
        assertThat(series.leftTail).isLessThanOrEqualTo(1e-6);
        assertThat(series.rightTail).isLessThanOrEqualTo(1e-9);
        assertThat(series.rightTail + series.weights[series.weights.length - 1]).isGreaterThan(1e-9);
        assertThat(Arrays.stream(series.weights).sum() + series.leftTail + series.rightTail)
                .isCloseTo(1, within(1e-14));
    }
}

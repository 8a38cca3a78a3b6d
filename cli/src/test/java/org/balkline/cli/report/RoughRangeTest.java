package org.balkline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoughRangeTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void isNearTheExactRangeOfADayWithBalkingAndReneging(double demandCv) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(20)
                .arrivalRate(2.5)
                .service(PhaseType.ofMeanAndCv(1, 1))
                .patience(2)
                .demandCv(demandCv)
                .joinProbability(n -> Math.max(1 - n / 4.0, 0))
                .build();
        CountDistribution exact = Solver.create().withTolerance(1e-4).lostDistribution(queue, Observation.none(), 20);
        double deviation = exact.moments().standardDeviation();

        RoughRange range = RoughRange.of(exact.moments().mean(), deviation).orElseThrow();

        assertThat(range.low()).isCloseTo(exact.quantile(0.05), within(0.5 + 0.1 * deviation));
        assertThat(range.high()).isCloseTo(exact.quantile(0.95), within(0.5 + 0.1 * deviation));
    }

    @Test
    void isNotOfferedNearZero() {
        assertThat(RoughRange.of(9, 1)).isEmpty();
        assertThat(RoughRange.of(100, 51)).isEmpty();
    }
}

package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BalkingQueueTest {
    private static final BalkingQueue DAY = BalkingQueue.builder()
            .service(PhaseType.ofMeanAndCv(2, 1.5))
            .patience(5)
            .initialInSystem(3)
            .demandCv(0.1)
            .intervalCv(0.2)
            .joinProbability(n -> 1 / (1.0 + n))
            .period(Period.until(4).arrivalRate(1).servers(2))
            .period(Period.until(9).arrivalRate(3).servers(4).serviceMean(1).joinProbability(n -> 0.5))
            .horizon(7)
            .build();

    @Test
    void toBuilderGivesTheSameQueue() {
        assertThat(DAY.toBuilder().build())
                .usingRecursiveComparison()
                .withComparatorForType((a, b) -> Math.abs(a - b) < 1e-14 ? 0 : 1, Double.class)
                .isEqualTo(DAY);
    }

    @Test
    void aSharedValueCanBeChangedWhileThePeriodsKeepTheirOwn() {
        BalkingQueue changed = DAY.toBuilder().patience(1).servers(9).build();

        assertThat(IntStream.range(0, 2).mapToObj(changed::patience)).containsExactly(1.0, 1.0);
        assertThat(IntStream.range(0, 2).map(changed::servers)).containsExactly(2, 4);
        assertThat(changed.joinRule(1).probability(7, 4)).isEqualTo(0.5);
    }

    @Test
    void aQueueWithoutPeriodsCanBeMadeLonger() {
        BalkingQueue one = DAY.toBuilder().clearPeriods().horizon(2).build();

        BalkingQueue longer = one.toBuilder().horizon(50).arrivalRate(8).build();

        assertThat(longer.periodCount()).isEqualTo(1);
        assertThat(longer.horizon()).isEqualTo(50);
        assertThat(longer.arrivalRate(0)).isEqualTo(8);
        assertThat(longer.servers(0)).isEqualTo(2);
    }
}

package org.balkline.plan.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CountRangeTest {
    /** Poisson tables give P(N ≤ 4) = 0.029, P(N ≤ 5) = 0.067, P(N ≤ 14) = 0.917 and P(N ≤ 15) = 0.951 at a mean of 10. */
    @Test
    void aKnownMeanGivesThePoissonQuantiles() {
        assertThat(CountRange.of(10, 0)).isEqualTo(new CountRange(10, 5, 15));
        assertThat(CountRange.of(0, 0)).isEqualTo(new CountRange(0, 0, 0));
    }

    /** An exponential mean of 99 gives P(N ≤ n) = 1 − 0.99ⁿ⁺¹. */
    @Test
    void anExponentialMeanGivesTheGeometricQuantiles() {
        assertThat(CountRange.of(99, 99 * 99)).isEqualTo(new CountRange(99, 5, 298));
    }

    @Test
    void aLargeMeanGivesTheNormalQuantiles() {
        CountRange range = CountRange.of(1e6, 0);

        assertThat(range.q05()).isBetween(998_354, 998_357);
        assertThat(range.q95()).isBetween(1_001_643, 1_001_646);
    }
}

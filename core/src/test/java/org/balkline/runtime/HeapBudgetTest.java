package org.balkline.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapBudgetTest {
    @ParameterizedTest
    @CsvSource({"0.001, 8", "0.1, 2", "0.5, 1"})
    void threadsAreAsManyAsTheirBuffersAllow(double shareEach, int threads) {
        double bytesEach = shareEach * (double) Runtime.getRuntime().maxMemory();

        assertThat(HeapBudget.threads(8, bytesEach)).isEqualTo(threads);
    }
}

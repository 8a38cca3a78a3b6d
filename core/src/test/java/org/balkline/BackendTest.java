package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Here core is alone on the class path. */
class BackendTest {
    @Test
    void coreFallsBackToScalar() {
        assertThat(Backend.fastest()).isEqualTo(Backend.SCALAR);
    }

    @Test
    void aBackEndAskedForByNameRunsOrFails() {
        assertThatThrownBy(() -> Solver.create().withBackend(Backend.NATIVE))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("balkline-native is not on the class path");
    }
}

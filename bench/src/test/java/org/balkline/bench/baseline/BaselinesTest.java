package org.balkline.bench.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The baselines must answer the same question as the solver, or timing them means nothing. */
class BaselinesTest {
    private static final double[] TIMES = {40, 0, 15, 22.5};

    private static BalkingQueue.Builder day(double cv) {
        return BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(1, cv))
                .joinProbability(n -> Math.max(1 - n / 12.0, 0))
                .period(Period.until(15).arrivalRate(2))
                .period(Period.until(40).arrivalRate(1).serviceMean(0.8));
    }

    private static Solution solve(BalkingQueue queue, int joined) {
        return Solver.create().withMoments(3).withTimes(TIMES).givenJoined(queue, joined);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 2})
    void bothEqualTheSolver(double cv) {
        BalkingQueue queue = day(cv).build();
        Solution solution = solve(queue, 42);

        assertThat(PaperProcedure.solve(queue, 42, 3, TIMES).difference(solution))
                .isLessThan(1e-9);
        assertThat(SparseUniformization.solve(queue, 42, 3, TIMES).difference(solution))
                .isLessThan(1e-9);
        assertThat(SparseUniformization.solve(queue, 43, 3, TIMES).difference(solution))
                .isGreaterThan(1e-2);
    }

    @Test
    void theSparseMatrixCoversSeveralServers() {
        BalkingQueue queue = day(2).servers(3).build();

        assertThat(SparseUniformization.solve(queue, 42, 3, TIMES).difference(solve(queue, 42)))
                .isLessThan(1e-9);
    }

    @Test
    void thePapersProcedureSaysWhenItOverflows() {
        BalkingQueue queue = day(1).period(Period.until(1000).arrivalRate(1)).build();

        assertThatThrownBy(() -> PaperProcedure.solve(queue, 5, 0, TIMES)).hasMessageContaining("overflows");
    }
}

package org.balkline.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelSolvesTest {
    private final ForkJoinPool pool = new ForkJoinPool(3);
    private final Set<Thread> askers = ConcurrentHashMap.newKeySet();

    @AfterEach
    void endThePool() {
        pool.shutdown();
    }

    private BalkingQueue.Builder shop() {
        return BalkingQueue.builder()
                .horizon(12)
                .arrivalRate(1.5)
                .service(PhaseType.ofMeanAndCv(1, 1))
                .joinProbability(n -> {
                    askers.add(Thread.currentThread());
                    return Math.max(1 - n / 6.0, 0);
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void levelsRunAtOnceWithTheSameBitsAndAskTheRuleOnTheCallingThread(boolean byInterval) {
        BalkingQueue queue = (byInterval ? shop().intervalCv(0.2) : shop().demandCv(0.2)).build();
        Observation counts = byInterval
                ? Observation.byInterval(
                        Counted.JOINED,
                        List.of(
                                new Observation.Interval(6, OptionalInt.of(7)),
                                new Observation.Interval(12, OptionalInt.of(5))))
                : Observation.joined(12);
        Solver solver = Solver.create().withTimes(12).withPool(pool);

        Solution together = solver.withThreads(4).given(queue, counts);

        assertThat(pool.getPoolSize()).isPositive();
        assertThat(askers).containsExactly(Thread.currentThread());
        assertThat(values(together)).isEqualTo(values(solver.withThreads(1).given(queue, counts)));
    }

    @Test
    void anInterruptEndsAllTheLevels() {
        Solver solver = Solver.create().withPool(pool).withThreads(4).withProgress(fraction -> {
            if (fraction > 0.3) {
                Thread.currentThread().interrupt();
            }
        });

        assertThatThrownBy(() -> solver.givenJoined(shop().demandCv(0.2).build(), 12))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static List<Double> values(Solution day) {
        return List.of(
                day.logProbability(), day.errorBound(), day.atHorizon().balked().mean());
    }
}

package org.balkline.saddle;

import static org.assertj.core.api.Assertions.assertThat;

import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.CountCondition;
import org.junit.jupiter.api.Test;

class EliminationTest {
    private static Step step(int servers, double cv, int room) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(10)
                .arrivalRate(1)
                .servers(servers)
                .service(PhaseType.ofMeanAndCv(1, cv))
                .joinProbability(n -> n < room ? 1 : 0)
                .build();
        Chain chain = new Chain(Problem.of(queue, CountCondition.joined(1000)), room, false);
        return new Step(chain, 0, 1, Scale.ones(chain.mostRows), 0, chain.mostRows, 10);
    }

    @Test
    void aBirthAndDeathChainFillsNothing() {
        Elimination order = Elimination.of(step(3, 1, 200), 1e6);

        assertThat(order.pivots).hasSize(201);
        assertThat(order.entries()).isEqualTo(order.given).isEqualTo(400);
    }

    /** In the order of the rows, its band would hold 200 entries for each. */
    @Test
    void aHundredStagesFillLittle() {
        Step step = step(1, 0.1, 20);

        assertThat(Elimination.of(step, 1e6).entries()).isLessThan(12 * step.size);
    }

    @Test
    void aPlanThatWouldCostTooMuchIsNotMadeOrUsedAgain() {
        Step step = step(8, 0.6, 20);
        Elimination order = Elimination.of(step, 1e9);

        assertThat(Elimination.of(step, 1e4)).isNull();
        assertThat(order.serves(step, 1e4)).isFalse();
        assertThat(order.serves(step(8, 0.6, 20), 1e9)).isTrue();
        assertThat(order.serves(step(8, 0.6, 21), 1e9)).isFalse();
    }
}

package org.balkline.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.day.CountCondition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepTest {
    /** These give no diagonal, only diagonals, and both kinds of term. A service and a renege share their places. */
    @ParameterizedTest
    @CsvSource({"2, 1, 5", "3, 1, 40", "1, 0.2, 6", "6, 1.5, 20", "5, 0.6, 12"})
    void bothDirectionsFollowTheListOfTransitions(int servers, double cv, int cap) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(10)
                .arrivalRate(3)
                .servers(servers)
                .service(PhaseType.ofMeanAndCv(1, cv))
                .patience(2)
                .build();
        Chain chain = new Chain(Problem.of(queue, CountCondition.joined(50)), cap, false);
        Step step = new Step(chain, 0, 1.3, Scale.ones(chain.mostRows), 1, chain.mostRows, 1);
        Random random = new Random(cap);
        double[] out = new double[step.size];

        for (int round = 0; round < 2; round++) {
            double[] in = random.doubles(step.size).toArray();
            double[] afterCounted = random.doubles(step.size).toArray();
            double[] forward = new double[step.size];
            double[] backward = new double[step.size];
            for (int x = 0; x < step.size; x++) {
                forward[x] += step.stay[x] * in[x];
                backward[x] += step.stay[x] * in[x];
                for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                    int to = step.target[edge];
                    forward[to] += step.factor[edge] * in[x];
                    backward[x] += step.factor[edge] * (in[to] + (edge < step.firstCounted[x] ? 0 : afterCounted[to]));
                }
            }
            step.forward(in, out);
            assertThat(out).containsExactly(forward, within(1e-14));
            step.backward(in, out);
            step.addCounted(afterCounted, out);
            assertThat(out).containsExactly(backward, within(1e-14));
        }
    }
}

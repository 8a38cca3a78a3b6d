package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A mechanism that marks its own reneges, against the built-in server with the same patience. */
class OwnRenegesTest {
    private static final ServiceMechanism IMPATIENT = new ServiceMechanism() {
        @Override
        public int phases(int inSystem) {
            return 1;
        }

        @Override
        public double[] initial() {
            return new double[] {1};
        }

        @Override
        public void transitions(int inSystem, int phase, Transitions out) {
            if (inSystem > 0) {
                out.add(1, 0, 1);
            }
            if (inSystem > 1) {
                out.renege(0, (inSystem - 1) / 4.0);
            }
        }

        @Override
        public void join(int inSystem, int phase, Outcomes out) {
            out.add(0, 1);
        }
    };

    private static BalkingQueue.Builder shop() {
        return BalkingQueue.builder().horizon(20).arrivalRate(1.5).joinProbability(n -> Math.max(1 - n / 8.0, 0));
    }

    @Test
    void theyAreCountedAsPatienceCountsThem() {
        Solver solver = Solver.create().withTimes(20);
        for (Observation counts : List.of(Observation.none(), Observation.joined(22), Observation.served(15))) {
            Snapshot own =
                    solver.given(shop().mechanism(IMPATIENT).build(), counts).atHorizon();
            Snapshot builtIn = solver.given(
                            shop().service(PhaseType.exponential(1)).patience(4).build(), counts)
                    .atHorizon();
            assertThat(own.reneged().mean())
                    .isGreaterThan(1)
                    .isCloseTo(builtIn.reneged().mean(), within(1e-9));
            assertThat(own.lost().variance()).isCloseTo(builtIn.lost().variance(), within(1e-8));
            assertThat(own.meanServed()).isCloseTo(builtIn.meanServed(), within(1e-8));
        }
    }
}

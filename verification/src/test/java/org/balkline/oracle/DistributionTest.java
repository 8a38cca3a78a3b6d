package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Complex;
import org.balkline.CountDistribution;
import org.balkline.GeneratingFunction;
import org.balkline.JointLaw;
import org.balkline.Period;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.balkline.oracle.Chain.State;
import org.junit.jupiter.api.Test;

/** The generating function, and the distributions of the counts. */
class DistributionTest {
    private static final BalkingQueue SMALL = Queues.plain(3, 1)
            .service(Queues.COXIAN)
            .joinProbability(n -> n < 2 ? 0.9 - 0.4 * n : 0)
            .period(Period.until(1.5).arrivalRate(1.6))
            .period(Period.until(3).serviceMean(0.5))
            .build();
    private static final CountingChain COUNTED = new CountingChain(SMALL, 3, 2, 22);

    @Test
    void theCountingChainIsLongEnough() {
        assertThat(COUNTED.probability(COUNTED.most)).isLessThan(1e-12);
    }

    @EveryBackend
    void theGeneratingFunctionEqualsTheChainThatCountsBalks(Backend backend) {
        for (Complex z : List.of(
                new Complex(1, 0),
                new Complex(0, 0),
                new Complex(0.4, 0),
                new Complex(-1, 0),
                new Complex(0.6, 0.8),
                new Complex(-0.3, -0.5))) {
            List<GeneratingFunction> values = new ArrayList<>();
            Backends.solver(backend).withTimes(2, 0, 2).generatingFunction(SMALL, 3, z, values::add);

            assertThat(values.stream().map(GeneratingFunction::time)).containsExactly(0.0, 2.0);
            assertSeries(values.get(0).total(), z, b -> b == 0 ? 1 : 0, 0);
            assertSeries(values.get(1).total(), z, COUNTED::probability, COUNTED.most);
            for (int x = 0; x < COUNTED.chain.states.size(); x++) {
                int index = x;
                State state = COUNTED.chain.states.get(x);
                Complex value = values.get(1).get(state.joined(), state.inSystem(), state.phase());
                assertSeries(value, z, b -> COUNTED.probability(index, b), COUNTED.most);
            }
        }
    }

    @EveryBackend
    void theBalkedDistributionEqualsTheChainThatCountsBalks(Backend backend) {
        assertDistribution(
                Backends.solver(backend).balkedDistribution(SMALL, 3, 2), COUNTED::probability, COUNTED.most);
        assertDistribution(Backends.solver(backend).balkedDistribution(SMALL, 3, 0), b -> b == 0 ? 1 : 0, 3);
    }

    @Test
    void bothHoldWhereWindowsCutAndKIsUnlikely() {
        BalkingQueue queue =
                Queues.plain(25, 2.5).joinProbability(Queues.linear(4)).build();
        Complex z = new Complex(0.95, 0.2);
        for (int joined : new int[] {4, 70}) {
            double[] exact = AllStates.balkedDistribution(queue, joined, 20, 130);

            for (Backend backend : Backends.all()) {
                Solver solver = Backends.solver(backend).withTimes(20);
                List<Complex> totals = new ArrayList<>();
                solver.generatingFunction(queue, joined, z, value -> totals.add(value.total()));
                assertSeries(totals.get(0), z, b -> exact[b], 130);
                assertDistribution(solver.balkedDistribution(queue, joined, 20), b -> exact[b], 130);
            }
        }
    }

    @EveryBackend
    void theBalkedDistributionHasTheFactorialMoments(Backend backend) {
        Solver solver = Backends.solver(backend).withMoments(4).withTimes(22);
        BalkingQueue queue = Queues.rush();

        assertMoments(
                solver.balkedDistribution(queue, 40, 22),
                solver.givenJoined(queue, 40).series().get(0));
        assertMoments(
                solver.balkedDistribution(queue, 22),
                solver.unconditioned(queue).series().get(0));
    }

    @EveryBackend
    void theNumberJoinedWithoutTheConditionHasTheProbabilitiesOfEachK(Backend backend) {
        Solver solver = Backends.solver(backend).withMoments(0).withTimes(30);
        AllStates exact = AllStates.unconditioned(Queues.rush(), 0, 30);

        CountDistribution joined = solver.joinedDistribution(Queues.rush());

        assertDistribution(joined, k -> exact.mean(30, state -> state.joined() == k ? 1 : 0), 100);
        assertThat(Math.exp(solver.givenJoined(Queues.rush(), 37).logProbability()))
                .isCloseTo(joined.probability(37), within(1e-10));
        assertDistribution(solver.joinedDistribution(Queues.plain(5, 0).build()), k -> k == 0 ? 1 : 0, 3);
    }

    @EveryBackend
    void theJointLawGivesTheDistributionsInSystemAndJoined(Backend backend) {
        AllStates exact = AllStates.givenJoined(Queues.rush(), 40, 0, 15);
        List<JointLaw> laws = new ArrayList<>();

        Backends.solver(backend).withTimes(15).givenJoined(Queues.rush(), 40, laws::add);

        assertDistribution(laws.get(0).inSystem(), l -> exact.mean(15, state -> state.inSystem() == l ? 1 : 0), 9);
        assertDistribution(laws.get(0).joined(), k -> exact.mean(15, state -> state.joined() == k ? 1 : 0), 41);
    }

    private static void assertSeries(Complex actual, Complex z, IntToDoubleFunction coefficient, int degree) {
        Complex sum = new Complex(0, 0);
        for (int b = degree; b >= 0; b--) {
            sum = new Complex(
                    sum.re() * z.re() - sum.im() * z.im() + coefficient.applyAsDouble(b),
                    sum.re() * z.im() + sum.im() * z.re());
        }
        assertThat(Math.hypot(actual.re() - sum.re(), actual.im() - sum.im()))
                .as("%s against %s at z = %s", actual, sum, z)
                .isLessThan(1e-10);
    }

    private static void assertDistribution(CountDistribution actual, IntToDoubleFunction expected, int most) {
        double below = 0;
        for (int count = 0; count <= most; count++) {
            double probability = expected.applyAsDouble(count);
            assertThat(actual.probability(count)).isNotNegative().isCloseTo(probability, within(1e-10));
            for (double level : new double[] {0.05, 0.5, 0.95}) {
                assertThat(actual.quantile(level) == count).isEqualTo(below < level && below + probability >= level);
            }
            below += probability;
        }
        assertThat(actual.cumulative(most)).isCloseTo(1, within(1e-9));
    }

    private static void assertMoments(CountDistribution distribution, Snapshot snapshot) {
        double[] expected = snapshot.balkedFactorialMoments();
        for (int i = 1; i <= expected.length; i++) {
            double moment = 0;
            for (int b = i; b <= distribution.max(); b++) {
                double falling =
                        IntStream.rangeClosed(b - i + 1, b).asDoubleStream().reduce(1, (x, y) -> x * y);
                moment += falling * distribution.probability(b);
            }
            // Probabilities are right in absolute terms, and a high moment leans on the tail.
            Values.assertClose("moment " + i, moment, expected[i - 1], 1e-7);
        }
        Values.assertClose(
                "variance", distribution.moments().variance(), snapshot.balked().variance(), 1e-7);
    }
}

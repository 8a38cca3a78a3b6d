package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.oracle.Queues.plain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;

/** Cases whose answer is known without solving anything. */
class ClosedFormTest {
    private static double logFactorial(int n) {
        return IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
    }

    static double logPoisson(double mean, int count) {
        return count * Math.log(mean) - mean - logFactorial(count);
    }

    @EveryBackend
    void whenEveryoneJoinsTheCountGivenKIsBinomialInTime(Backend backend) {
        BalkingQueue queue = plain(60, 0.5)
                .service(Queues.COXIAN)
                .period(Period.until(40))
                .period(Period.until(60).arrivalRate(2))
                .build();

        Solution solution = Backends.solver(backend).withTimes(10, 40, 55).givenJoined(queue, 75, law -> {
            double share = (0.5 * law.time() + 1.5 * Math.max(law.time() - 40, 0)) / 60;
            for (int k = 0; k <= 75; k++) {
                double binomial = Math.exp(logFactorial(75)
                        - logFactorial(k)
                        - logFactorial(75 - k)
                        + k * Math.log(share)
                        + (75 - k) * Math.log1p(-share));
                assertThat(law.joined().probability(k)).isCloseTo(binomial, within(1e-10));
            }
        });

        Values.assertClose("joined", solution.series().get(1).meanJoined(), 25, 1e-10);
        Values.assertClose("log probability", solution.logProbability(), logPoisson(60, 75), 1e-10);
        assertThat(solution.atHorizon().balkedFactorialMoments()).containsExactly(new double[2], within(1e-10));
    }

    @EveryBackend
    void aConstantRuleGivesPoissonCountsFarBeyondADoublesRange(Backend backend) {
        for (double rate : new double[] {1e-9, 0.01, 400, 2e4}) {
            BalkingQueue queue =
                    plain(100, rate).servers(8).joinProbability(n -> 0.75).build();

            Solution solution = Backends.solver(backend).withTimes(30).givenJoined(queue, 200);

            assertThat(solution.logProbability()).isLessThan(-900);
            Values.assertClose("log probability", solution.logProbability(), logPoisson(75 * rate, 200), 1e-10);
            Values.assertClose("joined", solution.series().get(0).meanJoined(), 60, 1e-10);
            Values.assertClose("balked", solution.atHorizon().balked().mean(), 25 * rate, 1e-10);
            Values.assertClose("variance", solution.atHorizon().balked().variance(), 25 * rate, 1e-7);
        }
    }

    @EveryBackend
    void thePapersFiveRulesEachLoseBetween36And37(Backend backend) {
        List<IntToDoubleFunction> rules = List.of(
                Queues.linear(50),
                n -> Math.max((1 - 0.04 * n) * Math.exp(0.04 * n), 0),
                n -> Math.max((1 - 0.03 * n) * Math.exp(0.017 * n), 0),
                n -> 0.4 + 0.6 * (1 - 0.02 * n) * Math.exp(-0.025 * n),
                n -> 0.6 + 0.4 * (1 - 0.015 * n) * Math.exp(-0.09 * n));

        for (IntToDoubleFunction rule : rules) {
            Solution day = Backends.solver(backend)
                    .unconditioned(plain(100, 1.5).joinProbability(rule).build());
            assertThat(day.atHorizon().balked().mean()).isStrictlyBetween(36.0, 37.0);
        }
    }

    @EveryBackend
    void aLongRunWithNoWaitingRoomLosesErlangsShareWhateverTheService(Backend backend) {
        double blocking = 1;
        for (int servers = 1; servers <= 5; servers++) {
            blocking = 4 * blocking / (servers + 4 * blocking);
        }
        for (double cv : new double[] {1, 0.6, 1.5}) {
            BalkingQueue queue = plain(101, 4)
                    .service(PhaseType.ofMeanAndCv(1, cv))
                    .servers(5)
                    .joinProbability((n, servers) -> n < servers ? 1 : 0)
                    .build();

            List<Snapshot> late = Backends.solver(backend)
                    .withTimes(100, 101)
                    .unconditioned(queue)
                    .series();

            double lost = late.get(1).balked().mean() - late.get(0).balked().mean();
            assertThat(lost / 4).isCloseTo(blocking, within(1e-8));
            assertThat(late.get(1).inSystem().mean()).isCloseTo(4 * (1 - blocking), within(1e-8));
        }
    }

    @EveryBackend
    void aLongRunWithAWaitingRoomReachesTheStationaryLawAndErlangsDelayFormula(Backend backend) {
        Solver solver = Backends.solver(backend).withMoments(0).withTimes(150);
        double[] weights = new double[13];
        Arrays.setAll(weights, n -> n == 0 ? 1 : weights[n - 1] * 2 / Math.min(n, 3));
        double total = Arrays.stream(weights).sum();
        CountDistribution[] inSystem = new CountDistribution[1];

        solver.unconditioned(
                plain(150, 2).servers(3).joinProbability(n -> n < 12 ? 1 : 0).build(),
                law -> inSystem[0] = law.inSystem());
        Solution unlimited = solver.unconditioned(plain(400, 2).servers(3).build());

        for (int n = 0; n <= 12; n++) {
            assertThat(inSystem[0].probability(n)).isCloseTo(weights[n] / total, within(1e-8));
        }
        // Erlang C is 4/9 for a load of 2 on 3 servers, and then 2 × 4/9 wait on average.
        assertThat(unlimited.atHorizon().inSystem().mean()).isCloseTo(2 + 8.0 / 9, within(1e-8));
    }
}

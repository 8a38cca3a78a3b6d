package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.oracle.ClosedFormTest.logPoisson;
import static org.balkline.oracle.Queues.counts;
import static org.balkline.oracle.Queues.plain;
import static org.balkline.oracle.RefusalTest.assertRefused;
import static org.balkline.oracle.Values.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.Engine;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Reneging, served counts, counts by interval and demand that varies, where the answer is known beforehand. */
class RealDayTest {
    private static final Solver SOLVER = Solver.create().withTimes();

    /** A Poisson count whose mean is multiplied by a gamma level. */
    private static double logNegativeBinomial(double mean, double cv, int count) {
        double shape = 1 / (cv * cv);
        return IntStream.range(0, count)
                        .mapToDouble(n -> Math.log((shape + n) / (n + 1) * mean / (shape + mean)))
                        .sum()
                - shape * Math.log1p(mean / shape);
    }

    @Test
    void aLongRunWithRenegingReachesErlangAsSteadyState() {
        double[] weights = new double[200];
        Arrays.setAll(weights, n -> n == 0 ? 1 : weights[n - 1] * 12 / (Math.min(n, 10) + Math.max(n - 10, 0) / 2.0));
        double total = Arrays.stream(weights).sum();
        double waiting = IntStream.range(10, 200)
                .mapToDouble(n -> (n - 10) * weights[n] / total)
                .sum();
        BalkingQueue queue = plain(81, 12).servers(10).patience(2).build();
        Solver solver = SOLVER.withWaits().withTimes(80, 81);

        List<Snapshot> late = solver.unconditioned(queue).series();
        CountDistribution inSystem =
                solver.inSystemDistributions(queue, Observation.none()).get(1);

        for (int n = 0; n < weights.length; n++) {
            assertThat(inSystem.probability(n)).isCloseTo(weights[n] / total, within(1e-10));
        }
        Snapshot before = late.get(0);
        Snapshot after = late.get(1);
        assertClose("waiting", after.meanWaiting(), waiting, 1e-10);
        assertClose("time waited", after.meanTimeWaited() - before.meanTimeWaited(), waiting, 1e-8);
        assertClose("reneged", after.reneged().mean() - before.reneged().mean(), waiting / 2, 1e-8);
        assertClose("served", after.meanServed() - before.meanServed(), 12 - waiting / 2, 1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void whenNobodyWaitsThoseServedAndThoseStillThereAreIndependentPoissonCounts(Engine engine) {
        BalkingQueue queue = plain(30, 20).servers(1000).build();
        double present = -20 * Math.expm1(-30);

        for (int served : new int[] {0, 300, 580, 900}) {
            Solution day = SOLVER.withEngine(engine).given(queue, Observation.served(served));

            assertClose("log probability", day.logProbability(), logPoisson(600 - present, served), 1e-10);
            assertClose("in system", day.atHorizon().inSystem().mean(), present, 1e-10);
            assertClose("variance", day.atHorizon().inSystem().variance(), present, 1e-10);
            assertClose("joined", day.atHorizon().meanJoined(), served + present, 1e-10);
        }
    }

    @ParameterizedTest
    @EnumSource
    void withNoStaffEachWhoJoinedRenegesOnTheirOwn(Engine engine) {
        BalkingQueue queue =
                plain(3, 50).servers(0).patience(2).initialInSystem(30).build();
        double early = -Math.expm1(-1.5);
        double late = 1 - early / 1.5;

        Snapshot end = SOLVER.withEngine(engine).givenJoined(queue, 200).atHorizon();

        assertClose("mean", end.reneged().mean(), 30 * early + 200 * late, 1e-10);
        assertClose("variance", end.lost().variance(), 30 * early * (1 - early) + 200 * late * (1 - late), 1e-10);
        assertClose("served", end.meanServed(), 0, 1e-10);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.15, 1, 300", "0.15, 1, 0", "0.15, 0.7, 600", "0.01, 0.7, 150", "1, 0.7, 20", "2.5, 0.7, 3"})
    void withAConstantRuleAVaryingDemandGivesANegativeBinomialCount(double cv, double beta, int joined) {
        BalkingQueue queue = plain(100, 3)
                .servers(12)
                .joinProbability(n -> beta)
                .demandCv(cv)
                .build();
        // The level's posterior is again a gamma law.
        double shape = 1 / (cv * cv) + joined;
        double rate = 1 / (cv * cv) + 300 * beta;
        double balked = 300 * (1 - beta) * shape / rate;

        for (Engine engine : Engine.values()) {
            Solution day = SOLVER.withEngine(engine).givenJoined(queue, joined);

            assertClose("log probability", day.logProbability(), logNegativeBinomial(300 * beta, cv, joined), 1e-10);
            assertClose("level", day.demandLevel().mean(), shape / rate, 1e-10);
            assertClose("its spread", day.demandLevel().standardDeviation(), Math.sqrt(shape) / rate, 1e-10);
            assertClose("balked", day.atHorizon().balked().mean(), balked, 1e-10);
            assertClose("variance", day.atHorizon().balked().variance(), balked + balked * balked / shape, 1e-10);
        }
    }

    @Test
    void levelsByIntervalGiveIndependentNegativeBinomialCounts() {
        BalkingQueue queue = plain(40, 2)
                .servers(4)
                .joinProbability(n -> 0.5)
                .intervalCv(0.5)
                .build();

        Solution day = SOLVER.given(queue, counts(Counted.JOINED, 10, 3, null, 0, 25));

        double expected = IntStream.of(3, 0, 25)
                .mapToDouble(count -> logNegativeBinomial(10, 0.5, count))
                .sum();
        assertClose("log probability", day.logProbability(), expected, 1e-10);
        assertClose("joined", day.atHorizon().meanJoined(), 38, 1e-10);
        assertClose("balked", day.atHorizon().balked().mean(), 10 + 10 * (3 * 4 + 28) / 14.0, 1e-10);
    }

    @Test
    void withAVaryingDemandABusierDayLosesMoreWhereTheFixedModelSaysFewer() {
        BalkingQueue fixed = plain(100, 1.2).joinProbability(Queues.linear(10)).build();
        BalkingQueue varying = fixed.withLevelCvs(0.15, 0);

        assertThat(lost(fixed, 95)).isLessThan(lost(fixed, 70) - 1);
        assertThat(lost(varying, 95)).isGreaterThan(lost(varying, 70) + 1);
    }

    private static double lost(BalkingQueue queue, int joined) {
        return SOLVER.givenJoined(queue, joined).atHorizon().lost().mean();
    }

    @Test
    void countsThatCannotHappenNameTheirInterval() {
        BalkingQueue queue = plain(44, 2)
                .joinProbability(Queues.linear(5))
                .period(Period.until(11))
                .period(Period.until(22).servers(0))
                .period(Period.until(33).arrivalRate(0))
                .period(Period.until(44))
                .build();

        assertRefused(() -> SOLVER.given(queue, counts(Counted.SERVED, 11, 9, 1, 4, 9)), "counts", "11", "22");
        assertRefused(() -> SOLVER.given(queue, counts(Counted.SERVED, 11, 9, null, 6, 9)), "counts", "22", "33");
        assertRefused(() -> SOLVER.given(queue, counts(Counted.JOINED, 11, 9, 6, 0, 9)), "counts", "11", "22");
        assertRefused(() -> SOLVER.given(queue, counts(Counted.JOINED, 11, null, 2, 1, 9)), "counts", "22", "33");
        assertRefused(() -> SOLVER.given(plain(10, 2).servers(0).build(), Observation.served(7)), "served", "7");
        assertRefused(
                () -> SOLVER.given(plain(10, 0).initialInSystem(6).build(), Observation.served(7)), "served", "7");
        assertThat(SOLVER.given(queue, counts(Counted.SERVED, 11, 9, 0, 5, 9)).logProbability())
                .isBetween(-20.0, 0.0);
    }

    @Test
    void anImplausibleCountGetsAWarningThatSaysWhatToSuspect() {
        BalkingQueue queue = plain(100, 2).servers(8).build();

        for (int joined : new int[] {56, 395}) {
            Solution day = SOLVER.givenJoined(queue, joined);

            assertThat(day.logProbability()).isCloseTo(-76, within(3.0));
            assertThat(day.warnings()).singleElement().asString().contains("demand", "staff", "unit");
        }
        // The day's total is ordinary, but not its spread over the day.
        assertThat(SOLVER.given(queue, counts(Counted.SERVED, 50, 20, 180)).warnings())
                .isNotEmpty();
        // The same count is ordinary once demand may vary.
        assertThat(SOLVER.givenJoined(queue.withLevelCvs(0.5, 0), 395).warnings())
                .isEmpty();
    }

    @Tag("slow")
    @Test
    void ordinaryDaysGetNoWarningHoweverSmallTheProbabilityOfAllTheirCounts() {
        BalkingQueue queue = plain(240, 3).servers(8).build();
        SplittableRandom random = new SplittableRandom(12);

        for (int day = 0; day < 10; day++) {
            Integer[] counts = Collections.nCopies(48, 0).toArray(Integer[]::new);
            for (double t = random.nextExponential() / 3; t < 240; t += random.nextExponential() / 3) {
                counts[(int) (t / 5)]++;
            }
            int total = Arrays.stream(counts).mapToInt(count -> count).sum();

            Solution byInterval = SOLVER.withMoments(0).given(queue, counts(Counted.JOINED, 5, counts));

            assertThat(byInterval.logProbability()).isLessThan(-100);
            assertThat(byInterval.warnings()).isEmpty();
            assertThat(SOLVER.withMoments(0).givenJoined(queue, total).warnings())
                    .isEmpty();
        }
    }

    @Test
    void aChangeOfStaffThatChangesNothingIsNoChange() {
        // Nobody comes before time 5, and the room holds no more than the servers that stay.
        BalkingQueue.Builder shifts = plain(20, 2)
                .service(PhaseType.ofMeanAndCv(1, 0.6))
                .joinProbability(Queues.linear(3))
                .period(Period.until(5).arrivalRate(0))
                .period(Period.until(12))
                .period(Period.until(20));
        Solver solver = SOLVER.withTimes(8, 12, 13, 20);

        assertClose(
                solver.given(shifts.build().withServers(0, 7, 3), Observation.served(18)),
                solver.given(shifts.build().withServers(3, 3, 3), Observation.served(18)),
                2e-10);
    }
}

package org.balkline.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.SolveException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the reference against closed forms, without the solver. */
class DenseReferenceTest {
    private static BalkingQueue.Builder queue(double horizon, double rate) {
        return BalkingQueue.builder().horizon(horizon).arrivalRate(rate).service(PhaseType.exponential(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01, 2, 100})
    void aConstantRuleSplitsArrivalsIntoTwoPoissonStreamsHoweverUnlikelyKIs(double rate) {
        BalkingQueue queue = queue(4, rate).joinProbability(n -> 0.75).build();
        DenseReference dense = DenseReference.givenJoined(queue, 12, 2, 1, 4);

        double logFactorial =
                IntStream.rangeClosed(1, 12).mapToDouble(Math::log).sum();
        assertThat(dense.logProbability()).isCloseTo(12 * Math.log(3 * rate) - 3 * rate - logFactorial, within(1e-11));
        assertThat(dense.at(1).meanJoined()).isCloseTo(3, within(1e-12));
        assertThat(dense.at(4).meanBalked() / rate).isCloseTo(1, within(1e-12));
        assertThat(dense.at(4).varBalked() / rate).isCloseTo(1, within(1e-10));
    }

    @Test
    void oneServerWithNoWaitingRoomFollowsTheTwoStateChain() {
        BalkingQueue queue = queue(1, 2).joinProbability(n -> n == 0 ? 1 : 0).build();
        DenseLaw law = DenseReference.unconditioned(queue, 1, 1).at(1);

        assertThat(law.busyProbability()).isCloseTo(2.0 / 3 * (1 - Math.exp(-3)), within(1e-13));
        assertThat(law.meanBalked()).isCloseTo(4.0 / 3 * (1 - (1 - Math.exp(-3)) / 3), within(1e-13));
        assertThat(law.meanArrived()).isCloseTo(2, within(1e-13));
    }

    @Test
    void theAppendixEqualsTheListedTransitionsOfOneServer() {
        BalkingQueue builtIn = queue(5, 1.5)
                .service(PhaseType.of(new double[] {0.3, 0.7}, new double[][] {{-3, 1}, {0.5, -1}}))
                .joinProbability(n -> 1 / (1.0 + n))
                .build();
        BalkingQueue listed = BalkingQueue.builder()
                .horizon(5)
                .arrivalRate(1.5)
                .mechanism(builtIn.mechanism(0))
                .joinProbability(builtIn.joinRule(0))
                .build();

        DenseLaw expected = DenseReference.givenJoined(listed, 6, 2, 3).at(3);
        DenseReference.givenJoined(builtIn, 6, 2, 3).at(3).forEach((k, l, s, orders) -> {
            for (int i = 0; i < orders.length; i++) {
                assertThat(orders[i]).isCloseTo(expected.get(i, k, l, s), within(1e-13));
            }
        });
    }

    @Test
    void joinsFallInEachPeriodInProportionToItsDemand() {
        BalkingQueue queue = queue(3, 1)
                .period(Period.until(1).servers(0))
                .period(Period.until(2).arrivalRate(0))
                .period(Period.until(3).arrivalRate(3).servers(2))
                .build();
        DenseReference dense = DenseReference.givenJoined(queue, 8, 0, 3, 1, 1.5, 1, 0);

        assertThat(dense.series().stream().mapToDouble(DenseLaw::meanJoined).toArray())
                .containsExactly(new double[] {8, 2, 2, 2, 0}, within(1e-12));
        assertThat(dense.at(1).meanDeparted()).isCloseTo(0, within(1e-13));
    }

    @Test
    void withNoStaffEachCustomerRenegesOnTheirOwn() {
        BalkingQueue queue =
                queue(3, 2).servers(0).patience(2).initialInSystem(4).build();
        double early = -Math.expm1(-1.5);
        double late = 1 - early / 1.5;

        Map<String, Double> end = DenseReference.givenWithWaits(queue, Observation.joined(5), 2, 3)
                .at(3)
                .values();

        assertThat(end.get("mean_reneged")).isCloseTo(4 * early + 5 * late, within(1e-12));
        assertThat(end.get("var_lost")).isCloseTo(4 * early * (1 - early) + 5 * late * (1 - late), within(1e-11));
        assertThat(end.get("mean_time_waited")).isCloseTo(2 * end.get("mean_reneged"), within(1e-12));
    }

    @Test
    void whenNobodyWaitsThoseServedAreIndependentOfThoseStillThere() {
        BalkingQueue queue = queue(4, 1.5).servers(100).build();
        double present = -1.5 * Math.expm1(-4);

        DenseReference dense = DenseReference.given(queue, Observation.served(3), 0, 4);

        assertThat(dense.logProbability())
                .isCloseTo(3 * Math.log(6 - present) - (6 - present) - Math.log(6), within(1e-12));
        assertThat(dense.at(4).meanInSystem()).isCloseTo(present, within(1e-12));
    }

    @Test
    void aLevelOfDemandTurnsAPoissonCountIntoANegativeBinomialOne() {
        BalkingQueue queue = queue(2, 2).joinProbability(n -> 0.5).demandCv(0.5).build();

        DenseReference dense = DenseReference.givenJoined(queue, 3, 1, 2);

        // The level's gamma law goes from shape 4 and rate 4 to shape 4 + 3 and rate 4 + 2.
        assertThat(dense.logProbability()).isCloseTo(Math.log(20 * 16 / Math.pow(3, 7)), within(1e-12));
        assertThat(dense.meanDemandLevel()).isCloseTo(7.0 / 6, within(1e-12));
        assertThat(dense.sdDemandLevel()).isCloseTo(Math.sqrt(7) / 6, within(1e-12));
        assertThat(dense.at(2).meanBalked()).isCloseTo(2 * 7.0 / 6, within(1e-12));
    }

    @Test
    void refusesWhatItCannotFinishOrCannotGetRight() {
        BalkingQueue queue = queue(1000, 1).build();
        double[] uneven =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> i * i / 10.0).toArray();
        BalkingQueue stiff = queue(1, 1).service(PhaseType.exponential(1e-12)).build();

        assertThatThrownBy(() -> DenseReference.givenJoined(queue, 2000, 2, 1000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("joined: 2000 is too large");
        assertThatThrownBy(() -> DenseReference.unconditioned(queue, 31, 1000)).hasMessageContaining("too large");
        assertThatThrownBy(() -> DenseReference.givenJoined(queue, 1000, 31, uneven))
                .hasMessageContaining("would take too long");
        assertThatThrownBy(() -> DenseReference.givenJoined(stiff, 2, 0, 1)).hasMessageContaining("accuracy");
        assertThatThrownBy(() -> DenseReference.givenJoined(queue(1, 0).build(), 2, 0, 1))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("cannot happen");
    }

    @Test
    void printsNothingAndLeavesNoFile(@TempDir Path temporary) throws Exception {
        assertThat(outputOfProbe(temporary, jar -> true)).isEqualTo("solved");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void saysWhyItCannotLoad(@TempDir Path temporary) throws Exception {
        assertThat(outputOfProbe(temporary, jar -> !jar.contains("jblas")))
                .isEqualTo("the dense reference cannot run: org.jblas:jblas is not on the class path");
        assertThat(outputOfProbe(temporary.resolve("missing"), jar -> true))
                .contains("the dense reference cannot run", "cannot be copied to", "set java.io.tmpdir");
    }

    private static String outputOfProbe(Path temporary, Predicate<String> keep)
            throws IOException, InterruptedException {
        String separator = System.getProperty("path.separator");
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(separator))
                .filter(keep)
                .collect(Collectors.joining(separator));
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + temporary,
                "-Duser.home=" + temporary,
                "-cp",
                classPath,
                Probe.class.getName());
        // The JVM announces these on standard error.
        command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
        Process probe = command.redirectErrorStream(true).start();
        String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(probe.waitFor()).as(output).isZero();
        return output;
    }

    /** Runs in a fresh JVM, since a library loads only once. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            try {
                DenseReference.givenJoined(queue(1, 1).build(), 2, 1, 1);
                System.out.print("solved");
            } catch (SolveException e) {
                System.out.print(e.getMessage());
            }
        }
    }
}

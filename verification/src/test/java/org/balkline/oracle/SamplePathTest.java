package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.SamplePath;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sample paths follow the conditional law. */
class SamplePathTest {
    static Stream<Arguments> days() {
        BalkingQueue shuttle = BalkingQueue.builder()
                .mechanism(new BatchServer(3, 0.5))
                .joinProbability(Queues.linear(7))
                .period(Period.until(8).arrivalRate(2))
                .period(Period.until(12).arrivalRate(0))
                .period(Period.until(20).arrivalRate(1))
                .build();
        BalkingQueue breakdowns = BalkingQueue.builder()
                .mechanism(new BreakdownServer(2, 0.1, 0.2))
                .joinProbability(Queues.linear(3))
                .period(Period.until(15).arrivalRate(2))
                .build();
        return Stream.of(
                argumentSet("likely", Queues.rush(), 33),
                argumentSet("the paper's case of probability 2e-12", Queues.paper(100, 0.5), 100),
                argumentSet("far below demand", Queues.rush(), 5),
                argumentSet(
                        "nobody joined",
                        Queues.plain(10, 2).joinProbability(n -> 0.5).build(),
                        0),
                argumentSet("batches, with a closed period", shuttle, 22),
                argumentSet("a random first phase", breakdowns, 6));
    }

    @ParameterizedTest
    @MethodSource("days")
    void pathsEndAtKAndTheirAveragesMatchTheSolver(BalkingQueue queue, int joined) {
        double horizon = queue.horizon();
        Solver solver = Solver.create().withTimes(0.1 * horizon, 0.5 * horizon, horizon);

        List<SamplePath> paths = solver.samplePaths(queue, joined, 2000, 7);

        assertThat(paths).hasSize(2000);
        for (SamplePath path : paths) {
            assertThat(path.joinTimes()).hasSize(joined).isSorted();
            assertThat(path.joined(horizon)).isEqualTo(joined);
            assertThat(path.balked(horizon)).isEqualTo(path.balkTimes().length);
            assertThat(Arrays.stream(path.departureTimes()).allMatch(t -> path.inSystem(t) >= 0))
                    .isTrue();
        }
        for (Snapshot at : solver.givenJoined(queue, joined).series()) {
            double t = at.time();
            assertAverage(paths, path -> path.joined(t), at.meanJoined());
            assertAverage(paths, path -> path.inSystem(t), at.inSystem().mean());
            assertAverage(paths, path -> path.balked(t), at.balked().mean());
            assertAverage(paths, path -> path.balked(t) * (path.balked(t) - 1.0), at.balkedFactorialMoments()[1]);
            assertAverage(
                    paths,
                    path -> Math.pow(path.inSystem(t) - at.inSystem().mean(), 2),
                    at.inSystem().variance());
        }
    }

    @EveryBackend
    void theSeedAloneDecidesThePaths(Backend backend) {
        Solver solver = Backends.solver(backend);
        List<String> paths = events(solver.withThreads(1).samplePaths(Queues.rush(), 40, 20, 1));

        assertThat(paths).doesNotHaveDuplicates();
        assertThat(events(solver.withThreads(3).samplePaths(Queues.rush(), 40, 20, 1)))
                .isEqualTo(paths);
        assertThat(events(solver.samplePaths(Queues.rush(), 40, 20, 2))).doesNotContainAnyElementsOf(paths);
    }

    private static List<String> events(List<SamplePath> paths) {
        return paths.stream()
                .map(path ->
                        Arrays.deepToString(new double[][] {path.joinTimes(), path.departureTimes(), path.balkTimes()}))
                .toList();
    }

    static void assertAverage(List<SamplePath> paths, ToDoubleFunction<SamplePath> of, double expected) {
        double[] values = paths.stream().mapToDouble(of).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        // The added 1 stands for an event too rare to have been drawn.
        double standardError = Math.sqrt(squares + 1) / values.length;
        assertThat(mean).isCloseTo(expected, within(4.5 * standardError));
    }
}

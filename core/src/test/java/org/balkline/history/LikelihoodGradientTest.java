package org.balkline.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.transfer.ExactTransfers;
import org.balkline.history.transfer.ModelCatalog;
import org.balkline.history.transfer.MomentTransfers;
import org.balkline.kernel.Kernels;
import org.balkline.optimizer.Gradients;
import org.balkline.optimizer.ParameterSpace.Block;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The derivatives by every block of a fit to counts, away from the top, on days with a change of staff and a gap. */
class LikelihoodGradientTest {
    private static final BalkingQueue QUEUE = BalkingQueue.builder()
            .service(PhaseType.ofMeanAndCv(3, 0.8))
            .joinProbability(n -> Math.max(1 - n / 6.0, 0))
            .patience(8)
            .arrivalRate(1)
            .period(Period.until(30).servers(1))
            .period(Period.until(60).servers(2))
            .period(Period.until(90).servers(1))
            .build();

    private static ObservedDay day(int... counts) {
        return new ObservedDay(
                "day",
                "all",
                0,
                QUEUE,
                IntStream.range(0, counts.length)
                        .mapToObj(i -> new Observation.Interval(
                                QUEUE.periodEnd(i), counts[i] < 0 ? OptionalInt.empty() : OptionalInt.of(counts[i])))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"SERVED, 1e10", "JOINED, 1e10", "SERVED, 0"})
    void gradientsMatchDifferences(Counted counted, double exactWork) {
        List<ObservedDay> days = List.of(day(5, 14, 7), day(2, 9, 3), day(8, -1, 9), day(6, 17, 4));
        FitRequest request = new FitRequest(
                days,
                counted,
                false,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                Uncertainty.NONE,
                String::valueOf);
        Layout layout = new Layout(request, new Slots(days), Set.of());
        ModelCatalog catalog = layout.catalog(layout.firstCap());
        DemandSpace demand = new DemandSpace(layout);
        double[] at =
                demand.blocks.at(demand.space.start()).withVariances(0.06, 0.1).toArray();
        assertThat(demand.space.blocks())
                .extracting(Block::name)
                .containsExactly("arrival_rate", "demand_cv", "interval_cv");

        try (Workspace workspace = new Workspace(Kernels.of("scalar"), ForkJoinPool.commonPool(), 1)) {
            Likelihood likelihood = new Likelihood(
                    layout.days(catalog),
                    demand.blocks,
                    ExactTransfers.whereAffordable(catalog, exactWork, workspace, new MomentTransfers(catalog, 0)),
                    workspace);
            // The sums over the levels are good to about 1e-4, which the short step magnifies.
            Gradients.assertMatchDifferences(demand.space, likelihood, at, 0.02, 0.01);
            assertThat(likelihood.quick().evaluate(at, Progress.silent()).value())
                    .isCloseTo(likelihood.evaluate(at, Progress.silent()).value(), within(0.05 * days.size()));
        }
    }
}

package org.balkline.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.Counted;
import org.balkline.HistoryFit.Day;
import org.balkline.PhaseType;
import org.balkline.Warning;

/**
 * Compares the spacing of the records with that of the fitted days, simulated. It counts the pairs of records that lie
 * close together, against those that an even spread over each interval would give. Groups make more such pairs. Servers
 * who are often full make fewer, which a model with too many servers cannot match.
 */
final class SpacingCheck implements ModelCheck {
    /** Each day is simulated this often, which adds an eighth to the standard error. */
    private static final int ROUNDS = 4;

    /** As a share of the pairs. A rate that doubles within each interval, which the model takes as even, gives 4%. */
    private static final double LEAST_EXCESS = 0.05;

    /** No trend gives too few pairs, but a service time of another shape with the same cv can give this share. */
    private static final double LEAST_DEFICIT = 0.02;

    /** The close pairs in one interval, and those of an even spread. */
    private record Pairs(double seen, double even) {}

    private final FitRequest request;
    private final List<Day> fitted;
    private final double service;

    /** The least time between two records that are not at the same moment. */
    private final double resolution;

    SpacingCheck(FitRequest request, List<Day> fitted) {
        this.request = request;
        this.fitted = fitted;
        service = Input.SERVICE_MEAN.mean(request.days());
        resolution = request.days().stream()
                .map(ObservedDay::recordTimes)
                .flatMapToDouble(times -> IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]))
                .filter(gap -> gap > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<Finding> run() {
        Optional<PhaseType> shape = request.days().get(0).queue().service(0);
        if (shape.isEmpty()) {
            return Optional.empty();
        }
        Simulation simulation = Simulation.withShapeOf(shape.get());
        List<Pairs> recorded = new ArrayList<>();
        List<Pairs> simulated = new ArrayList<>();
        for (int number = 0; number < fitted.size(); number++) {
            ObservedDay day = request.days().get(number);
            if (day.recordTimes().length > 0 && fitted.get(number).complete()) {
                addPairs(day, recorded);
                for (int round = 0; round < ROUNDS; round++) {
                    DoubleStream.Builder times = DoubleStream.builder();
                    simulation.play(fitted.get(number), (joined, start, end) -> {
                        double time = request.counted() == Counted.SERVED ? end : joined;
                        if (!Double.isNaN(time)) {
                            times.add(day.opensAt() + time);
                        }
                    });
                    addPairs(day.withRecordTimes(times.build().toArray()), simulated);
                }
            }
        }
        double excess = ratio(recorded) - ratio(simulated);
        // A few records may have no spread of their own, so the simulated ones set a floor.
        double variance = Math.max(variance(recorded), ROUNDS * variance(simulated)) + variance(simulated);
        double strength = Math.abs(excess) / Math.sqrt(variance);
        if (excess > LEAST_EXCESS) {
            return Optional.of(new Finding(
                    strength,
                    DispersionCheck.groups("records lie close together " + Math.round(100 * excess)
                            + "% more often than they should")));
        }
        return excess < -LEAST_DEFICIT
                ? Optional.of(new Finding(
                        strength,
                        new Warning(
                                Warning.Kind.WRONG_CAPACITY,
                                "the records are more evenly spaced than the stated staff and service would leave them, so there were fewer servers,"
                                        + " or service was slower or steadier, and the true loss may be far higher; "
                                        + Input.SERVERS.howToSettle + ", and " + Input.SERVICE_MEAN.howToSettle)))
                : Optional.empty();
    }

    /** Records are close within two service times, which is about how long a group takes to pass. */
    private void addPairs(ObservedDay day, List<Pairs> found) {
        for (int i = 0; i < day.size(); i++) {
            double limit = Math.min(2 * service, day.length(i) / 4);
            if (resolution <= limit && day.count(i).isPresent() && day.openShare(i) > 1 - Slots.ROUNDING) {
                // Halfway between two lags that rounded times can have.
                double close = (Math.floor(limit / resolution) + 0.5) * resolution;
                double[] times = day.recordTimes(i);
                double seen = 0;
                for (int last = 0, first = 0; last < times.length; last++) {
                    while (times[last] - times[first] > close) {
                        first++;
                    }
                    seen += last - first;
                }
                found.add(new Pairs(
                        seen, times.length * (times.length - 1.0) / 2 * (1 - Math.pow(1 - close / day.length(i), 2))));
            }
        }
    }

    private static double even(List<Pairs> pairs) {
        return pairs.stream().mapToDouble(Pairs::even).sum();
    }

    /** NaN if there are no pairs. */
    private static double ratio(List<Pairs> pairs) {
        return pairs.stream().mapToDouble(Pairs::seen).sum() / even(pairs);
    }

    /** That of the ratio. */
    private static double variance(List<Pairs> pairs) {
        double ratio = ratio(pairs);
        return pairs.stream()
                        .mapToDouble(own -> Math.pow(own.seen() - ratio * own.even(), 2))
                        .sum()
                / Math.pow(even(pairs), 2);
    }
}

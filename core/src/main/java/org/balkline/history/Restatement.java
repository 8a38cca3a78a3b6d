package org.balkline.history;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.JoinRule;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.runtime.Limits;

/** Builds a queue again with one thing changed in all its periods. Where a change does not apply, it is ignored. */
final class Restatement {
    private final BalkingQueue queue;
    private double[] ends;
    private DoubleUnaryOperator rateAt;
    private IntUnaryOperator staff = IntUnaryOperator.identity();
    private DoubleUnaryOperator serviceMean = DoubleUnaryOperator.identity();
    private UnaryOperator<PhaseType> service = UnaryOperator.identity();
    private UnaryOperator<JoinRule> rule = UnaryOperator.identity();
    private double patience = 1;

    private Restatement(BalkingQueue queue) {
        this.queue = queue;
        ends = IntStream.range(0, queue.periodCount())
                .mapToDouble(queue::periodEnd)
                .toArray();
        rateAt = end -> 1;
    }

    /** A period with no servers or unlimited ones stays so, and any other keeps at least one. */
    static BalkingQueue withStaff(BalkingQueue queue, IntToLongFunction change) {
        Restatement restated = new Restatement(queue);
        restated.staff = staff -> staff == 0 || staff > Limits.SERVERS
                ? staff
                : (int) Math.max(1, Math.min(change.applyAsLong(staff), Limits.SERVERS));
        return restated.build();
    }

    static BalkingQueue withServiceMeans(BalkingQueue queue, DoubleUnaryOperator change) {
        Restatement restated = new Restatement(queue);
        restated.serviceMean = change;
        return restated.build();
    }

    /** Each period keeps its mean service time. */
    static BalkingQueue withServiceShape(BalkingQueue queue, UnaryOperator<PhaseType> change) {
        Restatement restated = new Restatement(queue);
        restated.service = change;
        return restated.build();
    }

    static BalkingQueue withRules(BalkingQueue queue, UnaryOperator<JoinRule> change) {
        Restatement restated = new Restatement(queue);
        restated.rule = change;
        return restated.build();
    }

    static BalkingQueue withPatienceTimes(BalkingQueue queue, double factor) {
        Restatement restated = new Restatement(queue);
        restated.patience = factor;
        return restated.build();
    }

    /** A day's queue with the rates in each interval multiplied by a factor. A period that spans intervals is divided. */
    static BalkingQueue withRatesTimes(ObservedDay day, double[] factors) {
        Restatement restated = new Restatement(day.queue());
        double[] untils = IntStream.range(0, day.size()).mapToDouble(day::until).toArray();
        restated.ends = DoubleStream.concat(Arrays.stream(restated.ends), Arrays.stream(untils))
                .sorted()
                .distinct()
                .toArray();
        restated.rateAt = end -> {
            int found = Arrays.binarySearch(untils, end);
            return factors[found >= 0 ? found : -found - 1];
        };
        return restated.build();
    }

    private BalkingQueue build() {
        BalkingQueue.Builder builder = queue.toBuilder().clearPeriods();
        queue.service(0).map(service).ifPresent(builder::service);
        int own = 0;
        for (double end : ends) {
            own += queue.periodEnd(own) < end ? 1 : 0;
            Period period = Period.until(end)
                    .arrivalRate(queue.arrivalRate(own) * rateAt.applyAsDouble(end))
                    .servers(staff.applyAsInt(queue.servers(own)))
                    .joinProbability(rule.apply(queue.joinRule(own)));
            if (queue.service(own).isPresent()) {
                period = period.serviceMean(
                        serviceMean.applyAsDouble(queue.service(own).get().mean()));
            }
            builder.period(queue.service(own).isPresent() ? period.patience(patience * queue.patience(own)) : period);
        }
        return builder.build();
    }
}

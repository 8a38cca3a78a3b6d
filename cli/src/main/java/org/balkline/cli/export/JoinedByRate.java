package org.balkline.cli.export;

import java.util.List;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.Solver;

/**
 * One point of E[A(T)] against λ, without the condition.
 *
 * @param factor what every period's arrival rate is multiplied by
 * @param arrivalRate the arrival rate that results, averaged over time
 * @param meanJoined E[A(T)]
 */
public record JoinedByRate(double factor, double arrivalRate, double meanJoined) {
    /** The points run in even steps from no arrivals to twice the queue's own, which is the middle one. */
    public static final int POINTS = 41;

    /** Computes every point. */
    public static List<JoinedByRate> of(Workload job, BalkingQueue queue) {
        return IntStream.range(0, POINTS)
                .mapToObj(i -> point(job.solver(i, 1, POINTS), queue, i))
                .toList();
    }

    private static JoinedByRate point(Solver solver, BalkingQueue queue, int index) {
        double factor = 2.0 * index / (POINTS - 1);
        double joined = solver.withMoments(0)
                .withTimes(queue.horizon())
                .unconditioned(scaled(queue, factor))
                .atHorizon()
                .meanJoined();
        return new JoinedByRate(factor, factor * meanRate(queue), joined);
    }

    /** A queue's arrival rate, averaged over time. */
    static double meanRate(BalkingQueue queue) {
        return IntStream.range(0, queue.periodCount())
                .mapToDouble(i -> {
                    double length = queue.periodEnd(i) - (i == 0 ? 0 : queue.periodEnd(i - 1));
                    return queue.arrivalRate(i) * (length / queue.horizon());
                })
                .sum();
    }

    private static BalkingQueue scaled(BalkingQueue queue, double factor) {
        BalkingQueue.Builder builder =
                BalkingQueue.builder().service(queue.service(0).orElseThrow());
        for (int i = 0; i < queue.periodCount(); i++) {
            builder.period(Period.until(queue.periodEnd(i))
                    .arrivalRate(factor * queue.arrivalRate(i))
                    .servers(queue.servers(i))
                    .serviceMean(queue.service(i).orElseThrow().mean())
                    .joinProbability(queue.joinRule(i)));
        }
        return builder.build();
    }
}

package org.balkline.cli.export;

import java.util.List;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.model.OfferedLoad;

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
    public static List<JoinedByRate> of(Workload job, Scenario scenario) {
        return IntStream.range(0, POINTS)
                .mapToObj(i -> point(job.solver(i, 1, POINTS), scenario, i))
                .toList();
    }

    private static JoinedByRate point(Solver solver, Scenario scenario, int index) {
        BalkingQueue queue = scenario.queue();
        double factor = 2.0 * index / (POINTS - 1);
        double joined = solver.withMoments(0)
                .withTimes(queue.horizon())
                .given(OfferedLoad.scaled(queue, factor), Laws.unseen(scenario))
                .atHorizon()
                .meanJoined();
        return new JoinedByRate(factor, factor * (OfferedLoad.arrivals(queue) / queue.horizon()), joined);
    }
}

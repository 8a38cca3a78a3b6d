package org.balkline.cli.export;

import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.InvalidInputException;
import org.balkline.JointLaw;
import org.balkline.Observation;
import org.balkline.SamplePath;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.model.OfferedLoad;

/** Results given what a scenario says was counted. */
public final class Laws {
    /** The seed of the report's paths, and the default of {@code export paths}. */
    public static final long SEED = 1;
    /** The number of the report's paths, and the default of {@code export paths}. */
    public static final int PATHS = 10;
    /** The solver returns paths as a list, so they are asked for in batches of about this many arrivals. */
    private static final double ARRIVALS_AT_ONCE = 1e7;

    private Laws() {}

    /** Solves, and streams the joint law at each of the solver's times. */
    public static Solution joint(Scenario scenario, Solver solver, Consumer<JointLaw> each) {
        return solver.given(scenario.queue(), scenario.observation(), each);
    }

    /** The distribution of the number who balked or reneged by a time. */
    public static CountDistribution lost(Scenario scenario, Solver solver, double time) {
        return solver.lostDistribution(scenario.queue(), scenario.observation(), time);
    }

    /** The observation with its counts unseen. It keeps the intervals where each has a level of demand of its own. */
    public static Observation unseen(Scenario scenario) {
        BalkingQueue queue = scenario.queue();
        return queue.intervalCv() == 0
                ? Observation.none()
                : Observation.byInterval(
                        scenario.observation().counted(),
                        scenario.observation().intervals(queue.horizon()).stream()
                                .map(interval -> new Observation.Interval(interval.until(), OptionalInt.empty()))
                                .toList());
    }

    /** The distribution of the number who join, before any count is seen. */
    public static CountDistribution totalJoined(Scenario scenario, Solver solver) {
        if (scenario.queue().intervalCv() > 0) {
            throw new InvalidInputException(
                    "interval_cv",
                    "cannot be combined with the distribution of the number who join; --set interval_cv= removes it");
        }
        return solver.joinedDistribution(scenario.queue());
    }

    /** Streams exact sample paths. With no count and known demand, each first draws its own K from the law of A(T). */
    public static void paths(Scenario scenario, Workload job, int count, long seed, Consumer<SamplePath> each) {
        BalkingQueue queue = scenario.queue();
        // Random's sequence is specified, so a seed means the same on every JDK.
        Random random = new Random(seed);
        if (scenario.observation().isEmpty() && queue.demandCv() == 0 && queue.intervalCv() == 0) {
            CountDistribution joined = job.base().joinedDistribution(queue);
            for (int i = 0; i < count; i++) {
                long own = random.nextLong();
                int drawn = joined.quantile(random.nextDouble());
                job.solver(i, 1, count).samplePaths(queue, drawn, 1, own).forEach(each);
            }
            return;
        }
        long counted = scenario.observation().intervals(queue.horizon()).stream()
                .mapToLong(interval -> interval.count().orElse(0))
                .sum();
        int batch = (int) Math.max(ARRIVALS_AT_ONCE / (100 + counted + OfferedLoad.arrivals(queue)), 1);
        for (int done = 0; done < count; done += batch) {
            int size = Math.min(batch, count - done);
            job.solver(done, size, count)
                    .samplePaths(queue, scenario.observation(), size, random.nextLong())
                    .forEach(each);
        }
    }
}

package org.balkline.cli.export;

import java.util.Random;
import java.util.function.Consumer;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.JointLaw;
import org.balkline.SamplePath;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;

/** Results given K, or without the condition if the scenario has no {@code joined}. */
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
        return scenario.joined().isPresent()
                ? solver.givenJoined(scenario.queue(), scenario.joined().getAsInt(), each)
                : solver.unconditioned(scenario.queue(), each);
    }

    /** The distribution of the number who balked by a time. */
    public static CountDistribution balked(Scenario scenario, Solver solver, double time) {
        return scenario.joined().isPresent()
                ? solver.balkedDistribution(scenario.queue(), scenario.joined().getAsInt(), time)
                : solver.balkedDistribution(scenario.queue(), time);
    }

    /** Streams exact sample paths. Without the condition, each first draws its own K from the law of A(T). */
    public static void paths(Scenario scenario, Workload job, int count, long seed, Consumer<SamplePath> each) {
        BalkingQueue queue = scenario.queue();
        // Random's sequence is specified, so a seed means the same on every JDK.
        Random random = new Random(seed);
        if (scenario.joined().isEmpty()) {
            CountDistribution joined = job.base().joinedDistribution(queue);
            for (int i = 0; i < count; i++) {
                long own = random.nextLong();
                int drawn = joined.quantile(random.nextDouble());
                job.solver(i, 1, count).samplePaths(queue, drawn, 1, own).forEach(each);
            }
            return;
        }
        int joined = scenario.joined().getAsInt();
        int batch = (int) Math.max(ARRIVALS_AT_ONCE / (100 + joined + expectedArrivals(queue)), 1);
        for (int done = 0; done < count; done += batch) {
            int size = Math.min(batch, count - done);
            job.solver(done, size, count)
                    .samplePaths(queue, joined, size, random.nextLong())
                    .forEach(each);
        }
    }

    /** The mean number who arrive by the horizon, without the condition. */
    public static double expectedArrivals(BalkingQueue queue) {
        return JoinedByRate.meanRate(queue) * queue.horizon();
    }
}

package org.balkline.oracle;

import static org.balkline.oracle.Queues.linear;
import static org.balkline.oracle.Queues.plain;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.balkline.BalkingQueue;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solver;

/** A question drawn from a seed, with a count of hundreds whose law is far from a smooth bell. */
final class AwkwardDay {
    enum Kind {
        /** Service in full batches, and a last burst that fills the room, so that the count moves in steps. */
        LATTICE,
        /** A server that is either working or broken for most of the day. */
        TWO_MODES,
        /** Short bursts of demand, with the doors closed between them. */
        BURSTS,
        FAR_FROM_DEMAND,
        /** The room fills while nobody serves, so the count has almost no spread. */
        NEARLY_CERTAIN,
        /** Several servers with stages, a change of staff, and reneging. */
        MANY_PHASES
    }

    final BalkingQueue queue;
    final Observation observation;
    final double tolerance;
    final Solver solver;

    private final SplittableRandom random;
    private final String name;

    AwkwardDay(Kind kind, long seed) {
        random = new SplittableRandom(seed + kind.name().hashCode());
        queue = drawQueue(kind);
        boolean served = kind != Kind.LATTICE && random.nextInt(3) == 0;
        Snapshot usual = Solver.create().withTimes().unconditioned(queue).atHorizon();
        double mean = served ? usual.meanServed() : usual.meanJoined();
        int count = (int) Math.round(
                switch (kind) {
                    case FAR_FROM_DEMAND -> mean * pick(0.02, 0.2, 0.5, 1.7, 3.0);
                    case TWO_MODES -> mean * pick(0.1, 0.5, 1.0, 1.3, 1.6);
                    case NEARLY_CERTAIN -> Math.max(mean + pick(0, 0, 0, -1, -3, 1), 0);
                    default -> Math.max(mean + Math.sqrt(mean) * pick(0, 0, -1, 1, -3, 3), 0);
                });
        if (queue.mechanism(0) instanceof FullBatches batches && random.nextInt(4) > 0) {
            count -= count % batches.size();
        }
        observation = served ? Observation.served(count) : Observation.joined(count);
        tolerance = pick(1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12);
        int moments = pick(2, 2, 0, 1, 4, 8);
        double horizon = queue.horizon();
        double[] times = {0, 0.01 * horizon, horizon * random.nextDouble(), queue.periodEnd(0), 0.999 * horizon, horizon
        };
        solver = Solver.create().withTolerance(tolerance).withMoments(moments).withTimes(times);
        name = "%s, seed %d: %d %s, J = %d, tolerance %s, times %s"
                .formatted(kind, seed, count, served ? "served" : "joined", moments, tolerance, Arrays.toString(times));
    }

    @Override
    public String toString() {
        return name;
    }

    private BalkingQueue drawQueue(Kind kind) {
        double horizon = pick(60, 150, 400);
        int room = pick(5, 9, 20);
        BalkingQueue.Builder day = plain(horizon, pick(0.6, 1.0, 1.5, 3.0)).joinProbability(linear(room));
        BalkingQueue.Builder own =
                BalkingQueue.builder().horizon(horizon).arrivalRate(1.5).joinProbability(linear(room));
        return switch (kind) {
            case LATTICE ->
                own.mechanism(new FullBatches(pick(2, 3, 4), 0.5, pick(0.0, 0.0, 1e-6, 1e-3)))
                        .joinProbability(n -> n < 12 ? 1 : 0)
                        .period(Period.until(horizon - 0.01))
                        .period(Period.until(horizon).arrivalRate(pick(3e3, 1e4)))
                        .build();
            case TWO_MODES -> {
                double switching = pick(1e-9, 1e-3, 0.3, 2.0) / horizon;
                yield own.mechanism(new BreakdownServer(2, 0.4 * switching, 0.6 * switching))
                        .build();
            }
            case BURSTS -> {
                int bursts = pick(3, 8, 20);
                double rate = pick(30, 100, 400) * room;
                for (int n = 0; n < bursts; n++) {
                    day.period(Period.until(horizon * n / bursts + 0.01).arrivalRate(rate));
                    day.period(Period.until(horizon * (n + 1) / bursts).arrivalRate(0));
                }
                yield day.build();
            }
            case FAR_FROM_DEMAND -> (random.nextBoolean() ? day.patience(pick(1, 10)) : day).build();
            case NEARLY_CERTAIN -> {
                int places = pick(30, 100, 250);
                yield plain(horizon, places / horizon * pick(1.5, 2.0, 4.0))
                        .joinProbability(n -> n < places ? 1 : 0)
                        .service(PhaseType.exponential(horizon * pick(1.0, 1e3, 1e9)))
                        .build();
            }
            case MANY_PHASES ->
                day.service(PhaseType.ofMeanAndCv(2, pick(0.6, 0.8, 2.0)))
                        .patience(pick(2, 30))
                        .initialInSystem(pick(0, room))
                        .period(Period.until(0.4 * horizon).servers(pick(1, 4)))
                        .period(Period.until(horizon).servers(pick(2, 3)))
                        .build();
        };
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

package org.balkline.oracle;

import static org.balkline.oracle.Queues.linear;
import static org.balkline.oracle.Queues.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solver;

/**
 * A question drawn from a seed, with a count of hundreds to tens of thousands. Most kinds are made to look like a smooth
 * bell from near the saddle point, and to be something else.
 */
final class LongDay {
    enum Kind {
        /** Shifts of a call centre, with or without reneging, and sometimes a count for each. */
        SHIFTS,
        /** One long period, which may start from a full line. */
        SETTLED,
        /** Service in full batches, and a last burst that fills the room, so that the count moves in steps. */
        LATTICE,
        /** A server that breaks down on anything from one day in 1e14 to a hundred times a day. */
        BREAKDOWNS,
        /** Bursts that fill the room, and a service that sometimes stalls for many of them. */
        STALLS,
        /** A long line that is barely stable, and so forgets its past slowly. */
        NEAR_CRITICAL,
        /** Service of nearly fixed length, so that the count has little spread. */
        CLOCKWORK
    }

    final BalkingQueue queue;
    final Observation observation;
    final double tolerance;
    final Solver solver;

    private final SplittableRandom random;
    private final String name;

    LongDay(Kind kind, long seed) {
        random = new SplittableRandom(seed + kind.name().hashCode());
        queue = drawQueue(kind);
        observation = drawObservation(kind);
        tolerance = pick(1e-3, 1e-5, 1e-7, 1e-8, 1e-10, 1e-10, 1e-11);
        int moments = pick(2, 2, 2, 0, 1, 4, 8);
        double horizon = queue.horizon();
        double[] times = {0, 0.01 * horizon, horizon * random.nextDouble(), queue.periodEnd(0), 0.999 * horizon, horizon
        };
        Solver plain =
                Solver.create().withTolerance(tolerance).withMoments(moments).withTimes(times);
        solver = kind == Kind.SHIFTS && random.nextInt(3) == 0 ? plain.withWaits() : plain;
        name = "%s, seed %d: %s %s, J = %d, tolerance %s, times %s"
                .formatted(
                        kind,
                        seed,
                        observation.counted(),
                        observation.intervals(horizon),
                        moments,
                        tolerance,
                        Arrays.toString(times));
    }

    @Override
    public String toString() {
        return name;
    }

    private Observation drawObservation(Kind kind) {
        if (kind == Kind.SETTLED && random.nextInt(8) == 0) {
            return Observation.none();
        }
        Counted counted = kind != Kind.LATTICE && random.nextInt(3) == 0 ? Counted.SERVED : Counted.JOINED;
        boolean byPeriod = kind == Kind.SHIFTS && random.nextInt(3) == 0;
        double[] ends = byPeriod
                ? IntStream.range(0, queue.periodCount())
                        .mapToDouble(queue::periodEnd)
                        .toArray()
                : new double[] {queue.horizon()};
        List<Observation.Interval> intervals = new ArrayList<>();
        double before = 0;
        for (Snapshot usual : Solver.create()
                .withTolerance(1e-3)
                .withTimes(ends)
                .unconditioned(queue)
                .series()) {
            double mean = (counted == Counted.SERVED ? usual.meanServed() : usual.meanJoined()) - before;
            before += mean;
            double factor = byPeriod || kind == Kind.CLOCKWORK ? 1 : pick(1.0, 1.0, 1.0, 1.0, 1.0, 0.7, 1.2);
            int count = (int) Math.max(factor * mean + Math.sqrt(mean) * pick(0, 0, -1, 1, -3, 2), 0);
            if (queue.mechanism(0) instanceof FullBatches batches) {
                count -= count % batches.size();
            }
            boolean gap = ends.length > 2 && random.nextInt(8) == 0;
            intervals.add(new Observation.Interval(usual.time(), gap ? OptionalInt.empty() : OptionalInt.of(count)));
        }
        return Observation.byInterval(counted, intervals);
    }

    private BalkingQueue drawQueue(Kind kind) {
        double horizon = 200 * Math.pow(30, random.nextDouble());
        int room = pick(3, 5, 9, 20);
        BalkingQueue.Builder day = plain(horizon, pick(0.6, 1.0, 1.5, 3.0)).joinProbability(linear(room));
        BalkingQueue.Builder own =
                BalkingQueue.builder().horizon(horizon).arrivalRate(1.5).joinProbability(linear(room));
        return switch (kind) {
            case SHIFTS -> shifts(horizon / 8, room);
            case SETTLED ->
                day.service(PhaseType.ofMeanAndCv(1, pick(1.0, 1.0, 0.7, 0.5, 2.0)))
                        .initialInSystem(pick(0, 0, room))
                        .build();
            case LATTICE -> {
                int size = pick(2, 3, 5, 7, 11);
                yield own.mechanism(new FullBatches(size, 1.0 / size, pick(0.0, 0.0, 1e-3, 1.0, 10.0, 30.0) / horizon))
                        .joinProbability(n -> n < 2 * size ? 1 : 0)
                        .period(Period.until(horizon - 0.01))
                        .period(Period.until(horizon).arrivalRate(pick(1.5, 1e3, 5e3)))
                        .build();
            }
            case BREAKDOWNS -> {
                double failures = Math.pow(10, 2 - 16 * Math.pow(random.nextDouble(), 2)) / horizon;
                yield own.mechanism(new BreakdownServer(2, failures, pick(0.1, 1.0, 3.0, 10.0) / Math.sqrt(horizon)))
                        .build();
            }
            case STALLS -> {
                int bursts = pick(15, 40);
                double stall = pick(1e-9, 1e-5, 1e-2, 0.1);
                double[][] rates = {{-20.0 * room, 0}, {0, -pick(0.05, 0.3, 2.0)}};
                BalkingQueue.Builder bursty = plain(bursts, 0)
                        .joinProbability(n -> n < room ? 1 : 0)
                        .service(PhaseType.of(new double[] {1 - stall, stall}, rates));
                double between = pick(0, 0, 10, 30);
                for (int n = 0; n < bursts; n++) {
                    bursty.period(Period.until(n + 0.01).arrivalRate(300 * room));
                    bursty.period(Period.until(n + 1).arrivalRate(between));
                }
                yield bursty.build();
            }
            case NEAR_CRITICAL -> {
                int places = pick(15, 30, 60);
                yield plain(horizon, pick(0.8, 0.95, 1.0, 1.1))
                        .joinProbability(n -> n < places ? 1 : 0)
                        .initialInSystem(pick(0, places))
                        .build();
            }
            case CLOCKWORK ->
                plain(horizon / 6, pick(0.8, 1.5))
                        .joinProbability(linear(Math.min(room, 5)))
                        .service(PhaseType.ofMeanAndCv(1, pick(0.4, 0.3)))
                        .build();
        };
    }

    private BalkingQueue shifts(double horizon, int room) {
        double cv = pick(1.0, 1.0, 1.0, 1.5);
        int staff = cv == 1 ? pick(5, 12, 30) : 4;
        BalkingQueue.Builder day = plain(horizon, 1).service(PhaseType.ofMeanAndCv(1, cv));
        if (random.nextBoolean()) {
            day.patience(pick(0.5, 3.0));
        }
        int periods = pick(2, 3, 5);
        for (int n = 1; n <= periods; n++) {
            int servers = (int) (staff * (0.5 + random.nextDouble()));
            day.period(Period.until(n == periods ? horizon : horizon * n / periods)
                    .servers(servers)
                    .arrivalRate(servers * pick(0.6, 0.9, 1.0, 1.3))
                    .joinProbability(l -> Math.min(Math.max(1 - (l - servers) / (double) room, 0), 1)));
        }
        return day.build();
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

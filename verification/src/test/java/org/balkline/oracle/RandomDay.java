package org.balkline.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;
import org.balkline.Solver;

/**
 * A question drawn from a seed, in which all the model's features combine freely. Some counts are far from demand, and
 * some cannot happen. It prints as a scenario file, so that a failure can be run again by hand.
 */
final class RandomDay {
    /**
     * What to draw.
     *
     * @param length the longest horizon, in mean service times
     * @param room the most places, unless the line is {@code endless}
     * @param levels whether demand varies
     */
    record Size(double length, int room, int servers, boolean endless, boolean levels) {
        RandomDay draw(long seed) {
            return new RandomDay(seed, this);
        }
    }

    final BalkingQueue queue;
    final Observation observation;
    final int moments;
    final double tolerance;
    final double[] times;
    final boolean waits;

    private final SplittableRandom random;
    private final Size size;
    private final StringBuilder text = new StringBuilder();

    private RandomDay(long seed, Size size) {
        this.random = new SplittableRandom(seed);
        this.size = size;
        text.append("# seed ").append(seed).append(", ").append(size).append('\n');
        BalkingQueue fixed = drawQueue();
        observation = drawObservation(fixed);
        queue = size.levels() ? withLevels(fixed) : fixed;
        moments = key("moments", pick(2, 2, 2, 0, 1, 3, 5, 8));
        tolerance = key("tolerance", pick(1e-3, 1e-5, 1e-7, 1e-10, 1e-10, 1e-12));
        double horizon = queue.horizon();
        double firstCount = observation.intervals(horizon).get(0).until();
        times = DoubleStream.of(0, queue.periodEnd(0), round(0.99 * horizon * random.nextDouble()), firstCount, horizon)
                .filter(time -> time == horizon || chance(0.7))
                .toArray();
        key("times", Arrays.toString(times));
        waits = chance(0.5);
        key("# with waits", waits);
    }

    /** A solver with this day's settings. */
    Solver solver() {
        return (waits ? Solver.create().withWaits() : Solver.create())
                .withMoments(moments)
                .withTolerance(tolerance)
                .withTimes(times);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private BalkingQueue drawQueue() {
        BalkingQueue.Builder day = BalkingQueue.builder();
        boolean own = chance(0.15);
        if (own) {
            day.mechanism(key(
                    "# mechanism",
                    this.<ServiceMechanism>pick(
                            new BatchServer(pick(2, 3), 0.6),
                            new BreakdownServer(1.5, 0.2, 0.5),
                            new FickleLine(1.2, 0.4, 0.7))));
        } else {
            PhaseType time = pick(Model.Service.EXPONENTIAL, pick(Model.Service.values())).time;
            day.service(time);
            key(
                    "service",
                    "{initial: %s, generator: %s}"
                            .formatted(Arrays.toString(time.initial()), Arrays.deepToString(time.generator())));
        }
        int room = 1 + random.nextInt(size.room());
        boolean reneging = !own && chance(0.6);
        boolean endless = size.endless() && chance(0.25);
        day.initialInSystem(key("initial_in_system", chance(0.4) ? random.nextInt(room + 3) : 0));

        int periods = 1 + random.nextInt(4);
        double end = 0;
        text.append("periods:\n");
        for (int n = 0; n < periods; n++) {
            boolean burst = chance(0.08);
            end = round(end + (burst ? 0.01 : 0.01 + size.length() / periods * (0.2 + 0.8 * random.nextDouble())));
            int servers = chance(0.12) ? 0 : 1 + random.nextInt(size.servers());
            double rate = burst ? 150.0 * room : Math.max(servers, 1) * pick(1.5, 0.7, 1.0, 1.0, 3.0, 0.05, 0.0);
            Model.Rule rule = pick(Model.Rule.values());
            double[] beta = IntStream.rangeClosed(0, endless ? room - 1 : room)
                    .mapToDouble(l -> rule.beta(l, room))
                    .toArray();
            Period period = Period.until(end)
                    .arrivalRate(rate)
                    .servers(servers)
                    .joinProbability(l -> beta[Math.min(l, beta.length - 1)]);
            text.append("- {until: %s, arrival_rate: %s, servers: %s".formatted(end, rate, servers));
            if (!own && chance(0.4)) {
                period = period.serviceMean(field("service_mean", pick(0.4, 2.5)));
            }
            if (reneging && chance(0.8)) {
                period = period.patience(field("patience", pick(0.3, 1.0, 4.0, 50.0)));
            }
            field("join_probability", Arrays.toString(beta));
            text.append("}\n");
            day.period(period);
        }
        return day.build();
    }

    private Observation drawObservation(BalkingQueue day) {
        if (chance(0.1)) {
            return Observation.none();
        }
        // A count of services must rise by one at a time.
        Counted counted = day.mechanism(0) instanceof BatchServer ? Counted.JOINED : pick(Counted.values());
        String name = counted.name().toLowerCase(Locale.ROOT);
        double horizon = day.horizon();
        if (chance(size.levels() ? 0.3 : 0.5)) {
            int count = key(name, drawCount(day, 0, horizon));
            return counted == Counted.JOINED ? Observation.joined(count) : Observation.served(count);
        }
        double[] ends = DoubleStream.concat(
                        DoubleStream.generate(() -> chance(0.4)
                                        ? day.periodEnd(random.nextInt(day.periodCount()))
                                        : round(horizon * random.nextDouble()))
                                .limit(1 + random.nextInt(3)),
                        DoubleStream.of(horizon))
                .filter(end -> end > 0)
                .sorted()
                .distinct()
                .toArray();
        List<Observation.Interval> intervals = new ArrayList<>();
        List<Integer> counts = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            Integer count = chance(0.2) ? null : Integer.valueOf(drawCount(day, i == 0 ? 0 : ends[i - 1], ends[i]));
            counts.add(count);
            intervals.add(
                    new Observation.Interval(ends[i], count == null ? OptionalInt.empty() : OptionalInt.of(count)));
        }
        key("counts", "{%s: %s, until: %s}".formatted(name, counts, Arrays.toString(ends)));
        return Observation.byInterval(counted, intervals);
    }

    /** Some multiple of what the demand and the staff would roughly let through. */
    private int drawCount(BalkingQueue day, double from, double to) {
        double usual = 0;
        for (int n = 0; n < day.periodCount(); n++) {
            double overlap = Math.min(to, day.periodEnd(n)) - Math.max(from, n == 0 ? 0 : day.periodEnd(n - 1));
            usual += Math.max(overlap, 0) * Math.min(0.7 * day.arrivalRate(n), day.servers(n));
        }
        return (int) (usual * pick(1.0, 1.0, 1.0, 0.7, 1.4, 0.2, 2.5) + 1.5 * random.nextDouble());
    }

    private BalkingQueue withLevels(BalkingQueue day) {
        boolean byInterval = observation.intervals(day.horizon()).size() > 1 && !observation.isEmpty() && chance(0.6);
        return day.withLevelCvs(
                key("demand_cv", byInterval && chance(0.6) ? 0.0 : pick(0.15, 0.02, 0.3, 0.6, 1.0)),
                byInterval ? key("interval_cv", pick(0.25, 0.05, 0.5)) : 0);
    }

    private <T> T key(String name, T value) {
        text.append(name).append(": ").append(value).append('\n');
        return value;
    }

    private <T> T field(String name, T value) {
        text.append(", ").append(name).append(": ").append(value);
        return value;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private static double round(double time) {
        return Math.round(100 * time) / 100.0;
    }
}

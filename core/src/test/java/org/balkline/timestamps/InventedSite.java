package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.balkline.JoinRule;
import org.balkline.ServiceLog;
import org.balkline.ServiceLog.Visit;

/**
 * A site that is simulated event by event, in minutes, and shares no code or law with the fit. It is open from 08:00 to
 * 18:00. Demand follows a smooth wave, with lognormal levels for the day and for each half hour. Service is lognormal.
 */
final class InventedSite {
    static final double OPENS = 480;
    static final double CLOSES = 1080;

    /** One day's records, and the customers whom it lost. */
    record Day(String label, String profile, List<Visit> visits, int lost) {}

    private record Customer(double arrived, double givesUp, int line, double rank) {}

    final int peakServers;
    DoubleToIntFunction servers;
    double load = 0.9;
    double serviceMean = 4;
    double serviceCv = 0.8;
    double dayCv = 0.1;
    double halfHourCv = 0.1;
    double wrapUp;
    double breakChance;
    double walk;
    double tick = 1 / 60.0;
    int lines = 1;

    /** Days take these in turn, each 5% busier than the one before. */
    int profiles = 1;

    /** Half of the customers join the line as if they had come this much earlier. */
    double priority;

    /** If not, the free server with the lowest number takes a newcomer. */
    boolean longestIdleFirst = true;

    JoinRule rule = (present, staff) -> 1;
    ToDoubleFunction<SplittableRandom> patience = random -> Double.POSITIVE_INFINITY;

    InventedSite(int servers) {
        peakServers = servers;
        this.servers = time -> time < 600 || time >= 960 ? (int) Math.ceil(0.8 * servers) : servers;
    }

    InventedSite with(Consumer<InventedSite> change) {
        change.accept(this);
        return this;
    }

    InventedSite reneging(double mean) {
        patience = random -> mean * random.nextExponential();
        return this;
    }

    InventedSite balking(JoinRule joining) {
        rule = joining;
        return this;
    }

    double rate(double time) {
        return load
                * peakServers
                / (serviceMean + wrapUp)
                * (0.6 + 0.55 * Math.sin(Math.PI * (time - OPENS) / (CLOSES - OPENS)));
    }

    List<Day> days(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Day> days = new ArrayList<>();
        for (int day = 0; day < count; day++) {
            days.add(day("day " + day, day % profiles, random));
        }
        return days;
    }

    private static double lognormal(double cv, SplittableRandom random) {
        double variance = Math.log1p(cv * cv);
        return Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
    }

    private List<Double> arrivals(int profile, SplittableRandom random) {
        List<Double> arrivals = new ArrayList<>();
        double ofDay = (1 + 0.05 * (profile - (profiles - 1) / 2.0)) * lognormal(dayCv, random);
        double top = rate((OPENS + CLOSES) / 2);
        for (double from = OPENS; from < CLOSES; from += 30) {
            double most = top * ofDay * lognormal(halfHourCv, random);
            for (double time = from + random.nextExponential() / most;
                    time < from + 30;
                    time += random.nextExponential() / most) {
                if (random.nextDouble() * top < rate(time)) {
                    arrivals.add(time);
                }
            }
        }
        return arrivals;
    }

    private Day day(String label, int profile, SplittableRandom random) {
        List<Double> arrivals = arrivals(profile, random);
        List<Visit> visits = new ArrayList<>();
        List<Customer> waiting = new ArrayList<>();
        double[] ready = new double[peakServers];
        double[] done = new double[peakServers];
        int next = 0;
        for (double now = OPENS; next < arrivals.size() || !waiting.isEmpty(); ) {
            double time = next < arrivals.size() ? arrivals.get(next) : Double.POSITIVE_INFINITY;
            double event = Math.min(time, 30 * Math.floor(now / 30) + 30);
            for (double free : ready) {
                event = free > now ? Math.min(event, free) : event;
            }
            double at = event;
            now = event;
            waiting.removeIf(customer -> customer.givesUp() < at);
            int staff = servers.applyAsInt(at);
            if (time == at) {
                next++;
                int present = waiting.size()
                        + (int) Arrays.stream(done, 0, staff)
                                .filter(end -> end > at)
                                .count();
                if (random.nextDouble() < rule.probability(present, staff)) {
                    double rank = at - (random.nextBoolean() ? priority : 0);
                    waiting.add(new Customer(at, at + patience.applyAsDouble(random), random.nextInt(lines), rank));
                    waiting.sort(Comparator.comparingDouble(Customer::rank));
                }
            }
            for (Customer customer : List.copyOf(waiting)) {
                int server = freeServer(ready, staff, customer.line(), at);
                if (server < 0 && lines == 1) {
                    break;
                }
                if (server >= 0) {
                    waiting.remove(customer);
                    double start = at + walk * (0.5 + random.nextDouble());
                    double end = start + serviceMean * lognormal(serviceCv, random);
                    done[server] = end + wrapUp * lognormal(0.5, random);
                    ready[server] =
                            done[server] + (random.nextDouble() < breakChance ? 10 * lognormal(0.5, random) : 0);
                    visits.add(new Visit(
                            read(customer.arrived()), read(start), read(end), "S" + server, visits.size() + 1));
                }
            }
        }
        return new Day(label, "profile " + profile, visits, arrivals.size() - visits.size());
    }

    private int freeServer(double[] ready, int staff, int line, double now) {
        int chosen = -1;
        for (int server = line; server < staff; server += lines) {
            if (ready[server] <= now && (chosen < 0 || (longestIdleFirst && ready[server] < ready[chosen]))) {
                chosen = server;
            }
        }
        return chosen;
    }

    private double read(double time) {
        return tick > 0 ? Math.floor(time / tick) * tick : time;
    }

    static double[] hours() {
        double[] edges = new double[11];
        Arrays.setAll(edges, hour -> OPENS + 60 * hour);
        return edges;
    }

    static ServiceLog.Builder log(List<Day> days, UnaryOperator<Visit> asRecorded) {
        ServiceLog.Builder log = ServiceLog.builder();
        days.forEach(day -> log.day(
                day.label(),
                day.profile(),
                hours(),
                day.visits().stream().map(asRecorded).toList()));
        return log;
    }

    static Visit withoutArrival(Visit visit) {
        return new Visit(Double.NaN, visit.start(), visit.end(), visit.server(), visit.row());
    }

    static Visit withoutServer(Visit visit) {
        return new Visit(visit.arrived(), visit.start(), visit.end(), null, visit.row());
    }
}

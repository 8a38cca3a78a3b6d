package org.balkline.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.Learnt.Duty;
import org.balkline.Learnt.Stint;
import org.balkline.Learnt.Value;

/**
 * Who was at work when. A server who takes a waiting customer has only just become ready, so the pause before that service
 * was wrap-up, or a break if it was longer than a mean service. A server who stays idle while a customer waits is away.
 */
public final class Attendance {
    /** In mean services. Nothing shows whether a server was ready in a longer pause in which nobody waited. */
    private static final double LONGEST_IDLE = 20;

    /** Where waits are only inferred, a smaller share of them may be all mistakes, and shows no wrap-up. */
    private static final double FEWEST_INFERRED = 0.03;

    private final VisitLog log;
    private final List<boolean[]> waited;
    private final double[] wrapUps;

    /** It takes, for each day and service, whether the customer had waited. */
    public Attendance(VisitLog log, List<boolean[]> waited) {
        this.log = log;
        this.waited = waited;
        double[] seen = IntStream.range(0, waited.size())
                .boxed()
                .flatMapToDouble(number -> {
                    VisitDay day = log.days().get(number);
                    return IntStream.range(0, day.size())
                            .filter(i -> waited.get(number)[i])
                            .mapToDouble(day::pauseBefore);
                })
                .filter(pause -> pause <= log.meanService())
                .sorted()
                .toArray();
        wrapUps = log.hasArrivals() || seen.length >= FEWEST_INFERRED * log.size() ? seen : new double[0];
    }

    /** The wrap-ups that were seen, in rising order. */
    public double[] wrapUps() {
        return wrapUps.clone();
    }

    public double meanWrapUp() {
        return Arrays.stream(wrapUps).average().orElse(0);
    }

    public double medianWrapUp() {
        return wrapUps.length == 0 ? 0 : wrapUps[wrapUps.length / 2];
    }

    /** The range of an interval's staff runs from those seen at work to all who were not seen to be away. */
    public List<Duty> duty() {
        double wrapUp = meanWrapUp();
        return IntStream.range(0, waited.size())
                .mapToObj(number -> duty(log.days().get(number), waited.get(number), wrapUp))
                .toList();
    }

    private Duty duty(VisitDay day, boolean[] hadWaited, double wrapUp) {
        double[] seen = new double[day.intervals()];
        double[] likely = new double[day.intervals()];
        double[] possible = new double[day.intervals()];
        List<Stint> stints = new ArrayList<>();
        double[] since = new double[day.servers];
        double[] until = new double[day.servers];
        double lastWait = day.opens();
        for (int i = 0; i < day.size(); i++) {
            int server = day.server[i];
            lastWait = hadWaited[i] ? day.start[i] : lastWait;
            boolean first = day.previous[i] < 0;
            double free = first ? day.opens() : Math.min(until[server], day.start[i]);
            double earliest = Math.min(Math.max(free, lastWait), day.start[i]);
            boolean stayed = !first
                    && lastWait - day.end[day.previous[i]] <= log.meanService()
                    && (day.start[i] - free <= LONGEST_IDLE * log.meanService() || day.previous[i] == i - 1);
            double back = Math.max((earliest + day.start[i]) / 2, day.start[i] - log.meanService());
            double from = stayed ? free : Math.max(back, free);
            if (!stayed) {
                if (!first) {
                    stint(day, server, since[server], free, stints);
                }
                since[server] = from;
            }
            double counted = first ? Double.NEGATIVE_INFINITY : until[server];
            until[server] = day.end[i] + wrapUp;
            add(day, Math.max(day.start[i], counted), until[server], seen);
            add(day, Math.max(from, counted), until[server], likely);
            add(day, Math.max(Math.min(from, earliest), counted), until[server], possible);
        }
        double[] waits = IntStream.range(0, day.size())
                .filter(i -> hadWaited[i])
                .mapToDouble(i -> day.start[i])
                .toArray();
        for (int server = 0; server < day.servers; server++) {
            int found = Arrays.binarySearch(waits, until[server]);
            int next = found >= 0 ? found : -found - 1;
            double latest = Math.max(next < waits.length ? waits[next] : day.closes(), until[server]);
            double left = Math.min((until[server] + latest) / 2, until[server] + log.meanService());
            add(day, until[server], left, likely);
            add(day, until[server], latest, possible);
            stint(day, server, since[server], left, stints);
        }
        stints.sort(Comparator.comparingDouble(Stint::from));
        List<Value> servers = IntStream.range(0, day.intervals())
                .mapToObj(i ->
                        new Value(likely[i], Math.min(seen[i], likely[i]), Math.max(possible[i], likely[i]), false))
                .toList();
        return new Duty(day.label, servers, stints);
    }

    private static void stint(VisitDay day, int server, double from, double until, List<Stint> stints) {
        if (!day.serverNames.isEmpty()) {
            stints.add(new Stint(day.serverNames.get(server), from, until));
        }
    }

    /** Adds a span to each interval, as a share of its length. */
    private static void add(VisitDay day, double from, double until, double[] shares) {
        for (int i = day.intervalAt(from); i < shares.length && day.edges[i] < until; i++) {
            double inside = Math.min(until, day.edges[i + 1]) - Math.max(from, day.edges[i]);
            shares[i] += Math.max(inside, 0) / (day.edges[i + 1] - day.edges[i]);
        }
    }
}

package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * The servers who are between two services, as one day goes by. If none is ready, they become so independently, and that is
 * exact. If some are, each has a chance of being among them, and these are taken as independent: an assumed-density filter.
 */
final class IdleServers {
    /** Servers who have not served yet come on duty at this rate, for each mean service. Only its order matters. */
    private static final double NEWCOMERS = 0.01;

    /** If one of them was ready, another is with this chance. */
    private static final double MORE_NEWCOMERS = 0.9;

    /** The chance, at each start, that the others who were ready have gone off duty meanwhile. */
    private static final double ALL_GONE = 1e-3;

    private static final double MAY_HAVE_WAITED = 0.02;

    /**
     * How a start is explained if a server was ready for the customer.
     *
     * @param chosen the chance that this server takes the customer
     * @param last the chance of that, and that no other is then ready
     */
    record Choice(double chosen, double last) {}

    private static final class Server {
        /** The visit that the server last ended, or −1 for all those who have not served yet. */
        final int visit;

        int bin;
        double survival = 1;
        double hazard;

        /** The chance of being ready if some server was before the last span, and of becoming ready in that span. */
        double ready;

        double fresh;

        Server(int visit) {
            this.visit = visit;
        }
    }

    /** The chance that no server became ready in the last span. */
    double noneReady;

    /** The mean time at which the first did, if any did. */
    double firstReady;

    private final VisitLog log;
    private final VisitDay day;
    private final Readiness readiness;
    private final List<Server> idle = new ArrayList<>();
    private final Server newcomers = new Server(-1);
    private final PriorityQueue<Integer> underWay;
    private final boolean[] servesAgain;
    private int unseen;
    private double lastNewcomer = Double.NEGATIVE_INFINITY;
    private double from;
    private double now;

    IdleServers(VisitLog log, VisitDay day, Readiness readiness, double opens) {
        this.log = log;
        this.day = day;
        this.readiness = readiness;
        underWay = new PriorityQueue<>(Comparator.comparingDouble(visit -> day.end[visit]));
        servesAgain = new boolean[day.size()];
        for (int before : day.previous) {
            if (before >= 0) {
                servesAgain[before] = true;
            }
        }
        unseen = day.servers;
        newcomers.ready = 1;
        idle.add(newcomers);
        now = opens;
    }

    int busy() {
        return underWay.size();
    }

    /** The time at which the next service ends. */
    double nextEnd() {
        return underWay.isEmpty() ? Double.POSITIVE_INFINITY : day.end[underWay.element()];
    }

    void endNext() {
        int visit = underWay.remove();
        // One who never serves again is taken to have left, unless nobody does: the line must then have been empty.
        if (servesAgain[visit] || !log.hasServers() || day.end[visit] >= day.start[day.size() - 1]) {
            idle.add(new Server(visit));
        }
    }

    /** A clock that shows the same for an end and a start leaves half a tick between them, on average. */
    private double age(Server server, double time) {
        return time - day.end[server.visit] + log.tick() / 2;
    }

    /** Goes on to a time. The services that end by then must have been ended. */
    void advance(double time) {
        from = now;
        now = time;
        noneReady = 1;
        double moment = 0;
        for (Server server : idle) {
            double when = server == newcomers ? awaitNewcomer() : await(server);
            moment += noneReady * server.fresh * Math.max(from, Math.min(now, when));
            noneReady *= 1 - server.fresh;
            server.ready += (1 - server.ready) * server.fresh;
        }
        firstReady = noneReady < 1 ? Math.max(from, Math.min(now, moment / (1 - noneReady))) : now;
    }

    private double awaitNewcomer() {
        double rate = NEWCOMERS / log.meanService();
        newcomers.fresh = -Math.expm1(-rate * (now - from + log.tick()));
        // A whole shift may come on at once.
        newcomers.hazard = now - lastNewcomer < readiness.step ? 0.5 / readiness.step : rate;
        return (from + now) / 2;
    }

    /** Returns the median time at which the server became ready, if that was in the last span. */
    private double await(Server server) {
        double before = server.survival;
        int bin = server.bin;
        double age = age(server, now);
        server.bin = readiness.bin(age, bin);
        server.survival = readiness.survival(age, server.bin);
        server.hazard = readiness.hazard(age, server.bin);
        server.fresh = 1 - server.survival / before;
        return now - age + readiness.ageAt((before + server.survival) / 2, bin);
    }

    private Server serverOf(int visit) {
        for (Server server : idle) {
            if (server.visit == day.previous[visit]) {
                return server;
            }
        }
        throw new IllegalStateException("the server of a start was not idle");
    }

    /** The rate at which this start would come, if a customer was waiting. */
    double hazard(int visit) {
        if (log.hasServers()) {
            return serverOf(visit).hazard;
        }
        double sum = 0;
        for (Server server : idle) {
            sum += server.hazard;
        }
        return sum;
    }

    /** If the first server became ready in the last span, or else if some server was ready before it. */
    Choice choice(int visit, boolean fresh) {
        Server own = log.hasServers() ? serverOf(visit) : likeliest(server -> fresh ? server.fresh : server.ready);
        double noOther = 1;
        double others = 0;
        double oneOther = 0;
        for (Server server : idle) {
            double chance = fresh ? server.fresh : server.ready;
            if (server != own) {
                oneOther = oneOther * (1 - chance) + noOther * chance;
                noOther *= 1 - chance;
                others += chance;
            }
        }
        double chance = fresh ? own.fresh : own.ready;
        double some = Math.max(1 - noOther * (1 - chance), Double.MIN_NORMAL);
        double last = (chance * noOther + (log.hasServers() ? 0 : (1 - chance) * oneOther)) / some;
        // Any of the ready servers is as likely to be chosen. The mean of 1/(their number) is taken at their mean
        // number.
        double shared = noOther < 1 ? (1 - noOther) / (1 + others / (1 - noOther)) : 0;
        double chosen = log.hasServers() ? chance * (noOther + shared) / some : 1;
        last = Math.min(last, chosen) * (own == newcomers && unseen > 1 ? 1 - MORE_NEWCOMERS : 1);
        return new Choice(chosen, last + ALL_GONE * (chosen - last));
    }

    /** A newcomer only where nobody else is idle, so that the day has no more servers than were ever busy at once. */
    private Server likeliest(ToDoubleFunction<Server> by) {
        Server best = idle.get(0);
        for (Server server : idle) {
            best = best == newcomers || by.applyAsDouble(server) >= by.applyAsDouble(best) ? server : best;
        }
        return best;
    }

    /** Merges the two ways in which some server can be ready, given the share of the one that is new in the last span. */
    void merge(double freshShare) {
        for (Server server : idle) {
            server.ready += freshShare * (server.fresh - server.ready);
        }
    }

    /** Notes that a customer was waiting at the end of the last span with one chance, and at its start with another. */
    void count(int visit, double atFirst, double atLast, Readiness.Census census) {
        double all = hazard(visit);
        for (Server server : idle) {
            if (server != newcomers) {
                census.addTime(age(server, from), age(server, now), atFirst, atLast);
                if (!log.hasServers() || server.visit == day.previous[visit]) {
                    census.addEvent(age(server, now), server.bin, atLast * server.hazard / all);
                }
            }
        }
    }

    /**
     * Where the log names no servers, one must be chosen for both explanations. Unless the customer surely had not waited,
     * it is the server who was due, since leaving that one idle would rule a line out for good.
     */
    void start(int visit, double waited) {
        Server own = log.hasServers()
                ? serverOf(visit)
                : likeliest(server -> waited > MAY_HAVE_WAITED ? server.hazard : server.ready);
        if (own == newcomers) {
            lastNewcomer = now;
            newcomers.ready = MORE_NEWCOMERS;
        }
        if (own != newcomers || --unseen == 0) {
            idle.remove(own);
        }
        if (log.hasServers()) {
            passOver();
        }
        underWay.add(visit);
    }

    /** A server who was not chosen is the less likely to be ready. */
    private void passOver() {
        double sum = 0;
        for (Server server : idle) {
            sum += server.ready;
        }
        for (Server server : idle) {
            double kept = server.ready * (1 - 1 / (2 + sum - server.ready));
            server.ready = kept / (kept + 1 - server.ready);
        }
    }
}

package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * The law of the time from the end of a service until its server is ready again, wrap-up and breaks together. It is a life
 * table: for each bin of that <i>age</i>, the chance of becoming ready in it. The density is even within a bin.
 */
final class Readiness {
    /** Bins are whole steps, of which a mean service has at most this many, and each bin is a third longer than its age. */
    private static final double STEPS = 200;

    private static final double GROWTH = 1 / 3.0;

    /** In mean services. Nobody returns from a longer pause but as a newcomer would. */
    private static final double OLDEST = 300;

    /** No bin is certain or impossible, so that one odd record cannot be. */
    private static final double LEAST = 1e-4;

    /** The width of the first bin. */
    final double step;

    private final double[] edges;
    private final double[] chances;
    private final double[] survival;

    private Readiness(double[] edges, double[] chances) {
        this.edges = edges;
        this.chances = chances;
        step = edges[1];
        survival = new double[edges.length];
        survival[0] = 1;
        for (int bin = 0; bin < chances.length; bin++) {
            chances[bin] = Math.max(LEAST, Math.min(1 - LEAST, chances[bin]));
            survival[bin + 1] = survival[bin] * (1 - chances[bin]);
        }
    }

    /**
     * A first guess from all the pauses between services. Those that end in a wait for a customer are spread thin, and
     * wrap-ups are not, so nine tenths of the guess go by the square of the pauses' density.
     */
    static Readiness guess(VisitLog log) {
        double step = log.tick() * Math.ceil(log.meanService() / STEPS / log.tick());
        List<Double> bounds = new ArrayList<>();
        for (double steps = 0;
                steps * step < OLDEST * log.meanService();
                steps += Math.max(1, Math.floor(GROWTH * steps))) {
            bounds.add(steps * step);
        }
        double[] edges = bounds.stream().mapToDouble(Double::doubleValue).toArray();
        double[] counts = new double[edges.length - 1];
        Arrays.fill(counts, LEAST);
        for (VisitDay day : log.days()) {
            for (int i = 0; i < day.size(); i++) {
                if (day.previous[i] >= 0) {
                    counts[bin(edges, day.pauseBefore(i) + log.tick() / 2)]++;
                }
            }
        }
        double[] sharp = new double[counts.length];
        Arrays.setAll(sharp, bin -> counts[bin] * counts[bin] / (edges[bin + 1] - edges[bin]));
        double all = Arrays.stream(counts).sum();
        double allSharp = Arrays.stream(sharp).sum();
        double[] chances = new double[counts.length];
        double later = 0;
        for (int bin = counts.length - 1; bin >= 0; bin--) {
            double mass = 0.9 * sharp[bin] / allSharp + 0.1 * counts[bin] / all;
            later += mass;
            chances[bin] = mass / later;
        }
        return new Readiness(edges, chances);
    }

    private static int bin(double[] edges, double age) {
        int found = Arrays.binarySearch(edges, age);
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
    }

    /** The bin of an age, looked for from that of a lower age. */
    int bin(double age, int from) {
        int bin = from;
        while (bin + 2 < edges.length && edges[bin + 1] <= age) {
            bin++;
        }
        return bin;
    }

    private double along(double age, int bin) {
        return Math.max(0, Math.min(1, (age - edges[bin]) / (edges[bin + 1] - edges[bin])));
    }

    /** The chance of not being ready yet. */
    double survival(double age, int bin) {
        return survival[bin] * (1 - chances[bin] * along(age, bin));
    }

    double hazard(double age, int bin) {
        return chances[bin] / (edges[bin + 1] - edges[bin]) / (1 - chances[bin] * along(age, bin));
    }

    /** The age at which the chance of not being ready has fallen to this, in or after a bin. */
    double ageAt(double chance, int from) {
        int bin = from;
        while (bin + 2 < edges.length && survival[bin + 1] > chance) {
            bin++;
        }
        return edges[bin] + (edges[bin + 1] - edges[bin]) * (1 - chance / survival[bin]) / chances[bin];
    }

    /** Counts the servers who became ready, and those who could have, while a customer was waiting to show it. */
    final class Census {
        private final double[] events = new double[chances.length];
        private final double[] atRisk = new double[chances.length];

        /** A server was not ready between two ages. The chance that somebody was waiting rose evenly meanwhile. */
        void addTime(double from, double until, double chanceAtFirst, double chanceAtLast) {
            for (int bin = bin(edges, from); bin < chances.length && edges[bin] < until; bin++) {
                double middle = (Math.max(from, edges[bin]) + Math.min(until, edges[bin + 1])) / 2;
                double part = until > from ? (middle - from) / (until - from) : 1;
                atRisk[bin] += (along(until, bin) - along(from, bin))
                        * (chanceAtFirst + part * (chanceAtLast - chanceAtFirst));
            }
        }

        /** As actuaries count, a server who becomes ready stays at risk to the end of the bin. */
        void addEvent(double age, int bin, double chance) {
            events[bin] += chance;
            atRisk[bin] += chance * (1 - along(age, bin));
        }

        void add(Census other) {
            Arrays.setAll(events, bin -> events[bin] + other.events[bin]);
            Arrays.setAll(atRisk, bin -> atRisk[bin] + other.atRisk[bin]);
        }

        /** Each bin has one more server, whose pauses have a long tail, which decides where nothing was seen. */
        Readiness table() {
            double[] found = new double[chances.length];
            Arrays.setAll(found, bin -> (events[bin] + GROWTH / 2) / (atRisk[bin] + 1));
            return new Readiness(edges, found);
        }
    }
}

package org.balkline.timestamps;

import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;

/**
 * Simulates the fitted days customer by customer, at the levels of demand that they showed, to set the waits that their
 * queues give beside the recorded ones. The seed is fixed, so a fit repeats to the bit.
 */
final class Rehearsal {
    /** A small log is played again until about this many have come, which gives a mean wait to a few percent. */
    private static final double ENOUGH = 20_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final DoubleStream.Builder waits = DoubleStream.builder();
    private final ServiceTimes services;

    private Rehearsal(ServiceTimes services) {
        this.services = services;
    }

    /** The waits of those who were served. Services have the recorded shape, and the mean of the day's queue. */
    static double[] waits(List<Day> days, ServiceTimes services) {
        Rehearsal rehearsal = new Rehearsal(services);
        for (int round = 0; round < ENOUGH / services.lengths.length; round++) {
            days.forEach(rehearsal::play);
        }
        return rehearsal.waits.build().toArray();
    }

    private void play(Day day) {
        BalkingQueue queue = day.queue();
        PriorityQueue<Double> free = new PriorityQueue<>();
        PriorityQueue<Double> leaving = new PriorityQueue<>();
        double opens = day.intervals().get(0).from();
        int interval = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            double from = period == 0 ? 0 : queue.periodEnd(period - 1);
            double until = queue.periodEnd(period);
            while (day.intervals().get(interval).until() - opens < (from + until) / 2) {
                interval++;
            }
            Interval own = day.intervals().get(interval);
            double rate = queue.arrivalRate(period) * own.demandLevel().orElse(0);
            long staff = Math.min(queue.servers(period), day.count());
            while (free.size() > staff) {
                free.remove();
            }
            while (free.size() < staff) {
                free.add(from);
            }
            for (double time = from + exponential() / rate; time < until && staff > 0; time += exponential() / rate) {
                while (!leaving.isEmpty() && leaving.element() <= time) {
                    leaving.remove();
                }
                if (random.nextDouble() < queue.joinRule(period).probability(leaving.size(), queue.servers(period))) {
                    leaving.add(join(time, queue, period, free));
                }
            }
        }
    }

    /** Returns the time at which the customer leaves. */
    private double join(double time, BalkingQueue queue, int period, PriorityQueue<Double> free) {
        double wait = Math.max(free.element() - time, 0);
        double patience = exponential() * queue.patience(period);
        if (wait > patience) {
            return time + patience;
        }
        double drawn = services.lengths[random.nextInt(services.lengths.length)] + services.wrapUp.estimate();
        double done = time + wait + drawn * queue.service(period).orElseThrow().mean() / services.occupation.mean();
        free.remove();
        free.add(done);
        waits.add(wait);
        return done;
    }

    private double exponential() {
        return -Math.log1p(-random.nextDouble());
    }
}

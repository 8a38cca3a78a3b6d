package org.balkline.history;

import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.PhaseType;

/**
 * Plays fitted days customer by customer, at the levels of demand that they showed, to set beside the records. The seed
 * is fixed, so a fit repeats to the bit.
 */
public final class Simulation {
    /** Hears of each customer who joins. Times are from the opening. The start and the end are NaN for one who gives up. */
    @FunctionalInterface
    public interface Joiner {
        void accept(double joined, double start, double end);
    }

    private final SplittableRandom random = new SplittableRandom(1);
    private final ToDoubleFunction<SplittableRandom> service;

    /** {@code service} draws a service time as a multiple of its period's mean. */
    public Simulation(ToDoubleFunction<SplittableRandom> service) {
        this.service = service;
    }

    /** Draws from a phase-type law, stage by stage. */
    static Simulation withShapeOf(PhaseType time) {
        double[] initial = time.initial();
        double[][] rates = time.generator();
        return new Simulation(random -> {
            double sum = 0;
            for (int stage = pick(initial, random.nextDouble());
                    stage >= 0;
                    stage = pick(rates[stage], -rates[stage][stage] * random.nextDouble())) {
                sum += Math.log1p(-random.nextDouble()) / rates[stage][stage];
            }
            return sum / time.mean();
        });
    }

    /** The index at which the positive weights add up to more than a point, or −1. */
    private static int pick(double[] weights, double point) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += Math.max(weights[i], 0);
            if (sum > point) {
                return i;
            }
        }
        return -1;
    }

    public void play(Day day, Joiner joiner) {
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
                    leaving.add(join(time, queue, period, free, joiner));
                }
            }
        }
    }

    /** Returns the time at which the customer leaves. */
    private double join(double time, BalkingQueue queue, int period, PriorityQueue<Double> free, Joiner joiner) {
        double wait = Math.max(free.element() - time, 0);
        double patience = exponential() * queue.patience(period);
        if (wait > patience) {
            joiner.accept(time, Double.NaN, Double.NaN);
            return time + patience;
        }
        double done = time
                + wait
                + service.applyAsDouble(random)
                        * queue.service(period).orElseThrow().mean();
        free.remove();
        free.add(done);
        joiner.accept(time, time + wait, done);
        return done;
    }

    private double exponential() {
        return -Math.log1p(-random.nextDouble());
    }
}

package org.balkline.waits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;

/**
 * One day, customer by customer. Each has a whole service time and a patience of their own, so nothing here knows of
 * phases or chains. The arrays have an entry for each period.
 */
final class SimulatedDay {
    private static final class Customer {
        final double came;
        /** The period of their arrival, or −1 once their first wait is over, and for the line at opening. */
        int period;
        /** What is left of the service or of the patience, in units of its mean. */
        double left;

        Customer(double came, int period) {
            this.came = came;
            this.period = period;
        }
    }

    final double[] inTime;
    final double[] lost;
    final double[] waited;
    final double[] worked;

    private final BalkingQueue queue;
    private final double waitTarget;
    private final SplittableRandom random;
    private final double firstMean;
    private final double[] firstStage;
    private final double[][] stageRates;
    private final Deque<Customer> line = new ArrayDeque<>();
    private final List<Customer> inService = new ArrayList<>();
    private double now;

    /** It draws a level of demand for the day, and one for each period. */
    SimulatedDay(BalkingQueue queue, double waitTarget, SplittableRandom random) {
        this.queue = queue;
        this.waitTarget = waitTarget;
        this.random = random;
        PhaseType service = queue.service(0).orElseThrow();
        firstMean = service.mean();
        firstStage = service.initial();
        stageRates = service.generator();
        int periods = queue.periodCount();
        inTime = new double[periods];
        lost = new double[periods + 1];
        waited = new double[periods + 1];
        worked = new double[periods + 1];
        for (int i = 0; i < queue.initialInSystem(); i++) {
            line.add(waiting(new Customer(0, -1)));
        }
        double level = gamma(queue.demandCv());
        for (int period = 0; period < periods; period++) {
            while (inService.size() > queue.servers(period)) {
                line.addFirst(waiting(inService.remove(random.nextInt(inService.size()))));
            }
            run(period, period, queue.periodEnd(period), level * gamma(queue.intervalCv()) * queue.arrivalRate(period));
        }
        run(periods - 1, periods, queue.horizon() + waitTarget, 0);
    }

    /** Runs with a period's settings, and adds to the totals at an index. */
    private void run(int period, int index, double end, double arrivalRate) {
        double serviceMean = queue.service(period).orElseThrow().mean();
        double patience = queue.patience(period);
        while (true) {
            startServices(queue.servers(period));
            double toArrival = exponential() / arrivalRate;
            double toService = soonest(inService.stream()) * serviceMean;
            double toRenege = soonest(line.stream()) * patience;
            double step = Math.min(Math.min(toArrival, end - now), Math.min(toService, toRenege));
            inService.forEach(customer -> customer.left -= step / serviceMean);
            line.forEach(customer -> customer.left -= step / patience);
            waited[index] += step * line.size();
            worked[index] += step * inService.size();
            now += step;
            if (step == toArrival) {
                arrive(period);
            } else if (step == toService) {
                inService.remove(first(inService.stream()));
            } else if (step == toRenege) {
                line.remove(first(line.stream()));
                lost[index]++;
            } else {
                now = end;
                return;
            }
        }
    }

    private void arrive(int period) {
        int found = line.size() + inService.size();
        if (random.nextDouble() < queue.joinRule(period).probability(found, queue.servers(period))) {
            line.add(waiting(new Customer(now, period)));
        } else {
            lost[period]++;
        }
    }

    private void startServices(int servers) {
        while (inService.size() < servers && !line.isEmpty()) {
            Customer next = line.remove();
            if (next.period >= 0 && now - next.came <= waitTarget) {
                inTime[next.period]++;
            }
            next.period = -1;
            next.left = serviceTime();
            inService.add(next);
        }
    }

    private Customer waiting(Customer customer) {
        customer.left = exponential();
        return customer;
    }

    private double serviceTime() {
        double time = 0;
        for (int stage = draw(firstStage, 1); stage >= 0; stage = draw(stageRates[stage], -stageRates[stage][stage])) {
            time += exponential() / -stageRates[stage][stage];
        }
        return time / firstMean;
    }

    /** The index of one of the positive weights, or −1 for what they leave of the total. */
    private int draw(double[] weights, double total) {
        double left = random.nextDouble() * total;
        for (int index = 0; index < weights.length; index++) {
            left -= Math.max(weights[index], 0);
            if (left < 0) {
                return index;
            }
        }
        return -1;
    }

    /** With mean 1, as the mean of some exponentials. So 1/cv² must be a whole number. */
    private double gamma(double cv) {
        return cv == 0
                ? 1
                : DoubleStream.generate(this::exponential)
                        .limit(Math.round(1 / (cv * cv)))
                        .average()
                        .orElseThrow();
    }

    private double exponential() {
        return -Math.log(1 - random.nextDouble());
    }

    private static double soonest(Stream<Customer> customers) {
        return customers.mapToDouble(customer -> customer.left).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static Customer first(Stream<Customer> customers) {
        return customers
                .min(Comparator.comparingDouble(customer -> customer.left))
                .orElseThrow();
    }
}

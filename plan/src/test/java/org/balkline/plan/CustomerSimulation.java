package org.balkline.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** One day of half hours, customer by customer, with exponential service. It shares no code with the product. */
final class CustomerSimulation {
    private static final class Customer {
        final double came;
        boolean reached;

        Customer(double came) {
            this.came = came;
        }
    }

    /** By the half hour in which they came. */
    final int[] arrived;

    final int[] inTime;
    /** By the half hour in which it happened. */
    final int[] lost;

    final int[] served;
    final double[] busyMinutes;

    /** Those with a server come first. */
    private final List<Customer> present = new ArrayList<>();

    CustomerSimulation(InventedSite site, double[] rates, double dayCv, double intervalCv, int[] staff, Random random) {
        int periods = rates.length;
        // One more period follows the close, for the waits that are still under way.
        arrived = new int[periods + 1];
        inTime = new int[periods + 1];
        lost = new int[periods + 1];
        served = new int[periods + 1];
        busyMinutes = new double[periods + 1];
        double level = gamma(dayCv, random);
        for (int period = 0; period <= periods; period++) {
            double rate = period < periods ? rates[period] * level * gamma(intervalCv, random) : 0;
            run(site, period, rate, staff[Math.min(period, periods - 1)], random);
        }
    }

    private void run(InventedSite site, int period, double rate, int servers, Random random) {
        double end = 30.0 * (period + 1);
        for (double now = end - 30; ; ) {
            int busy = Math.min(present.size(), servers);
            for (int i = busy - 1; i >= 0 && !present.get(i).reached; i--) {
                Customer next = present.get(i);
                next.reached = true;
                inTime[(int) (next.came / 30)] += now - next.came <= InventedSite.WAIT_TARGET ? 1 : 0;
            }
            int waiting = present.size() - busy;
            double finishing = busy / site.serviceMean();
            double total = rate + finishing + waiting / site.patience();
            double next = total == 0 ? end : now - Math.log(1 - random.nextDouble()) / total;
            busyMinutes[period] += busy * (Math.min(next, end) - now);
            if (next >= end) {
                return;
            }
            now = next;
            double which = total * random.nextDouble();
            if (which < rate) {
                arrived[period]++;
                if (random.nextDouble() < site.joins(waiting)) {
                    present.add(new Customer(now));
                } else {
                    lost[period]++;
                }
            } else if (which < rate + finishing) {
                present.remove(random.nextInt(busy));
                served[period]++;
            } else {
                present.remove(busy + random.nextInt(waiting));
                lost[period]++;
            }
        }
    }

    /** A gamma factor with mean 1 and a cv under 1, by Marsaglia and Tsang's method. */
    static double gamma(double cv, Random random) {
        if (cv == 0) {
            return 1;
        }
        double d = 1 / (cv * cv) - 1.0 / 3;
        while (true) {
            double x = random.nextGaussian();
            double v = Math.pow(1 + x / Math.sqrt(9 * d), 3);
            if (v > 0 && Math.log(random.nextDouble()) < x * x / 2 + d - d * v + d * Math.log(v)) {
                return d * v * cv * cv;
            }
        }
    }
}

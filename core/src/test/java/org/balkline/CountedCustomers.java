package org.balkline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A day simulated customer by customer, with no use of the solver's chains. Each period is one counted interval. */
final class CountedCustomers {
    final BalkingQueue queue;
    final int[] joined;
    final int[] served;
    final int[] lost;

    /** When each service ended. */
    final List<Double> ends = new ArrayList<>();

    private final SplittableRandom random;
    private final double groupSize;

    /** What is left of each customer's service or patience, in units of its mean. */
    private final List<double[]> inService = new ArrayList<>();

    private final List<double[]> waiting = new ArrayList<>();

    CountedCustomers(BalkingQueue queue, double demandCv, double intervalCv, SplittableRandom random) {
        this(queue, demandCv, intervalCv, 1, random);
    }

    /** The sizes of groups are geometric with this mean, and the queue's rates are still those of customers. */
    CountedCustomers(
            BalkingQueue queue, double demandCv, double intervalCv, double groupSize, SplittableRandom random) {
        this.groupSize = groupSize;
        this.queue = queue;
        this.random = random;
        joined = new int[queue.periodCount()];
        served = joined.clone();
        lost = joined.clone();
        for (int i = 0; i < queue.initialInSystem(); i++) {
            waiting.add(new double[] {random.nextExponential()});
        }
        double level = gamma(demandCv);
        for (int period = 0; period < joined.length; period++) {
            run(period, queue.arrivalRate(period) * level * gamma(intervalCv));
        }
    }

    int totalLost() {
        return Arrays.stream(lost).sum();
    }

    Observation counts(Counted counted) {
        return observed(queue, counted, counted == Counted.SERVED ? served : joined);
    }

    /** One count for each period. A negative one was not taken. */
    static Observation observed(BalkingQueue queue, Counted counted, int... counts) {
        return Observation.byInterval(
                counted,
                IntStream.range(0, counts.length)
                        .mapToObj(i -> new Observation.Interval(
                                queue.periodEnd(i), counts[i] < 0 ? OptionalInt.empty() : OptionalInt.of(counts[i])))
                        .toList());
    }

    private void run(int period, double rate) {
        PhaseType service = queue.service(period).orElseThrow();
        double patience = queue.patience(period);
        int servers = queue.servers(period);
        while (inService.size() > servers) {
            inService.remove(random.nextInt(inService.size()));
            waiting.add(0, new double[] {random.nextExponential()});
        }
        double left = queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1));
        boolean companion = false;
        while (true) {
            while (inService.size() < servers && !waiting.isEmpty()) {
                waiting.remove(0);
                inService.add(new double[] {duration(service) / service.mean()});
            }
            double[] finishing = soonest(inService);
            double[] leaving = soonest(waiting);
            double toFinish = finishing[0] * service.mean();
            double toLeave = leaving[0] * patience;
            double toArrive = companion ? 0 : groupSize * random.nextExponential() / rate;
            double step = Math.min(Math.min(toFinish, toLeave), Math.min(toArrive, left));
            inService.forEach(work -> work[0] -= step / service.mean());
            waiting.forEach(wait -> wait[0] -= step / patience);
            if (step == left) {
                return;
            }
            left -= step;
            companion = step == toArrive && groupSize > 1 && random.nextDouble() > 1 / groupSize;
            if (step == toFinish) {
                inService.remove(finishing);
                served[period]++;
                ends.add(queue.periodEnd(period) - left);
            } else if (step == toLeave) {
                waiting.remove(leaving);
                lost[period]++;
            } else if (random.nextDouble()
                    < queue.joinRule(period).probability(inService.size() + waiting.size(), servers)) {
                waiting.add(new double[] {random.nextExponential()});
                joined[period]++;
            } else {
                lost[period]++;
            }
        }
    }

    private static double[] soonest(List<double[]> clocks) {
        double[] soonest = {Double.POSITIVE_INFINITY};
        for (double[] clock : clocks) {
            soonest = clock[0] < soonest[0] ? clock : soonest;
        }
        return soonest;
    }

    private double duration(PhaseType service) {
        double[][] rates = service.generator();
        double time = 0;
        for (int stage = pick(service.initial(), 1); stage >= 0; stage = pick(rates[stage], -rates[stage][stage])) {
            time += random.nextExponential() / -rates[stage][stage];
        }
        return time;
    }

    /** An index in proportion to the positive weights, or −1 with what they leave of the total. */
    private int pick(double[] weights, double total) {
        double left = random.nextDouble() * total;
        for (int i = 0; i < weights.length; i++) {
            left -= Math.max(weights[i], 0);
            if (left < 0) {
                return i;
            }
        }
        return -1;
    }

    /** A gamma factor with mean 1 and a cv up to 1, by Marsaglia and Tsang's method. */
    private double gamma(double cv) {
        if (cv == 0) {
            return 1;
        }
        double d = 1 / (cv * cv) - 1.0 / 3;
        while (true) {
            double x = random.nextGaussian();
            double v = Math.pow(1 + x / Math.sqrt(9 * d), 3);
            if (v > 0 && -random.nextExponential() < x * x / 2 + d * (1 - v + Math.log(v))) {
                return d * v * cv * cv;
            }
        }
    }
}

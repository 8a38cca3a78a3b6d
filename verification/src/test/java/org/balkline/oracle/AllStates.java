package org.balkline.oracle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.JointLaw;
import org.balkline.oracle.Chain.State;

/** The oracle for cases too large for dense matrices: both sweeps on every state, with no guide and no window. */
final class AllStates {
    private final Chain chain;
    private final int layers;
    /** By time: the conditional law, layer after layer. */
    private final Map<Double, double[]> laws = new HashMap<>();

    private final double logProbability;

    private AllStates(Chain chain, double[] end, int layers, boolean countBalks, double joinWeight, double[] times) {
        this.chain = chain;
        this.layers = layers;
        BalkingQueue queue = chain.queue;
        double[] ends = IntStream.range(0, queue.periodCount())
                .mapToDouble(queue::periodEnd)
                .toArray();
        double[] cuts = DoubleStream.concat(
                        DoubleStream.of(0), DoubleStream.concat(Arrays.stream(ends), Arrays.stream(times)))
                .sorted()
                .distinct()
                .toArray();
        int[] periods = Arrays.stream(cuts)
                .mapToInt(cut -> (int) Arrays.stream(ends).filter(t -> t < cut).count())
                .toArray();
        double[][] q = new double[cuts.length][];
        double[] logQ = new double[cuts.length];
        q[cuts.length - 1] = end;
        for (int cut = cuts.length - 1; cut > 0; cut--) {
            q[cut - 1] = q[cut].clone();
            logQ[cut - 1] = logQ[cut]
                    + new Uniformized(chain, periods[cut], true, 1, false, joinWeight)
                            .advance(q[cut - 1], cuts[cut] - cuts[cut - 1]);
        }
        double[] p = Arrays.copyOf(chain.start(), layers * end.length);
        double logWeight = logQ[0] + Math.log(total(product(p, q[0]), 0));
        logProbability = logWeight - chain.states.get(end.length - 1).joined() * Math.log(joinWeight);
        double logP = 0;
        for (int cut = 0; cut < cuts.length && isPossible(); cut++) {
            if (cut > 0) {
                logP += new Uniformized(chain, periods[cut], false, layers, countBalks, joinWeight)
                        .advance(p, cuts[cut] - cuts[cut - 1]);
            }
            double[] law = product(p, q[cut]);
            double mass = countBalks ? Arrays.stream(law).sum() : total(law, 0);
            if (!(mass > 1e-240 && Math.abs(Math.log(mass) + logP + logQ[cut] - logWeight) < 1e-9)) {
                throw new ArithmeticException("the oracle ran out of range at time " + cuts[cut]);
            }
            laws.put(cuts[cut], Arrays.stream(law).map(value -> value / mass).toArray());
        }
    }

    static AllStates givenJoined(BalkingQueue queue, int joined, int moments, double... times) {
        Chain chain = new Chain(queue, joined);
        // Any weight gives the same law. This one keeps a K far above demand within a double's range.
        double weight = arrivals(queue) > 0 ? Math.max(1, joined / arrivals(queue)) : 1;
        return new AllStates(chain, chain.end(), moments + 1, false, weight, times);
    }

    static AllStates unconditioned(BalkingQueue queue, int moments, double... times) {
        Chain chain = new Chain(queue, mostArrivals(queue) + moments);
        double[] anywhere = new double[chain.states.size()];
        Arrays.fill(anywhere, 1);
        return new AllStates(chain, anywhere, moments + 1, false, 1, times);
    }

    /** The probabilities that 0 to {@code most} have balked, from the chain that counts them. */
    static double[] balkedDistribution(BalkingQueue queue, int joined, double time, int most) {
        Chain chain = new Chain(queue, joined);
        AllStates counted = new AllStates(chain, chain.end(), most + 1, true, 1, new double[] {time});
        return IntStream.rangeClosed(0, most)
                .mapToDouble(b -> counted.total(counted.laws.get(time), b))
                .toArray();
    }

    /** A count of arrivals that is exceeded with a probability below 1e-20. */
    static int mostArrivals(BalkingQueue queue) {
        return (int) (arrivals(queue) + 10 * Math.sqrt(arrivals(queue)) + 25);
    }

    boolean isPossible() {
        return logProbability > Double.NEGATIVE_INFINITY;
    }

    double logProbability() {
        return logProbability;
    }

    /** The values of a snapshot, under the names of {@link Values}. */
    Map<String, Double> values(double time) {
        double inSystem = mean(time, State::inSystem);
        double joined = mean(time, State::joined);
        double[] balked = IntStream.range(1, layers)
                .mapToDouble(i -> factorial(i) * total(laws.get(time), i))
                .toArray();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("mean in system", inSystem);
        values.put("variance in system", mean(time, state -> Math.pow(state.inSystem() - inSystem, 2)));
        values.put("busy", mean(time, state -> Math.min(state.inSystem(), 1)));
        values.put("joined", joined);
        values.put("departed", mean(time, state -> state.joined() - state.inSystem()));
        for (int i = 1; i < layers; i++) {
            values.put("balked moment " + i, balked[i - 1]);
        }
        if (layers > 1) {
            values.put("arrived", joined + balked[0]);
        }
        if (layers > 2) {
            values.put("variance balked", balked[1] + balked[0] - balked[0] * balked[0]);
        }
        return values;
    }

    double mean(double time, ToDoubleFunction<State> of) {
        double[] law = laws.get(time);
        return IntStream.range(0, chain.states.size())
                .mapToDouble(x -> law[x] * of.applyAsDouble(chain.states.get(x)))
                .sum();
    }

    /** The largest difference in any π⁽ⁱ⁾, on the scale of the i-th moment or 1. */
    double difference(JointLaw solved) {
        double[] law = laws.get(solved.time());
        double largest = 0;
        for (int i = 0; i < layers; i++) {
            double factorial = factorial(i);
            double scale = Math.max(1, factorial * total(law, i));
            for (int x = 0; x < chain.states.size(); x++) {
                State state = chain.states.get(x);
                double actual = solved.get(i, state.joined(), state.inSystem(), state.phase());
                largest = Math.max(largest, Math.abs(actual - factorial * law[i * chain.states.size() + x]) / scale);
            }
        }
        return largest;
    }

    private static double arrivals(BalkingQueue queue) {
        return IntStream.range(0, queue.periodCount())
                .mapToDouble(n -> queue.arrivalRate(n) * (queue.periodEnd(n) - (n == 0 ? 0 : queue.periodEnd(n - 1))))
                .sum();
    }

    private static double[] product(double[] p, double[] q) {
        return IntStream.range(0, p.length)
                .mapToDouble(x -> p[x] * q[x % q.length])
                .toArray();
    }

    private double total(double[] law, int layer) {
        int size = chain.states.size();
        return Arrays.stream(law, layer * size, (layer + 1) * size).sum();
    }

    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }
}

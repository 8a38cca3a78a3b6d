package org.balkline.dense;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.balkline.JointLaw;
import org.balkline.Snapshot;

/** Every π⁽ⁱ⁾(k, ℓ, s; t | K) at one time, and the values that {@code solve} reports. Immutable. */
public final class DenseLaw {
    private final double time;
    private final StateSpace states;
    /** By order, then state. */
    private final double[][] pi;

    DenseLaw(double time, StateSpace states, double[][] pi) {
        this.time = time;
        this.states = states;
        this.pi = pi;
    }

    /** {@return t} */
    public double time() {
        return time;
    }

    /** {@return π⁽ⁱ⁾ of one state, or 0 for a state that does not exist} */
    public double get(int order, int joined, int inSystem, int phase) {
        return states.contains(joined, inSystem, phase) ? pi[order][states.index(joined, inSystem, phase)] : 0;
    }

    /** Visits every state, ordered by k, then ℓ, then s. */
    public void forEach(JointLaw.Visitor visitor) {
        double[] orders = new double[pi.length];
        for (int k = 0; k <= states.joined; k++) {
            for (int l = 0; l <= states.longest(k); l++) {
                for (int s = 0; s < states.phases(l); s++) {
                    for (int i = 0; i < orders.length; i++) {
                        orders[i] = get(i, k, l, s);
                    }
                    visitor.visit(k, l, s, orders);
                }
            }
        }
    }

    /** {@return E[L(t)]} */
    public double meanInSystem() {
        return expected(0, (k, l) -> l);
    }

    /** {@return the variance of L(t)} */
    public double varInSystem() {
        return expected(0, (k, l) -> l * l) - meanInSystem() * meanInSystem();
    }

    /** {@return Pr[L(t) ≥ 1]} */
    public double busyProbability() {
        return expected(0, (k, l) -> Math.min(l, 1));
    }

    /** {@return the mean number who joined} */
    public double meanJoined() {
        return expected(0, (k, l) -> k);
    }

    /** {@return E[D(t)]} */
    public double meanDeparted() {
        return expected(0, (k, l) -> k - l);
    }

    /** {@return the mean number who came, which needs J ≥ 1} */
    public double meanArrived() {
        return meanJoined() + meanBalked();
    }

    /** {@return the mean number who balked, which needs J ≥ 1} */
    public double meanBalked() {
        return factorialMoment(1);
    }

    /** {@return the variance of the number who balked, which needs J ≥ 2} */
    public double varBalked() {
        return factorialMoment(2) + meanBalked() - meanBalked() * meanBalked();
    }

    /** {@return the factorial moments of the number who balked, of orders 1 to J} */
    public double[] balkedFactorialMoments() {
        return IntStream.range(1, pi.length).mapToDouble(this::factorialMoment).toArray();
    }

    /** {@return the largest difference in any π⁽ⁱ⁾ from the solver's law, on the scale max(1, |value|)} */
    public double difference(JointLaw solved) {
        double[] largest = {0};
        JointLaw.Visitor compare = (k, l, s, orders) -> {
            for (int i = 0; i < pi.length; i++) {
                largest[0] = Math.max(largest[0], scaled(solved.get(i, k, l, s), get(i, k, l, s)));
            }
        };
        forEach(compare);
        solved.forEach(compare);
        return largest[0];
    }

    /** {@return the largest difference in any reported value from the solver's, on the scale max(1, |value|)} */
    public double difference(Snapshot solved) {
        double largest = scaled(solved.inSystem().mean(), meanInSystem());
        largest = Math.max(largest, scaled(solved.inSystem().variance(), varInSystem()));
        largest = Math.max(largest, scaled(solved.busyProbability(), busyProbability()));
        largest = Math.max(largest, scaled(solved.meanJoined(), meanJoined()));
        largest = Math.max(largest, scaled(solved.meanDeparted(), meanDeparted()));
        double[] balked = solved.balkedFactorialMoments();
        for (int i = 1; i < pi.length; i++) {
            largest = Math.max(largest, scaled(balked[i - 1], factorialMoment(i)));
        }
        if (pi.length > 1) {
            largest = Math.max(largest, scaled(solved.meanArrived(), meanArrived()));
        }
        if (pi.length > 2) {
            largest = Math.max(largest, scaled(solved.balked().variance(), varBalked()));
        }
        return largest;
    }

    private static double scaled(double actual, double expected) {
        return Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
    }

    private double factorialMoment(int order) {
        return expected(order, (k, l) -> 1);
    }

    private double expected(int order, IntBinaryOperator ofJoinedAndInSystem) {
        double[] sum = {0};
        forEach((k, l, s, orders) -> sum[0] += orders[order] * ofJoinedAndInSystem.applyAsInt(k, l));
        return sum[0];
    }
}

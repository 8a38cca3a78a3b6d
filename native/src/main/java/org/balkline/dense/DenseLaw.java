package org.balkline.dense;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.balkline.JointLaw;
import org.balkline.Snapshot;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.Tallies.Source;

/**
 * Every π⁽ⁱ⁾(k, ℓ, s; t | K) at one time, and the values that {@code solve} reports. Here k is the number counted so
 * far. Immutable.
 */
public final class DenseLaw {
    private static final String MOMENT = "balked_factorial_moments_";

    private final double time;
    private final Piece piece;
    private final Tallies tallies;
    private final int order;
    private final int countedBefore;
    private final int atOpening;
    /** By lane, then k within the interval, then row. */
    private final double[] cells;

    DenseLaw(double time, DenseDay day, Piece piece, Tallies tallies, double[] cells) {
        this.time = time;
        this.piece = piece;
        this.tallies = tallies;
        this.cells = cells;
        order = tallies.order();
        countedBefore = day.countedBefore(piece);
        atOpening = day.queue.initialInSystem();
    }

    /** {@return t} */
    public double time() {
        return time;
    }

    /** {@return π⁽ⁱ⁾ of one state, or 0 for a state that does not exist} */
    public double get(int order, int counted, int inSystem, int phase) {
        int k = counted - countedBefore;
        boolean exists = k >= 0
                && k < piece.columns()
                && inSystem >= 0
                && inSystem <= piece.longest(k)
                && phase >= 0
                && phase < piece.matrices().phases(inSystem);
        return exists ? factorial(Objects.checkIndex(order, this.order + 1)) * cell(order, k, inSystem, phase) : 0;
    }

    /** Visits every state, ordered by k, then ℓ, then s. */
    public void forEach(JointLaw.Visitor visitor) {
        double[] orders = new double[order + 1];
        for (int k = 0; k < piece.columns(); k++) {
            for (int l = 0; l <= piece.longest(k); l++) {
                for (int s = 0; s < piece.matrices().phases(l); s++) {
                    for (int i = 0; i < orders.length; i++) {
                        orders[i] = get(i, countedBefore + k, l, s);
                    }
                    visitor.visit(countedBefore + k, l, s, orders);
                }
            }
        }
    }

    /** {@return Pr[L(t) = ℓ]} */
    public double probabilityInSystem(int inSystem) {
        return expected((k, l) -> l == inSystem ? 1 : 0);
    }

    /** {@return E[L(t)]} */
    public double meanInSystem() {
        return expected((k, l) -> l);
    }

    /** {@return the variance of L(t)} */
    public double varInSystem() {
        int near = (int) Math.round(meanInSystem());
        return expected((k, l) -> (l - near) * (l - near)) - Math.pow(expected((k, l) -> l - near), 2);
    }

    /** {@return Pr[L(t) ≥ 1]} */
    public double busyProbability() {
        return expected((k, l) -> Math.min(l, 1));
    }

    /** {@return the mean number who joined} */
    public double meanJoined() {
        return tallies.lane(Source.JOIN) >= 0 ? sum(Source.JOIN) : expected((k, l) -> k);
    }

    /** {@return E[D(t)], the mean number who were served or reneged} */
    public double meanDeparted() {
        return atOpening + meanJoined() - meanInSystem();
    }

    /** {@return the mean number who came, which needs J ≥ 1} */
    public double meanArrived() {
        return meanJoined() + meanBalked();
    }

    /** {@return the mean number who balked, which needs J ≥ 1} */
    public double meanBalked() {
        return balkedFactorialMoments()[0];
    }

    /** {@return the variance of the number who balked, which needs J ≥ 2} */
    public double varBalked() {
        return variance(meanBalked(), balkedFactorialMoments()[1]);
    }

    /** {@return the factorial moments of the number who balked, of orders 1 to J} */
    public double[] balkedFactorialMoments() {
        double[] sums = byLane();
        return IntStream.rangeClosed(1, order)
                .mapToDouble(i -> factorial(i) * sums[i])
                .toArray();
    }

    /** {@return the largest difference in any π⁽ⁱ⁾ from the solver's law, on the scale max(1, |value|)} */
    public double difference(JointLaw solved) {
        double[] largest = {0};
        JointLaw.Visitor compare = (k, l, s, orders) -> {
            for (int i = 0; i <= order; i++) {
                largest[0] = Math.max(largest[0], scaled(solved.get(i, k, l, s), get(i, k, l, s)));
            }
        };
        forEach(compare);
        solved.forEach(compare);
        return largest[0];
    }

    /** {@return the largest difference in any reported value from the solver's, on the scale max(1, |value|)} */
    public double difference(Snapshot solved) {
        return differences(solved).values().stream().reduce(0.0, Math::max);
    }

    /** {@return each of those differences, under the value's name} */
    public Map<String, Double> differences(Snapshot solved) {
        Map<String, Double> found = values();
        found.replaceAll((name, value) -> scaled(reported(solved, name), value));
        return found;
    }

    /** {@return every value that J and the waits allow, under its name in the output of {@code solve}} */
    public Map<String, Double> values() {
        double reneged = sum(Source.RENEGE);
        int servers = piece.matrices().servers;
        double[] balked = balkedFactorialMoments();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("mean_in_system", meanInSystem());
        values.put("var_in_system", varInSystem());
        values.put("busy_probability", busyProbability());
        values.put("mean_joined", meanJoined());
        values.put("mean_departed", meanDeparted());
        values.put("mean_waiting", expected((k, l) -> Math.max(l - servers, 0)));
        values.put("mean_in_service", expected((k, l) -> Math.min(l, servers)));
        for (int i = 0; i < order; i++) {
            values.put(MOMENT + (i + 1), balked[i]);
        }
        if (order >= 1) {
            values.put("mean_arrived", meanArrived());
            values.put("mean_balked", balked[0]);
            values.put("mean_served", meanDeparted() - reneged);
            values.put("mean_reneged", reneged);
            values.put("mean_lost", balked[0] + reneged);
        }
        if (order >= 2) {
            double renegedPairs = 2 * sum(Source.RENEGE, Source.RENEGE);
            double lostPairs = balked[1] + 2 * sum(Source.RENEGE, Source.BALK) + renegedPairs;
            values.put("var_balked", varBalked());
            values.put("var_reneged", variance(reneged, renegedPairs));
            values.put("var_lost", variance(balked[0] + reneged, lostPairs));
        }
        if (tallies.lane(Source.WAITING) >= 0) {
            values.put("mean_time_waited", sum(Source.WAITING));
            values.put("mean_time_in_service", sum(Source.IN_SERVICE));
        }
        return values;
    }

    private static double reported(Snapshot solved, String name) {
        return switch (name) {
            case "mean_in_system" -> solved.inSystem().mean();
            case "var_in_system" -> solved.inSystem().variance();
            case "busy_probability" -> solved.busyProbability();
            case "mean_joined" -> solved.meanJoined();
            case "mean_departed" -> solved.meanDeparted();
            case "mean_served" -> solved.meanServed();
            case "mean_waiting" -> solved.meanWaiting();
            case "mean_in_service" -> solved.meanInService();
            case "mean_arrived" -> solved.meanArrived();
            case "mean_balked" -> solved.balked().mean();
            case "mean_reneged" -> solved.reneged().mean();
            case "mean_lost" -> solved.lost().mean();
            case "var_balked" -> solved.balked().variance();
            case "var_reneged" -> solved.reneged().variance();
            case "var_lost" -> solved.lost().variance();
            case "mean_time_waited" -> solved.meanTimeWaited();
            case "mean_time_in_service" -> solved.meanTimeInService();
            default -> solved.balkedFactorialMoments()[Integer.parseInt(name.substring(MOMENT.length())) - 1];
        };
    }

    /** The sum of each lane over all states. */
    double[] byLane() {
        return IntStream.range(0, tallies.lanes)
                .mapToDouble(lane -> Arrays.stream(cells, lane * piece.cells(), (lane + 1) * piece.cells())
                        .sum())
                .toArray();
    }

    /** The sum of one product's lane, or 0 if it has none because it cannot happen. */
    double sum(Source... product) {
        int lane = tallies.lane(product);
        return lane < 0 ? 0 : byLane()[lane];
    }

    static double scaled(double actual, double expected) {
        return Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
    }

    private static double variance(double mean, double secondFactorialMoment) {
        return secondFactorialMoment + mean - mean * mean;
    }

    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }

    private double cell(int lane, int k, int l, int s) {
        PeriodMatrices rows = piece.matrices();
        return cells[lane * piece.cells() + k * rows.size + rows.row(l, s)];
    }

    private double expected(IntBinaryOperator ofCountedAndInSystem) {
        DoubleSummaryStatistics terms = new DoubleSummaryStatistics();
        forEach((k, l, s, orders) -> terms.accept(orders[0] * ofCountedAndInSystem.applyAsInt(k, l)));
        return terms.getSum();
    }
}

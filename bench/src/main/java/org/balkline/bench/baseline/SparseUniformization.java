package org.balkline.bench.baseline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.balkline.BalkingQueue;
import org.balkline.ServiceMechanism;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/**
 * Uniformization with an EJML sparse matrix on the reachable states, in one backward and one forward sweep. It takes
 * the smallest θ, cuts both Poisson tails, shares one matrix between the moments and uses EJML's gathering product.
 * Like any such solver, it is only right where K is fairly likely.
 */
public final class SparseUniformization {
    private static final double TAIL = 1e-15;

    private final StateNumbering layout;
    private final double theta;
    private final DMatrixSparseCSC matrix;
    /** The diagonal of θ⁻¹λB. */
    private final double[] coupling;

    /** Builds one period's P. */
    private SparseUniformization(BalkingQueue queue, int period, StateNumbering layout) {
        this.layout = layout;
        int size = layout.size();
        double lambda = queue.arrivalRate(period);
        ServiceMechanism mechanism = queue.mechanism(period);
        DMatrixSparseTriplet rates = new DMatrixSparseTriplet(size, size, 3 * size);
        double[] leaving = new double[size];
        coupling = new double[size];
        for (int k = 0; k <= layout.joined; k++) {
            for (int l = 0; l <= layout.longest(k); l++) {
                double beta = beta(queue, period, l);
                for (int x = layout.first(k, l); x < layout.first(k, l + 1); x++) {
                    leaving[x] = addMoves(rates, mechanism, lambda * beta, k, l, x);
                    coupling[x] = lambda * (1 - beta);
                }
            }
        }
        theta = Math.max(Arrays.stream(leaving).max().orElseThrow(), lambda);
        for (int x = 0; x < size; x++) {
            rates.addItem(x, x, theta - leaving[x]);
            coupling[x] /= theta;
        }
        matrix = DConvertMatrixStruct.convert(rates, (DMatrixSparseCSC) null);
        CommonOps_DSCC.divide(matrix, theta, matrix);
    }

    /** {@return the law given K, with J = {@code moments}} */
    public static BaselineResult solve(BalkingQueue queue, int joined, int moments, double[] times) {
        StateNumbering layout = new StateNumbering(queue.mechanism(0), joined, longest(queue, joined));
        NavigableMap<Double, Integer> periodByEnd = new TreeMap<>();
        for (int period = 0; period < queue.periodCount(); period++) {
            periodByEnd.put(queue.periodEnd(period), period);
        }
        for (double time : times) {
            periodByEnd.put(time, periodByEnd.ceilingEntry(time).getValue());
        }
        periodByEnd.put(0.0, 0);
        Map<Integer, SparseUniformization> periods = new HashMap<>();
        periodByEnd
                .values()
                .forEach(n -> periods.computeIfAbsent(n, key -> new SparseUniformization(queue, n, layout)));
        double[] cuts =
                periodByEnd.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        SparseUniformization[] before =
                periodByEnd.values().stream().map(periods::get).toArray(SparseUniformization[]::new);

        double[][] q = new double[cuts.length][layout.size()];
        Arrays.fill(q[cuts.length - 1], layout.first(joined, 0), layout.size(), 1);
        for (int cut = cuts.length - 1; cut > 0; cut--) {
            q[cut - 1] = before[cut].backward(q[cut], cuts[cut] - cuts[cut - 1]);
        }
        double[][] p = new double[moments + 1][layout.size()];
        double[] initial = queue.mechanism(0).initial();
        double probability = 0;
        for (int s = 0; s < initial.length; s++) {
            p[0][s] = initial[s];
            probability += initial[s] * q[0][s];
        }
        double[][] summaries = new double[cuts.length][];
        for (int cut = 0; cut < cuts.length; cut++) {
            p = cut == 0 ? p : before[cut].forward(p, cuts[cut] - cuts[cut - 1]);
            summaries[cut] = BaselineResult.summarise(layout, p, q[cut], probability);
        }
        return new BaselineResult(
                probability,
                Arrays.stream(times)
                        .mapToObj(time -> summaries[Arrays.binarySearch(cuts, time)])
                        .toList());
    }

    private double[][] forward(double[][] p, double time) {
        return advance(p, time, matrix);
    }

    private double[] backward(double[] q, double time) {
        return advance(new double[][] {q}, time, CommonOps_DSCC.transpose(matrix, null, null))[0];
    }

    private double[][] advance(double[][] blocks, double time, DMatrixSparseCSC by) {
        return Series.sum(
                blocks,
                Series.poisson(theta * time, TAIL),
                (from, to) -> MatrixVectorMult_DSCC.mult(from, 0, by, to, 0),
                coupling);
    }

    /** Adds the rates out of state x, and returns their total. */
    private double addMoves(DMatrixSparseTriplet rates, ServiceMechanism mechanism, double joins, int k, int l, int x) {
        int phase = x - layout.first(k, l);
        double[] total = {joins};
        mechanism.transitions(l, phase, (departures, s, rate) -> {
            rates.addItem(x, layout.first(k, l - departures) + s, rate);
            total[0] += rate;
        });
        if (joins > 0 && k < layout.joined) {
            mechanism.join(l, phase, (s, share) -> rates.addItem(x, layout.first(k + 1, l + 1) + s, joins * share));
        }
        return total[0];
    }

    private static int longest(BalkingQueue queue, int joined) {
        int longest = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            while (longest < joined && beta(queue, period, longest) > 0) {
                longest++;
            }
        }
        return longest;
    }

    private static double beta(BalkingQueue queue, int period, int l) {
        return queue.joinRule(period).probability(l, queue.servers(period));
    }
}

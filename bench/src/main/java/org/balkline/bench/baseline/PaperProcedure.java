package org.balkline.bench.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;

/**
 * The procedure of the paper's Figure 1 for the M/PH/1 queue of its appendix: the whole triangle, its θ, its element
 * formulas, and Step 3 once for each output time. Steps 1 and 2 are shared between the times.
 */
public final class PaperProcedure {
    private final StateNumbering layout;
    private final double lambda;
    private final double theta;
    private final double[] gamma;
    /** θ⁻¹Γ. */
    private final double[][] within;
    /** θ⁻¹(−Γe). */
    private final double[] exit;
    /** θ⁻¹λβ by ℓ. */
    private final double[] join;
    /** The diagonal of θ⁻¹λB. */
    private final double[] coupling;

    /** Works out one period's coefficients. */
    private PaperProcedure(BalkingQueue queue, int period, StateNumbering layout) {
        if (queue.servers(period) != 1) {
            throw new IllegalArgumentException("the paper's appendix has one server");
        }
        this.layout = layout;
        PhaseType service = queue.service(period).orElseThrow();
        double[][] generator = service.generator();
        double[] beta = IntStream.rangeClosed(0, layout.joined)
                .mapToDouble(l -> queue.joinRule(period).probability(l, 1))
                .toArray();
        lambda = queue.arrivalRate(period);
        gamma = service.initial();
        double fastest = 0;
        for (int s = 0; s < gamma.length; s++) {
            for (int l = 0; l < beta.length; l++) {
                fastest = Math.max(fastest, lambda * beta[l] - (l == 0 ? 0 : generator[s][s]));
            }
        }
        theta = fastest + lambda;
        within = Arrays.stream(generator)
                .map(row -> Arrays.stream(row).map(rate -> rate / theta).toArray())
                .toArray(double[][]::new);
        exit = Arrays.stream(within)
                .mapToDouble(row -> -Arrays.stream(row).sum())
                .toArray();
        join = Arrays.stream(beta).map(b -> lambda * b / theta).toArray();
        coupling = new double[layout.size()];
        for (int k = 0; k <= layout.joined; k++) {
            for (int l = 0; l <= k; l++) {
                Arrays.fill(coupling, layout.first(k, l), layout.first(k, l + 1), lambda / theta - join[l]);
            }
        }
    }

    /**
     * {@return the law given K, with J = {@code moments}}
     *
     * @throws ArithmeticException where λ times a period's length is above 709, so that its exponential overflows
     */
    public static BaselineResult solve(BalkingQueue queue, int joined, int moments, double[] times) {
        StateNumbering layout = new StateNumbering(queue.mechanism(0), joined, joined);
        int count = queue.periodCount();
        PaperProcedure[] periods = new PaperProcedure[count];
        double[] ends = new double[count + 1];
        double[][][] p = new double[count + 1][][];
        p[0] = new double[moments + 1][layout.size()];
        p[0][0][0] = 1;
        for (int n = 0; n < count; n++) {
            periods[n] = new PaperProcedure(queue, n, layout);
            ends[n + 1] = queue.periodEnd(n);
            p[n + 1] = periods[n].forward(p[n], ends[n + 1] - ends[n]);
        }
        double probability = Arrays.stream(p[count][0], layout.first(joined, 0), layout.size())
                .sum();
        double[][] q = new double[count + 1][layout.size()];
        Arrays.fill(q[count], layout.first(joined, 0), layout.size(), 1);
        for (int n = count - 1; n > 0; n--) {
            q[n] = periods[n].backward(q[n + 1], ends[n + 1] - ends[n]);
        }
        List<double[]> series = new ArrayList<>();
        for (double time : times) {
            int n = (int) Arrays.stream(ends).skip(1).filter(end -> end < time).count();
            double[][] sofar = time == ends[n + 1] ? p[n + 1] : periods[n].forward(p[n], time - ends[n]);
            series.add(BaselineResult.summarise(
                    layout, sofar, periods[n].backward(q[n + 1], ends[n + 1] - time), probability));
        }
        return new BaselineResult(probability, series);
    }

    private double[][] forward(double[][] p, double time) {
        double growth = Math.exp(lambda * time);
        if (Double.isInfinite(growth)) {
            throw new ArithmeticException("exp(" + lambda * time + ") overflows");
        }
        double[] weights =
                Arrays.stream(weights(time)).map(weight -> growth * weight).toArray();
        return Series.sum(p, weights, this::forwardStep, coupling);
    }

    private double[] backward(double[] q, double time) {
        return Series.sum(new double[][] {q}, weights(time), this::backwardStep, coupling)[0];
    }

    /** Terms 0 to M. The paper leaves M to the user. The lower tail stays, since the shift moves the mass there. */
    private double[] weights(double time) {
        return Arrays.copyOf(Series.poisson(theta * time, 1e-300), Series.poisson(theta * time, 1e-15).length);
    }

    /** y′ = y(P − θ⁻¹λI). */
    private void forwardStep(double[] y, double[] next) {
        double shift = lambda / theta;
        for (int k = 0; k <= layout.joined; k++) {
            int empty = layout.first(k, 0);
            next[empty] = y[empty] * (1 - shift - join[0]) + (k > 0 ? dot(y, empty + 1, exit) : 0);
            for (int l = 1; l <= k; l++) {
                int here = layout.first(k, l);
                int before = layout.first(k - 1, l - 1);
                double starts = (l < k ? dot(y, here + gamma.length, exit) : 0) + (l == 1 ? y[before] * join[0] : 0);
                for (int s = 0; s < gamma.length; s++) {
                    double sum = y[here + s] * (1 - shift - join[l]) + starts * gamma[s];
                    for (int from = 0; from < gamma.length; from++) {
                        sum += y[here + from] * within[from][s];
                    }
                    next[here + s] = l > 1 ? sum + y[before + s] * join[l - 1] : sum;
                }
            }
        }
    }

    /** q′ = Pq. */
    private void backwardStep(double[] q, double[] next) {
        for (int k = 0; k <= layout.joined; k++) {
            boolean open = k < layout.joined;
            int empty = layout.first(k, 0);
            next[empty] = (1 - join[0]) * q[empty] + (open ? join[0] * dot(q, layout.first(k + 1, 1), gamma) : 0);
            for (int l = 1; l <= k; l++) {
                int here = layout.first(k, l);
                double afterService = l == 1 ? q[empty] : dot(q, here - gamma.length, gamma);
                for (int s = 0; s < gamma.length; s++) {
                    next[here + s] = (1 - join[l]) * q[here + s]
                            + dot(q, here, within[s])
                            + exit[s] * afterService
                            + (open ? join[l] * q[layout.first(k + 1, l + 1) + s] : 0);
                }
            }
        }
    }

    private static double dot(double[] vector, int offset, double[] with) {
        double sum = 0;
        for (int s = 0; s < with.length; s++) {
            sum += vector[offset + s] * with[s];
        }
        return sum;
    }
}

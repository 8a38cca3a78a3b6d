package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;
import org.balkline.dense.Tallies.Source;
import org.jblas.DoubleMatrix;

/**
 * One period's rates between its <em>rows</em>, the pairs (ℓ, s) that it can reach. A last row, {@link #beyond}, takes
 * in the days on which the queue outgrows the cap, and keeps them.
 */
final class PeriodMatrices {
    /**
     * All the transitions of one kind that add or remove the same number of customers.
     *
     * @param rates from row to row; a single column stands for a diagonal matrix
     * @param totals the sum of each row
     */
    record Rates(Source source, int customers, DoubleMatrix rates, DoubleMatrix totals) {}

    private static final int MOST_ROWS = 2_000;

    final int longest;
    final int beyond;
    final int size;
    final int servers;
    final List<Rates> all = new ArrayList<>();

    private final ServiceMechanism mechanism;
    private final double[] beta;
    /** The first row of each queue length. */
    private final int[] first;

    /** The queue can already be as long as {@code reached} when the period starts. */
    PeriodMatrices(BalkingQueue queue, int period, int reached, int cap, InvalidInputException tooLarge) {
        servers = queue.servers(period);
        mechanism = queue.service(period)
                .<ServiceMechanism>map(time -> new StageCounts(time, servers, queue.patience(period)))
                .orElse(queue.mechanism(period));
        if (reached >= MOST_ROWS) {
            throw tooLarge;
        }
        beta = joiningProbabilities(queue, period, reached, Math.min(cap, MOST_ROWS));
        longest = beta.length - 1;
        first = new int[longest + 2];
        for (int l = 0; l <= longest; l++) {
            if (mechanism.phases(l) > MOST_ROWS - first[l]) {
                throw tooLarge;
            }
            first[l + 1] = first[l] + mechanism.phases(l);
        }
        beyond = first[longest + 1];
        size = beyond + 1;
        for (int l = 0; l <= longest; l++) {
            for (int s = 0; s < phases(l); s++) {
                addRow(l, s, queue.arrivalRate(period));
            }
        }
    }

    private static double[] joiningProbabilities(BalkingQueue queue, int period, int reached, int cap) {
        if (queue.arrivalRate(period) == 0) {
            return new double[reached + 1];
        }
        double[] beta = new double[cap + 1];
        for (int l = 0; ; l++) {
            beta[l] = queue.joinRule(period).probability(l, queue.servers(period));
            if (!(beta[l] >= 0 && beta[l] <= 1)) {
                throw new InvalidInputException(
                        "join_probability", "must be between 0 and 1, but is " + beta[l] + " at n = " + l);
            }
            if (l == cap || (l >= reached && beta[l] == 0)) {
                return Arrays.copyOf(beta, l + 1);
            }
        }
    }

    int phases(int l) {
        return first[l + 1] - first[l];
    }

    int row(int l, int s) {
        return first[l] + s;
    }

    /** Whether anyone joins at the longest queue that has rows. */
    boolean isCutOff() {
        return beta[longest] > 0;
    }

    /** The largest total rate of transitions and balks in any row. */
    double fastest() {
        return all.stream()
                .filter(rates -> rates.source().isTransition() || rates.source() == Source.BALK)
                .map(Rates::totals)
                .reduce(new DoubleMatrix(size), DoubleMatrix::add)
                .max();
    }

    boolean has(Source source) {
        return all.stream().anyMatch(rates -> rates.source() == source);
    }

    /** The law of the row once this many have entered an empty system. */
    double[] opening(int present) {
        double[] law = Arrays.copyOf(mechanism.initial(), size);
        for (int l = 0; l < present; l++) {
            for (int s = 0; s < phases(l); s++) {
                double mass = law[row(l, s)];
                int longer = l + 1;
                law[row(l, s)] = 0;
                mechanism.join(l, s, (phase, share) -> law[row(longer, phase)] += mass * share);
            }
        }
        return law;
    }

    /** The probabilities from the rows of the period before to these. A mechanism of the user's own keeps its phase. */
    DoubleMatrix handoverFrom(PeriodMatrices before) {
        DoubleMatrix handover = new DoubleMatrix(before.size, size);
        for (int l = 0; l <= before.longest; l++) {
            for (int s = 0; s < before.phases(l); s++) {
                int from = before.row(l, s);
                int start = row(l, 0);
                if (mechanism instanceof StageCounts now && before.mechanism instanceof StageCounts then) {
                    now.takeOver(then, l, s, (phase, share) -> handover.put(from, start + phase, share));
                } else {
                    handover.put(from, start + s, 1);
                }
            }
        }
        return handover.put(before.beyond, beyond, 1);
    }

    private void addRow(int l, int s, double lambda) {
        int from = row(l, s);
        mechanism.transitions(l, s, new ServiceMechanism.Transitions() {
            @Override
            public void add(int departures, int phase, double rate) {
                put(departures > 0 ? Source.SERVICE : Source.PHASE, departures, from, row(l - departures, phase), rate);
            }

            @Override
            public void renege(int phase, double rate) {
                if (rate > 0) {
                    put(Source.RENEGE, 1, from, row(l - 1, phase), rate);
                }
            }
        });
        if (l == longest) {
            put(Source.JOIN, 1, from, beyond, lambda * beta[l]);
        } else if (beta[l] > 0) {
            mechanism.join(
                    l, s, (phase, share) -> put(Source.JOIN, 1, from, row(l + 1, phase), lambda * beta[l] * share));
        }
        put(Source.BALK, 0, from, 0, lambda * (1 - beta[l]));
        put(Source.WAITING, 0, from, 0, Math.max(l - servers, 0));
        put(Source.IN_SERVICE, 0, from, 0, Math.min(l, servers));
    }

    private void put(Source source, int customers, int from, int to, double rate) {
        if (rate == 0) {
            return;
        }
        Rates kind = all.stream()
                .filter(rates -> rates.source() == source && rates.customers() == customers)
                .findFirst()
                .orElseGet(() -> {
                    DoubleMatrix zeros = new DoubleMatrix(size, source.isTransition() ? size : 1);
                    all.add(new Rates(source, customers, zeros, new DoubleMatrix(size)));
                    return all.get(all.size() - 1);
                });
        kind.rates().put(from, to, kind.rates().get(from, to) + rate);
        kind.totals().put(from, kind.totals().get(from) + rate);
    }
}

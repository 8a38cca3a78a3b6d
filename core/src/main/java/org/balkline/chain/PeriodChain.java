package org.balkline.chain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.balkline.BalkingQueue;
import org.balkline.ServiceMechanism;
import org.balkline.day.QueueLengths;
import org.balkline.day.Staffed;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One period at one staff level and any arrival rate. It has no cap: its rows and generators grow with the queues that
 * they meet, and the joining rule is asked only about lengths that can be reached. Any thread may use it.
 */
public final class PeriodChain {
    public final int servers;

    /** The rate at which one waiting customer gives up. */
    public final double impatience;

    /** About (1 + cv²)/2, by which uneven service lengthens the queue's tail, and at least 1. */
    final double unevenness;

    private final BalkingQueue queue;
    private final int period;
    private final ServiceMechanism mechanism;

    /** Each of these is replaced by a longer one when it must grow, and never written to. */
    private volatile double[] beta = {};

    private volatile StateRows rows;

    /** Without arrivals, and with one for each unit of time. */
    private final @Nullable Generator[] generators = new Generator[2];

    private @Nullable SparseMatrix handover;
    private int handoverServers;

    /** These staff replace the period's own. */
    public PeriodChain(BalkingQueue queue, int period, int servers) {
        this.queue = queue;
        this.period = period;
        this.servers = servers;
        mechanism = queue.mechanism(period) instanceof Staffed own ? own.withServers(servers) : queue.mechanism(period);
        impatience = 1 / queue.patience(period);
        unevenness = mechanism instanceof Staffed own ? own.unevenness() : 1;
        rows = new StateRows(mechanism, 0, 1);
    }

    /** The state at time 0, if this is the first period. */
    public StateVector opening() {
        return new StateVector(0, Chain.opening(mechanism, queue.initialInSystem()));
    }

    /** β. The rule is asked about every length up to this one, which must be one that the queue can reach. */
    public double joinProbability(int length) {
        double[] known = beta;
        return length < known.length ? known[length] : askUpTo(length)[length];
    }

    /** It also asks a little further, as long as people join. */
    private synchronized double[] askUpTo(int length) {
        double[] known = Arrays.copyOf(beta, Math.max(withRoom(length) + 1, beta.length));
        int asked = beta.length;
        for (; asked <= length || (asked < known.length && known[asked - 1] > 0); asked++) {
            known[asked] = QueueLengths.checkedBeta(queue, period, asked, servers);
        }
        beta = Arrays.copyOf(known, asked);
        return beta;
    }

    /** Tables grow by a share, so that building them again and again costs a few times the last. */
    private static int withRoom(int length) {
        return Math.max(Math.min(length + length / 4 + 4, Limits.ROWS - 1), length);
    }

    public BirthDeathChain line(double arrivalRate) {
        return new BirthDeathChain(
                n -> arrivalRate == 0 ? 0 : arrivalRate * joinProbability(n),
                n -> Generator.departureRate(mechanism, n));
    }

    /** The fastest rate at which anything but an arrival happens up to a queue length. */
    public double fastest(int length) {
        Generator moves = generator(length, false);
        return impatience
                + Arrays.stream(moves.serving, 0, moves.rows.below(length + 1))
                        .max()
                        .orElseThrow();
    }

    private StateRows rows(int length) {
        StateRows known = rows;
        if (known.cap < length) {
            known = new StateRows(mechanism, length, 1);
            rows = known;
        }
        return known;
    }

    /** The queue length in a row. */
    int inSystem(int row) {
        StateRows known = rows;
        while (row >= known.count) {
            known = rows(known.cap + known.cap / 16 + 1);
        }
        return known.inSystem(row);
    }

    /** The longest queue in a vector. */
    public int longest(StateVector vector) {
        return vector.isEmpty() ? 0 : inSystem(vector.end() - 1);
    }

    /** The transitions up to at least a length that can be reached, with one arrival for each unit of time or none. */
    public synchronized Generator generator(int length, boolean arrivals) {
        Generator known = generators[arrivals ? 1 : 0];
        if (known == null || known.rows.cap < length) {
            double[] joins = arrivals ? askUpTo(length) : new double[withRoom(length) + 1];
            int cap = Math.min(withRoom(length), joins.length - 1);
            known = new Generator(new StateRows(mechanism, cap, 1), mechanism, 1, joins, TransitionKind.JOIN);
            generators[arrivals ? 1 : 0] = known;
        }
        return known;
    }

    /** A vector with each value multiplied by a function of its row's queue length. */
    public StateVector weighted(StateVector vector, IntToDoubleFunction byLength) {
        double[] values = new double[vector.values.length];
        Arrays.setAll(values, i -> vector.values[i] * byLength.applyAsDouble(inSystem(vector.first + i)));
        return new StateVector(vector.first, values);
    }

    /** Whether a row means the same state in the next period. */
    public boolean sharesPhasesWith(PeriodChain next) {
        return rows.sharesPhasesWith(next.rows);
    }

    /** The state as the next period starts. */
    public StateVector handOver(StateVector state, PeriodChain next) {
        return state.isEmpty() || sharesPhasesWith(next)
                ? state
                : new StateVector(0, handover(state, next).forward(state.on(0, state.end()))).trimmed(0);
    }

    private synchronized SparseMatrix handover(StateVector state, PeriodChain next) {
        if (handover == null || handoverServers != next.servers || handover.rows < state.end()) {
            int cap = withRoom(longest(state));
            handover = new StateRows(mechanism, cap, 1).handoverTo(new StateRows(next.mechanism, cap, 1));
            handoverServers = next.servers;
        }
        return handover;
    }

    /** Roughly the entries that it holds. */
    public synchronized long size() {
        long size = 100L + beta.length + (handover == null ? 0 : handover.size());
        for (Generator generator : generators) {
            size += generator == null ? 0 : generator.size();
        }
        return size;
    }
}

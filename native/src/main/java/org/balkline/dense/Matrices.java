package org.balkline.dense;

import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;
import org.jblas.DoubleMatrix;

/** One period's matrices, under the paper's names. */
final class Matrices {
    /** The blocks that service puts in Xₖ and Yₖ, from the phases at queue length ℓ. */
    private interface Service {
        /** The rates to queue length {@code to}, at most ℓ. At ℓ itself, the diagonal takes away all that leaves. */
        DoubleMatrix rates(int l, int to);

        /** The probabilities of the phase after a join. */
        DoubleMatrix afterJoin(int l);
    }

    private final StateSpace states;
    private final int period;
    private final double lambda;
    private final Service service;

    Matrices(BalkingQueue queue, StateSpace states, int period) {
        this.states = states;
        this.period = period;
        this.lambda = queue.arrivalRate(period);
        boolean oneServer = IntStream.range(0, queue.periodCount()).allMatch(n -> queue.servers(n) == 1);
        this.service = queue.service(period)
                .filter(time -> oneServer)
                .<Service>map(Appendix::new)
                .orElseGet(() -> new Listed(queue.mechanism(period)));
    }

    /** Q, with Xₖ on the diagonal and Yₖ above it. */
    DoubleMatrix q() {
        DoubleMatrix q = new DoubleMatrix(states.size(), states.size());
        for (int k = 0; k <= states.joined; k++) {
            place(q, states.levelStart(k), states.levelStart(k), x(k));
            if (k < states.joined) {
                place(q, states.levelStart(k), states.levelStart(k + 1), y(k));
            }
        }
        return q;
    }

    /** The block matrix of Theorem 6, with Q on the diagonal and λB above it. */
    DoubleMatrix qTilde(int moments) {
        int size = states.size();
        DoubleMatrix q = q();
        DoubleMatrix balking = b().mul(lambda);
        DoubleMatrix tilde = new DoubleMatrix((moments + 1) * size, (moments + 1) * size);
        for (int i = 0; i <= moments; i++) {
            place(tilde, i * size, i * size, q);
            if (i < moments) {
                place(tilde, i * size, (i + 1) * size, balking);
            }
        }
        return tilde;
    }

    private DoubleMatrix b() {
        DoubleMatrix b = new DoubleMatrix(states.size(), states.size());
        for (int k = 0; k <= states.joined; k++) {
            for (int l = 0; l <= states.longest(k); l++) {
                int first = states.index(k, l, 0);
                place(b, first, first, DoubleMatrix.eye(states.phases(l)).mul(1 - states.beta(period, l)));
            }
        }
        return b;
    }

    private DoubleMatrix x(int k) {
        DoubleMatrix x = new DoubleMatrix(states.levelSize(k), states.levelSize(k));
        for (int l = 0; l <= states.longest(k); l++) {
            for (int to = 0; to < l; to++) {
                place(x, states.lengthStart(l), states.lengthStart(to), service.rates(l, to));
            }
            DoubleMatrix joins = DoubleMatrix.eye(states.phases(l)).mul(lambda * states.beta(period, l));
            place(
                    x,
                    states.lengthStart(l),
                    states.lengthStart(l),
                    service.rates(l, l).sub(joins));
        }
        return x;
    }

    private DoubleMatrix y(int k) {
        DoubleMatrix y = new DoubleMatrix(states.levelSize(k), states.levelSize(k + 1));
        for (int l = 0; l < states.longest(k + 1); l++) {
            DoubleMatrix joins = service.afterJoin(l).mul(lambda * states.beta(period, l));
            place(y, states.lengthStart(l), states.lengthStart(l + 1), joins);
        }
        return y;
    }

    private static void place(DoubleMatrix whole, int row, int column, DoubleMatrix block) {
        for (int j = 0; j < block.columns; j++) {
            System.arraycopy(block.data, j * block.rows, whole.data, whole.index(row, column + j), block.rows);
        }
    }

    /** The M/PH/1 queue of the appendix. The last row of its Xₖ prints −Γe where −Γeγ is meant. */
    private final class Appendix implements Service {
        private final DoubleMatrix gamma;
        private final DoubleMatrix generator;
        private final DoubleMatrix exit;

        Appendix(PhaseType time) {
            gamma = new DoubleMatrix(1, time.stages(), time.initial());
            generator = new DoubleMatrix(time.generator());
            // A row meant to sum to 0 can round to either side of it.
            exit = generator.rowSums().neg().max(0);
        }

        @Override
        public DoubleMatrix rates(int l, int to) {
            if (l > 0 && to == l) {
                return generator;
            }
            if (to == l - 1) {
                return to == 0 ? exit : exit.mmul(gamma);
            }
            return new DoubleMatrix(states.phases(l), states.phases(to));
        }

        @Override
        public DoubleMatrix afterJoin(int l) {
            return l == 0 ? gamma : DoubleMatrix.eye(gamma.length);
        }
    }

    /** Any other service, from the transitions that it lists. */
    private final class Listed implements Service {
        private final ServiceMechanism mechanism;

        Listed(ServiceMechanism mechanism) {
            this.mechanism = mechanism;
        }

        @Override
        public DoubleMatrix rates(int l, int to) {
            DoubleMatrix block = new DoubleMatrix(states.phases(l), states.phases(to));
            for (int s = 0; s < block.rows; s++) {
                int from = s;
                mechanism.transitions(l, from, (departures, phase, rate) -> {
                    if (l - departures == to) {
                        block.put(from, phase, block.get(from, phase) + rate);
                    }
                    if (l == to) {
                        block.put(from, from, block.get(from, from) - rate);
                    }
                });
            }
            return block;
        }

        @Override
        public DoubleMatrix afterJoin(int l) {
            DoubleMatrix block = new DoubleMatrix(states.phases(l), states.phases(l + 1));
            for (int s = 0; s < block.rows; s++) {
                int from = s;
                mechanism.join(l, from, (phase, share) -> block.put(from, phase, block.get(from, phase) + share));
            }
            return block;
        }
    }
}

package org.balkline.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.jblas.DoubleMatrix;

/**
 * The matrices of the paper's appendix for the M/PH/1 queue, written out block by block for a queue's first period. The
 * last row of the appendix's Xₖ prints −Γe where −Γeγ is meant.
 */
public final class PaperMatrices {
    private record State(int k, int l, int s) {}

    /** Ω in the paper's order, less the queue lengths past the first at which nobody joins. */
    private final List<State> states = new ArrayList<>();

    private final DoubleMatrix q;
    private final DoubleMatrix balking;

    public PaperMatrices(BalkingQueue queue, int joined) {
        DenseReference.problem().ifPresent(why -> {
            throw new AssertionError(why);
        });
        PhaseType time = queue.service(0).orElseThrow();
        int longest = 0;
        while (longest < joined && queue.joinRule(0).probability(longest, 1) > 0) {
            longest++;
        }
        for (int k = 0; k <= joined; k++) {
            for (int l = 0; l <= Math.min(k, longest); l++) {
                for (int s = 0; s < (l == 0 ? 1 : time.stages()); s++) {
                    states.add(new State(k, l, s));
                }
            }
        }
        DoubleMatrix gamma = new DoubleMatrix(1, time.stages(), time.initial());
        DoubleMatrix generator = new DoubleMatrix(time.generator());
        DoubleMatrix exit = generator.rowSums().neg();
        double lambda = queue.arrivalRate(0);
        q = new DoubleMatrix(states.size(), states.size());
        balking = q.dup();
        for (State state : states.stream().filter(state -> state.s() == 0).toList()) {
            int k = state.k();
            int l = state.l();
            double beta = queue.joinRule(0).probability(l, 1);
            DoubleMatrix identity = DoubleMatrix.eye(l == 0 ? 1 : time.stages());
            int here = index(0, k, l, 0);
            add(balking, here, here, identity.mul(lambda * (1 - beta)));
            add(q, here, here, identity.mul(-lambda * beta));
            if (l > 0) {
                add(q, here, here, generator);
                add(q, here, index(0, k, l - 1, 0), l == 1 ? exit : exit.mmul(gamma));
            }
            if (k < joined && l < longest) {
                add(q, here, index(0, k + 1, l + 1, 0), (l == 0 ? gamma : identity).mul(lambda * beta));
            }
        }
    }

    /** The block matrix of Theorem 6, with Q on the diagonal and λB above it. */
    public DoubleMatrix qTilde(int moments) {
        int size = states.size();
        DoubleMatrix tilde = new DoubleMatrix((moments + 1) * size, (moments + 1) * size);
        IntStream.rangeClosed(0, moments).forEach(i -> add(tilde, i * size, i * size, q));
        IntStream.range(0, moments).forEach(i -> add(tilde, i * size, (i + 1) * size, balking));
        return tilde;
    }

    /** The place of a state and moment in the block vector, or -1 outside Ω. */
    public int index(int order, int k, int l, int s) {
        int place = states.indexOf(new State(k, l, s));
        return place < 0 ? -1 : order * states.size() + place;
    }

    private static void add(DoubleMatrix whole, int top, int left, DoubleMatrix block) {
        for (int i = 0; i < block.rows; i++) {
            for (int j = 0; j < block.columns; j++) {
                whole.put(top + i, left + j, whole.get(top + i, left + j) + block.get(i, j));
            }
        }
    }
}

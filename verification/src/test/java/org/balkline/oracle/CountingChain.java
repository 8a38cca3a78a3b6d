package org.balkline.oracle;

import java.util.Arrays;
import org.balkline.BalkingQueue;
import org.balkline.dense.DenseReference;
import org.balkline.oracle.Chain.Move;
import org.jblas.DoubleMatrix;
import org.jblas.MatrixFunctions;

/** The dense chain on (k, ℓ, s, b) of the paper's section 2.2, where b counts balks and stays put at its top. */
final class CountingChain {
    final Chain chain;
    final int most;

    private final int size;
    private final double[] law;

    CountingChain(BalkingQueue queue, int joined, double time, int most) {
        DenseReference.problem().ifPresent(problem -> {
            throw new AssertionError(problem);
        });
        this.chain = new Chain(queue, joined);
        this.most = most;
        size = chain.states.size();
        DoubleMatrix p = new DoubleMatrix(Arrays.copyOf(chain.start(), size * (most + 1))).transpose();
        DoubleMatrix onward = DoubleMatrix.eye(size);
        for (int n = 0; n < queue.periodCount(); n++) {
            double start = n == 0 ? 0 : queue.periodEnd(n - 1);
            double split = Math.min(Math.max(time, start), queue.periodEnd(n));
            if (split > start) {
                p = p.mmul(MatrixFunctions.expm(generator(n, most).mul(split - start)));
            }
            onward = onward.mmul(MatrixFunctions.expm(generator(n, 0).mul(queue.periodEnd(n) - split)));
        }
        DoubleMatrix joint =
                p.transpose().mul(onward.mmul(new DoubleMatrix(chain.end())).repmat(most + 1, 1));
        law = joint.div(joint.sum()).toArray();
    }

    /** π(k, ℓ, s, b; t | K), by the state's index in {@link #chain}. */
    double probability(int state, int balked) {
        return law[balked * size + state];
    }

    double probability(int balked) {
        return Arrays.stream(law, balked * size, (balked + 1) * size).sum();
    }

    private DoubleMatrix generator(int period, int top) {
        DoubleMatrix generator = new DoubleMatrix(size * (top + 1), size * (top + 1));
        double[] balks = chain.balkRates(period);
        for (int base = 0; base <= top * size; base += size) {
            for (Move move : chain.moves(period)) {
                add(generator, base + move.from(), move.to() < 0 ? -1 : base + move.to(), move.rate());
            }
            for (int state = 0; state < size && base < top * size; state++) {
                add(generator, base + state, base + size + state, balks[state]);
            }
        }
        return generator;
    }

    private static void add(DoubleMatrix generator, int from, int to, double rate) {
        generator.put(from, from, generator.get(from, from) - rate);
        if (to >= 0) {
            generator.put(from, to, generator.get(from, to) + rate);
        }
    }
}

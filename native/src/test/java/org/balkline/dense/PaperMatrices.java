package org.balkline.dense;

import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.jblas.DoubleMatrix;

/** Opens the dense matrices of a queue's first period to tests in other packages. */
public final class PaperMatrices {
    private final StateSpace states;
    private final Matrices matrices;

    public PaperMatrices(BalkingQueue queue, int joined) {
        DenseReference.problem().ifPresent(why -> {
            throw new AssertionError(why);
        });
        states = StateSpace.of(queue, joined, 5000, new InvalidInputException("joined", "is too large"));
        matrices = new Matrices(queue, states, 0);
    }

    public DoubleMatrix qTilde(int moments) {
        return matrices.qTilde(moments);
    }

    /** The place of a state and moment in the block vector, or -1 outside Ω. */
    public int index(int order, int k, int l, int s) {
        return states.contains(k, l, s) ? order * states.size() + states.index(k, l, s) : -1;
    }
}

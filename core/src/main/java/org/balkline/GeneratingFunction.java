package org.balkline;

/** The generating function π*(z, t | K) of the number who balked, at one z and one time (Theorem 3). Immutable. */
@SuppressWarnings("DoNotCallSuggester")
public final class GeneratingFunction {
    GeneratingFunction() {}

    /** {@return t} */
    public double time() {
        throw new UnsupportedOperationException();
    }

    /** {@return E[z^B], the sum over all states, where B is the number who balked} */
    public Complex total() {
        throw new UnsupportedOperationException();
    }

    /**
     * {@return the value for one state, or 0 for a state that was dropped or does not exist}
     *
     * @param joined k
     * @param inSystem ℓ
     * @param phase s
     */
    public Complex get(int joined, int inSystem, int phase) {
        throw new UnsupportedOperationException();
    }
}

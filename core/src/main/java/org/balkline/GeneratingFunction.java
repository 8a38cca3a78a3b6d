package org.balkline;

import org.balkline.method.Product;

/** The generating function π*(z, t | K) of the number who balked, at one z and one time (Theorem 3). Immutable. */
public final class GeneratingFunction {
    private final Product law;

    GeneratingFunction(Product law) {
        this.law = law;
    }

    /** {@return t} */
    public double time() {
        return law.time();
    }

    /** {@return E[z^B], the sum over all states, where B is the number who balked} */
    public Complex total() {
        return new Complex(law.sum(1, 0), law.sum(2, 0));
    }

    /**
     * {@return the value for one state, or 0 for a state that was dropped or does not exist}
     *
     * @param joined k
     * @param inSystem ℓ
     * @param phase s
     */
    public Complex get(int joined, int inSystem, int phase) {
        return new Complex(law.get(1, 0, joined, inSystem, phase), law.get(2, 0, joined, inSystem, phase));
    }
}

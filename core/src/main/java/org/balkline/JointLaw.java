package org.balkline;

import org.balkline.method.Product;

/**
 * The joint law π⁽ⁱ⁾(k, ℓ, s; t | K) at one time, on the states that hold more than negligible mass. Order 0 is the
 * probability of a state. Order i is the i-th factorial moment of the number who balked, times the state's indicator.
 * Immutable.
 */
public final class JointLaw {
    private final Product law;

    JointLaw(Product law) {
        this.law = law;
    }

    /** {@return t} */
    public double time() {
        return law.time();
    }

    /**
     * {@return π⁽ⁱ⁾ of one state, or 0 for a state that was dropped or does not exist}
     *
     * @param order i, from 0 to J
     * @param joined k
     * @param inSystem ℓ
     * @param phase s
     */
    public double get(int order, int joined, int inSystem, int phase) {
        return law.get(0, Require.count("order", order, 0, law.orders() - 1), joined, inSystem, phase);
    }

    /**
     * Visits each kept state with positive probability, ordered by k, then ℓ, then s.
     *
     * @param visitor receives the states
     */
    public void forEach(Visitor visitor) {
        law.forEach(visitor);
    }

    /** {@return the distribution of the number in the system} */
    public CountDistribution inSystem() {
        return new CountDistribution(law.firstInSystem(), law.inSystem());
    }

    /** {@return the distribution of the number who have joined} */
    public CountDistribution joined() {
        return new CountDistribution(law.firstJoined(), law.joined());
    }

    /** Receives the states of a joint law. */
    @FunctionalInterface
    public interface Visitor {
        /**
         * Receives one state.
         *
         * @param joined k
         * @param inSystem ℓ
         * @param phase s
         * @param orders π⁽⁰⁾ to π⁽ᴶ⁾, in an array that the next call overwrites
         */
        void visit(int joined, int inSystem, int phase, double[] orders);
    }
}

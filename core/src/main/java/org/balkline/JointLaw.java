package org.balkline;

import java.util.Objects;
import org.balkline.engine.JointStates;
import org.balkline.inference.Marginal;

/**
 * The joint law π⁽ⁱ⁾(k, ℓ, s; t | K) at one time, on the states that hold more than negligible mass. Order 0 is the
 * probability of a state. Order i is the i-th factorial moment of the number who balked, times the state's indicator.
 * Here k is the number counted so far: those served if the observation is of services, and otherwise those who joined.
 * It stands still in an interval whose count was not taken. Immutable.
 */
public final class JointLaw {
    private final Marginal law;
    private final JointStates states;

    private final boolean countsJoins;

    JointLaw(Marginal law, boolean countsJoins) {
        this.countsJoins = countsJoins;
        this.law = law;
        states = Objects.requireNonNull(law.states());
        states.hold();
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
        return states.get(Require.count("order", order, 0, law.sums().length - 1), joined, inSystem, phase);
    }

    /**
     * Visits each kept state with positive probability, ordered by k, then ℓ, then s.
     *
     * @param visitor receives the states
     */
    public void forEach(Visitor visitor) {
        states.forEach(visitor::visit);
    }

    /** {@return the distribution of the number in the system} */
    public CountDistribution inSystem() {
        return new CountDistribution(law.firstInSystem(), law.inSystem());
    }

    /**
     * {@return the distribution of the number who have joined}
     *
     * @throws IllegalStateException if that is not what k counts
     */
    public CountDistribution joined() {
        if (!countsJoins) {
            throw new IllegalStateException(
                    "the counts are of services or have gaps, so k is not the number who joined");
        }
        return counted();
    }

    /** {@return the distribution of k} */
    public CountDistribution counted() {
        return new CountDistribution(states.firstCounted(), states.counted());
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

package org.balkline;

/**
 * A Markovian service mechanism. Its state is the number in the system ℓ and a phase s, numbered from 0 for each ℓ.
 * The system starts empty, and a line at opening joins it one by one at time 0. Implementations must be pure and
 * safe to call from several threads.
 */
public interface ServiceMechanism {
    /**
     * Counts the phases at one queue length.
     *
     * @param inSystem ℓ
     * @return at least 1
     */
    int phases(int inSystem);

    /** {@return the distribution of the phase at time 0, with {@code phases(0)} entries that sum to 1} */
    double[] initial();

    /**
     * Lists everything but arrivals that can happen in a state.
     *
     * @param inSystem ℓ
     * @param phase s
     * @param out receives each transition
     */
    void transitions(int inSystem, int phase, Transitions out);

    /**
     * Lists the phases that follow a join, which takes ℓ to ℓ + 1. Their probabilities must sum to 1.
     *
     * @param inSystem ℓ before the join
     * @param phase s before the join
     * @param out receives each outcome
     */
    void join(int inSystem, int phase, Outcomes out);

    /** Receives the transitions out of one state. */
    @FunctionalInterface
    interface Transitions {
        /**
         * Adds a transition.
         *
         * @param departures how many customers are served and leave, from 0 to ℓ
         * @param phase the phase afterwards
         * @param rate events per unit of time
         */
        void add(int departures, int phase, double rate);

        /**
         * Adds a transition in which one customer gives up and leaves without being served. A receiver that does not
         * tell the two apart takes it as a departure.
         *
         * @param phase the phase afterwards
         * @param rate events per unit of time
         */
        default void renege(int phase, double rate) {
            add(1, phase, rate);
        }
    }

    /** Receives the outcomes of a join. */
    @FunctionalInterface
    interface Outcomes {
        /**
         * Adds an outcome.
         *
         * @param phase the phase afterwards
         * @param probability its probability
         */
        void add(int phase, double probability);
    }
}

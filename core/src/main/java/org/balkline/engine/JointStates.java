package org.balkline.engine;

/** A law at one time, with each state (k, ℓ, s) on its own. */
public interface JointStates {
    /** Receives a state's factorial moments, in an array that the next call overwrites. */
    @FunctionalInterface
    interface Visitor {
        void visit(int counted, int inSystem, int phase, double[] orders);
    }

    /** Keeps its memory from being reused after it has been read. */
    void hold();

    int firstCounted();

    /** The distribution of k, from {@link #firstCounted}. */
    double[] counted();

    /** One state's factorial moment, or for a generating function the lane itself. It is 0 for a dropped state. */
    double get(int lane, int counted, int inSystem, int phase);

    /** Visits the states with positive probability in lexicographic order. */
    void forEach(Visitor visitor);
}

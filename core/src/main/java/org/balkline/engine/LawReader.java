package org.balkline.engine;

/** Receives the law at each of the problem's times, in order and on the calling thread. */
@FunctionalInterface
public interface LawReader {
    /** It must {@link JointStates#hold} states that it keeps. */
    void read(int output, Law law);

    /** Takes the times in any order, from several threads at once. It may be given a time again, which then counts. */
    @FunctionalInterface
    interface Unordered extends LawReader {}
}

package org.balkline.method;

/** Receives the law at each of the problem's times, in order and on the calling thread. */
@FunctionalInterface
public interface Reader {
    /** It must {@link Product#hold} a law that it keeps. */
    void read(int output, Product law);

    /** Takes the times in any order, from several threads at once. */
    @FunctionalInterface
    interface Unordered extends Reader {}
}

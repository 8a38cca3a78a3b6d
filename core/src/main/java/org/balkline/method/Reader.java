package org.balkline.method;

/** Receives the law at each of the problem's times, on the calling thread. */
@FunctionalInterface
public interface Reader {
    /** It must {@link Product#hold} a law that it keeps. */
    void read(int output, Product law);
}

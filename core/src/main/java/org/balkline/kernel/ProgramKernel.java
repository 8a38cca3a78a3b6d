package org.balkline.kernel;

/** A back end's code for a {@link ColumnProgram}, with the slots of one thread. No column depends on another. */
public interface ProgramKernel extends AutoCloseable {
    /** Makes room for a program's slots. They hold anything, unless this is the program that was loaded last. */
    void load(ColumnProgram program);

    /** Sets so many slots, from the first on, to the start of an array. */
    void put(int first, int slots, double[] values);

    /** Reads so many slots, from the first on, into the start of an array. */
    void get(int first, int slots, double[] values);

    /** Runs the operations from one index up to another. */
    void run(int from, int to);

    /** Frees any native memory. */
    @Override
    void close();
}

package org.balkline;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Solves queues. Immutable and safe to share. An interrupt ends a solve with a CancellationException. */
@SuppressWarnings("DoNotCallSuggester")
public final class Solver {
    private Solver() {}

    /** Gives a solver with J = 2, 101 even times, a tolerance of 1e-10, the fastest back end and every core. */
    public static Solver create() {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy with this J. */
    public Solver withMoments(int order) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy with these output times, in any order. */
    public Solver withTimes(double... times) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy. */
    public Solver withTolerance(double tolerance) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy; throws SolveException if the back end does not work here. */
    public Solver withBackend(Backend backend) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy. */
    public Solver withThreads(int threads) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy. */
    public Solver withPool(ForkJoinPool pool) {
        throw new UnsupportedOperationException();
    }

    /** Gives a copy that reports the fraction done, 0 to 1, on the calling thread. */
    public Solver withProgress(DoubleConsumer listener) {
        throw new UnsupportedOperationException();
    }

    /** Gives the law given K. */
    public Solution givenJoined(BalkingQueue queue, int joined) {
        throw new UnsupportedOperationException();
    }

    /** Gives the same, streaming the joint law once per distinct time, in rising order. */
    public Solution givenJoined(BalkingQueue queue, int joined, Consumer<JointLaw> each) {
        throw new UnsupportedOperationException();
    }

    /** Gives the law without the condition, on the cheap one-dimensional chain. */
    public Solution unconditioned(BalkingQueue queue) {
        throw new UnsupportedOperationException();
    }

    /** Gives the same with the joint law, at about the cost of a conditioned solve. */
    public Solution unconditioned(BalkingQueue queue, Consumer<JointLaw> each) {
        throw new UnsupportedOperationException();
    }

    /** Gives the distribution of A(T) without the condition, at about a third of the cost of a conditioned solve. */
    public CountDistribution joinedDistribution(BalkingQueue queue) {
        throw new UnsupportedOperationException();
    }

    /** Gives the distribution of the number who balked, at 30 to 100 times the cost of a solve. */
    public CountDistribution balkedDistribution(BalkingQueue queue, int joined, double time) {
        throw new UnsupportedOperationException();
    }

    /** Gives the same without the condition, which is cheap. */
    public CountDistribution balkedDistribution(BalkingQueue queue, double time) {
        throw new UnsupportedOperationException();
    }

    /** Gives nothing; streams once per distinct time, in rising order. */
    public void generatingFunction(BalkingQueue queue, int joined, Complex z, Consumer<GeneratingFunction> each) {
        throw new UnsupportedOperationException();
    }

    /** Gives exact conditional paths, each at a cost near K^1.5 (seconds at K = 100,000). */
    public List<SamplePath> samplePaths(BalkingQueue queue, int joined, int count, long seed) {
        throw new UnsupportedOperationException();
    }

    /** Gives rates from one mean count per period; the queue's own rates are ignored; InvalidInputException on joined if a count cannot be admitted. */
    public DemandFit fit(BalkingQueue queue, double... meanJoined) {
        throw new UnsupportedOperationException();
    }
}

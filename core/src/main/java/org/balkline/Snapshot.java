package org.balkline;

import java.util.Arrays;
import org.balkline.analysis.Summary;
import org.balkline.analysis.TallyMoments;

/** The queue at one time t. Counts of customers run from 0 to t. Immutable. */
public final class Snapshot {
    private final Summary summary;

    Snapshot(Summary summary) {
        this.summary = summary;
    }

    /** {@return t} */
    public double time() {
        return summary.time();
    }

    /** {@return the number waiting or in service, L(t)} */
    public Moments inSystem() {
        return new Moments(2, summary.meanInSystem(), summary.varInSystem());
    }

    /** {@return the paper's utilisation, Pr[L(t) ≥ 1]} */
    public double busyProbability() {
        return summary.busy();
    }

    /** {@return the mean number who joined} */
    public double meanJoined() {
        return summary.meanJoined();
    }

    /** {@return the mean number who were served and left, E[D(t)]} */
    public double meanDeparted() {
        return Math.max(meanJoined() - summary.meanInSystem(), 0);
    }

    /**
     * {@return the mean number who came, whether they joined or balked}
     *
     * @throws IllegalStateException if no moment was asked for
     */
    public double meanArrived() {
        return meanJoined() + balked().mean();
    }

    /** {@return the number who saw the line and left} */
    public Moments balked() {
        TallyMoments balked = summary.balked();
        return new Moments(balked.order(), balked.mean(), balked.variance());
    }

    /** {@return E[B(B − 1)…(B − i + 1)] for i = 1 to J, where B is the number who balked} */
    public double[] balkedFactorialMoments() {
        return Arrays.copyOfRange(
                summary.balked().factorial(), 1, summary.balked().order() + 1);
    }
}

package org.balkline;

import java.util.Arrays;
import org.balkline.analysis.Summary;
import org.balkline.analysis.TallyMoments;
import org.balkline.day.Tally;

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

    /** {@return the mean number who joined or were there at opening, and have left, E[D(t)]} */
    public double meanDeparted() {
        return summary.meanDeparted();
    }

    /**
     * {@return the mean number of services completed}
     *
     * @throws IllegalStateException if customers can renege, and no moment was asked for
     */
    public double meanServed() {
        return Math.max(meanDeparted() - reneged().mean(), 0);
    }

    /** {@return the mean number without a server} */
    public double meanWaiting() {
        return summary.meanWaiting();
    }

    /** {@return the mean number of busy servers} */
    public double meanInService() {
        return summary.meanInService();
    }

    /**
     * {@return the mean time that all customers together have waited, which is the integral of {@link #meanWaiting}}
     *
     * @throws IllegalStateException without {@link Solver#withWaits}
     */
    public double meanTimeWaited() {
        return integral(Tally.TIME_WAITED);
    }

    /**
     * {@return the mean time that all servers together have worked, which is the integral of {@link #meanInService}}
     *
     * @throws IllegalStateException without {@link Solver#withWaits}
     */
    public double meanTimeInService() {
        return integral(Tally.TIME_IN_SERVICE);
    }

    private double integral(Tally tally) {
        if (summary.of(tally).order() == 0) {
            throw new IllegalStateException("this needs withWaits()");
        }
        return summary.of(tally).mean();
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
        return moments(Tally.BALKED);
    }

    /** {@return the number who waited, gave up and left} */
    public Moments reneged() {
        return moments(Tally.RENEGED);
    }

    /** {@return the number who balked or reneged} */
    public Moments lost() {
        return moments(Tally.LOST);
    }

    private Moments moments(Tally tally) {
        TallyMoments found = summary.of(tally);
        return new Moments(found.order(), found.mean(), found.variance());
    }

    /** {@return E[B(B − 1)…(B − i + 1)] for i = 1 to J, where B is the number who balked} */
    public double[] balkedFactorialMoments() {
        double[] balked = summary.of(Tally.BALKED).factorial();
        return Arrays.copyOfRange(balked, 1, balked.length);
    }
}

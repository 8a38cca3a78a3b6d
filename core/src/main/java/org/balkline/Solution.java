package org.balkline;

import java.util.Arrays;
import java.util.List;
import org.balkline.analysis.MomentSolver;
import org.balkline.inference.Evidence;
import org.balkline.runtime.Workspace;

/** The result of one solve. Immutable. */
public final class Solution {
    private final List<Snapshot> series;
    private final Snapshot atHorizon;
    private final Evidence evidence;
    private final List<Warning> warnings;
    private final double errorBound;
    private final boolean errorProved;
    private final Engine engine;
    private final Backend backend;
    private final long cellUpdates;
    private final long windowUpdates;

    /** {@code outputs} has the index among the solve's distinct times of each time that was asked for. */
    Solution(
            MomentSolver.Solved solved,
            Evidence evidence,
            int[] outputs,
            List<String> implausible,
            Backend backend,
            Workspace work) {
        List<Snapshot> all = solved.summaries().stream().map(Snapshot::new).toList();
        series = Arrays.stream(outputs).mapToObj(all::get).toList();
        atHorizon = all.get(all.size() - 1);
        this.evidence = evidence;
        errorBound = solved.errorBound();
        errorProved = solved.proved();
        engine = solved.posterior().account().engine();
        warnings = implausible.stream()
                .map(text -> new Warning(Warning.Kind.IMPLAUSIBLE_COUNTS, text))
                .toList();
        this.backend = backend;
        cellUpdates = work.updates();
        windowUpdates = cellUpdates + work.sparedUpdates();
    }

    /** {@return one snapshot for each time asked for, in the order asked} */
    public List<Snapshot> series() {
        return series;
    }

    /** {@return the snapshot at T, whether or not T was asked for} */
    public Snapshot atHorizon() {
        return atHorizon;
    }

    /** {@return the natural logarithm of the probability of all the counts given, or 0 without any} */
    public double logProbability() {
        return Math.min(evidence.logProbability(), 0);
    }

    /** {@return the day's level of demand, given what was counted} It is exactly 1 if demand is known. */
    public Moments demandLevel() {
        return new Moments(2, evidence.meanLevel(), evidence.varLevel());
    }

    /** {@return sentences that say why not to trust this result, such as counts that the model makes implausible} */
    public List<String> warnings() {
        return Warning.texts(warnings);
    }

    /** {@return the same warnings, with their kinds} */
    public List<Warning> typedWarnings() {
        return warnings;
    }

    /** {@return the engine that did most of the work} */
    public Engine engine() {
        return engine;
    }

    /**
     * {@return a bound on what truncation and pruning changed in any value, on the scale max(1, |value|)} It is never
     * above the tolerance. Rounding is not part of it. It is in part an estimate unless {@link #isErrorProved}.
     */
    public double errorBound() {
        return errorBound;
    }

    /**
     * {@return whether {@link #errorBound} is proved} It is an estimate where {@link Engine#SADDLE} did any of the work, and
     * where demand varies.
     */
    public boolean isErrorProved() {
        return errorProved;
    }

    /** {@return the back end that ran} */
    public Backend backend() {
        return backend;
    }

    /** {@return the work done, where one update is one moment of one state in one step} */
    public long cellUpdates() {
        return cellUpdates;
    }

    /**
     * {@return roughly the work that this solve takes without {@link Engine#SADDLE}} It shows what to expect of
     * {@link Solver#withProvedBound}, and of the results that only a window gives.
     */
    public long windowUpdates() {
        return windowUpdates;
    }
}

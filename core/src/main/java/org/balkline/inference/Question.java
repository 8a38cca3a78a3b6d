package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.balkline.BalkingQueue;
import org.balkline.chain.Problem;
import org.balkline.day.DayCounts;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.guide.TiltCurve;
import org.balkline.levels.LevelPrior;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** A day, what was observed on it and the times to report, with the means to solve it. */
public final class Question {
    public final BalkingQueue queue;
    public final double tolerance;

    /** The day as one problem at the highest demand, for its times and for the ranges of its values before they are known. */
    public final Problem outline;

    public final DayCounts counts;

    public final Workspace workspace;

    private final DaySpan day;
    private final Engines engines;
    private final Progress planning;

    /** The guide reports to {@code planning}. */
    public Question(BalkingQueue queue, DayCounts counts, double[] times, Engines engines, Progress planning) {
        this.planning = planning;
        this.queue = queue;
        this.counts = counts;
        this.engines = engines;
        workspace = engines.workspace();
        tolerance = engines.tolerance();
        double highest = LevelPrior.highest(queue.demandCv()) * LevelPrior.highest(queue.intervalCv());
        day = DaySpan.of(queue, Problem.mostJoined(highest * DaySpan.arrivals(queue), counts.total()));
        outline = new Problem(day.scaledBy(highest), counts.total(), times, null, null);
    }

    /** The place of a requested time among the distinct ones. */
    public int indexOf(double time) {
        return Arrays.binarySearch(outline.times, time + 0.0);
    }

    /** The evidence with exact values where they are known: no count is certain, and known demand has the level 1. */
    public Evidence reported(Evidence found) {
        Evidence level = queue.demandCv() > 0 ? found : Evidence.NONE;
        double log = counts.taken() > 0 ? found.logProbability() : 0;
        return new Evidence(log, found.logTypical(), level.meanLevel(), level.varLevel());
    }

    /** The part of the tolerance that sums over levels of demand leave to the sweeps. */
    public double forSweeps() {
        return sumsOverLevels() ? 0.4 * tolerance : tolerance;
    }

    /** Whether demand varies, so that part of the error is an estimate. */
    public boolean sumsOverLevels() {
        return queue.demandCv() > 0 || queue.intervalCv() > 0;
    }

    public int lastOutput() {
        return outline.times.length - 1;
    }

    /** The law at each time, with lanes whose values are at most 1 and so need no more than the tolerance. */
    public List<Marginal> carry(Lanes lanes, Inference.@Nullable Listener listener, Progress progress) {
        double share = forSweeps() / 2;
        return inference(lanes, share)
                .run(List.of(lanes), share, lastOutput(), listener, progress)
                .marginals()
                .get(0);
    }

    /** An inference for lanes like these, which no run may ask for a δ below {@code strictest}. */
    public Inference inference(Lanes lanes, double strictest) {
        return inference(engines, lanes, strictest);
    }

    /** The same without the saddle engine, for a day on which its estimates add up to too much. */
    public Inference inferenceByWindows(Lanes lanes, double strictest) {
        return inference(new Engines(workspace, null, true, tolerance), lanes, strictest);
    }

    private Inference inference(Engines allowed, Lanes lanes, double strictest) {
        ErrorBudget budget = ErrorBudget.of(tolerance, strictest, counts.taken());
        Setup setup = new Setup(allowed, lanes, budget, new TiltCurve(), planning);
        double[] arrivals = counts.parts().stream()
                .mapToDouble(part -> day.between(part.from(), part.to()).arrivals())
                .toArray();
        return mixed(day, LevelPrior.ofDay(queue.demandCv(), arrivals, queue.intervalCv()), setup, this::atKnownLevel);
    }

    private Inference mixed(DaySpan span, LevelPrior prior, Setup setup, BiFunction<DaySpan, Setup, Inference> known) {
        return prior.cv == 0
                ? known.apply(span, setup)
                : new LevelMixture(span, prior, counts.taken() > 0, setup, known);
    }

    /** A day that is one interval has that interval's level throughout. */
    private Inference atKnownLevel(DaySpan span, Setup setup) {
        double cv = counts.parts().size() == 1 ? queue.intervalCv() : 0;
        return mixed(span, new LevelPrior(cv, span.arrivals()), setup, this::atKnownRates);
    }

    private Inference atKnownRates(DaySpan span, Setup setup) {
        return counts.parts().size() == 1 && counts.countsJoins()
                ? setup.plan(new Problem(span, counts.total(), outline.times, null, null))
                : new CappedInference(span, counts, outline.times, setup);
    }
}

package org.balkline.inference;

import java.util.List;
import org.balkline.InvalidInputException;
import org.balkline.chain.LineCap;
import org.balkline.chain.Problem;
import org.balkline.chain.Supports;
import org.balkline.day.DayCounts;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.guide.QueueCap;
import org.balkline.paths.PathEvents;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A day on which no overflow row can stand for long queues, because services are counted or the day is divided. The
 * queue is cut at a length that it passes so seldom, without any condition, that dividing by the probability of the
 * counts still leaves a negligible share.
 *
 * <p>Where each interval has a level of its own, no length is that safe. The cap then rises until the guides no longer
 * keep its row, which makes this part of the account an estimate.
 */
final class CappedInference implements Inference {
    /** The part of each share that the cap may take. */
    private static final double PART = 0.04;

    private final DaySpan day;
    private final DayCounts counts;
    private final double[] times;
    private final Setup setup;
    private final boolean bounded;

    /** The log-probability of the counts for which the cap was chosen. */
    private double assumed;

    private int cap;
    private Inference capped;

    CappedInference(DaySpan day, DayCounts counts, double[] times, Setup setup) {
        this.day = day;
        this.counts = counts;
        this.times = times;
        this.setup = setup;
        bounded = counts.parts().size() == 1 || day.queue.intervalCv() == 0;
        assumed = setup.budget().logLeast();
        capped = cappedAt(chosenCap());
    }

    /** A path past the cap can have values this many times those below it, in a variance. */
    private double logRisk() {
        return Math.log(PART * setup.strictest()) + assumed - 2 * Math.log(day.longest() + 1.0);
    }

    private int chosenCap() {
        return QueueCap.of(
                bounded ? day : day.scaledBy(1 + 4 * day.queue.intervalCv()),
                logRisk(),
                setup.workspace().backend,
                setup.planning().part(0, 0.3));
    }

    /** Raises the cap as far as makes the counts possible. */
    private Inference cappedAt(int length) {
        cap = length;
        Supports supports = Supports.of(day.cappedAt(cap), counts);
        for (String refusal = supports.refusal(); refusal != null; refusal = supports.refusal()) {
            cap = LineCap.longer(cap, day.longest());
            supports = Supports.of(day.cappedAt(cap), counts);
            if (refusal.equals(supports.refusal())) {
                throw new InvalidInputException(counts.key(), refusal);
            }
        }
        Setup rest = setup.losing((1 - PART) * setup.strictest());
        return counts.parts().size() == 1
                ? rest.plan(new Problem(day.cappedAt(cap), counts.total(), times, null, null))
                : new IntervalInference(day.cappedAt(cap), counts, supports.starts(), times, rest);
    }

    /** Returns whether what was found shows that the cap is too low, and raises it if so. */
    private boolean raises(double logProbability, boolean nearCap) {
        int before = cap;
        int wanted = cap;
        if (bounded && logProbability < assumed) {
            assumed = logProbability - 5;
            wanted = cap < day.longest() ? chosenCap() : cap;
        } else if (!bounded && nearCap) {
            wanted = LineCap.longer(cap, day.longest());
        }
        if (wanted > cap) {
            capped = cappedAt(wanted);
        }
        return cap > before;
    }

    /** Raises the cap as far as the guides call for, which costs less than finding out from the sweeps. */
    private void followGuess(Progress progress) {
        Guess guess;
        do {
            guess = capped.guess(progress);
        } while (raises(guess.logProbability(), guess.nearCap()));
    }

    @Override
    public Guess guess(Progress progress) {
        return capped.guess(progress);
    }

    @Override
    public List<Estimate> estimates() {
        return capped.estimates();
    }

    @Override
    public void checkWork(Lanes lanes, double runs) {
        capped.checkWork(lanes, runs);
    }

    @Override
    public Posterior run(
            List<Lanes> carried, double share, int lastOutput, @Nullable Listener listener, Progress progress) {
        double first = counts.parts().size() > 1 ? 0.2 : 0;
        followGuess(progress.part(0, first));
        if (listener != null && cap < day.longest()) {
            // A listener cannot be called twice, so the cap is settled without it.
            settle(progress.part(first, 0.5));
            first = 0.5;
        }
        while (true) {
            Posterior found = capped.run(carried, (1 - PART) * share, lastOutput, listener, progress.part(first, 1));
            if (listener != null
                    || !raises(
                            found.evidence().logProbability(), found.account().nearCap())) {
                double risk = cap < day.longest() && bounded
                        ? PART
                                * setup.strictest()
                                * Math.exp(assumed - found.evidence().logProbability())
                        : 0;
                return new Posterior(
                        found.marginals(), found.evidence(), found.account().plus(risk, 0));
            }
        }
    }

    private void settle(Progress progress) {
        run(List.of(Lanes.PROBABILITY), bounded ? 0.01 : setup.strictest(), 0, null, progress);
    }

    @Override
    public List<PathEvents> draw(int count, long seed, Progress progress) {
        if (cap < day.longest()) {
            settle(progress.part(0, 0.1));
        }
        return capped.draw(count, seed, progress.part(0.1, 1));
    }
}

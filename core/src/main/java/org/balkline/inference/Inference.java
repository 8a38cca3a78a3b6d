package org.balkline.inference;

import java.util.List;
import java.util.function.Function;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.guide.TallyEstimate;
import org.balkline.paths.PathEvents;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** Computes the law of a day given what was observed. */
public interface Inference {
    /** Receives the first lanes' law at each time, in order and on the calling thread. */
    @FunctionalInterface
    interface Listener {
        /** It must {@link org.balkline.engine.JointStates#hold} states that it keeps. */
        void read(int output, Marginal law);
    }

    /**
     * What the guides alone suggest.
     *
     * @param nearCap as in {@link Account}
     */
    record Guess(double logProbability, boolean nearCap) {}

    /**
     * What the guides expect at a time.
     *
     * @param longest the longest queue that will be followed
     */
    record Estimate(double time, double longest, Function<Tally, TallyEstimate> tallies) {}

    Guess guess(Progress progress);

    /**
     * Carries each of some lanes through the day, and loses at most a share δ of the conditional law.
     *
     * @param lastOutput the laws after the time with this index may be left out
     */
    Posterior run(List<Lanes> carried, double share, int lastOutput, @Nullable Listener listener, Progress progress);

    /** What the guides expect of each tally at each time, which lets a first run ask for less. */
    List<Estimate> estimates();

    /** Refuses at once if so many runs with these lanes are known to be past the limit on work. */
    default void checkWork(Lanes lanes, double runs) {}

    /** Draws paths from the conditional law. The first paths of a seed are the same for any count. */
    List<PathEvents> draw(int count, long seed, Progress progress);
}

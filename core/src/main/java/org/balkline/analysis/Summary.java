package org.balkline.analysis;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.inference.Marginal;

/**
 * What is reported at one time.
 *
 * @param tallies those that were carried
 */
public record Summary(
        double time,
        double meanInSystem,
        double varInSystem,
        double busy,
        double meanJoined,
        Map<Tally, TallyMoments> tallies) {

    /** {@code laws} has one entry for each of the lanes, and the first tells of the count. */
    static Summary of(List<Lanes> cargo, List<Marginal> laws) {
        Map<Tally, TallyMoments> tallies = new EnumMap<>(Tally.class);
        for (int i = 0; i < cargo.size(); i++) {
            tallies.put(cargo.get(i).tally(), TallyMoments.of(cargo.get(i).tally(), laws.get(i)));
        }
        Marginal law = laws.get(0);
        return new Summary(
                law.time(),
                law.meanInSystem(),
                law.varInSystem(),
                Math.min(law.mean(length -> Math.min(length, 1)), 1),
                law.meanCount(),
                tallies);
    }

    /** The least that each value could plausibly be, for choosing allowances before the values are known. */
    static Summary guess(double time, List<Lanes> cargo, Function<Lanes, TallyMoments> guess) {
        Map<Tally, TallyMoments> tallies = new EnumMap<>(Tally.class);
        cargo.forEach(lanes -> tallies.put(lanes.tally(), guess.apply(lanes)));
        return new Summary(time, 0, 0, 0, 0, tallies);
    }

    public TallyMoments balked() {
        return Objects.requireNonNull(tallies.get(Tally.BALKED));
    }

    /** The most that losing a share δ of the conditional law moves any value, over δ, on the scale max(1, value). */
    double amplification(double longest, double mostJoined) {
        if (time == 0) {
            return 1;
        }
        double most = Math.max(longest / Math.max(meanInSystem, 1), longest * longest / Math.max(varInSystem, 1));
        // The departures are the smallest of the counts that K bounds.
        most = Math.max(most, (mostJoined + balked().reach()) / Math.max(meanJoined - meanInSystem, 1));
        for (TallyMoments tally : tallies.values()) {
            most = Math.max(most, tally.amplification());
        }
        return most;
    }

    /** This summary, with each variance from a centred one where that is the more accurate. */
    Summary withVariancesOf(Summary centred) {
        Map<Tally, TallyMoments> best = new EnumMap<>(tallies);
        best.replaceAll((tally, own) -> own.withVarianceOf(centred.tallies.getOrDefault(tally, own)));
        return new Summary(time, meanInSystem, varInSystem, busy, meanJoined, best);
    }
}

package org.balkline.analysis;

import java.util.EnumMap;
import java.util.Map;
import org.balkline.day.Tally;

/**
 * What is reported at one time.
 *
 * @param tallies those that are known
 */
public record Summary(
        double time,
        double meanInSystem,
        double varInSystem,
        double busy,
        double meanWaiting,
        double meanInService,
        double meanJoined,
        double meanDeparted,
        Map<Tally, TallyMoments> tallies) {
    private static final TallyMoments UNKNOWN = TallyMoments.poisson(0, 0, 0, 0);

    /** A tally's moments, which stop at order 0 if it is not known. */
    public TallyMoments of(Tally tally) {
        return of(tallies, tally);
    }

    static TallyMoments of(Map<Tally, TallyMoments> tallies, Tally tally) {
        return tallies.getOrDefault(tally, UNKNOWN);
    }

    /** The most that losing a share δ of the conditional law moves any value, over δ, on the scale max(1, value). */
    double amplification(double longest, double mostJoined) {
        if (time == 0) {
            return 1;
        }
        double most = Math.max(longest / Math.max(meanInSystem, 1), longest * longest / Math.max(varInSystem, 1));
        most = Math.max(most, longest / Math.max(Math.min(meanWaiting, meanInService), 1));
        // The other counts are sums and differences of these, and the smaller of joined and served shows an error most.
        double counts = mostJoined
                + longest
                + of(Tally.BALKED).reach()
                + of(Tally.RENEGED).reach();
        most = Math.max(
                most,
                counts
                        / Math.max(
                                Math.min(
                                        meanJoined,
                                        meanDeparted - of(Tally.RENEGED).mean()),
                                1));
        for (TallyMoments tally : tallies.values()) {
            most = Math.max(most, tally.amplification());
        }
        return most;
    }

    /** This summary, with each variance from a centred one where that is the more accurate. */
    Summary withVariancesOf(Summary centred) {
        Map<Tally, TallyMoments> best = new EnumMap<>(tallies);
        best.replaceAll((tally, own) -> own.withVarianceOf(centred.tallies.getOrDefault(tally, own)));
        return new Summary(
                time, meanInSystem, varInSystem, busy, meanWaiting, meanInService, meanJoined, meanDeparted, best);
    }
}

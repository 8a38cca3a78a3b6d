package org.balkline.inference;

import java.util.List;
import org.balkline.Engine;

/**
 * What an {@link Inference} found.
 *
 * @param marginals for each of the lanes asked for, one for each time
 * @param lostShare δ
 * @param steps in one sweep of the day, for estimates of rounding
 * @param longest the longest queue that was possible
 * @param mostJoined the most joins that were possible
 */
public record Posterior(
        List<List<Marginal>> marginals,
        double logProbability,
        double lostShare,
        double steps,
        double longest,
        double mostJoined,
        Engine engine) {

    /** Each lanes' law at one time. */
    public List<Marginal> at(int output) {
        return marginals.stream().map(series -> series.get(output)).toList();
    }
}

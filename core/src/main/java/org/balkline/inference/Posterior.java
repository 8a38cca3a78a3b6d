package org.balkline.inference;

import java.util.List;

/**
 * What an {@link Inference} found.
 *
 * @param marginals for each of the lanes asked for, one for each time
 */
public record Posterior(List<List<Marginal>> marginals, Evidence evidence, Account account) {
    /** Each lanes' law at one time. */
    public List<Marginal> at(int output) {
        return marginals.stream().map(series -> series.get(output)).toList();
    }
}

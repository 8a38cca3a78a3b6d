package org.balkline.history;

import java.util.Optional;
import org.balkline.Warning;

/**
 * Checks the model against the records. A fit absorbs most wrong assumptions into its rates and cv's, and then looks
 * well. So each check sets up a rival explanation, and measures how much better that does. All share one threshold.
 */
interface ModelCheck {
    /**
     * In standard errors. A right model passes it once in 700 times for each rival, so the few rivals together, with the
     * checks on single days, warn of under one clean log in twenty.
     */
    double DECISIVE = 3;

    /** The same as a gain in the log-likelihood. */
    double DECISIVE_GAIN = DECISIVE * DECISIVE / 2;

    /**
     * What a check found.
     *
     * @param strength how far the records favour the rival, in standard errors
     * @param warning what to tell the user if that is decisive
     */
    record Finding(double strength, Warning warning) {}

    /** Nothing if the records cannot tell, or the rival would hardly differ from the model. */
    Optional<Finding> run();

    /** The first decisive finding. A fault also misleads the checks for other faults, so the most specific come first. */
    static Optional<Warning> firstFault(ModelCheck... checks) {
        for (ModelCheck check : checks) {
            Optional<Finding> found = check.run().filter(finding -> finding.strength() > DECISIVE);
            if (found.isPresent()) {
                return found.map(Finding::warning);
            }
        }
        return Optional.empty();
    }
}

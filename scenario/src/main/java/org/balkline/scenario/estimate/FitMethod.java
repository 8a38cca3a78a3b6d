package org.balkline.scenario.estimate;

import java.util.Optional;
import org.balkline.HistoryFit;
import org.balkline.Solver;
import org.balkline.scenario.text.Remarks;

/** A way to get from the records of one site to its losses. An implementation is immutable. */
public interface FitMethod {
    /** The word for it in {@code history.method}. */
    String name();

    /** Fits one site. What the library refuses is a {@link org.balkline.scenario.input.BadInput}. */
    HistoryFit fit(String site, Solver solver, boolean withSensitivity, Remarks remarks);

    /** The scenario of a site's mean day under its fit, or of the mean day of one profile. */
    String yaml(String site, HistoryFit fit, Optional<String> profile);
}

package org.balkline.analysis;

import java.util.List;
import org.balkline.inference.Evidence;
import org.balkline.inference.Question;

/**
 * Judges whether the model could have produced the counts. Their probability alone says little, because any one set of
 * many counts is unlikely. So it is compared with that of the likeliest counts. Twice the logarithm of that ratio is
 * near a chi-squared law, with one degree of freedom for each count.
 */
public final class Implausibility {
    /** The normal deviate that one day in 10,000 passes. */
    private static final double DEVIATE = 3.72;

    private Implausibility() {}

    public static List<String> warnings(Question question, Evidence evidence) {
        int counts = question.counts.taken();
        double surprise = evidence.logTypical() - evidence.logProbability();
        if (counts == 0 || 2 * surprise <= threshold(counts)) {
            return List.of();
        }
        String variation =
                question.queue.demandCv() > 0 ? "more than demand_cv allows" : "from day to day (set demand_cv)";
        String within = counts > 1 ? " or from interval to interval (interval_cv)" : "";
        return List.of(
                (counts > 1 ? "The counts are" : "The count is") + " implausible under this model: about 1e"
                        + Math.round(surprise / Math.log(10))
                        + " times less likely than the likeliest. Do not rely on the result"
                        + " until you have checked whether demand varies " + variation + within
                        + ", whether the staff and the service time are right, and whether all rates and times are in one unit.");
    }

    /** The chi-squared quantile, by Wilson and Hilferty's cube. */
    private static double threshold(int freedom) {
        double variance = 2.0 / (9 * freedom);
        return freedom * Math.pow(1 - variance + DEVIATE * Math.sqrt(variance), 3);
    }
}

package org.balkline.cli.export;

import java.util.List;
import org.balkline.CountDistribution;
import org.balkline.cli.output.RowWriter;

/** Distributions of a count as rows: every probability, or one row of quantiles for each time. */
final class Distributions {
    private final RowWriter rows;
    private final boolean quantiles;

    Distributions(RowWriter rows, String count, boolean quantiles) {
        this.rows = rows;
        this.quantiles = quantiles;
        rows.columns(
                quantiles
                        ? List.of("t", "mean", "sd", "q05", "q25", "q50", "q75", "q95")
                        : List.of("t", count, "probability", "cumulative"));
    }

    void add(double time, CountDistribution law) {
        if (quantiles) {
            rows.add(
                    time,
                    law.moments().mean(),
                    law.moments().standardDeviation(),
                    law.quantile(0.05),
                    law.quantile(0.25),
                    law.quantile(0.5),
                    law.quantile(0.75),
                    law.quantile(0.95));
            return;
        }
        double sum = 0;
        for (int n = law.min(); n <= law.max(); n++) {
            sum += law.probability(n);
            rows.add(time, n, law.probability(n), Math.min(sum, 1));
        }
    }
}

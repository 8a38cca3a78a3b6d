package org.balkline.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import org.balkline.HistoryFit.Influence;
import org.balkline.history.Uncertainty.Outcome;

/** Says which input the total depends on most. */
public final class Influences {
    private Influences() {}

    static Influence of(Input input, Outcome low, Outcome high) {
        return new Influence(
                input.key,
                low.value(),
                high.value(),
                low.total(),
                high.total(),
                low.lowerBound() || high.lowerBound(),
                input.howToSettle);
    }

    /** By how far apart the totals at their two ends are. An end with no total counts as the main one. */
    static List<Influence> ranked(List<Influence> influences, double total) {
        return influences.stream()
                .sorted(Comparator.comparingDouble(own -> -Math.abs(
                        own.lostAtHigh().orElse(total) - own.lostAtLow().orElse(total))))
                .toList();
    }

    /** Three significant digits. */
    public static String show(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}

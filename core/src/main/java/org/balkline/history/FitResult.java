package org.balkline.history;

import java.util.List;
import java.util.Map;
import org.balkline.Counted;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.HistoryFit.Variation;
import org.balkline.Warning;
import org.jspecify.annotations.Nullable;

/**
 * All that a fit finds, by any method. The API's {@code HistoryFit} documents each value.
 *
 * @param dayWarnings by the day's label
 */
public record FitResult(
        Counted counted,
        double demandCv,
        double intervalCv,
        double logLikelihood,
        double demandError,
        List<Rate> rates,
        List<Day> days,
        @Nullable Loss total,
        List<Variation> sensitivity,
        List<Influence> influences,
        List<Warning> warnings,
        Map<String, List<Warning>> dayWarnings) {
    /** Copies the collections. */
    public FitResult {
        rates = List.copyOf(rates);
        days = List.copyOf(days);
        sensitivity = List.copyOf(sensitivity);
        influences = List.copyOf(influences);
        warnings = List.copyOf(warnings);
        dayWarnings = Map.copyOf(dayWarnings);
    }
}

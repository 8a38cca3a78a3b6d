package org.balkline.history;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.balkline.Counted;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.HistoryFit.Variation;
import org.balkline.Learnt.Value;
import org.balkline.Warning;
import org.jspecify.annotations.Nullable;

/**
 * All that a fit finds, by any method. The API's {@code HistoryFit} documents each value.
 *
 * @param dayWarnings by the day's label
 * @param cvRanges for the day's level and then the interval's; empty if the method gives none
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
        Map<String, List<Warning>> dayWarnings,
        List<Value> cvRanges) {
    /** Copies the collections. */
    public FitResult {
        rates = List.copyOf(rates);
        days = List.copyOf(days);
        sensitivity = List.copyOf(sensitivity);
        influences = List.copyOf(influences);
        warnings = List.copyOf(warnings);
        dayWarnings = Map.copyOf(dayWarnings);
    }

    /** The same fit with other losses. The sensitivity keeps its proportion to the total. */
    FitResult withLosses(List<Day> newDays, Loss newTotal, List<Influence> newInfluences, List<Warning> newWarnings) {
        double factor = total != null && total.mean() > 0 ? newTotal.mean() / total.mean() : 1;
        List<Variation> scaled = sensitivity.stream()
                .map(own -> new Variation(
                        own.assumption(),
                        own.change(),
                        times(own.totalLost(), factor),
                        own.logLikelihood(),
                        own.warning(),
                        own.lowerBound(),
                        own.stated(),
                        own.varied()))
                .toList();
        List<Influence> kept = influences.stream()
                .map(own -> new Influence(
                        own.input(),
                        own.low(),
                        own.high(),
                        times(own.lostAtLow(), factor),
                        times(own.lostAtHigh(), factor),
                        own.lowerBound(),
                        own.howToSettle()))
                .toList();
        return new FitResult(
                counted,
                demandCv,
                intervalCv,
                logLikelihood,
                demandError,
                rates,
                newDays,
                newTotal,
                scaled,
                newInfluences.isEmpty() ? kept : newInfluences,
                newWarnings,
                dayWarnings,
                cvRanges);
    }

    private static OptionalDouble times(OptionalDouble value, double factor) {
        return value.stream().map(own -> own * factor).findAny();
    }
}

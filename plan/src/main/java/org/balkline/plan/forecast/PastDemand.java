package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.util.List;

/**
 * A past day, with the demand that the fit found behind its records.
 *
 * @param demand its model, with the rates that held on this very day
 * @param counts one for each interval that was open and recorded
 * @param complete whether every open interval was recorded
 */
public record PastDemand(LocalDate date, DayDemand demand, List<Count> counts, boolean complete) {
    /** An interval of the clock, in seconds since midnight. */
    public record Slot(int from, int until) {}

    /**
     * One interval.
     *
     * @param openSeconds how long the doors were open in it
     * @param arrived those who were counted, and those whom the fit finds lost
     * @param lost the second of those parts
     * @param doubt the variance of the fitted rate, over what it would be had every arrival been counted
     */
    public record Count(Slot slot, int openSeconds, double arrived, double lost, double doubt) {}

    public double arrived() {
        return counts.stream().mapToDouble(Count::arrived).sum();
    }

    public double lost() {
        return counts.stream().mapToDouble(Count::lost).sum();
    }
}

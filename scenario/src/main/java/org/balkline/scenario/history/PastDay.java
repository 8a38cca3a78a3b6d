package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.balkline.Observation;
import org.balkline.scenario.periods.Shift;

/**
 * One day at one site, ready to be fitted. Its times are in the scenario's unit, from its opening.
 *
 * @param opensAt its time 0 on the clock, in the same unit
 * @param shifts its periods, with the day's own staff and service
 * @param repeated the span of the clock that it went through twice, if the clocks went back
 * @param recordTimes on the clock, one for each customer; empty if the records have none, or earlier days gave enough
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PastDay(
        LocalDate date,
        String profile,
        double opensAt,
        List<Shift> shifts,
        List<Observation.Interval> intervals,
        Optional<Repeat> repeated,
        double[] recordTimes) {
    /** A span of the clock, in the scenario's unit. */
    public record Repeat(double from, double until) {}

    PastDay(LocalDate date, String profile, double opensAt, List<Shift> shifts, List<Observation.Interval> intervals) {
        this(date, profile, opensAt, shifts, intervals, Optional.empty(), new double[0]);
    }

    PastDay with(Optional<Repeat> twice, double[] times) {
        return new PastDay(date, profile, opensAt, shifts, intervals, twice, times);
    }
}

package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.List;
import org.balkline.Observation;
import org.balkline.scenario.periods.Shift;

/**
 * One day at one site, ready to be fitted. Its times are in the scenario's unit, from its opening.
 *
 * @param opensAt its time 0 on the clock, in the same unit
 * @param shifts its periods, with the day's own staff and service
 */
public record PastDay(
        LocalDate date, String profile, double opensAt, List<Shift> shifts, List<Observation.Interval> intervals) {}

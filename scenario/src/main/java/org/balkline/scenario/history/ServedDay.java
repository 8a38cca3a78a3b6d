package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.List;
import org.balkline.ServiceLog;

/**
 * One day at one site, as the moments of those who were served. Its times are on the clock, in the scenario's unit.
 *
 * @param edges the bounds of its intervals, from opening to closing
 */
@SuppressWarnings("ArrayRecordComponent")
public record ServedDay(LocalDate date, String profile, double[] edges, List<ServiceLog.Visit> visits) {}

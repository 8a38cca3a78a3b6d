package org.balkline.scenario.periods;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's periods, which may be none.
 *
 * @param clockStart the second of the day at time 0, if a table had clock times
 * @param notes how a table was read
 */
public record WrittenPeriods(List<Shift> shifts, @Nullable Integer clockStart, List<String> notes) {}

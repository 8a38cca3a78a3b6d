package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.List;
import org.balkline.scenario.records.LogEntry;

/**
 * What the entries of one day say, before the other days are known.
 *
 * @param slices in order; there may be gaps between them
 * @param customers one entry for each, on all days if their own moments are wanted, and otherwise on the first few
 */
record CutDay(LocalDate date, List<Slice> slices, Activity activity, List<LogEntry> customers) {
    OpeningHours span() {
        return new OpeningHours(
                slices.get(0).from(), slices.get(slices.size() - 1).until());
    }
}

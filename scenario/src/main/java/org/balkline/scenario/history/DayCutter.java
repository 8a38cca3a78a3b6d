package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.text.Remarks;

/** Turns the entries of a site's days into slices. There is one way for customers, and one for counts. */
sealed interface DayCutter permits CustomerBins, CountRows {
    /** What a day's entries give within the spells in which it is open. */
    CutDay cut(LocalDate date, List<LogEntry> entries, List<OpeningHours> spells);

    /** A day's slices with no gap, within these hours. It is called once all the days are recorded. */
    List<Slice> whole(List<Slice> recorded, OpeningHours hours);

    /** The seconds in an interval, unless the records have intervals of several lengths. */
    Optional<Integer> step();

    /** The number of customers whose records were outside the opening hours. */
    long outside();

    /** Says what was assumed on the way. */
    void describe(Remarks remarks);
}

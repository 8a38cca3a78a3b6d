package org.balkline.scenario.records;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.balkline.Counted;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Remarks;

/**
 * Records as they were read.
 *
 * @param servers the names of those who served, by their numbers
 * @param onVisits what matters only to a reader of the customers' own moments
 * @param sites by name; records with no site have one, whose name is empty
 */
public record Log(
        TableSource source,
        Counted counted,
        Set<Trait> traits,
        List<String> servers,
        Remarks onVisits,
        SortedMap<String, SiteLog> sites) {

    /** What may be true of a log. */
    public enum Trait {
        /** An entry is the count of an interval or a day, and not customers at a moment. */
        OF_INTERVALS,
        /** Entries have a time of day. */
        TIMED,
        /** The dates are real, and not stand-ins for numbered days. */
        CALENDAR,
        /** Entries give the number of servers. */
        STAFF,
        SERVICE_MEANS,
        /** Entries give the start and the end of a customer's service. */
        SERVICE_TIMES,
        ARRIVALS,
        /** A column names what was sold. */
        ITEMS,
        /** The scenario or a count says how many customers a row is, so that is not in doubt. */
        CUSTOMERS_STATED
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean ofIntervals() {
        return has(Trait.OF_INTERVALS);
    }

    public boolean timed() {
        return has(Trait.TIMED);
    }

    public boolean hasServers() {
        return has(Trait.STAFF);
    }

    public boolean hasServiceMeans() {
        return has(Trait.SERVICE_MEANS);
    }
}

package org.balkline.scenario.records;

import java.util.SortedMap;
import org.balkline.Counted;
import org.balkline.scenario.table.TableSource;

/**
 * Records as they were read.
 *
 * @param ofIntervals whether an entry is the count of an interval or a day, and not customers at a moment
 * @param timed whether entries have a time of day
 * @param sites by name; records with no site have one, whose name is empty
 */
public record Log(
        TableSource source,
        Counted counted,
        boolean ofIntervals,
        boolean timed,
        boolean hasServers,
        boolean hasServiceMeans,
        SortedMap<String, SiteLog> sites) {}

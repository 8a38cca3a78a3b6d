package org.balkline.visits;

import java.util.List;
import org.balkline.Learnt.Contradiction;

/**
 * All the days of a log, after screening.
 *
 * @param hasArrivals whether it tells when customers arrived
 * @param arrivalsCopyStarts whether it has a column of arrivals that only repeats the starts, and is not used
 * @param hasServers whether it names the servers
 * @param tick the step of its clock, such as a second
 * @param walk the longest wait that a customer has who finds a server free, as while a phone rings
 */
public record VisitLog(
        List<VisitDay> days,
        boolean hasArrivals,
        boolean arrivalsCopyStarts,
        boolean hasServers,
        double meanService,
        double tick,
        double walk,
        List<Contradiction> contradictions) {
    public int size() {
        return days.stream().mapToInt(VisitDay::size).sum();
    }

    /** The time that a customer waited for a server to come free. */
    public double delay(VisitDay day, int visit) {
        double beyond = day.start[visit] - day.arrived[visit] - walk;
        return beyond > tick / 2 ? beyond : 0;
    }
}

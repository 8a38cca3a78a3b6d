package org.balkline.day;

import org.balkline.ServiceMechanism;

/** A service mechanism whose phases depend on the staff, and must be translated when the staff change. */
public interface Staffed extends ServiceMechanism {
    /** Whether a phase means the same under the other mechanism. */
    boolean sharesPhasesWith(ServiceMechanism other);

    /** Lists the phases under {@code next} that a state turns into. The number in the system stays as it is. */
    void handOver(ServiceMechanism next, int inSystem, int phase, Outcomes out);

    /** The same service with other staff. */
    Staffed withServers(int servers);

    /** About (1 + cv²)/2, by which uneven service lengthens the queue's tail, and at least 1. */
    double unevenness();

    /** The rate of departures in the long run, if the queue stayed at this length. */
    double meanDepartureRate(int inSystem);

    /** At most the total rate of departures, in any phase at this queue length. */
    double leastDepartureRate(int inSystem);
}

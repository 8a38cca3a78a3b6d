package org.balkline.waits;

/**
 * What each period of a plan must meet, and the staff that it may have.
 *
 * @param maxLost the most lost over arrived, or infinity for no such target
 * @param serviceLevel the least service level, or 0 for no such target
 */
public record Goal(double maxLost, double serviceLevel, int minServers, int maxServers) {
    /** A period without arrivals has no shares, and so nothing to meet. */
    boolean isMet(Roster roster, int period) {
        return roster.day.arrivals(period) == 0
                || (keepsEnough(roster, period) && (serviceLevel == 0 || roster.serviceLevel(period) >= serviceLevel));
    }

    /** A goal that allows a further share of the arrivals to be lost, or to be late. */
    Goal loosened(double share) {
        return new Goal(maxLost + share, Math.max(serviceLevel - share, 0), minServers, maxServers);
    }

    boolean keepsEnough(Roster roster, int period) {
        return roster.lost(period) <= maxLost * roster.day.arrivals(period);
    }

    /** The smallest share that the targets turn on: of those lost, those in time, or those not in time. */
    public double smallestShare() {
        return Math.min(maxLost, serviceLevel == 0 ? 1 : Math.min(serviceLevel, 1 - serviceLevel));
    }

    /** The nearest staff that are allowed. */
    int allowed(double servers) {
        return (int) Math.min(Math.max(servers, minServers), maxServers);
    }
}

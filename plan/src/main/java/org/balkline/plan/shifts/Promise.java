package org.balkline.plan.shifts;

/**
 * What every open period of a plan must meet, and how people on duty become servers.
 *
 * @param maxLost the most lost over arrived, or infinity
 * @param serviceLevel the least, or 0
 * @param waitTarget that of the service level, in the scenario's unit
 * @param maxOccupancy the most, or infinity
 * @param shrinkage the share of those on duty who are not at the line
 */
public record Promise(
        double maxLost,
        double serviceLevel,
        double waitTarget,
        double maxOccupancy,
        int minServers,
        int maxServers,
        double shrinkage) {
    /** Ten people at a shrinkage of 0.3 are seven servers, though the product falls just short. */
    private static final double ROUNDING = 1e-9;

    private static final double LOOSEST = 1e-4;

    /** The servers that some people on duty give. */
    public int servers(int onDuty) {
        return (int) (onDuty * (1 - shrinkage) + ROUNDING);
    }

    /** The fewest people on duty who give some servers. */
    public int onDuty(int servers) {
        return (int) Math.ceil((servers - ROUNDING) / (1 - shrinkage));
    }

    boolean hasCap() {
        return maxServers < Integer.MAX_VALUE;
    }

    /** The error that a period's shares may have: far below the smallest share that the targets turn on. */
    double tolerance() {
        double smallest = Math.min(maxLost, serviceLevel == 0 ? 1 : Math.min(serviceLevel, 1 - serviceLevel));
        return Math.min(LOOSEST, smallest / 500);
    }
}

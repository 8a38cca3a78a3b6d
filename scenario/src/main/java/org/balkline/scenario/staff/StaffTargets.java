package org.balkline.scenario.staff;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a plan must meet in every period. It needs one of the two targets, or both.
 *
 * @param maxLost the most who may be lost, as a share of those who come
 * @param serviceLevel the least share who must reach a server within the scenario's {@code wait_target}
 * @param minServers the fewest servers in any period
 * @param maxServers the most
 */
public record StaffTargets(
        OptionalDouble maxLost, OptionalDouble serviceLevel, int minServers, OptionalInt maxServers) {}

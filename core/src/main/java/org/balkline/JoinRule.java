package org.balkline;

/**
 * The probability β that an arriving customer joins. A rule must be a pure function, and is only asked about queue
 * lengths that can be reached.
 */
@FunctionalInterface
public interface JoinRule {
    /**
     * The probability of joining.
     *
     * @param inSystem customers waiting or in service just before the arrival, ℓ
     * @param servers servers on duty
     * @return a value in [0, 1]
     */
    double probability(int inSystem, int servers);
}

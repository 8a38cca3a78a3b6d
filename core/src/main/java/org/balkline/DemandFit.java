package org.balkline;

/** Arrival rates inferred from the mean number who joined in each period. Immutable. */
public final class DemandFit {
    private final BalkingQueue queue;
    private final double[] sensitivities;

    DemandFit(BalkingQueue queue, double[] sensitivities) {
        this.queue = queue;
        this.sensitivities = sensitivities;
    }

    /** {@return the queue with the inferred rates, which {@link BalkingQueue#arrivalRate} gives} */
    public BalkingQueue queue() {
        return queue;
    }

    /**
     * {@return the percentage by which a period's rate moves when its count moves by 1%} It is 1 where nobody balks,
     * and grows without bound as the count nears what the servers can admit.
     *
     * @param period the period's number
     */
    public double sensitivity(int period) {
        return sensitivities[period];
    }
}

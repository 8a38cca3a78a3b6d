package org.balkline.propagation;

import org.jspecify.annotations.Nullable;

/**
 * One way to advance vectors under a {@link RateMatrix}. {@link Propagator} lists the methods, and takes the cheapest.
 * Costs are in nanoseconds on the machine where they were measured. Only their ratios matter.
 */
interface StepMethod {
    /** What a time is likely to cost, or infinity if this method cannot do it. */
    double cost(double time, double tolerance);

    /**
     * Returns the lanes after a time, or null if that turns out to cost more than the budget.
     *
     * @param integral if given, a method that succeeds adds the integral of the first lane over the time
     */
    double @Nullable [][] advance(
            double[][] start, double time, double tolerance, double @Nullable [] integral, double budget);
}

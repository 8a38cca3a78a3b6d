package org.balkline.history.likelihood;

import org.balkline.optimizer.ParameterSpace;
import org.balkline.optimizer.ParameterSpace.Block;

/** Values for all that a fit to counts can learn. Immutable. */
public final class Parameters {
    /**
     * The blocks of a space, by what they mean. The rates come first, so a slot's number is also its rate's index.
     *
     * @param logRates the logarithm of each slot's arrival rate; empty if the rates are stated
     * @param dayVariance that of a day's level
     * @param intervalVariance that of an interval's own level
     */
    public record Blocks(ParameterSpace space, Block logRates, Block dayVariance, Block intervalVariance) {
        public Parameters at(double[] values) {
            return new Parameters(this, values.clone());
        }
    }

    final Blocks blocks;
    private final double[] values;

    private Parameters(Blocks blocks, double[] values) {
        this.blocks = blocks;
        this.values = values;
    }

    public double[] toArray() {
        return values.clone();
    }

    public int size() {
        return values.length;
    }

    public double logRate(int slot) {
        return values[slot];
    }

    public double dayVariance() {
        return values[blocks.dayVariance().offset()];
    }

    public double intervalVariance() {
        return values[blocks.intervalVariance().offset()];
    }

    public Parameters withVariances(double day, double interval) {
        Parameters changed = blocks.at(values);
        changed.values[blocks.dayVariance().offset()] = day;
        changed.values[blocks.intervalVariance().offset()] = interval;
        return changed;
    }
}

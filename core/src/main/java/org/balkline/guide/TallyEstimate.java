package org.balkline.guide;

/**
 * What the guides expect of one tally at one time.
 *
 * @param spread on the low side, the part of its standard deviation that is owed to the level of demand
 * @param range on the high side, the Λ that its law will come with
 */
public record TallyEstimate(double mean, double spread, double range) {
    public static final TallyEstimate NOTHING = new TallyEstimate(0, 0, 0);

    /** The estimate a share of the way through the next span, which adds this much in all. */
    public TallyEstimate then(TallyEstimate next, double share) {
        return new TallyEstimate(mean + share * next.mean, spread, range + next.range);
    }

    /** This estimate, with another added as one part of a mixture. */
    public TallyEstimate mixedWith(TallyEstimate part, double weight) {
        return new TallyEstimate(mean + weight * part.mean, spread, Math.max(range, part.range));
    }
}

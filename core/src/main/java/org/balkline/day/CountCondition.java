package org.balkline.day;

import org.jspecify.annotations.Nullable;

/**
 * What was observed in a span of the day.
 *
 * @param counted the transitions that k counts, or null for none
 * @param given whether anything is known, of this span or a later one
 * @param count K, if given
 */
public record CountCondition(@Nullable TransitionKind counted, boolean given, int count) {
    /** Nothing is known. Where k is asked for, it counts joins. */
    public static final CountCondition NONE = new CountCondition(TransitionKind.JOIN, false, 0);

    /** A span whose count was not taken, on a day with other counts. It counts nothing, so a count of 0 is certain. */
    public static final CountCondition GAP = new CountCondition(null, true, 0);

    public static CountCondition joined(int count) {
        return new CountCondition(TransitionKind.JOIN, true, count);
    }

    public static CountCondition served(int count) {
        return new CountCondition(TransitionKind.SERVICE, true, count);
    }

    /** The scenario key that a refusal of this condition's cost should name. */
    public String key() {
        if (!given || counted == null) {
            return "arrival_rate";
        }
        return counted == TransitionKind.JOIN ? "joined" : "served";
    }
}

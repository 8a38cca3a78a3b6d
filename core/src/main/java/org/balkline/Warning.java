package org.balkline;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A reason to doubt a result. Programs should test its kind and places, because its text may be reworded.
 *
 * @param kind what is wrong
 * @param places where; empty if it concerns the whole result
 * @param text says both to a person, with what to do about it
 */
public record Warning(Kind kind, List<Place> places, String text) {
    /** What is wrong. Later releases may add kinds. */
    public enum Kind {
        /** The records do not bound the demand, so a loss that covers this place is only a lower bound. */
        UNBOUNDED_DEMAND,
        /** A count cannot happen in the model, and its day is left out. */
        IMPOSSIBLE_COUNTS,
        /** Counts can happen in the model, but hardly ever would. */
        IMPLAUSIBLE_COUNTS,
        /** Customers seem to come together, where the model has them come one by one. */
        CUSTOMERS_IN_GROUPS,
        /** Some days, such as holidays, are unlike the rest of their profile. */
        DAYS_OF_ANOTHER_KIND,
        /** Other staff or another service time explain the records far better. */
        WRONG_CAPACITY,
        /** Nobody can balk or renege in the model. */
        NOBODY_LOST,
        /** There are too few days to show how demand varies. */
        FEW_DAYS,
        /** The model was made simpler than it was stated. */
        SIMPLIFIED_MODEL,
        /** The search for the likeliest values did not end at a peak. */
        NOT_SETTLED,
        /** The losses that were counted are far from the model's, which were scaled to them. */
        CALIBRATED,
        /** A plan misses its target. */
        TARGET_MISSED,
        /** Records contradict themselves or each other. */
        CONTRADICTORY_RECORDS,
        /** The records may not mean what they were read to mean. */
        DOUBTFUL_RECORDS,
        /** Nobody was served for a while, though customers would have come. */
        OUTAGE,
        /** A day ended before its usual time. */
        EARLY_CLOSING,
        /** The servers do not all take from one line. */
        SEPARATE_LINES,
        /** The records say too little about an input to learn it. */
        UNIDENTIFIED,
        /** The model and the records differ in some other way. */
        MODEL_MISFIT;

        /** {@return whether the losses at the warning's places are only lower bounds} */
        public boolean lowerBound() {
            return this == UNBOUNDED_DEMAND || this == IMPOSSIBLE_COUNTS;
        }
    }

    /**
     * A span of the clock.
     *
     * @param day the label of its day, unless it is on many days
     * @param profile the profile of those days, if they have one
     * @param from its start
     * @param until its end
     */
    public record Place(Optional<String> day, Optional<String> profile, double from, double until) {}

    /** Copies the list. */
    public Warning {
        Objects.requireNonNull(kind);
        places = List.copyOf(places);
        Objects.requireNonNull(text);
    }

    /**
     * A warning about the whole result.
     *
     * @param kind what is wrong
     * @param text says so to a person
     */
    public Warning(Kind kind, String text) {
        this(kind, List.of(), text);
    }

    /**
     * {@return the text of each warning}
     *
     * @param warnings in order
     */
    public static List<String> texts(List<Warning> warnings) {
        return warnings.stream().map(Warning::text).toList();
    }
}

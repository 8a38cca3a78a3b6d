package org.balkline.day;

/** What a transition of the chain means. A balk changes no state, so it is a rate and not a transition. */
public enum TransitionKind {
    /** Service moves on, or staff change, and nobody leaves. */
    PHASE,
    /** One or more customers are served and leave. */
    SERVICE,
    /** A waiting customer gives up and leaves. */
    RENEGE,
    JOIN
}

package org.balkline.inference;

/**
 * What the counts say.
 *
 * @param logTypical roughly the log-probability of the likeliest counts, against which these can be judged
 * @param meanLevel of the day's demand, given the counts
 */
public record Evidence(double logProbability, double logTypical, double meanLevel, double varLevel) {
    static final Evidence NONE = new Evidence(0, 0, 1, 0);

    /** The evidence of this span and the next together. */
    Evidence then(Evidence next) {
        return new Evidence(logProbability + next.logProbability, logTypical + next.logTypical, meanLevel, varLevel);
    }
}

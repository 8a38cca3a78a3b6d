package org.balkline;

import java.util.Arrays;

/**
 * The distribution of a count. Probabilities are right to the solver's tolerance in absolute terms, and read as 0
 * outside {@link #min} to {@link #max}. Immutable.
 */
public final class CountDistribution {
    private final int min;
    private final double[] probabilities;

    /** Takes the probabilities of {@code first}, {@code first + 1} and so on. */
    CountDistribution(int first, double[] probabilities) {
        int from = 0;
        int to = probabilities.length;
        while (from < to - 1 && probabilities[from] == 0) {
            from++;
        }
        while (from < to - 1 && probabilities[to - 1] == 0) {
            to--;
        }
        this.min = first + from;
        this.probabilities = Arrays.copyOfRange(probabilities, from, to);
    }

    /** {@return the smallest count that was kept} */
    public int min() {
        return min;
    }

    /** {@return the largest count that was kept} */
    public int max() {
        return min + probabilities.length - 1;
    }

    /**
     * {@return the probability of exactly this count}
     *
     * @param count any number
     */
    public double probability(int count) {
        return count < min || count > max() ? 0 : probabilities[count - min];
    }

    /**
     * {@return the probability of this count or fewer}
     *
     * @param count any number
     */
    public double cumulative(int count) {
        double sum = 0;
        for (int n = min; n <= Math.min(count, max()); n++) {
            sum += probability(n);
        }
        return Math.min(sum, 1);
    }

    /**
     * {@return the smallest count whose cumulative probability reaches p} The central 90% range runs from
     * {@code quantile(0.05)} to {@code quantile(0.95)}.
     *
     * @param p a probability
     */
    public int quantile(double p) {
        Require.between("quantile", p, 0, 1);
        double sum = 0;
        for (int n = min; n < max(); n++) {
            sum += probability(n);
            if (sum >= p) {
                return n;
            }
        }
        return max();
    }

    /** {@return the mean and variance} */
    public Moments moments() {
        double offset = 0;
        for (int i = 0; i < probabilities.length; i++) {
            offset += i * probabilities[i];
        }
        double variance = 0;
        for (int i = 0; i < probabilities.length; i++) {
            variance += (i - offset) * (i - offset) * probabilities[i];
        }
        return new Moments(2, min + offset, variance);
    }
}

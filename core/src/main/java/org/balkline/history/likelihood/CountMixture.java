package org.balkline.history.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The law of a number lost, as a mixture over the levels of demand. The mixture gives it its long tail. At one level
 * only the mean and variance are known, and the part is negative binomial, or binomial if it varies less than Poisson.
 * Parts with nearly the same mean are merged.
 */
public final class CountMixture {
    /** Means that differ by under a fifth are merged. Their spread is kept in the part's variance. */
    private static final double BINS_IN_A_FACTOR_E = 5;

    /** Far too small a chance to move a quantile. */
    private static final double NEGLIGIBLE = 1e-7;

    /** For each bin: the weight, and that times the mean and the mean square. */
    private final Map<Integer, double[]> bins = new TreeMap<>();

    public void add(double weight, double mean, double square) {
        // All means under a hundredth of a customer are alike.
        double positive = Math.max(mean, 0);
        addSums((int) Math.floor(BINS_IN_A_FACTOR_E * Math.log(positive + 0.01)), weight, 1, positive, square);
    }

    void add(double weight, CountMixture other) {
        other.bins.forEach((bin, sums) -> addSums(bin, weight, sums[0], sums[1], sums[2]));
    }

    private void addSums(int bin, double weight, double zeroth, double first, double second) {
        double[] sums = bins.computeIfAbsent(bin, unused -> new double[3]);
        sums[0] += weight * zeroth;
        sums[1] += weight * first;
        sums[2] += weight * second;
    }

    /**
     * For each probability, the least count that is not passed with that probability.
     *
     * @param doubt a further variance, from an unknown factor that all parts share
     */
    public long[] quantiles(double doubt, double... probabilities) {
        double total = bins.values().stream().mapToDouble(sums -> sums[0]).sum();
        double squaredMeans = bins.values().stream()
                .filter(sums -> sums[0] > 0)
                .mapToDouble(sums -> sums[1] * sums[1] / sums[0] / total)
                .sum();
        List<Part> parts = new ArrayList<>();
        for (double[] sums : bins.values()) {
            if (sums[0] > NEGLIGIBLE * total) {
                double mean = sums[1] / sums[0];
                double extra = mean > 0 ? doubt * mean * mean / squaredMeans : 0;
                parts.add(new Part(sums[0] / total, mean, sums[2] / sums[0] - mean * mean + extra));
            }
        }
        return Arrays.stream(probabilities).mapToLong(p -> quantile(parts, p)).toArray();
    }

    private static long quantile(List<Part> parts, double probability) {
        long low = 0;
        long high = parts.stream().mapToLong(Part::last).max().orElse(0);
        while (low < high) {
            long middle = (low + high) / 2;
            if (parts.stream().mapToDouble(part -> part.upTo(middle)).sum() >= probability) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** A law in which p(n + 1)/p(n) = (a·n + b)/(n + 1), as in Panjer's recursion. */
    private static final class Part {
        private final long first;
        private final double[] cumulative;

        Part(double weight, double mean, double variance) {
            // Interpolation can leave a tiny mean with a variance that is out of all proportion to it.
            double dispersion = mean > 0 ? Math.max(0.02, Math.min(variance / mean, 1e3 + 100 * mean)) : 1;
            double a = 1 - 1 / dispersion;
            double b = mean / dispersion;
            long from = (long) mean;
            double chance = 1;
            while (from > 0 && chance > NEGLIGIBLE) {
                chance *= from / (a * (from - 1) + b);
                from--;
            }
            first = from;
            double[] sums = new double[64];
            int size = 0;
            double total = 0;
            for (long count = from;
                    chance > 0 && (count <= mean || chance > NEGLIGIBLE * total / dispersion);
                    count++) {
                sums = size < sums.length ? sums : Arrays.copyOf(sums, 2 * size);
                total += chance;
                sums[size++] = total;
                chance *= (a * count + b) / (count + 1);
            }
            double scale = weight / total;
            cumulative = Arrays.stream(sums, 0, size).map(sum -> sum * scale).toArray();
        }

        long last() {
            return first + cumulative.length - 1;
        }

        double upTo(long count) {
            return count < first ? 0 : cumulative[(int) (Math.min(count, last()) - first)];
        }
    }
}

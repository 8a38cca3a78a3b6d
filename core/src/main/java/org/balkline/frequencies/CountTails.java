package org.balkline.frequencies;

import java.util.List;

/**
 * Chernoff bounds on the mass of the counts K ± N, K ± 2N and so on, which N columns cannot tell from K. For any s, the
 * paths whose count is past k in the direction of s weigh at most M(s)·e^(−sk), where M(s) is the total when each
 * counted transition weighs e^s.
 *
 * @param count K
 * @param mostCounted no path has a higher count
 */
record CountTails(List<RealPoint> points, int count, double mostCounted) {
    /** @param logTotal log M(s), or not finite if it overflowed */
    record RealPoint(double s, double logTotal) {}

    /**
     * Bounds the mass that is mistaken for K. What a path adds to the lanes may grow as a power of its count, so one
     * with a count from K + mN up to K + (m + 1)N is priced at {@link #growth} for the top of that range.
     */
    double aliased(int size, int power) {
        double above = count + (double) size > mostCounted ? 0 : Double.POSITIVE_INFINITY;
        double below = size > count ? 0 : Double.POSITIVE_INFINITY;
        for (RealPoint point : points) {
            double logRatio = -Math.abs(point.s()) * size;
            // The price of range m is at most 2^power times that of the one before, so this sums a geometric series.
            double ratio = Math.scalb(Math.exp(logRatio), point.s() > 0 ? power : 0);
            if (Double.isFinite(point.logTotal()) && ratio < 1) {
                double sum = Math.exp(point.logTotal() - point.s() * count + logRatio) / (1 - ratio);
                if (point.s() > 0) {
                    above = Math.min(above, sum * growth(2.0 * size, power));
                } else {
                    below = Math.min(below, sum);
                }
            }
        }
        return above + below;
    }

    /** How much more a path with K + {@code beyond} counted can add to the lanes than one with K. */
    double growth(double beyond, int power) {
        return Math.pow(1 + beyond / Math.max(count, 1), power);
    }

    /** An even N, near the least, whose aliased mass is within the allowance. One past every count always is. */
    int size(double allowance, int power) {
        int low = 0;
        int high = 1;
        while (high < 1 << 29 && !(aliased(2 * high, power) <= allowance)) {
            low = high;
            high *= 2;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (aliased(2 * middle, power) <= allowance) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return 2 * high;
    }
}

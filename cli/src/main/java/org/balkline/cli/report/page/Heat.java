package org.balkline.cli.report.page;

import java.util.Arrays;
import java.util.List;
import org.balkline.CountDistribution;

/**
 * The distribution of the number in the system over time, in bins that start at 0.
 *
 * @param columns the chance of each bin at each time
 * @param low the 5% quantile at each time
 * @param high the 95% quantile
 * @param top the chance at which the colour scale ends
 */
public record Heat(
        List<Double> times,
        int binSize,
        List<List<Double>> columns,
        List<Integer> low,
        List<Integer> high,
        double top) {
    private static final int MOST_BINS = 160;

    /** Bins the counts from 0 to {@code highest}. */
    public static Heat of(double[] times, List<CountDistribution> laws, int highest) {
        int binSize = highest / MOST_BINS + 1;
        List<double[]> columns = laws.stream()
                .map(law -> bins(law, binSize, highest / binSize + 1))
                .toList();
        // The queue starts surely empty, and a scale that reached that peak would leave all the rest pale.
        double[] peaks = columns.stream()
                .mapToDouble(column -> Arrays.stream(column).max().orElseThrow())
                .sorted()
                .toArray();
        double top = Math.min(1.25 * peaks[peaks.length * 7 / 10], 1);
        return new Heat(
                Figure.rounded(times, 9),
                binSize,
                columns.stream().map(column -> Figure.rounded(column, 4)).toList(),
                laws.stream().map(law -> law.quantile(0.05)).toList(),
                laws.stream().map(law -> law.quantile(0.95)).toList(),
                Figure.rounded(new double[] {top}, 2).get(0));
    }

    private static double[] bins(CountDistribution law, int binSize, int count) {
        double[] bins = new double[count];
        for (int n = law.min(); n <= law.max() && n / binSize < count; n++) {
            bins[n / binSize] += law.probability(n);
        }
        return Arrays.stream(bins).map(chance -> chance < 1e-7 ? 0 : chance).toArray();
    }
}

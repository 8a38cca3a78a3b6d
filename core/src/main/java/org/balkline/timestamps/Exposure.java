package org.balkline.timestamps;

import java.util.Arrays;

/**
 * The sufficient statistics of a Poisson process whose rate depends on a state: the time spent in each state in each cell,
 * and the customers who came in each cell and in each state.
 */
final class Exposure {
    /** By cell, and then by state. A row ends at the last state that its cell reached. */
    final double[][] time;

    final double[] inCell;
    final double[] inState;

    Exposure(int cells, int states) {
        time = new double[cells][0];
        inCell = new double[cells];
        inState = new double[states];
    }

    /** One with a single state, whose counts need not be whole. */
    static Exposure of(double[] counts, double[] times) {
        Exposure exposure = new Exposure(counts.length, 1);
        for (int cell = 0; cell < counts.length; cell++) {
            exposure.addTime(cell, 0, times[cell]);
            exposure.inCell[cell] = counts[cell];
            exposure.inState[0] += counts[cell];
        }
        return exposure;
    }

    void addTime(int cell, int state, double length) {
        if (state >= time[cell].length) {
            time[cell] = Arrays.copyOf(time[cell], state + 1);
        }
        time[cell][state] += length;
    }

    void addCustomer(int cell, int state) {
        inCell[cell]++;
        inState[state]++;
    }

    /** For each state, the sum of its times, each weighted by a value of its cell. */
    double[] byState(double[] byCell) {
        double[] sums = new double[inState.length];
        for (int cell = 0; cell < time.length; cell++) {
            for (int state = 0; state < time[cell].length; state++) {
                sums[state] += byCell[cell] * time[cell][state];
            }
        }
        return sums;
    }

    /** For each cell, the sum of its times, each weighted by a value of its state. */
    double[] weighted(double[] byState) {
        double[] sums = new double[time.length];
        for (int cell = 0; cell < time.length; cell++) {
            double[] row = time[cell];
            for (int state = 0; state < row.length; state++) {
                sums[cell] += row[state] * byState[state];
            }
        }
        return sums;
    }
}

package org.balkline.plan;

import java.util.Arrays;
import java.util.Random;

/** The shares lost, in time and busy in each half hour and in the whole day, over many simulated days. */
final class SimulatedShares {
    /** A ratio of two sums over independent days. */
    static final class Ratio {
        private double x;
        private double y;
        private double xx;
        private double xy;
        private double yy;

        void add(double part, double whole) {
            x += part;
            y += whole;
            xx += part * part;
            xy += part * whole;
            yy += whole * whole;
        }

        double value() {
            return x / y;
        }

        /** The standard error, but no less than one event's share. */
        double error() {
            double r = value();
            return Math.sqrt(Math.max(xx - 2 * r * xy + r * r * yy, 1)) / y;
        }
    }

    /** The last entry of each is the whole day. */
    final Ratio[] lost;

    final Ratio[] inTime;
    final Ratio[] busy;

    SimulatedShares(InventedSite site, double[] rates, double dayCv, double intervalCv, int[] staff, int days) {
        int periods = rates.length;
        lost = ratios(periods + 1);
        inTime = ratios(periods + 1);
        busy = ratios(periods + 1);
        var random = new Random(Arrays.hashCode(rates));
        for (int run = 0; run < days; run++) {
            var day = new CustomerSimulation(site, rates, dayCv, intervalCv, staff, random);
            for (int period = 0; period < periods; period++) {
                lost[period].add(day.lost[period], day.arrived[period]);
                inTime[period].add(day.inTime[period], day.arrived[period]);
                busy[period].add(day.busyMinutes[period], 30.0 * staff[period]);
            }
            lost[periods].add(sum(day.lost, periods), sum(day.arrived, periods));
            inTime[periods].add(sum(day.inTime, periods), sum(day.arrived, periods));
        }
    }

    /** Whether a half hour, or the day, misses a target by more than so many standard errors. */
    boolean misses(int period, double maxLost, double serviceLevel, double errors) {
        return lost[period].value() > maxLost + errors * lost[period].error()
                || inTime[period].value() < serviceLevel - errors * inTime[period].error();
    }

    private static double sum(int[] counts, int periods) {
        return Arrays.stream(counts, 0, periods).sum();
    }

    private static Ratio[] ratios(int count) {
        Ratio[] ratios = new Ratio[count];
        Arrays.setAll(ratios, i -> new Ratio());
        return ratios;
    }
}

package org.balkline.timestamps;

/** The levels of demand that the cells' counts show, at given rates. Arrays are by cell unless they say otherwise. */
final class Levels {
    private static final int MOST_STEPS = 50;
    private static final double SETTLED = 1e-9;

    final Pooling pooling;
    final Spread spread;
    final double[] logRates;
    final double[] counts;

    /** The time in which an arrival would have come to be served. */
    final double[] time;

    /** The profile's rate times the day's level. */
    final double[] priorRate;

    /** That times the mean level of the cell's run, given the counts. */
    final double[] rate;

    /** The shape of the gamma law of the run's level, given the counts. */
    final double[] shape;

    /** The share of a change in the prior rates of a run that its counts do not undo. */
    final double[] priorShare;

    /** By day: the logarithm of its level, and the precision of that. */
    final double[] dayLevel;

    final double[] dayPrecision;

    /** At the first cell of each run: its count, and what the profile's rates alone expect. */
    private final double[] runCount;

    private final double[] runMean;

    Levels(Pooling pooling, Spread spread, double[] logRates, double[] counts, double[] time) {
        this.pooling = pooling;
        this.spread = spread;
        this.logRates = logRates;
        this.counts = counts;
        this.time = time;
        priorRate = new double[counts.length];
        rate = new double[counts.length];
        shape = new double[counts.length];
        priorShare = new double[counts.length];
        runCount = new double[counts.length];
        runMean = new double[counts.length];
        dayLevel = new double[pooling.cells.days()];
        dayPrecision = new double[dayLevel.length];
        double[] rates = new double[logRates.length];
        for (int i = 0; i < rates.length; i++) {
            rates[i] = Math.exp(logRates[i]);
        }
        for (int day = 0; day < dayLevel.length; day++) {
            settle(day, rates);
        }
    }

    private void settle(int day, double[] rates) {
        int from = pooling.cells.first[day];
        int until = pooling.cells.first[day + 1];
        for (int cell = from; cell < until; cell++) {
            int run = cell - (cell - from) % pooling.levelSpan;
            runCount[run] += counts[cell];
            runMean[run] += rates[pooling.rate[cell]] * time[cell];
        }
        double ofRuns = 1 / spread.ofRuns();
        double level = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            double slope = (1 - level) / spread.ofDays();
            dayPrecision[day] = level / spread.ofDays();
            for (int run = from; run < until; run += pooling.levelSpan) {
                double mean = level * runMean[run];
                double free = ofRuns / (ofRuns + mean);
                slope += (runCount[run] - mean) * free;
                dayPrecision[day] += (ofRuns + runCount[run]) * free * mean / (ofRuns + mean);
            }
            double move = Math.max(-1, Math.min(1, slope / dayPrecision[day]));
            level *= Math.exp(move);
            if (Math.abs(move) < SETTLED) {
                break;
            }
        }
        dayLevel[day] = Math.log(level);
        for (int cell = from; cell < until; cell++) {
            int run = cell - (cell - from) % pooling.levelSpan;
            shape[cell] = ofRuns + runCount[run];
            priorShare[cell] = ofRuns / (ofRuns + level * runMean[run]);
            priorRate[cell] = level * rates[pooling.rate[cell]];
            rate[cell] = priorRate[cell] * shape[cell] * priorShare[cell] / ofRuns;
        }
    }

    /** The served arrivals that a cell's rate leads one to expect. */
    double expected(int cell) {
        return rate[cell] * time[cell];
    }

    /** The terms of a day's log-likelihood that depend on the rates. */
    double logChance(int day) {
        double level = Math.exp(dayLevel[day]);
        double sum = (dayLevel[day] - Math.expm1(dayLevel[day])) / spread.ofDays();
        for (int run = pooling.cells.first[day]; run < pooling.cells.first[day + 1]; run += pooling.levelSpan) {
            sum -= shape[run] * Math.log1p(level * runMean[run] * spread.ofRuns());
            for (int cell = run; cell < pooling.levelEnd(day, run); cell++) {
                sum += counts[cell] * (logRates[pooling.rate[cell]] + dayLevel[day]);
            }
        }
        return sum;
    }

    /** The other terms, with the day's level integrated out by Laplace's method. */
    double logConstant(int day) {
        double sum = -Math.log(dayPrecision[day] * spread.ofDays()) / 2;
        for (int run = pooling.cells.first[day]; run < pooling.cells.first[day + 1]; run += pooling.levelSpan) {
            sum += logRising(1 / spread.ofRuns(), runCount[run]);
        }
        return sum;
    }

    /**
     * The log-likelihood of another variance of the runs' levels. It is restricted, as in REML: a rate that rests on n runs
     * takes up one n-th of their variation.
     */
    double restrictedByRuns(double variance) {
        double sum = 0;
        for (int day = 0; day < dayLevel.length; day++) {
            double level = Math.exp(dayLevel[day]);
            double takenUp = 0.5 / pooling.runsAtRate(day);
            for (int run = pooling.cells.first[day]; run < pooling.cells.first[day + 1]; run += pooling.levelSpan) {
                double excess = Math.log1p(level * runMean[run] * variance);
                sum += pooling.runsAtRate(day) == 1
                        ? 0
                        : logRising(1 / variance, runCount[run]) - (1 / variance + runCount[run] - takenUp) * excess;
            }
        }
        return sum;
    }

    /** The same for the days' levels, with each day's evidence taken as normal in the logarithm. */
    double restrictedByDays(double variance) {
        double sum = 0;
        for (int day = 0; day < dayLevel.length; day++) {
            double ofCounts = dayPrecision[day] - Math.exp(dayLevel[day]) / spread.ofDays();
            if (ofCounts > 1e-3 && pooling.peers[day] > 1) {
                double alone = dayLevel[day] + Math.expm1(dayLevel[day]) / spread.ofDays() / ofCounts;
                double total = variance + 1 / ofCounts;
                sum -= ((1 - 1.0 / pooling.peers[day]) * Math.log(total) + alone * alone / total) / 2;
            }
        }
        return sum;
    }

    /** log(Γ(a + n) / (Γ(a)·aⁿ)), by Stirling's series, which is good to 1e-3 at a = 1 and to 1e-8 at a = 10. */
    private static double logRising(double a, double n) {
        double b = a + n;
        return (b - 0.5) * Math.log1p(n / a) - n + (1 / b - 1 / a) / 12 - (1 / (b * b * b) - 1 / (a * a * a)) / 360;
    }
}

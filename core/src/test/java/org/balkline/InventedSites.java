package org.balkline;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Shops and call centres for the tests of a history. Times are in minutes. */
final class InventedSites {
    static final IntToDoubleFunction UP_TO_SIX = n -> Math.max(1 - n / 6.0, 0);

    private InventedSites() {}

    /** One till that takes 3 minutes, with an arrival rate for each hour. */
    static BalkingQueue till(double... rates) {
        return hours(
                BalkingQueue.builder().service(PhaseType.ofMeanAndCv(3, 0.8)).joinProbability(UP_TO_SIX), rates);
    }

    static BalkingQueue hours(BalkingQueue.Builder builder, double... rates) {
        for (int hour = 0; hour < rates.length; hour++) {
            builder.period(Period.until(60.0 * (hour + 1)).arrivalRate(rates[hour]));
        }
        return builder.build();
    }

    /** Rates that rise to a peak at midday. */
    static double[] hump(double peak, int periods) {
        double[] rates = new double[periods];
        for (int i = 0; i < periods; i++) {
            rates[i] = peak * (0.4 + 0.6 * Math.sin(Math.PI * (i + 0.5) / periods));
        }
        return rates;
    }

    /** Twelve hours in half hours. Calls take 4 minutes, nobody balks, and the staff strays 10% from its plan. */
    static BalkingQueue callCentre(int agents, double load, double cv, double patience, SplittableRandom random) {
        BalkingQueue.Builder builder = BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(4, cv))
                .joinProbability(n -> 1)
                .patience(patience);
        double[] planned = hump(agents, 24);
        for (int i = 0; i < planned.length; i++) {
            builder.period(Period.until(30.0 * (i + 1))
                    .arrivalRate(load * planned[i] / 4)
                    .servers((int) Math.max(1, Math.round(planned[i] * (1 + 0.1 * random.nextGaussian())))));
        }
        return builder.build();
    }
}

package org.balkline.waits;

import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;

/** Days that several tests use. */
final class Days {
    private Days() {}

    /** The reference case wait-shifts, with any cv. */
    static BalkingQueue.Builder shifts(double cv) {
        return BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(2, cv))
                .patience(5)
                .joinProbability((n, servers) -> Math.pow(0.95, Math.max(n - servers, 0)))
                .period(Period.until(15).arrivalRate(1.5).servers(3))
                .period(Period.until(30).arrivalRate(3).servers(6))
                .period(Period.until(45).arrivalRate(1.2).servers(2));
    }

    /** Short periods that differ in everything, with a break for all and a line at opening. */
    static BalkingQueue.Builder choppy(double cv) {
        return BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(1.5, cv))
                .initialInSystem(4)
                .patience(4)
                .joinProbability(n -> Math.max(1 - n / 12.0, 0))
                .period(Period.until(3).arrivalRate(2).servers(2))
                .period(Period.until(4).arrivalRate(4).servers(5).patience(1))
                .period(Period.until(4.5).arrivalRate(3).servers(0))
                .period(Period.until(6).arrivalRate(1).servers(3).serviceMean(0.8))
                .period(Period.until(9).arrivalRate(2).servers(1));
    }

    /** Periods of one length. */
    static BalkingQueue.Builder of(double length, double... rates) {
        BalkingQueue.Builder day = BalkingQueue.builder();
        for (int period = 0; period < rates.length; period++) {
            day.period(Period.until(length * (period + 1)).arrivalRate(rates[period]));
        }
        return day;
    }

    static int[] staff(BalkingQueue queue) {
        return IntStream.range(0, queue.periodCount()).map(queue::servers).toArray();
    }
}

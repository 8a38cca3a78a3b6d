package org.balkline.waits;

import org.balkline.chain.PeriodChain;
import org.balkline.chain.StateVector;

/**
 * The means of what adds up over a period, or over several.
 *
 * @param lost those who balk or renege
 * @param waited the time that all customers wait
 * @param worked the time that all servers are busy
 */
public record PeriodTotals(double arrived, double joined, double lost, double waited, double worked) {
    /**
     * @param time the time spent in each state
     * @param seen in proportion to the number of arrivals who find each state
     */
    static PeriodTotals of(PeriodChain chain, StateVector time, StateVector seen, double arrivals) {
        StateVector found = arrivals == 0 ? StateVector.ZERO : seen.times(arrivals / seen.total());
        double waited = positive(chain.weighted(time, n -> Math.max(n - chain.servers, 0)));
        double balked = positive(chain.weighted(found, n -> 1 - chain.joinProbability(n)));
        return new PeriodTotals(
                arrivals,
                positive(chain.weighted(found, chain::joinProbability)),
                balked + chain.impatience * waited,
                waited,
                positive(chain.weighted(time, n -> Math.min(n, chain.servers))));
    }

    private static double positive(StateVector terms) {
        return Math.max(terms.total(), 0);
    }

    public PeriodTotals plus(PeriodTotals later) {
        return new PeriodTotals(
                arrived + later.arrived,
                joined + later.joined,
                lost + later.lost,
                waited + later.waited,
                worked + later.worked);
    }
}

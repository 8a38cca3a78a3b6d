package org.balkline.waits;

/**
 * Follows someone who comes in one period, until they reach a server or the wait target runs out.
 *
 * <p>Only those ahead matter. They are served and renege as ever, and nobody joins them. The newcomer has a server once
 * fewer are ahead than there are servers, unless they gave up first. Customers handed back at a change of staff came
 * earlier, so they stay ahead.
 */
final class Newcomer {
    private final Workday day;
    private final int[] staff;
    private final int period;
    private final double allowance;

    Newcomer(Workday day, int[] staff, int period, double allowance) {
        this.day = day;
        this.staff = staff;
        this.period = period;
        this.allowance = allowance;
    }

    /** The part of {@code found} in which they join and reach a server in time, if no period ends meanwhile. */
    static double inTime(PeriodChain chain, Mass found, double waitTarget, double allowance) {
        return chain.withFreeServer(MassFlow.ofThoseAhead(chain, chain.joiners(found), waitTarget, allowance));
    }

    /** The chance that someone who comes at a time, and finds this state, joins and reaches a server in time. */
    double inTime(Mass found, double time) {
        int last = day.deadlinePeriod(period, time);
        PeriodChain chain = day.chain(period, staff[period]);
        Mass ahead = chain.joiners(found);
        double served = 0;
        double waited = 0;
        for (int now = period; ; now++) {
            double until = now == last ? day.waitTarget : day.queue.periodEnd(now) - time;
            ahead = MassFlow.ofThoseAhead(chain, ahead, until - waited, allowance / (last - period + 1));
            served += chain.withFreeServer(ahead);
            ahead = chain.withAllBusy(ahead);
            if (now == last || ahead.isEmpty()) {
                return served;
            }
            PeriodChain next = day.chain(now + 1, staff[now + 1]);
            ahead = chain.handOver(ahead, next);
            chain = next;
            waited = until;
        }
    }
}

package org.balkline.waits;

import java.util.Arrays;
import java.util.OptionalInt;
import org.balkline.PhaseType;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * Staffs a period as the Erlang formulas do: as if it lasted for ever, with exponential service and known demand. It is
 * the stationary law of a birth–death chain, which is Erlang C where all wait, A with patience, and B where nobody does.
 */
public final class SteadyState {
    /** Without patience, a line that passes this length is taken to grow for ever. */
    private static final int ENDLESS_LINE = 200_000;

    /** The logarithm of a share of the likeliest length's probability that no longer matters. */
    private static final double NEGLIGIBLE = -50;

    private final Workday day;
    private final int period;
    private final Goal goal;
    private final double arrivalRate;
    private final PhaseType service;

    private SteadyState(Workday day, int period, Goal goal) {
        this.day = day;
        this.period = period;
        this.goal = goal;
        arrivalRate = day.queue.arrivalRate(period);
        service = PhaseType.exponential(day.queue.service(period).orElseThrow().mean());
    }

    /** The fewest servers, from the goal's least, that meet it. The goal's most does not hold here. */
    public static OptionalInt servers(Workday day, int period, Goal goal) {
        return day.arrivals(period) == 0
                ? OptionalInt.of(goal.minServers())
                : new SteadyState(day, period, goal).search();
    }

    /** It starts just above the load, because lines that grow for ever take longest to recognise. */
    private OptionalInt search() {
        int tooFew = goal.minServers() - 1;
        int enough = (int) Math.min(Math.max(day.load(period) + 1, goal.minServers()), Limits.SERVERS);
        for (int step = 1; !meets(enough); step *= 2) {
            if (enough == Limits.SERVERS) {
                return OptionalInt.empty();
            }
            tooFew = enough;
            enough = Math.min(enough + step, Limits.SERVERS);
        }
        for (int step = 1; enough - tooFew > 1; step = Math.min(2 * step, Limits.SERVERS)) {
            int tried = Math.max(enough - step, (tooFew + enough) / 2);
            if (meets(tried)) {
                enough = tried;
            } else {
                tooFew = tried;
            }
        }
        return OptionalInt.of(enough);
    }

    private boolean meets(int servers) {
        Progress.checkInterrupt();
        PeriodChain chain = new PeriodChain(day.queue, period, service, servers);
        Mass law = stationary(chain);
        return !law.isEmpty()
                && chain.lost(law, arrivalRate) <= goal.maxLost() * arrivalRate
                && Newcomer.inTime(chain, law, day.waitTarget, day.tolerance / 4) >= goal.serviceLevel();
    }

    /** Empty if there is none. */
    private Mass stationary(PeriodChain chain) {
        boolean reneging = Double.isFinite(day.queue.patience(period));
        int endless = reneging ? Limits.ROWS - 1 : chain.servers + ENDLESS_LINE;
        double[] logs = new double[64];
        double highest = 0;
        int length = 0;
        for (; chain.joinProbability(length) > 0 && logs[length] > highest + NEGLIGIBLE; length++) {
            double leaving = chain.departureRate(length + 1);
            if (length == endless || leaving == 0) {
                return Mass.NONE;
            }
            if (length + 1 == logs.length) {
                logs = Arrays.copyOf(logs, 2 * logs.length);
            }
            logs[length + 1] = logs[length] + Math.log(arrivalRate * chain.joinProbability(length) / leaving);
            highest = Math.max(highest, logs[length + 1]);
        }
        double peak = highest;
        double[] weights = Arrays.stream(logs, 0, length + 1)
                .map(log -> Math.exp(log - peak))
                .toArray();
        Mass law = new Mass(0, weights, length);
        return law.times(1 / law.total());
    }
}

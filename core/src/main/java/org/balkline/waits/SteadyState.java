package org.balkline.waits;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.chain.BirthDeathChain;
import org.balkline.chain.PeriodChain;
import org.balkline.chain.StateVector;
import org.balkline.day.QueueLengths;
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

    private final UnstaffedDay day;
    private final int period;
    private final Goal goal;
    private final double arrivalRate;

    /** The period as a queue of its own. */
    private final BalkingQueue exponential;

    private SteadyState(UnstaffedDay day, int period, Goal goal) {
        this.day = day;
        this.period = period;
        this.goal = goal;
        arrivalRate = day.queue.arrivalRate(period);
        exponential = BalkingQueue.builder()
                .horizon(day.length(period))
                .arrivalRate(arrivalRate)
                .service(PhaseType.exponential(
                        day.queue.service(period).orElseThrow().mean()))
                .patience(day.queue.patience(period))
                .joinProbability((n, servers) -> QueueLengths.checkedBeta(day.queue, period, n, servers))
                .build();
    }

    /** For each period, the fewest servers from the goal's least that meet it. The goal's most does not hold here. */
    public static List<OptionalInt> servers(UnstaffedDay day, Goal goal) {
        return IntStream.range(0, day.periods())
                .mapToObj(period -> day.arrivals(period) == 0
                        ? OptionalInt.of(goal.minServers())
                        : new SteadyState(day, period, goal).search())
                .toList();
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
        PeriodChain chain = new PeriodChain(exponential, 0, servers);
        BirthDeathChain line = chain.line(arrivalRate);
        int endless = chain.impatience > 0 ? Limits.ROWS - 1 : servers + ENDLESS_LINE;
        if (line.up().applyAsDouble(0) > 0 && line.down().applyAsDouble(1) == 0) {
            return false;
        }
        StateVector law = new StateVector(0, line.steadyLaw(NEGLIGIBLE, endless));
        return law.size() <= endless
                && PeriodTotals.of(chain, law, law, arrivalRate).lost() <= goal.maxLost() * arrivalRate
                && VirtualWait.inTime(chain, law, day.waitTarget, day.tolerance / 4) >= goal.serviceLevel();
    }
}

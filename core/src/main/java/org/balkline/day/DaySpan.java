package org.balkline.day;

import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * A queue between two times, with every arrival rate multiplied by one level of demand. Its periods are the queue's
 * that overlap it, numbered from 0. Immutable.
 */
public final class DaySpan {
    public final BalkingQueue queue;

    private final QueueLengths lengths;
    private final double from;
    private final double to;
    private final double level;
    private final int longest;
    private final int firstPeriod;
    private final int periodCount;

    private DaySpan(BalkingQueue queue, QueueLengths lengths, double from, double to, double level, int longest) {
        this.queue = queue;
        this.lengths = lengths;
        this.from = from;
        this.to = to;
        this.level = level;
        this.longest = longest;
        firstPeriod = queue.periodAt(Math.nextUp(from));
        periodCount = queue.periodAt(to) - firstPeriod + 1;
    }

    /** The whole day, on which no more than {@code mostJoined} are followed into the queue. */
    public static DaySpan of(BalkingQueue queue, double mostJoined) {
        QueueLengths lengths =
                new QueueLengths(queue, (int) Math.min(mostJoined + queue.initialInSystem(), Limits.ROWS));
        return new DaySpan(queue, lengths, 0, queue.horizon(), 1, lengths.longest(queue.periodCount() - 1));
    }

    /** The arrivals to expect over a whole day without any condition, balks included. */
    public static double arrivals(BalkingQueue queue) {
        double expected = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            double start = period == 0 ? 0 : queue.periodEnd(period - 1);
            expected += queue.arrivalRate(period) * (queue.periodEnd(period) - start);
        }
        Limits.check("arrival_rate", "arrivals", expected, Limits.ARRIVALS);
        return expected;
    }

    public DaySpan between(double start, double end) {
        return new DaySpan(queue, lengths, start, end, level, longest);
    }

    /** This span with its arrival rates multiplied by a further factor. */
    public DaySpan scaledBy(double factor) {
        return new DaySpan(queue, lengths, from, to, level * factor, longest);
    }

    /** This span without the paths on which the queue passes a length. */
    public DaySpan cappedAt(int length) {
        return new DaySpan(queue, lengths, from, to, level, Math.min(length, longest));
    }

    public int periodCount() {
        return periodCount;
    }

    /** The queue's own number for a period. */
    public int number(int period) {
        return firstPeriod + period;
    }

    public double start(int period) {
        return period == 0 ? from : periodEnd(period - 1);
    }

    public double periodEnd(int period) {
        return Math.min(queue.periodEnd(number(period)), to);
    }

    public double length(int period) {
        return periodEnd(period) - start(period);
    }

    public double end() {
        return to;
    }

    /** The period that holds a time. The moment of a change belongs to the period that ends. */
    public int periodAt(double time) {
        return Math.max(queue.periodAt(time) - firstPeriod, 0);
    }

    public double arrivalRate(int period) {
        return level * queue.arrivalRate(number(period));
    }

    /** The arrivals to expect without any condition, balks included. */
    public double arrivals() {
        double expected = 0;
        for (int period = 0; period < periodCount; period++) {
            expected += arrivalRate(period) * length(period);
        }
        return expected;
    }

    public int servers(int period) {
        return queue.servers(number(period));
    }

    public Optional<PhaseType> service(int period) {
        return queue.service(number(period));
    }

    /** Period −1 is the one that holds the span's first moment, which may be the one before period 0. */
    public ServiceMechanism mechanism(int period) {
        return queue.mechanism(period < 0 ? queue.periodAt(from) : number(period));
    }

    /** Whether the phases must be translated as a period starts. */
    public boolean handsOver(int period) {
        return mechanism(period - 1) instanceof Staffed before && !before.sharesPhasesWith(mechanism(period));
    }

    /** Whether customers have a limited patience in any period of a day. */
    public static boolean hasPatience(BalkingQueue queue) {
        return IntStream.range(0, queue.periodCount()).anyMatch(period -> Double.isFinite(queue.patience(period)));
    }

    /** Whether anyone can renege on the whole day. A mechanism of the user's own is asked in every state that a chain could hold. */
    public boolean hasReneging() {
        if (service(0).isPresent()) {
            return hasPatience(queue);
        }
        ServiceMechanism mechanism = mechanism(0);
        var found = new ServiceMechanism.Transitions() {
            boolean any;

            @Override
            public void add(int departures, int phase, double rate) {}

            @Override
            public void renege(int phase, double rate) {
                any = true;
            }
        };
        for (int length = 1, states = 0; length <= longest && states < Limits.ROWS && !found.any; length++) {
            Progress.checkInterrupt();
            for (int phase = Math.min(mechanism.phases(length), Limits.PHASES) - 1; phase >= 0; phase--, states++) {
                mechanism.transitions(length, phase, found);
            }
        }
        return found.any;
    }

    /** Whether solving this span runs code of the user's own, which only the calling thread may do. */
    public boolean runsUsersCode() {
        return service(0).isEmpty() || !lengths.isTabulated();
    }

    /** Whether any arrival can balk. */
    public boolean hasBalking() {
        return IntStream.range(0, periodCount).anyMatch(period -> arrivalRate(period) > 0 && leastBeta(period, 0) < 1);
    }

    /** The longest queue that is followed, on the whole day. */
    public int longest() {
        return longest;
    }

    public int longest(int period) {
        return Math.min(lengths.longest(number(period)), longest);
    }

    /** β, or 0 where no arrival can meet this queue length. */
    public double beta(int period, int inSystem) {
        return lengths.beta(number(period), inSystem);
    }

    /** At most the smallest β from this length up. */
    public double leastBeta(int period, int inSystem) {
        return lengths.leastBeta(number(period), inSystem);
    }

    /** At least the largest β from this length up. */
    public double mostBeta(int period, int inSystem) {
        return lengths.mostBeta(number(period), inSystem);
    }
}

package org.balkline.waits;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.PhaseType;
import org.balkline.chain.PeriodChain;
import org.balkline.chain.StateVector;
import org.balkline.day.Staffed;
import org.balkline.levels.LevelPrior;
import org.balkline.levels.NestedLevels;
import org.balkline.levels.NestedLevels.Product;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;

/**
 * What stays the same while the staff vary: the demand at each of its levels, the wait target and the accuracy. An
 * <i>interval</i> is a run of periods that share one level of their own.
 */
public final class UnstaffedDay {
    /** Work on the level of demand with a number, which calls {@code checkStop} now and then. */
    @FunctionalInterface
    interface AtLevel<T> {
        T apply(int number, Runnable checkStop);
    }

    private record Key(PhaseType service, double patience, JoinRule rule, int servers) {}

    private static final int KEPT_CHAINS = 512;
    private static final long KEPT_TRANSITIONS = 1 << 22;

    /** A wait that passes the end of a period by no more than rounding ends in that period. */
    private static final double ROUNDING = 1e-14;

    final BalkingQueue queue;
    final double waitTarget;
    final double tolerance;

    /** The levels of the whole day. */
    final List<LevelPrior.Node> days;

    /** Two states of the queue this near each other have the same future, as far as the tolerance can tell. */
    final double closeness;

    /** The first period of each interval, and then the number of periods. */
    private final int[] firstPeriods;

    private final List<List<Product>> levels;
    private final Workspace workspace;
    private final Map<Key, PeriodChain> chains = new LinkedHashMap<>(16, 0.75f, true);

    /** A day whose shares and probabilities are right to within the tolerance. Each period is an interval. */
    public static UnstaffedDay exact(BalkingQueue queue, double waitTarget, double tolerance, Workspace workspace) {
        return new UnstaffedDay(queue, new double[0], waitTarget, tolerance, false, workspace);
    }

    /** A cheaper day to search on. */
    UnstaffedDay rough(double looser) {
        return new UnstaffedDay(queue, new double[0], waitTarget, Math.max(looser, tolerance), true, workspace);
    }

    /**
     * @param intervalEnds rising ends of periods, or none if each period is an interval
     * @param rough whether each interval may err by the tolerance, as if the errors did not add up
     */
    public UnstaffedDay(
            BalkingQueue queue,
            double[] intervalEnds,
            double waitTarget,
            double tolerance,
            boolean rough,
            Workspace workspace) {
        if (queue.service(0).isEmpty()) {
            throw new InvalidInputException(
                    "mechanism", "service levels and staffing need the built-in servers, not a mechanism of one's own");
        }
        this.queue = queue;
        this.waitTarget = waitTarget;
        this.tolerance = tolerance;
        this.workspace = workspace;
        firstPeriods = IntStream.rangeClosed(0, periods())
                .filter(period -> period % periods() == 0
                        || intervalEnds.length == 0
                        || queue.intervalCv() == 0
                        || Arrays.binarySearch(intervalEnds, start(period)) >= 0)
                .toArray();
        closeness = tolerance / (rough ? 4 : 4.0 * periods());
        double[] each = IntStream.range(0, intervals())
                .mapToDouble(interval ->
                        periodsOf(interval).mapToDouble(this::arrivals).sum())
                .toArray();
        // The grid of levels is finer for more arrivals. A period's figures hardly depend on those of distant periods.
        double[] felt = rough ? new double[] {Arrays.stream(each).max().orElseThrow(), peakLoad()} : each;
        Limits.check("arrival_rate", "arrivals", Arrays.stream(felt).sum(), Limits.ARRIVALS);
        days = queue.demandCv() == 0
                ? List.of(new LevelPrior.Node(1, 1))
                : LevelPrior.ofDay(queue.demandCv(), felt, queue.intervalCv()).nodes(tolerance / 4);
        levels = IntStream.range(0, intervals())
                .mapToObj(interval -> NestedLevels.of(
                        days,
                        queue.demandCv(),
                        queue.intervalCv(),
                        rough ? Math.min(each[interval], remembered(interval)) : each[interval],
                        closeness))
                .toList();
    }

    /**
     * About the most arrivals that bear on the queue at one time. People stay no longer than their patience and their
     * service, so a long interval's figures vary no faster with the level than a short one's. This holds less well the more
     * digits are asked for.
     */
    private double remembered(int interval) {
        double present = periodsOf(interval)
                .mapToDouble(period -> queue.arrivalRate(period) == 0
                        ? 0
                        : Math.max(
                                queue.arrivalRate(period) * queue.patience(period),
                                load(period) * ((Staffed) queue.mechanism(period)).unevenness()))
                .max()
                .orElseThrow();
        return Math.max(present, 1) * Math.max(-Math.log(closeness) / 4, 2);
    }

    private double peakLoad() {
        return IntStream.range(0, periods()).mapToDouble(this::load).max().orElseThrow();
    }

    /** The mean number in service if everyone were served at once, and the period lasted for ever. */
    double load(int period) {
        return queue.arrivalRate(period) * queue.service(period).orElseThrow().mean();
    }

    int periods() {
        return queue.periodCount();
    }

    int intervals() {
        return firstPeriods.length - 1;
    }

    int intervalOf(int period) {
        int found = Arrays.binarySearch(firstPeriods, period);
        return found >= 0 ? found : -found - 2;
    }

    int firstPeriod(int interval) {
        return firstPeriods[interval];
    }

    private IntStream periodsOf(int interval) {
        return IntStream.range(firstPeriods[interval], firstPeriods[interval + 1]);
    }

    /** The levels of demand in an interval. */
    List<Product> levels(int interval) {
        return levels.get(interval);
    }

    double start(int period) {
        return period == 0 ? 0 : queue.periodEnd(period - 1);
    }

    double length(int period) {
        return queue.periodEnd(period) - start(period);
    }

    double arrivals(int period) {
        return queue.arrivalRate(period) * length(period);
    }

    int[] ownStaff() {
        int[] staff = new int[periods()];
        Arrays.setAll(staff, queue::servers);
        return staff;
    }

    /** The period in which the wait target runs out for someone who comes at a time in a period. */
    int deadlinePeriod(int period, double time) {
        int last = period;
        while (last < periods() - 1 && time + waitTarget > queue.periodEnd(last) * (1 + ROUNDING)) {
            last++;
        }
        return last;
    }

    /** The error that one passage through a period may have at a level. A rare level may have more. */
    double allowance(int interval, Product level) {
        double importance = levels(interval).size() * Math.max(level.weight(), level.ofArrivals());
        return Math.min(closeness / (4 * importance), 1e-3);
    }

    /** The chains used last are kept, since a search comes back to them. Any thread may call it. */
    synchronized PeriodChain chain(int period, int servers) {
        Key key = new Key(queue.service(period).orElseThrow(), queue.patience(period), queue.joinRule(period), servers);
        PeriodChain chain = chains.get(key);
        if (chain == null) {
            long size = chains.values().stream().mapToLong(PeriodChain::size).sum();
            Iterator<PeriodChain> oldest = chains.values().iterator();
            while (chains.size() >= KEPT_CHAINS || (size > KEPT_TRANSITIONS && chains.size() > 4)) {
                size -= oldest.next().size();
                oldest.remove();
            }
            chain = new PeriodChain(queue, period, servers);
            chains.put(key, chain);
        }
        return chain;
    }

    /** The results for each level of demand in an interval, in order. The levels share the threads. */
    <T> List<T> atEachLevel(int interval, AtLevel<T> work) {
        int count = levels(interval).size();
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        TaskGroup tasks = new TaskGroup(workspace, count);
        tasks.run(
                Math.min(workspace.threads, count) - 1,
                number -> results.set(number, work.apply(number, tasks::checkStop)),
                () -> {},
                Progress.silent());
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** What an interval's arrivals see on average, from a vector for each of its levels. */
    StateVector seenByArrivals(int interval, List<StateVector> byLevel) {
        return StateVector.sum(byLevel, number -> levels(interval).get(number).ofArrivals());
    }
}

package org.balkline.waits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.PhaseType;
import org.balkline.levels.LevelPrior;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;

/** What stays the same while the staff vary: the demand at each of its levels, the wait target and the accuracy. */
public final class Workday {
    /**
     * One level of the day's demand.
     *
     * @param factor multiplies all arrival rates
     * @param weight its share of the days
     */
    record Demand(int index, double factor, double weight) {
        /** Its share of the customers, who are more often there on a busy day. */
        double ofArrivals() {
            return factor * weight;
        }
    }

    /** Work on one level of demand, which calls {@code checkStop} now and then. */
    @FunctionalInterface
    interface AtDemand<T> {
        T apply(Demand demand, Runnable checkStop);
    }

    private record Key(PhaseType service, double patience, JoinRule rule, int servers) {}

    private static final int KEPT_CHAINS = 512;
    private static final long KEPT_TRANSITIONS = 1 << 22;

    /** A wait that passes the end of a period by no more than rounding ends in that period. */
    private static final double ROUNDING = 1e-14;

    final BalkingQueue queue;
    final double waitTarget;
    final double tolerance;
    final List<Demand> demands = new ArrayList<>();

    /** Two states of the queue this near each other have the same future, as far as the tolerance can tell. */
    final double closeness;

    private final Workspace workspace;
    private final Map<Key, PeriodChain> chains = new LinkedHashMap<>(16, 0.75f, true);

    /** A day whose shares and probabilities are right to within the tolerance. */
    public static Workday exact(BalkingQueue queue, double waitTarget, double tolerance, Workspace workspace) {
        return new Workday(queue, waitTarget, tolerance, false, workspace);
    }

    /** A cheaper day to search on. Each period may err by the tolerance, as if the errors did not add up. */
    Workday rough(double looser) {
        return new Workday(queue, waitTarget, Math.max(looser, tolerance), true, workspace);
    }

    private Workday(BalkingQueue queue, double waitTarget, double tolerance, boolean rough, Workspace workspace) {
        if (queue.service(0).isEmpty()) {
            throw new InvalidInputException(
                    "mechanism", "service levels and staffing need the built-in servers, not a mechanism of one's own");
        }
        if (queue.intervalCv() > 0) {
            throw new InvalidInputException(
                    "interval_cv", "belongs to counts by interval, and must be 0 for service levels and staffing");
        }
        this.queue = queue;
        this.waitTarget = waitTarget;
        this.tolerance = tolerance;
        this.workspace = workspace;
        closeness = tolerance / (rough ? 4 : 4.0 * periods());
        DoubleStream each = IntStream.range(0, periods()).mapToDouble(this::arrivals);
        // The grid of levels is finer for more arrivals. A period's figures hardly depend on those of distant periods.
        double arrivals = rough ? each.max().orElseThrow() + peakLoad() : each.sum();
        Limits.check("arrival_rate", "arrivals", arrivals, Limits.ARRIVALS);
        List<LevelPrior.Node> nodes = queue.demandCv() == 0
                ? List.of(new LevelPrior.Node(1, 1))
                : new LevelPrior(queue.demandCv(), arrivals).nodes(tolerance / 4);
        nodes.forEach(node -> demands.add(new Demand(demands.size(), node.level(), node.weight())));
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

    /** The probability that one passage through a period may drop. A rare level may drop more. */
    double allowance(Demand demand) {
        double importance = demands.size() * Math.max(demand.weight, demand.ofArrivals());
        return Math.min(closeness / (16 * importance), 1e-3);
    }

    /** The chains used last are kept, since a search comes back to them. Any thread may call it. */
    synchronized PeriodChain chain(int period, int servers) {
        PhaseType service = queue.service(period).orElseThrow();
        Key key = new Key(service, queue.patience(period), queue.joinRule(period), servers);
        PeriodChain chain = chains.get(key);
        if (chain == null) {
            long size = chains.values().stream().mapToLong(PeriodChain::size).sum();
            Iterator<PeriodChain> oldest = chains.values().iterator();
            while (chains.size() >= KEPT_CHAINS || (size > KEPT_TRANSITIONS && chains.size() > 4)) {
                size -= oldest.next().size();
                oldest.remove();
            }
            chain = new PeriodChain(queue, period, service, servers);
            chains.put(key, chain);
        }
        return chain;
    }

    /** The results for each level of demand, in order. The levels share the threads. */
    <T> List<T> atEachDemand(AtDemand<T> work, Progress progress) {
        int count = demands.size();
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        TaskGroup tasks = new TaskGroup(workspace, count);
        tasks.run(
                Math.min(workspace.threads, count) - 1,
                index -> results.set(index, work.apply(demands.get(index), tasks::checkStop)),
                () -> {},
                progress);
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}

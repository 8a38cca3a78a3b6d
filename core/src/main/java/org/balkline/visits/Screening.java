package org.balkline.visits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.InvalidInputException;
import org.balkline.Learnt.Contradiction;
import org.balkline.Learnt.Fault;
import org.balkline.ServiceLog.Visit;

/** Finds the records that cannot be right, mends them or leaves them out, and finds what kind of log the rest make. */
public final class Screening {
    /** Fewer customers show neither the spread of service nor how a line deters. */
    private static final int FEWEST_VISITS = 30;

    /** A column that is empty in more than this share of the rows is not used. */
    private static final double MOST_MISSING = 0.1;

    /** Times are rounded to about this share of a mean service, so that sums of the same parts come out equal. */
    private static final double QUANTUM = 0x1p-22;

    /** Unless nearly everyone waits, those who find a server free evidently start at once. */
    private static final double FEW_AT_ONCE = 0.05;

    /** A longer wait for a free server, as a share of a mean service, is no walk to the counter. */
    private static final double LONGEST_WALK = 0.25;

    /** A line that is too rare to put this share of services back to back loses next to nobody. */
    private static final double BACK_TO_BACK = 0.05;

    private final boolean withArrivals;
    private final boolean withServers;
    private final double quantum;
    private final List<Contradiction> contradictions = new ArrayList<>();

    private Screening(boolean withArrivals, boolean withServers, double quantum) {
        this.withArrivals = withArrivals;
        this.withServers = withServers;
        this.quantum = quantum;
    }

    public static VisitLog screen(List<RecordedDay> given) {
        List<Visit> ordered = given.stream()
                .flatMap(day -> day.visits().stream())
                .filter(visit -> visit.end() >= visit.start())
                .toList();
        double length = ordered.stream()
                .mapToDouble(visit -> visit.end() - visit.start())
                .average()
                .orElse(0);
        requireEnough(ordered.size(), length);
        double enough = (1 - MOST_MISSING) * ordered.size();
        Screening screening = new Screening(
                ordered.stream().filter(visit -> !Double.isNaN(visit.arrived())).count() >= enough,
                ordered.stream().filter(visit -> visit.server() != null).count() >= enough,
                Math.scalb(QUANTUM, Math.getExponent(length)));
        return screening.log(given.stream().map(screening::day).toList());
    }

    private static void requireEnough(int visits, double meanService) {
        if (visits < FEWEST_VISITS) {
            throw new InvalidInputException(
                    "history",
                    "has " + visits + " usable services with a start and an end, and learning from their times takes "
                            + FEWEST_VISITS);
        }
        if (!(meanService > 0)) {
            throw new InvalidInputException("history", "has only services that end as they start");
        }
    }

    private VisitLog log(List<VisitDay> days) {
        int size = days.stream().mapToInt(VisitDay::size).sum();
        double meanService = days.stream()
                        .flatMapToDouble(
                                day -> IntStream.range(0, day.size()).mapToDouble(i -> day.end[i] - day.start[i]))
                        .sum()
                / size;
        requireEnough(size, meanService);
        long inside = days.stream()
                .mapToLong(day -> Arrays.stream(day.start)
                        .filter(start -> start >= day.opens() && start <= day.closes())
                        .count())
                .sum();
        if (inside < FEWEST_VISITS) {
            throw new InvalidInputException(
                    "history", "has " + (size - inside) + " of its " + size + " services outside the opening hours");
        }
        double tick = Math.min(days.stream().mapToDouble(this::leastStep).min().orElseThrow(), meanService);
        long atOnce = days.stream()
                .mapToLong(day -> IntStream.range(0, day.size())
                        .filter(i -> day.start[i] - day.arrived[i] < tick / 2)
                        .count())
                .sum();
        boolean copied = withArrivals && atOnce == size && backToBack(days, meanService, tick);
        double walk = withArrivals && atOnce < FEW_AT_ONCE * size ? walk(days, meanService) : 0;
        return new VisitLog(
                days,
                withArrivals && !copied,
                copied,
                withServers,
                meanService,
                tick,
                walk,
                List.copyOf(contradictions));
    }

    private VisitDay day(RecordedDay given) {
        List<Visit> kept = new ArrayList<>();
        List<Visit> sorted = new ArrayList<>(given.visits());
        sorted.sort(Comparator.<Visit>comparingDouble(visit -> round(visit.start()))
                .thenComparingDouble(Visit::end)
                .thenComparingDouble(Visit::arrived)
                .thenComparing(Visit::server, Comparator.nullsFirst(Comparator.naturalOrder())));
        for (Visit visit : sorted) {
            if (visit.end() < visit.start()) {
                note(given, visit, Fault.ENDS_BEFORE_START);
            } else if (!kept.isEmpty() && repeats(visit, kept.get(kept.size() - 1))) {
                note(given, visit, Fault.REPEATED);
            } else {
                kept.add(visit);
            }
        }
        double[] start =
                kept.stream().mapToDouble(visit -> round(visit.start())).toArray();
        double[] end = kept.stream().mapToDouble(visit -> round(visit.end())).toArray();
        List<String> names = new ArrayList<>();
        int[] server = withServers ? namedServers(given, kept, start, end, names) : lastFreed(start, end);
        double[] arrived = withArrivals ? arrivals(given, kept, start) : start;
        return new VisitDay(given, arrived, start, end, server, List.copyOf(names));
    }

    /** With no server named, two customers can well have the same times. */
    private static boolean repeats(Visit visit, Visit before) {
        String server = visit.server();
        return server != null
                && server.equals(before.server())
                && visit.start() == before.start()
                && visit.end() == before.end()
                && visit.end() > visit.start()
                && Double.compare(visit.arrived(), before.arrived()) == 0;
    }

    private double[] arrivals(RecordedDay given, List<Visit> kept, double[] start) {
        double[] arrived = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            arrived[i] = round(kept.get(i).arrived());
            if (!(arrived[i] <= start[i])) {
                note(given, kept.get(i), Double.isNaN(arrived[i]) ? Fault.NO_ARRIVAL : Fault.STARTS_BEFORE_ARRIVAL);
                arrived[i] = i == 0 ? start[i] : start[i] - (start[i - 1] - arrived[i - 1]);
            }
        }
        return arrived;
    }

    /** Cuts a service short where its server starts another. A service with no name has a server of its own. */
    private int[] namedServers(RecordedDay given, List<Visit> kept, double[] start, double[] end, List<String> names) {
        Map<String, Integer> latest = new HashMap<>();
        int[] server = new int[start.length];
        for (int i = 0; i < start.length; i++) {
            String name = kept.get(i).server();
            Integer before = name == null ? null : latest.put(name, i);
            if (before == null) {
                server[i] = names.size();
                names.add(name == null ? "" : name);
            } else {
                server[i] = server[before];
                if (end[before] > start[i]) {
                    note(given, kept.get(before), Fault.SERVER_ON_TWO);
                    end[before] = start[i];
                }
            }
        }
        return server;
    }

    private static int[] lastFreed(double[] start, double[] end) {
        PriorityQueue<Integer> underWay = new PriorityQueue<>(Comparator.comparingDouble(i -> end[i]));
        Deque<Integer> free = new ArrayDeque<>();
        int[] server = new int[start.length];
        for (int i = 0; i < start.length; i++) {
            while (!underWay.isEmpty() && end[underWay.peek()] <= start[i]) {
                free.push(server[underWay.remove()]);
            }
            server[i] = free.isEmpty() ? underWay.size() : free.pop();
            underWay.add(i);
        }
        return server;
    }

    private void note(RecordedDay day, Visit visit, Fault fault) {
        contradictions.add(new Contradiction(day.label(), visit.row(), fault));
    }

    private double round(double time) {
        return Math.rint(time / quantum) * quantum;
    }

    private double leastStep(VisitDay day) {
        double[] times = DoubleStream.concat(Arrays.stream(day.start), Arrays.stream(day.end))
                .sorted()
                .toArray();
        return IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 4 * quantum)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Whether servers' pauses bunch below some short length. Customers who come at random would end a pause about as often
     * in the next such length, even at twice their mean rate.
     */
    private static boolean backToBack(List<VisitDay> days, double meanService, double tick) {
        double[] pauses = days.stream()
                .flatMapToDouble(day -> IntStream.range(0, day.size()).mapToDouble(day::pauseBefore))
                .toArray();
        double span = days.stream()
                .mapToDouble(day -> day.size() == 0 ? 0 : day.start[day.size() - 1] - day.start[0])
                .sum();
        return DoubleStream.iterate(meanService / 5, length -> length >= tick, length -> length / 2)
                .anyMatch(length -> {
                    long within = Arrays.stream(pauses)
                            .filter(pause -> pause < length)
                            .count();
                    long next = Arrays.stream(pauses)
                                    .filter(pause -> pause < 2 * length)
                                    .count()
                            - within;
                    double chance = 2 * Math.exp(2 * length * pauses.length / span) * (double) (next + 5);
                    return within > BACK_TO_BACK * pauses.length && within > chance;
                });
    }

    /** From the waits of those whose server had finished before they came. Servers back from breaks make the tail. */
    private static double walk(List<VisitDay> days, double meanService) {
        double[] waits = days.stream()
                .flatMapToDouble(day -> IntStream.range(0, day.size())
                        .filter(i -> day.previous[i] >= 0 && day.end[day.previous[i]] < day.arrived[i])
                        .mapToDouble(i -> day.start[i] - day.arrived[i]))
                .sorted()
                .toArray();
        double median = waits.length < FEWEST_VISITS ? 0 : waits[waits.length / 2];
        return median == 0 || median > LONGEST_WALK * meanService
                ? 0
                : Math.min(waits[(int) (0.95 * waits.length)], 3 * median);
    }
}

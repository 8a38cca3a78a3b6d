package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.balkline.Learnt.Deterrent;
import org.balkline.visits.VisitDay;
import org.balkline.visits.VisitLog;

/**
 * Replays a log with arrivals, and measures each deterrent at each moment as it could be foreseen from the customers who had
 * come by then. Such a <i>forecast</i> must not look at later arrivals, or it would explain them by themselves. It need not be
 * right: {@link InverseWeighting} takes the true deterrents from the customers who met them.
 */
final class Timeline {
    /** The kinds of deterrent, by number. */
    static final List<Deterrent> DETERRENTS = List.of(Deterrent.values());

    static final int KINDS = DETERRENTS.size();
    static final int WAIT = DETERRENTS.indexOf(Deterrent.WAIT);
    static final int PLACE = DETERRENTS.indexOf(Deterrent.PLACE_IN_LINE);
    static final int PRESENT = DETERRENTS.indexOf(Deterrent.NUMBER_PRESENT);

    /**
     * States 0 to 2 have three or more, two and one server free. In state 3 all are busy, but nobody has waited since the
     * staff last grew, so there may be more.
     */
    private static final int UNSURE = 3;

    private static final int FULL = 4;

    /** The forecast waits fall in bins that each grow by this factor, and so span a factor of 600. */
    private static final double BIN_RATIO = 1.4;

    private static final int WAIT_BINS = 20;

    /** Counts up to this have a state each. Larger ones share states that are 3% wide. */
    private static final int EXACT = 64;

    private static final int MOST_STATES = 256;

    /** For each kind of forecast. */
    final Exposure[] exposures = new Exposure[KINDS];

    /** By the forecast wait, with each moment weighted by the stated chance of joining. */
    final Exposure joining;

    /** For each customer of the log: the cell in which they came, or −1 if the site was not open. */
    final int[] cell;

    /** By kind and then by customer: the state of the forecast when they came, and the deterrent that they met. */
    final int[][] state;

    final double[][] met;

    /** By the kind of forecast and its state: the time spent there, and that times each kind of forecast. */
    private final double[][] timeIn = new double[KINDS][MOST_STATES];

    private final double[][][] forecastSums = new double[KINDS][MOST_STATES][KINDS];

    private final Cells cells;
    private final VisitLog log;
    private final Stated stated;
    private final double wrapUp;
    private final double[] waitEdges = new double[WAIT_BINS];

    Timeline(Cells cells, double wrapUp, Stated stated) {
        this.cells = cells;
        this.stated = stated;
        this.wrapUp = wrapUp;
        log = cells.log;
        Arrays.setAll(exposures, kind -> new Exposure(cells.size(), kind == WAIT ? FULL + WAIT_BINS : MOST_STATES));
        joining = new Exposure(cells.size(), FULL + WAIT_BINS);
        cell = new int[log.size()];
        state = new int[KINDS][log.size()];
        met = new double[KINDS][log.size()];
        double usual = log.days().stream()
                .flatMapToDouble(day -> IntStream.range(0, day.size()).mapToDouble(i -> log.delay(day, i)))
                .filter(delay -> delay > 0)
                .average()
                .orElse(log.meanService());
        Arrays.setAll(waitEdges, bin -> bin == 0 ? 0 : usual / 10 * Math.pow(BIN_RATIO, bin - 1));
        int before = 0;
        for (int day = 0; day < cells.days(); day++) {
            new DayReplay(day, before).run();
            before += log.days().get(day).size();
        }
    }

    /** The mean forecast of a deterrent, over the time that a forecast spent in a state. */
    double forecast(int of, int kind, int number) {
        return timeIn[kind][number] > 0 ? forecastSums[kind][number][of] / timeIn[kind][number] : 0;
    }

    static int stateOfCount(double count) {
        return count <= EXACT
                ? (int) count
                : Math.min(EXACT + 1 + (int) (Math.log(count / EXACT) / 0.03), MOST_STATES - FULL - 1);
    }

    private final class DayReplay {
        private final int number;
        private final VisitDay day;
        private final int offset;

        /** Those who will be served, in order of arrival. */
        private final List<Integer> line = new ArrayList<>();

        /** The servers who are serving or wrapping up, in the order in which they will be done. */
        private final double[] busyUntil;

        private final int[] busyServer;
        private final double[] frees;
        private int busy;

        /** The staff at work: those who were busy when a wait last ended, or the most who have been busy since. */
        private int staff;

        private boolean sure;
        private int place;
        private double offered;
        private double now;
        private int here;
        private int nextWaiter;

        DayReplay(int number, int offset) {
            this.number = number;
            this.offset = offset;
            day = log.days().get(number);
            busyUntil = new double[day.servers];
            busyServer = new int[day.servers];
            frees = new double[day.servers];
            here = cells.first[number];
            now = day.opens();
        }

        void run() {
            double[] moments = new double[day.size()];
            int[] order = arrivalOrder(moments);
            foresee();
            for (int next = 0; next <= order.length; next++) {
                double arrival = next < order.length ? moments[next] : day.closes();
                for (double change = nextChange(); change <= arrival; change = nextChange()) {
                    spendUntil(change);
                    if (busy > 0 && busyUntil[0] <= change) {
                        release(0);
                    } else {
                        line.remove(Integer.valueOf(nextWaiter));
                        begin(nextWaiter++);
                        staff = busy;
                        sure = true;
                    }
                    foresee();
                }
                spendUntil(arrival);
                if (next < order.length) {
                    arrive(order[next]);
                    foresee();
                }
            }
        }

        /** Arrivals are spread over the clock's tick, or all would seem to come just after that tick's ends. */
        private int[] arrivalOrder(double[] moments) {
            SplittableRandom random = new SplittableRandom(day.size());
            Arrays.setAll(moments, i -> day.arrived[i] + (random.nextDouble() - 0.5) * 0.99 * log.tick());
            Arrays.sort(moments);
            return IntStream.range(0, day.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> day.arrived[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }

        private double nextChange() {
            while (nextWaiter < day.size() && log.delay(day, nextWaiter) == 0) {
                nextWaiter++;
            }
            double start = nextWaiter < day.size() ? day.start[nextWaiter] : Double.POSITIVE_INFINITY;
            return busy > 0 ? Math.min(start, busyUntil[0]) : start;
        }

        private void arrive(int visit) {
            int customer = offset + visit;
            double delay = log.delay(day, visit);
            double time = day.arrived[visit];
            boolean open = time >= day.opens() && time <= day.closes() && cells.open[here] > 0;
            cell[customer] = open ? here : -1;
            met[WAIT][customer] = delay;
            met[PLACE][customer] = delay > 0 ? line.size() + 1 : 0;
            met[PRESENT][customer] = line.size() + busy;
            for (int kind = 0; kind < KINDS; kind++) {
                state[kind][customer] = stateOf(kind, now);
                if (open) {
                    exposures[kind].addCustomer(here, state[kind][customer]);
                }
            }
            if (open) {
                joining.addCustomer(here, state[WAIT][customer]);
            }
            if (delay > 0) {
                line.add(visit);
            } else {
                begin(visit);
                sure &= busy <= staff;
                staff = Math.max(staff, busy);
            }
        }

        private void begin(int visit) {
            for (int i = 0; i < busy; i++) {
                if (busyServer[i] == day.server[visit]) {
                    release(i);
                }
            }
            int at = busy++;
            for (; at > 0 && busyUntil[at - 1] > day.end[visit] + wrapUp; at--) {
                busyUntil[at] = busyUntil[at - 1];
                busyServer[at] = busyServer[at - 1];
            }
            busyUntil[at] = day.end[visit] + wrapUp;
            busyServer[at] = day.server[visit];
        }

        private void release(int index) {
            busy--;
            System.arraycopy(busyUntil, index + 1, busyUntil, index, busy - index);
            System.arraycopy(busyServer, index + 1, busyServer, index, busy - index);
        }

        /** When a newcomer would start, if the busy servers took the line in order: Kiefer and Wolfowitz's recursion. */
        private void foresee() {
            place = line.isEmpty() && (busy < staff || !sure) ? 0 : line.size() + 1;
            if (place == 0) {
                return;
            }
            int servers = Math.max(busy, 1);
            System.arraycopy(busyUntil, 0, frees, 0, busy);
            if (busy == 0) {
                frees[0] = nextWaiter < day.size() ? day.start[nextWaiter] : now;
            }
            for (int visit : line) {
                double done = frees[0] + day.end[visit] - day.start[visit] + wrapUp;
                int at = 0;
                for (; at + 1 < servers && frees[at + 1] < done; at++) {
                    frees[at] = frees[at + 1];
                }
                frees[at] = done;
            }
            offered = frees[0];
        }

        private int stateOf(int kind, double time) {
            if (kind == PRESENT) {
                return stateOfCount(line.size() + busy);
            }
            if (place == 0) {
                return Math.max(UNSURE - (staff - busy), 0);
            }
            if (kind == PLACE) {
                return FULL + stateOfCount(place - 1);
            }
            int bin = 0;
            while (bin + 1 < WAIT_BINS && offered - waitEdges[bin + 1] > time) {
                bin++;
            }
            return FULL + bin;
        }

        /** Goes on piece by piece, in each of which the cell and all states stay the same. */
        private void spendUntil(double time) {
            double last = Math.min(time, day.closes());
            while (now < last) {
                while (cells.until[here] <= now) {
                    here++;
                }
                int byWait = stateOf(WAIT, now);
                double end = Math.min(last, cells.until[here]);
                end = byWait > FULL ? Math.min(end, offered - waitEdges[byWait - FULL]) : end;
                double length = cells.open[here] > 0 ? cells.openBetween(number, now, end) : 0;
                for (int kind = 0; kind < KINDS; kind++) {
                    int own = kind == WAIT ? byWait : stateOf(kind, now);
                    exposures[kind].addTime(here, own, length);
                    timeIn[kind][own] += length;
                    double[] sums = forecastSums[kind][own];
                    sums[WAIT] += place == 0 ? 0 : length * Math.max(offered - (now + end) / 2, 0);
                    sums[PLACE] += length * place;
                    sums[PRESENT] += length * (line.size() + busy);
                }
                int atWork = place == 0 ? Math.max(staff, busy + 1) : busy;
                joining.addTime(here, byWait, length * stated.joins(line.size() + busy, atWork, (now + end) / 2));
                now = end;
            }
        }
    }
}

package org.balkline.timestamps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.balkline.propagation.Propagator;
import org.balkline.propagation.RateMatrix;
import org.balkline.propagation.RateMatrix.Feed;
import org.balkline.propagation.SparseMatrix;
import org.balkline.timestamps.IdleServers.Choice;

/**
 * The law of a line that nobody recorded, given the starts so far. Its states are the number waiting while no server is
 * ready, and one more in which some server is. It is kept at a few arrival rates side by side, called <i>nodes</i>. Further
 * lanes may carry the binomial moments of the number lost.
 */
final class HiddenLine {
    static final int NODES = 3;
    static final int MIDDLE = 1;

    /** Each of the many short steps may err by this, and a length with less of the probability is dropped. */
    private static final double TOLERANCE = 1e-5;

    /** A line that is so unlikely is not stepped, as no run of starts would make it likely. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Whoever finds a line this long is lost. */
    private static final int LONGEST = 512;

    /** By node, the logarithm of the density of the starts in this cell. */
    final double[] logChance = new double[NODES];

    private final int lanes;
    private final double renegeRate;
    private final Map<Integer, Propagator> steppers = new HashMap<>();
    private double[] rates = new double[NODES];

    /** By lane, and then by the number waiting and the node. */
    private double[][] waiting;

    /** By lane and node: some server was ready before the last span, or the first became so in it. */
    private final double[][] ready;

    private final double[][] fresh;
    private double waitingBefore;

    HiddenLine(boolean withLosses, double renegeRate) {
        lanes = withLosses ? 3 : 1;
        this.renegeRate = renegeRate;
        waiting = new double[lanes][4 * NODES];
        ready = new double[lanes][NODES];
        fresh = new double[lanes][NODES];
        Arrays.fill(ready[0], 1);
    }

    private int lengths() {
        return waiting[0].length / NODES;
    }

    /** Starts a cell from the mixture of the nodes, with nobody lost yet. */
    void enter(double[] nodeRates, double[] weights) {
        rates = nodeRates;
        steppers.clear();
        Arrays.fill(logChance, 0);
        for (double[][] part : List.of(waiting, ready)) {
            for (int at = 0; at < part[0].length; at += NODES) {
                double mixed = 0;
                for (int node = 0; node < NODES; node++) {
                    mixed += weights[node] * part[0][at + node];
                }
                for (int lane = 0; lane < lanes; lane++) {
                    Arrays.fill(part[lane], at, at + NODES, lane == 0 ? mixed : 0);
                }
            }
        }
    }

    /**
     * Crosses a span with no start, for as long as no server is ready.
     *
     * @param first the time until the first server became ready, if one did
     * @param rest the time after that
     * @param noneReady the chance that none did
     * @param busy tells apart the rules by number waiting
     * @param joins the chance of joining, by number waiting, while none is
     */
    void cross(double first, double rest, double noneReady, int busy, IntToDoubleFunction joins) {
        waitingBefore = sum(waiting[0], 1, MIDDLE);
        // Where a server is as good as never ready for an empty line, the moment does not matter, and one step will do.
        double before = 1 - noneReady < NEGLIGIBLE ? first + rest : first;
        step(before, busy, joins);
        for (int lane = 0; lane < lanes; lane++) {
            for (int node = 0; node < NODES; node++) {
                fresh[lane][node] = waiting[lane][node] * (1 - noneReady);
            }
        }
        step(first + rest - before, busy, joins);
        waitingBefore *= noneReady;
        for (double[] lane : waiting) {
            for (int at = 0; at < lane.length; at++) {
                lane[at] *= noneReady;
            }
        }
    }

    /** Ends that span where a server was ready: all through it, or for its rest. Each has a mean chance of joining. */
    void nobodyJoins(double whole, double joinsInWhole, double rest, double joinsInRest) {
        nobodyJoins(ready, whole, joinsInWhole);
        nobodyJoins(fresh, rest, joinsInRest);
    }

    private void nobodyJoins(double[][] part, double time, double joins) {
        for (int node = 0; node < NODES; node++) {
            if (lanes > 1) {
                double balks = rates[node] * time * (1 - joins);
                part[2][node] += balks * (part[1][node] + balks * part[0][node] / 2);
                part[1][node] += balks * part[0][node];
            }
            double none = Math.exp(-Math.min(rates[node] * time * joins, 100));
            for (double[] lane : part) {
                lane[node] *= none;
            }
        }
    }

    private void step(double time, int busy, IntToDoubleFunction joins) {
        double mass = sum(waiting[0], 0, NODES - 1);
        if (time <= 0 || mass < NEGLIGIBLE) {
            return;
        }
        int used = lengths();
        while (used > 1 && waiting[0][used * NODES - 1] < TOLERANCE * mass) {
            used--;
        }
        double arrivals = rates[NODES - 1] * time;
        double wanted = Math.min(used + arrivals + 3 * Math.sqrt(arrivals) + 2, LONGEST);
        // Lengths come in a few sizes, so that their steppers are built seldom.
        int grain = Math.max(Integer.highestOneBit((int) wanted) / 2, 4);
        int lengths = (int) Math.ceil(wanted / grain) * grain;
        for (int lane = 0; lengths != lengths() && lane < lanes; lane++) {
            waiting[lanes - 1 - lane] = Arrays.copyOf(waiting[lanes - 1 - lane], lengths * NODES);
        }
        waiting = steppers.computeIfAbsent(busy * 2 * LONGEST + lengths, unused -> stepper(lengths, joins))
                .advance(waiting, time, TOLERANCE);
    }

    private Propagator stepper(int lengths, IntToDoubleFunction joins) {
        int rows = lengths * NODES;
        SparseMatrix.Builder moves = new SparseMatrix.Builder(rows, rows);
        SparseMatrix.Builder losses = new SparseMatrix.Builder(rows, rows);
        boolean reachable = true;
        for (int length = 0; length < lengths; length++) {
            double chance = reachable && length + 1 < lengths ? joins.applyAsDouble(length) : 0;
            // A rule need not be a probability at a length that the line cannot reach.
            reachable = chance > 0;
            for (int node = 0; node < NODES; node++) {
                int row = length * NODES + node;
                if (length > 0 && renegeRate > 0) {
                    moves.add(row, row - NODES, length * renegeRate);
                    losses.add(row, row - NODES, length * renegeRate);
                }
                if (chance > 0) {
                    moves.add(row, row + NODES, rates[node] * chance);
                }
                if (chance < 1) {
                    losses.add(row, row, rates[node] * (1 - chance));
                }
            }
        }
        SparseMatrix lost = losses.build();
        List<Feed> feeds = lanes == 1 ? List.of() : List.of(new Feed(0, 1, 1, lost), new Feed(1, 2, 1, lost));
        return Propagator.of(new RateMatrix(moves.build(), new double[rows], feeds));
    }

    /**
     * What a start says at the middle node.
     *
     * @param waited the chance that its customer had waited
     * @param waitedAllAlong that somebody was also waiting when the span began
     * @param freshShare of the chance that some server is still ready, the share in which none was before the span
     */
    record Verdict(double waited, double waitedAllAlong, double freshShare) {}

    /**
     * Observes a start.
     *
     * @param hazard its rate if a customer was waiting
     * @param joins the chance that a newcomer joins while a server is ready
     */
    Verdict start(double hazard, double joins, Choice ofReady, Choice ofFresh) {
        double waited = hazard * sum(waiting[0], 1, MIDDLE);
        double freshLeft = fresh[0][MIDDLE] * (ofFresh.chosen() - ofFresh.last());
        double left = freshLeft + ready[0][MIDDLE] * (ofReady.chosen() - ofReady.last());
        for (int lane = 0; lane < lanes; lane++) {
            double[] line = waiting[lane];
            for (int at = 0; at < line.length; at++) {
                line[at] = at + NODES < line.length ? hazard * line[at + NODES] : 0;
            }
            for (int node = 0; node < NODES; node++) {
                double old = ready[lane][node] * rates[node] * joins;
                double young = fresh[lane][node] * rates[node] * joins;
                line[node] += old * ofReady.last() + young * ofFresh.last();
                ready[lane][node] =
                        old * (ofReady.chosen() - ofReady.last()) + young * (ofFresh.chosen() - ofFresh.last());
            }
        }
        double all = normalize();
        return new Verdict(
                waited / all, Math.min(hazard * waitingBefore, waited) / all, left > 0 ? freshLeft / left : 1);
    }

    /** Ends a span with no start, and returns the share of the ready state that is new in it. */
    double pause() {
        double share = fresh[0][MIDDLE] > 0 ? fresh[0][MIDDLE] / (fresh[0][MIDDLE] + ready[0][MIDDLE]) : 0;
        for (int lane = 0; lane < lanes; lane++) {
            for (int node = 0; node < NODES; node++) {
                ready[lane][node] += fresh[lane][node];
            }
        }
        normalize();
        return share;
    }

    /** Returns the middle node's sum. After what cannot happen, a node starts again with a server ready. */
    private double normalize() {
        double middle = 0;
        for (int node = 0; node < NODES; node++) {
            ready[0][node] += 1e-200;
            double total = moment(0, node);
            logChance[node] += Math.log(total);
            middle = node == MIDDLE ? total : middle;
            for (int lane = 0; lane < lanes; lane++) {
                ready[lane][node] /= total;
                for (int at = node; at < waiting[lane].length; at += NODES) {
                    waiting[lane][at] /= total;
                }
            }
        }
        return middle;
    }

    private double moment(int lane, int node) {
        return ready[lane][node] + sum(waiting[lane], 0, node);
    }

    /** The mean number lost in this cell. */
    double lost(int node) {
        return Math.max(moment(1, node), 0);
    }

    double lostVariance(int node) {
        return Math.max(2 * moment(2, node) + lost(node) * (1 - lost(node)), 0);
    }

    private static double sum(double[] lane, int fromLength, int node) {
        double sum = 0;
        for (int at = fromLength * NODES + node; at < lane.length; at += NODES) {
            sum += lane[at];
        }
        return sum;
    }
}

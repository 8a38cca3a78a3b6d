package org.balkline.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.balkline.propagation.Propagator;
import org.balkline.propagation.RateMatrix;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Limits;

/**
 * Carries the state of the queue through a period, on the lengths that it is likely to visit. So the cost follows the
 * spread of the queue and not its length. {@link LineCap} chooses both ends of that range, and what passes them is
 * measured. A queue that travels far is followed in several ranges, one after another. For one thread.
 */
public final class QueueFlow {
    /**
     * One piece of time.
     *
     * @param end the state afterwards
     * @param integral the time spent in each row
     * @param emptied for {@link #ofThoseAhead}, the probability that a server became free
     */
    public record Passage(StateVector end, StateVector integral, double emptied) {
        private Passage then(Passage later) {
            return new Passage(later.end, integral.plus(1, later.integral), emptied + later.emptied);
        }
    }

    /** A time is halved if its range is wider than twice the queue's spread, plus about this many lengths. */
    private static final int NARROW = 256;

    /** A smaller probability may be no more than the constant that keeps subnormals out of a series. */
    private static final double NOTHING = 1e-200;

    private final PeriodChain chain;
    private final double arrivalRate;
    private final BirthDeathChain line;
    private final Runnable checkStop;

    /** The shortest queue that is followed, and the rate at which the rest vanish. */
    private final int floor;

    private final double decay;

    private double mostWork = Limits.UPDATES;

    private QueueFlow(PeriodChain chain, double arrivalRate, int floor, double decay, Runnable checkStop) {
        this.chain = chain;
        this.arrivalRate = arrivalRate;
        this.floor = floor;
        this.decay = decay;
        this.checkStop = checkStop;
        line = chain.line(arrivalRate);
    }

    public static QueueFlow of(PeriodChain chain, double arrivalRate, Runnable checkStop) {
        return new QueueFlow(chain, arrivalRate, 0, 0, checkStop);
    }

    /** Those ahead of a waiting customer, until a server is free or the customer gives up. All must start busy. */
    public static QueueFlow ofThoseAhead(PeriodChain chain, Runnable checkStop) {
        return new QueueFlow(chain, 0, chain.servers, chain.impatience, checkStop);
    }

    /** Refuses, with the parameter {@code horizon}, to go on past about this many products. */
    public QueueFlow limitedTo(double products) {
        mostWork = products;
        return this;
    }

    /** The errors of the end add up to about the allowance at most, and those of the integral to the time times that. */
    public Passage cross(StateVector start, double time, double allowance) {
        return cross(start, new double[] {time}, allowance).get(0);
    }

    /** The same for pieces of time that follow each other. */
    public List<Passage> cross(StateVector given, double[] pieces, double allowance) {
        checkStop.run();
        double share = Math.max(allowance / 8, NOTHING);
        double time = Arrays.stream(pieces).sum();
        StateVector start = given.trimmed(share);
        if (start.isEmpty() || time == 0) {
            return Collections.nCopies(pieces.length, new Passage(start, StateVector.ZERO, 0));
        }
        int shortest = chain.inSystem(start.first);
        int longest = chain.longest(start);
        double[] byLength = new double[longest - shortest + 1];
        double[] downward = new double[byLength.length];
        for (int i = 0; i < start.values.length; i++) {
            int length = chain.inSystem(start.first + i);
            byLength[length - shortest] += Math.abs(start.values[i]);
            downward[longest - length] += Math.abs(start.values[i]);
        }
        double logRisk = chain.unevenness * Math.min(Math.log(share), -3);
        int room = (int) Math.min(2 * byLength.length + NARROW - logRisk, Limits.ROWS);
        int hi = LineCap.rarelyPassed(List.of(line), shortest, byLength, time, logRisk, longest + room);
        int deepest = Math.min(longest - floor, longest - shortest + room);
        int lo = longest - LineCap.rarelyPassed(List.of(line.mirrored(longest)), 0, downward, time, logRisk, deepest);
        if (hi - longest == room || shortest - lo == room) {
            return inHalves(start, pieces, allowance);
        }
        while (true) {
            Range range = new Range(lo, hi, start);
            List<Passage> passed = range.cross(pieces, share / pieces.length);
            boolean lowEnough = lo == floor || Math.abs(range.below) <= 2 * share;
            boolean highEnough = Math.abs(range.above) <= 2 * share;
            if (lowEnough && highEnough) {
                return passed;
            }
            int wider = LineCap.longer(hi - lo, Limits.ROWS) - (hi - lo);
            lo = lowEnough ? lo : Math.max(lo - wider, floor);
            for (; !highEnough && wider > 0 && line.up().applyAsDouble(hi) > 0; wider--) {
                hi++;
            }
        }
    }

    private List<Passage> inHalves(StateVector start, double[] pieces, double allowance) {
        double[] parts = pieces.length > 1 ? pieces : new double[] {pieces[0] / 2, pieces[0] / 2};
        int half = parts.length / 2;
        List<Passage> passed = new ArrayList<>(cross(start, Arrays.copyOf(parts, half), allowance / 2));
        passed.addAll(cross(passed.get(half - 1).end, Arrays.copyOfRange(parts, half, parts.length), allowance / 2));
        return pieces.length > 1 ? passed : List.of(passed.get(0).then(passed.get(1)));
    }

    /** The rows of some lengths, between two states that keep whatever passes below and above them. */
    private final class Range {
        private final int first;
        private final Propagator propagator;
        private final StateVector start;
        private final boolean atFloor;

        double below;
        double above;

        Range(int lo, int hi, StateVector start) {
            this.start = start;
            Generator moves = chain.generator(hi, arrivalRate > 0);
            first = moves.rows.below(lo);
            atFloor = lo == floor;
            SparseMatrix within = moves.between(first, moves.rows.below(hi + 1), arrivalRate);
            double[] vanishing = new double[within.rows];
            Arrays.fill(vanishing, 1, within.rows - 1, decay);
            propagator = new Propagator(RateMatrix.of(within, vanishing), checkStop);
        }

        List<Passage> cross(double[] pieces, double allowance) {
            double tolerance = Math.min(4 * allowance / start.norm(), 1e-3);
            double[] now = start.on(first - 1, first - 1 + propagator.rows());
            double total = start.total();
            // A law keeps its total but for rounding, which would add up over millions of steps.
            boolean isLaw = floor == 0 && decay == 0 && total > start.norm() / 2;
            List<Passage> passed = new ArrayList<>();
            for (double time : pieces) {
                double work = propagator.cost(time, tolerance);
                Limits.check("horizon", "products", work, mostWork);
                mostWork -= work;
                Propagator.Passage next = propagator.integrate(now, time, tolerance);
                now = next.end();
                StateVector end = inside(now).trimmed(allowance);
                StateVector spent = inside(next.integral()).trimmed(NOTHING * time);
                passed.add(new Passage(
                        isLaw ? withTotal(end, total) : end,
                        isLaw ? withTotal(spent, total * time) : spent,
                        atFloor && now[0] > NOTHING ? now[0] - below : 0));
                below = now[0];
                above = now[now.length - 1];
            }
            return passed;
        }

        private StateVector inside(double[] values) {
            return new StateVector(first, Arrays.copyOfRange(values, 1, values.length - 1));
        }

        private static StateVector withTotal(StateVector vector, double total) {
            return vector.total() > 0 ? vector.times(total / vector.total()) : vector;
        }
    }
}

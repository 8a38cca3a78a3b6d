package org.balkline.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;
import org.balkline.day.DaySpan;
import org.balkline.day.QueueLengths;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/** The one-dimensional chain on (ℓ, s), with k summed out and the queue followed up to a cap. */
public final class Chain {
    public final Problem problem;
    public final int cap;

    /** 1, or K + 1 if the rows know k. */
    public final int layers;

    /** The most rows in any period. */
    public final int mostRows;

    /** Whether θ covers balks too, as in the paper. Only the generating function needs that. */
    public final boolean balksAreSteps;

    /** For the start, then for each period. */
    private final StateRows[] rows;

    private final @Nullable Generator[] generators;
    private final @Nullable SparseMatrix[] handovers;
    private @Nullable OverflowRow overflow;
    private long keptBytes;
    private int borrowed = -1;

    public Chain(Problem problem, int cap, boolean balksAreSteps) {
        this(problem, cap, 1, balksAreSteps);
    }

    private Chain(Problem problem, int cap, int layers, boolean balksAreSteps) {
        this.problem = problem;
        this.cap = cap;
        this.layers = layers;
        this.balksAreSteps = balksAreSteps;
        DaySpan span = problem.span;
        rows = new StateRows[span.periodCount() + 1];
        rows[0] = new StateRows(span.mechanism(-1), cap, layers);
        Map<Integer, StateRows> byStaff = new HashMap<>();
        int most = rows[0].count;
        for (int period = 0; period < span.periodCount(); period++) {
            ServiceMechanism mechanism = span.mechanism(period);
            rows[period + 1] = span.handsOver(period)
                    ? byStaff.computeIfAbsent(span.servers(period), staff -> new StateRows(mechanism, cap, layers))
                    : rows[period];
            most = Math.max(most, rows[period + 1].count);
        }
        mostRows = most;
        generators = new Generator[span.periodCount()];
        handovers = new SparseMatrix[span.periodCount()];
    }

    /** The least cap that covers this length and ends a group of lengths, or all lengths if that is near. */
    public static int capFor(Problem problem, double length) {
        double cap = Math.ceil((Math.max(length, problem.span.queue.initialInSystem()) + 1) / QueueLengths.GROUP)
                        * QueueLengths.GROUP
                - 1;
        boolean all = !problem.admitsOverflowRow() || 1.25 * cap >= problem.span.longest();
        return all ? problem.span.longest() : (int) cap;
    }

    /** Whether paths that matter could pass the cap. */
    public boolean overflows() {
        return cap < problem.span.longest();
    }

    public Chain longer() {
        return new Chain(problem, capFor(problem, LineCap.longer(cap, problem.span.longest())), balksAreSteps);
    }

    /** The chain on (k, ℓ, s) that stops at K, if it is small enough. A large tilt makes K its usual count. */
    public Optional<Chain> withCounts() {
        int longest = problem.span.longest();
        double count = (problem.count() + 1.0) * (longest + 1) * mostRows / (cap + 1);
        boolean affordable = layers == 1
                && problem.count() > 0
                && count <= Limits.LAYERED_ROWS
                && count * steps() <= Limits.LAYERED_UPDATES;
        return affordable
                ? Optional.of(new Chain(problem, longest, problem.count() + 1, balksAreSteps))
                : Optional.empty();
    }

    /** A period's rows. Period −1 stands for the start, before any change of staff at that moment. */
    public StateRows rows(int period) {
        return rows[period + 1];
    }

    /** Generators are kept while there is room, and rebuilt when needed after that. */
    public Generator generator(int period) {
        Generator generator = generators[period];
        if (generator == null) {
            double[] beta = new double[cap + 1];
            Arrays.setAll(beta, inSystem -> problem.span.beta(period, inSystem));
            generator = new Generator(
                    rows(period),
                    problem.span.mechanism(period),
                    problem.span.arrivalRate(period),
                    beta,
                    problem.condition.counted());
            generators[period] = generator;
            keptBytes += 16L * generator.target.length + 32L * generator.rows.count;
            if (keptBytes > HeapBudget.forTransitions()) {
                if (borrowed >= 0) {
                    generators[borrowed] = null;
                }
                borrowed = period;
            }
        }
        return generator;
    }

    /** Whether {@link #generator(int)} only reads, so that any thread may call it. */
    public boolean keepsAllGenerators() {
        return Arrays.stream(generators).allMatch(Objects::nonNull);
    }

    /** The jump at the start of a period for which {@link DaySpan#handsOver} holds. Any thread may call it. */
    public synchronized SparseMatrix handover(int period) {
        SparseMatrix handover = handovers[period];
        if (handover == null) {
            handover = rows(period - 1).handoverTo(rows(period));
            handovers[period] = handover;
        }
        return handover;
    }

    OverflowRow overflow(double tilt) {
        if (overflow == null || overflow.tilt != tilt) {
            overflow = OverflowRow.of(this, tilt);
        }
        return overflow;
    }

    /** The weights of the first rows at the start. The other rows have none. */
    public Scale start() {
        return problem.start != null ? problem.start : Scale.of(opening(problem.span.queue));
    }

    /** p(0), on the rows up to the line at opening. */
    public static double[] opening(BalkingQueue queue) {
        return opening(queue.mechanism(0), queue.initialInSystem());
    }

    static double[] opening(ServiceMechanism mechanism, int line) {
        double[] initial = mechanism.initial();
        double total = Arrays.stream(initial).sum();
        if (initial.length != mechanism.phases(0)
                || !(Math.abs(total - 1) <= 1e-12)
                || Arrays.stream(initial).anyMatch(p -> p < 0)) {
            throw new InvalidInputException(
                    "mechanism",
                    "needs one initial probability for each phase of the empty system, summing to 1, but has "
                            + Arrays.toString(initial));
        }
        double[] mass = Arrays.stream(initial).map(p -> p / total).toArray();
        if (line == 0) {
            return mass;
        }
        double[] joins = new double[line + 1];
        Arrays.fill(joins, 0, line, 1);
        StateRows states = new StateRows(mechanism, line, 1);
        mass = Arrays.copyOf(mass, states.count);
        new Generator(states, mechanism, 1, joins, TransitionKind.JOIN).fill(mass);
        return mass;
    }

    /** h at the end, on the last period's rows and, if asked, the overflow row. */
    public Scale end(boolean withOverflowRow) {
        StateRows last = rows(problem.span.periodCount() - 1);
        return problem.terminal != null
                ? problem.terminal.repeated(layers)
                : Scale.ones(last.count + (withOverflowRow ? 1 : 0));
    }

    /** Roughly the steps of one sweep. A rate that all rows share costs nothing, but each counted event is a step. */
    public double steps() {
        double steps = 0;
        for (int period = 0; period < generators.length; period++) {
            steps += steps(period);
        }
        return steps + problem.count();
    }

    public double steps(int period) {
        Generator moves = generator(period);
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int row = 0; row < moves.rows.count; row++) {
            double out = moves.joining[row] + moves.serving[row];
            least = Math.min(least, problem.conditioned() ? out : 0);
            most = Math.max(most, out + (balksAreSteps ? moves.balking[row] : 0));
        }
        return (most - least) * problem.span.length(period);
    }
}

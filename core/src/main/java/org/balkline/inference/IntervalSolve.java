package org.balkline.inference;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.day.CountCondition;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.Sweeps;
import org.balkline.guide.Guide;
import org.balkline.levels.LevelNodes;
import org.balkline.levels.LevelPrior;
import org.balkline.paths.PathEvents;
import org.balkline.paths.PathGroups;
import org.balkline.runtime.Progress;
import org.balkline.runtime.SideBySide;
import org.jspecify.annotations.Nullable;

/**
 * One interval's backward sweeps, at each of its levels of demand, from a guess g at its start and with a terminal
 * vector for the later counts. They give an upper bound on the terminal vector of the interval before, and then serve
 * the forward sweeps from any start that g covers.
 */
final class IntervalSolve {
    /**
     * An interval, and what its guides say of it.
     *
     * @param times its own, with its two ends
     * @param levels the law of its level given the counts so far
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Outline(
            DaySpan span, CountCondition condition, double[] times, LevelPrior prior, List<LevelPrior.Node> levels) {
        Problem at(double level, double[] start, @Nullable Scale terminal) {
            return new Problem(span.scaledBy(level), condition, times, Scale.of(start), terminal);
        }
    }

    /**
     * What the forward sweeps found.
     *
     * @param laws at each of the interval's times
     * @param ends at its end, for each level
     * @param weights of the levels
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Forward(List<Marginal> laws, List<Law> ends, double[] weights, Account account) {}

    /** The forward sweep at one level. */
    private record Swept(List<Marginal> laws, Law last, double lostShare, Account account) {}

    /** Hears of the joint law at one level. */
    @FunctionalInterface
    interface WeightedListener {
        void read(int output, Marginal law, double weight);
    }

    /** Keeps a bound positive where it underflows. */
    private static final double TINY = 1e-290;

    /** About as many levels as an interval takes, for the progress bar. */
    private static final int USUAL_NODES = 30;

    final double[] start;

    /** For each row, at least the probability of starting there, given all counts from here on and g. */
    final double[] upper;

    /** How much lower that probability can be. */
    final double[] slack;

    private final Outline outline;
    private final @Nullable Scale terminal;
    private final Setup setup;
    private final LevelNodes<AtLevel> nodes;

    /** The sweeps at one level. Their memory is given up when the heap is short, and they are then redone. */
    private final class AtLevel {
        final double level;
        final double lightness;
        final double logProbability;
        final double lostShare;

        /** The law of the first row, and the guide's bound on it. */
        final double[] mass;

        final double[] most;
        private SoftReference<SpanInference> kept;

        /** With the tilt that this level had, so that its sweeps are redone to the same bits. */
        private final Setup own;

        AtLevel(LevelNodes.Request request, Setup own, Progress progress) {
            this.own = own;
            level = request.level();
            lightness = request.lightness();
            SpanInference span = plan();
            Sweeps.Result result = span.sweeps.runBackward(setup.lanes(), share(setup.strictest()), progress);
            kept = new SoftReference<>(span);
            logProbability = result.logProbability();
            lostShare = result.lostShare();
            Guide guide = span.sweeps.planner.plan().guide;
            double[] q = Arrays.copyOf(result.atStart(), start.length);
            double total = result.tilted() * guide.total;
            mass = new double[start.length];
            most = new double[start.length];
            Arrays.setAll(mass, row -> guide.startingMass[row] * q[row] / total);
            Arrays.setAll(most, row -> guide.startingMass[row] * guide.start.mantissa[row] / total);
        }

        double share(double all) {
            return outline.prior.cv == 0 ? all : ErrorBudget.levelShare(all, lightness);
        }

        private SpanInference plan() {
            return own.losing(share(setup.strictest())).plan(outline.at(level, start, terminal));
        }

        Swept sweep(Lanes lanes, double all, Inference.@Nullable Listener listener, Progress progress) {
            SpanInference span = span();
            SpanInference.Carry carry = span.carry(
                    lanes, share(Math.max(all, setup.strictest())), outline.times.length - 1, listener, progress);
            Sweeps.Result result = carry.result();
            Account account = span.account(0, result.estimated(), result.engine());
            return new Swept(carry.laws(), carry.last(), result.lostShare() + lostShare, account);
        }

        private SpanInference span() {
            SpanInference span = kept.get();
            if (span == null) {
                span = plan();
                span.sweeps.runBackward(setup.lanes(), share(setup.strictest()), Progress.silent());
                kept = new SoftReference<>(span);
            }
            return span;
        }
    }

    /** Sweeps backward, and loses at most the setup's strictest share. {@code power} is as in {@link LevelPrior#error}. */
    IntervalSolve(
            Outline outline, double[] start, @Nullable Scale terminal, Setup setup, int power, Progress progress) {
        this.outline = outline;
        this.start = start;
        this.terminal = terminal;
        this.setup = setup;
        LevelPrior prior = outline.prior;
        double usual = Collections.max(outline.levels, Comparator.comparingDouble(LevelPrior.Node::weight))
                .level();
        nodes = new LevelNodes<>(
                prior,
                Math.log(Math.max(usual, prior.finest(1) * prior.finest(1))),
                prior.safeStep(outline.levels, setup.quadrature() / 16, power),
                setup.strictest(),
                new LevelSolves<>(outline.span, setup, AtLevel::new, progress, prior.cv == 0 ? 1 : USUAL_NODES),
                solved -> solved.logProbability);
        while (nodes.error(power) > setup.quadrature()) {
            nodes.refine();
        }
        upper = new double[start.length];
        slack = new double[start.length];
        double[] weights = nodes.weights();
        List<AtLevel> levels = nodes.values();
        for (int i = 0; i < weights.length; i++) {
            AtLevel level = levels.get(i);
            for (int row = 0; row < start.length; row++) {
                double high = Math.min(Math.max(level.mass[row], 0) + level.lostShare, level.most[row]);
                upper[row] += start[row] > 0 ? Math.max(weights[i] * high, TINY) : 0;
                slack[row] += weights[i] * Math.min(2 * level.lostShare, high);
            }
        }
    }

    /** Of this interval's count and all that the terminal vector stands for, under g. */
    double logProbability() {
        return nodes.logTotal();
    }

    /** The terminal vector of the interval before, over {@link #logProbability}. */
    Scale earlierTerminal() {
        double[] ratio = new double[start.length];
        Arrays.setAll(ratio, row -> start[row] > 0 ? upper[row] / start[row] : Double.POSITIVE_INFINITY);
        // No path with the earlier counts ends in the other rows, so they take the value that disturbs the guide least.
        double least = Arrays.stream(ratio).min().orElseThrow();
        Arrays.setAll(ratio, row -> start[row] > 0 ? ratio[row] : least);
        return Scale.of(ratio);
    }

    /** The weight of each level, for a start that is g times these factors. */
    private double[] weights(IntToDoubleFunction factor) {
        double[] weights = nodes.weights();
        List<AtLevel> levels = nodes.values();
        for (int i = 0; i < weights.length; i++) {
            double[] mass = levels.get(i).mass;
            double sum = IntStream.range(0, start.length)
                    .mapToDouble(row -> factor.applyAsDouble(row) * mass[row])
                    .sum();
            weights[i] *= Math.max(sum, 0);
        }
        return weights;
    }

    /**
     * Sweeps forward from the start that the lanes carry, and loses about this share of the law under g. Returns null if
     * that start weighs no more than what the backward sweeps lost.
     */
    @Nullable
    Forward carry(Lanes lanes, double share, @Nullable WeightedListener listener, Progress progress) {
        double[] before = nodes.weights();
        double[] after = weights(row -> lanes.atStart(0, row));
        double total = Arrays.stream(after).sum();
        List<AtLevel> levels = nodes.values();
        double lost = nodes.tail();
        List<Integer> kept = new ArrayList<>();
        for (int i = 0; i < after.length; i++) {
            if (after[i] > 2 * before[i] * levels.get(i).lostShare) {
                kept.add(i);
            } else {
                // The start has less weight at this level than the sweeps may lose.
                lost += after[i] + before[i] * levels.get(i).lostShare;
            }
        }
        if (kept.isEmpty()) {
            return null;
        }
        double[] weights = kept.stream().mapToDouble(i -> after[i] / total).toArray();
        SideBySide.Solve<Swept> sweep = (index, part) -> levels.get(kept.get(index))
                .sweep(
                        lanes,
                        share,
                        listener == null ? null : (output, law) -> listener.read(output, law, weights[index]),
                        part);
        // A listener hears of the levels in order.
        List<Swept> swept = listener == null
                ? setup.sideBySide(outline.span, kept.size(), sweep, progress)
                : SideBySide.run(setup.workspace(), 1, kept.size(), sweep, progress);
        Account account = Account.EMPTY;
        for (int i = 0; i < weights.length; i++) {
            lost += before[kept.get(i)] * swept.get(i).lostShare;
            account = account.mixedWith(swept.get(i).account, weights[i]);
        }
        List<Marginal> mixed = IntStream.range(0, outline.times.length)
                .mapToObj(output -> Marginal.mixture(
                        swept.stream().map(level -> level.laws.get(output)).toList(), weights))
                .toList();
        List<Law> ends = swept.stream().map(Swept::last).toList();
        return new Forward(mixed, ends, weights, account.plus(lost / total, nodes.error(lanes.order())));
    }

    /** One path from each of these rows. */
    List<PathEvents> draw(int[] rows, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<Integer, double[]> byRow = new HashMap<>();
        long[] groups = new long[rows.length];
        for (int path = 0; path < rows.length; path++) {
            double[] weights = byRow.computeIfAbsent(rows[path], row -> weights(other -> other == row ? 1 : 0));
            groups[path] = (long) PathGroups.choose(weights, random) * start.length + rows[path];
        }
        List<AtLevel> levels = nodes.values();
        PathGroups.Sampler sampler = (group, count, own, part) -> {
            double[] from = new double[start.length];
            from[(int) (group % start.length)] = 1;
            double level = levels.get((int) (group / start.length)).level;
            return setup.withOwnTilts().plan(outline.at(level, from, terminal)).draw(count, own, part);
        };
        return PathGroups.draw(groups, seed, sampler, progress);
    }
}

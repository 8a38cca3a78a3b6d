package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.day.DaySpan;
import org.balkline.engine.Lanes;
import org.balkline.guide.TallyEstimate;
import org.balkline.levels.LevelNodes;
import org.balkline.levels.LevelPeak;
import org.balkline.levels.LevelPrior;
import org.balkline.paths.PathEvents;
import org.balkline.paths.PathGroups;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** A day whose arrival rates share one unknown factor: the days at each level, weighed by how well they explain the counts. */
final class LevelMixture implements Inference {
    /** The day at one level, and how it was set up. */
    private record AtLevel(Setup setup, Posterior posterior) {}

    /** About as many levels as a sum takes, for the progress bar. */
    private static final int USUAL_NODES = 24;

    private final DaySpan day;
    private final LevelPrior prior;
    private final boolean counted;
    private final Setup setup;
    private final BiFunction<DaySpan, Setup, Inference> known;
    private @Nullable LevelPeak peak;
    private @Nullable Inference usual;

    /**
     * {@code known} solves the day at a known level.
     *
     * @param counted whether any count was taken
     */
    LevelMixture(
            DaySpan day, LevelPrior prior, boolean counted, Setup setup, BiFunction<DaySpan, Setup, Inference> known) {
        this.day = day;
        this.counted = counted;
        this.setup = setup;
        this.known = known;
        this.prior = prior;
    }

    /** With a tilt of its own, since the peak is fitted to small differences of guesses that depend on it. */
    private Inference rough(double level) {
        return known.apply(day.scaledBy(level), setup.losing(1e-3).withOwnTilts());
    }

    /** The day at the likeliest level. */
    private Inference usual() {
        if (usual == null) {
            usual = rough(Math.exp(peak(Progress.silent()).logLevel()));
        }
        return usual;
    }

    private LevelPeak peak(Progress progress) {
        if (peak == null) {
            int[] probes = {0};
            peak = counted
                    ? LevelPeak.of(
                            prior,
                            level -> rough(level)
                                    .guess(progress.nthOfAbout(probes[0]++, 6))
                                    .logProbability())
                    : LevelPeak.of(prior);
        }
        return peak;
    }

    @Override
    public Guess guess(Progress progress) {
        LevelPeak at = peak(progress);
        Guess guess = usual().guess(Progress.silent());
        double away = at.logLevel() / prior.cv;
        return new Guess(guess.logProbability() - away * away / 2 + Math.log(at.spread() / prior.cv), false);
    }

    @Override
    public void checkWork(Lanes lanes, double runs) {
        usual().checkWork(lanes, USUAL_NODES * runs);
    }

    @Override
    public List<Estimate> estimates() {
        LevelPeak at = peak(Progress.silent());
        List<Estimate> here = usual().estimates();
        List<Estimate> below =
                rough(Math.exp(at.logLevel() - Math.min(at.spread(), 1))).estimates();
        // The highest level sets the ranges.
        double growth = at.reach(prior);
        return IntStream.range(0, here.size())
                .mapToObj(i ->
                        new Estimate(here.get(i).time(), growth * here.get(i).longest(), tally -> {
                            TallyEstimate own = here.get(i).tallies().apply(tally);
                            double lower = below.get(i).tallies().apply(tally).mean();
                            return new TallyEstimate(own.mean(), Math.abs(own.mean() - lower), growth * own.range());
                        }))
                .toList();
    }

    @Override
    public Posterior run(
            List<Lanes> carried, double share, int lastOutput, @Nullable Listener listener, Progress progress) {
        int order = carried.stream().mapToInt(Lanes::order).max().orElseThrow();
        double step = peak(progress.part(0, 0.08)).step(prior, setup.quadrature(), power(order));
        LevelNodes<AtLevel> nodes =
                solve(carried, share, lastOutput, step, progress.part(0.08, listener == null ? 1 : 0.5));
        double error = settle(nodes, order);
        double[] weights = nodes.weights();
        Account account = Account.EMPTY.plus(0, error);
        double logTypical = nodes.logNarrowing();
        List<AtLevel> levels = nodes.values();
        for (int i = 0; i < weights.length; i++) {
            account = account.mixedWith(levels.get(i).posterior.account(), weights[i]);
            logTypical += weights[i] * levels.get(i).posterior.evidence().logTypical();
        }
        List<List<Marginal>> marginals = mixed(levels, weights);
        if (listener != null) {
            List<StateTable> tables = states(nodes, carried.get(0), lastOutput, progress.part(0.5, 1));
            StateTable.deliver(marginals.get(0), tables, listener);
        }
        Evidence evidence = new Evidence(nodes.logTotal(), logTypical, nodes.meanLevel(), nodes.varLevel());
        return new Posterior(marginals, evidence, account);
    }

    /** The highest power of the level in any result. The level's own variance is one of them. */
    private static int power(int order) {
        return Math.max(order, 2);
    }

    private LevelNodes<AtLevel> solve(
            List<Lanes> carried, double share, int lastOutput, double step, Progress progress) {
        LevelSolves.AtOneLevel<AtLevel> work = (request, forked, part) -> {
            Setup own = forked.forLevel(share, request.lightness());
            Inference inference = known.apply(day.scaledBy(request.level()), own);
            return new AtLevel(own, inference.run(carried, own.strictest(), lastOutput, null, part));
        };
        return new LevelNodes<>(
                prior,
                peak(progress).logLevel(),
                step,
                setup.quadrature() / 4,
                new LevelSolves<>(day, setup, work, progress, USUAL_NODES),
                solved -> solved.posterior.evidence().logProbability());
    }

    /** Adds levels at the ends and in between until the sum is good enough, and returns its estimated error. */
    private double settle(LevelNodes<AtLevel> nodes, int order) {
        int power = power(order);
        while (true) {
            List<List<Marginal>> sum = mixed(nodes.values(), nodes.weights());
            ToDoubleFunction<double[]> change = weights ->
                    Math.max(distance(sum, mixed(nodes.values(), weights), order), nodes.levelChange(weights));
            double pull = pullOfTails(nodes, change, power);
            if (nodes.tail() * pull > setup.quadrature() / 2) {
                nodes.cover(setup.quadrature() / 3 / pull);
                continue;
            }
            double error = Math.min(nodes.error(power), disagreement(nodes.coarseWeights(), change));
            if (error <= setup.quadrature()) {
                return error + nodes.tail() * pull;
            }
            nodes.refine();
        }
    }

    /**
     * How far the tails move a value for each unit of their weight: twice what weight on the last levels does. Values go
     * on rising past the highest level, as this power of it.
     */
    private static double pullOfTails(LevelNodes<AtLevel> nodes, ToDoubleFunction<double[]> change, int power) {
        double upward = pull(nodes.weights(), nodes.values().size() - 1, change) * Math.exp(power * nodes.step());
        return Math.max(2 * Math.max(pull(nodes.weights(), 0, change), upward), 1);
    }

    private static double pull(double[] weights, int node, ToDoubleFunction<double[]> change) {
        // Large enough to show above rounding.
        double nudge = 1e-7;
        weights[node] += nudge;
        return change.applyAsDouble(weights) / nudge;
    }

    private static List<List<Marginal>> mixed(List<AtLevel> levels, double[] weights) {
        List<List<Marginal>> shape = levels.get(0).posterior.marginals();
        return IntStream.range(0, shape.size())
                .mapToObj(lanes -> IntStream.range(0, shape.get(lanes).size())
                        .mapToObj(output -> Marginal.mixture(
                                levels.stream()
                                        .map(level -> level.posterior
                                                .marginals()
                                                .get(lanes)
                                                .get(output))
                                        .toList(),
                                weights))
                        .toList())
                .toList();
    }

    /** The most that leaving out every other level changes a value. That is about the coarser sum's error. */
    private static double disagreement(double[] coarse, ToDoubleFunction<double[]> change) {
        double most = Math.max(Math.abs(Arrays.stream(coarse).sum() - 1), change.applyAsDouble(coarse));
        // A rule whose coarse half is empty says nothing.
        return Double.isNaN(most) ? 1 : most;
    }

    private static double distance(List<List<Marginal>> all, List<List<Marginal>> other, int order) {
        double most = 0;
        for (int lanes = 0; lanes < all.size(); lanes++) {
            for (int output = 0; output < all.get(lanes).size(); output++) {
                most = Math.max(
                        most,
                        all.get(lanes).get(output).distance(other.get(lanes).get(output), order));
            }
        }
        return most;
    }

    /** Solves each level again, now that its weight is known, so that no level's states need be kept. */
    private List<StateTable> states(LevelNodes<AtLevel> nodes, Lanes lanes, int lastOutput, Progress progress) {
        List<StateTable> tables = StateTable.forTimes(lastOutput + 1, lanes);
        List<LevelPrior.Node> law = nodes.nodes();
        List<AtLevel> levels = nodes.values();
        for (int i = 0; i < law.size(); i++) {
            LevelPrior.Node node = law.get(i);
            Setup own = levels.get(i).setup;
            Listener add = (output, joint) -> tables.get(output).add(joint, node.weight(), 0);
            known.apply(day.scaledBy(node.level()), own)
                    .run(List.of(lanes), own.strictest(), lastOutput, add, progress.nth(i, law.size()));
        }
        return tables;
    }

    @Override
    public List<PathEvents> draw(int count, long seed, Progress progress) {
        // A path shows every arrival, so only a step that is safe for all of them will do.
        double step = peak(progress.part(0, 0.05)).safeStep(prior, setup.quadrature(), 0);
        LevelNodes<AtLevel> nodes =
                solve(List.of(Lanes.PROBABILITY), setup.strictest(), 0, step, progress.part(0.05, 0.5));
        while (nodes.error(0) > setup.quadrature()) {
            nodes.refine();
        }
        double[] weights = nodes.weights();
        List<LevelPrior.Node> law = nodes.nodes();
        SplittableRandom random = new SplittableRandom(seed);
        long[] levels = new long[count];
        Arrays.setAll(levels, path -> PathGroups.choose(weights, random));
        return PathGroups.draw(
                levels,
                seed,
                (node, paths, own, part) -> known.apply(
                                day.scaledBy(law.get((int) node).level()), setup)
                        .draw(paths, own, part),
                progress.part(0.5, 1));
    }
}

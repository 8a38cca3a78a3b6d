package org.balkline.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.balkline.SolveException;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.day.DayCounts;
import org.balkline.day.DaySpan;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.guide.TallyEstimate;
import org.balkline.levels.LevelPrior;
import org.balkline.paths.PathEvents;
import org.balkline.paths.PathGroups;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A day with counts by interval. The row at each interval's end is a hidden Markov chain, so three passes give its law.
 *
 * <ol>
 *   <li>Forward, the guides alone give a guess g at the law of each interval's first row.
 *   <li>Backward, each interval is swept from g, and hands the one before an upper bound on how likely the later counts
 *       are from each row. The bound is close wherever g says that it matters.
 *   <li>Forward, each interval is swept from the law in which the one before ended.
 * </ol>
 *
 * <p>The last pass also measures what the looseness of those bounds has cost. If later counts pull a start far from g,
 * that is too much, and the last two passes are redone with the starts that were found.
 */
final class IntervalInference implements Inference {
    /** Every possible row has this much of g, so that later counts can call for it. */
    private static final double FLOOR = 1e-200;

    /** How far above g a start can be for the sweeps from g to serve. */
    private static final double COVER = 64;

    private static final int ROUNDS = 8;

    private final DaySpan day;
    private final DayCounts counts;
    private final List<double[]> supports;
    private final double[] times;
    private final Setup setup;
    private final int size;
    private final List<IntervalSolve.Outline> outlines = new ArrayList<>();
    private final List<double[]> guesses = new ArrayList<>();

    /** The day at a level that no interval's passes, which bounds the ranges of values. */
    private final Problem busiest;

    private final List<Estimate> estimates = new ArrayList<>();

    private @Nullable ForwardBackward<IntervalForecast> passes;
    private List<IntervalSolve> solves = List.of();
    private Evidence guessed = Evidence.NONE;
    private boolean nearCap;

    /** How much less than the account allows the backward sweeps are asked to lose. */
    private double caution = 2;

    /** The share for which {@link #solves} were made. */
    private double solvedFor;

    /** {@code supports} are as {@link Supports#starts}. */
    IntervalInference(DaySpan day, DayCounts counts, List<double[]> supports, double[] times, Setup setup) {
        this.day = day;
        this.counts = counts;
        this.supports = supports;
        this.times = times;
        this.setup = setup;
        size = counts.parts().size();
        busiest = new Problem(
                day.scaledBy(LevelPrior.highest(day.queue.intervalCv())), counts.total(), times, null, null);
    }

    /** The setup of one interval's backward sweeps. Each row's bound can be off by all that they lose. */
    private Setup backward(double share, int interval) {
        return setup.forOneOf(size, share / (caution * size * (supports.get(interval).length + COVER)));
    }

    @Override
    public Guess guess(Progress progress) {
        firstPass(progress);
        return new Guess(guessed.logProbability(), nearCap);
    }

    @Override
    public List<Estimate> estimates() {
        firstPass(Progress.silent());
        return estimates;
    }

    private ForwardBackward<IntervalForecast> firstPass(Progress progress) {
        if (passes == null) {
            passes = new ForwardBackward<>(new Forecasts(progress), supports.get(0), size);
        }
        return passes;
    }

    /** The counts, as the guides alone see them. */
    private final class Forecasts implements ForwardBackward.Observed<IntervalForecast> {
        private final Progress progress;

        /** Each tally, as far as the pass has come. */
        private final Map<Tally, TallyEstimate> tallies = new EnumMap<>(Tally.class);

        Forecasts(Progress progress) {
            this.progress = progress;
        }

        @Override
        public double[] enter(int interval, double[] end) {
            guesses.add(interval == 0 ? end : asGuess(interval, end));
            return guesses.get(interval);
        }

        @Override
        public IntervalForecast operator(int interval, double[] start) {
            DayCounts.Part part = counts.parts().get(interval);
            DaySpan span = day.between(part.from(), part.to());
            LevelPrior prior = new LevelPrior(day.queue.intervalCv(), span.arrivals());
            IntervalForecast forecast = IntervalForecast.of(
                    span, part.condition(), prior, Scale.of(start), backward(setup.strictest(), interval));
            guessed = guessed.then(forecast.evidence());
            nearCap |= forecast.nearCap();
            double[] ownTimes = Problem.timesOf(part.from(), part.to(), times);
            outlines.add(new IntervalSolve.Outline(span, part.condition(), ownTimes, prior, forecast.levels()));
            addEstimates(interval, forecast);
            progress.report((interval + 1.0) / size);
            return forecast;
        }

        private void addEstimates(int interval, IntervalForecast forecast) {
            DayCounts.Part part = counts.parts().get(interval);
            Map<Tally, TallyEstimate> before = new EnumMap<>(tallies);
            for (int output :
                    Arrays.stream(outputs(interval)).filter(own -> own > 0).toArray()) {
                double done = (times[output] - part.from()) / (part.to() - part.from());
                estimates.add(new Estimate(
                        times[output],
                        day.longest(),
                        tally -> before.getOrDefault(tally, TallyEstimate.NOTHING)
                                .then(forecast.gain(tally), done)));
            }
            forecast.gains().forEach((tally, gain) -> tallies.merge(tally, gain, (sum, more) -> sum.then(more, 1)));
        }
    }

    /** Weights as a law on the rows that an interval can start in, with none below the floor. */
    private double[] asGuess(int interval, double[] weights) {
        double[] possible = supports.get(interval);
        double sum = IntStream.range(0, possible.length)
                .mapToDouble(row -> possible[row] * weights[row])
                .sum();
        double[] law = new double[possible.length];
        Arrays.setAll(law, row -> possible[row] * Math.max(sum > 0 ? weights[row] / sum : 0, FLOOR));
        return law;
    }

    private void sweepBack(double share, int power, Progress progress) {
        // The earlier sweeps give up their memory first.
        solves = List.of();
        solves = firstPass(Progress.silent())
                .backward((interval, forecast, later) -> solve(
                        interval,
                        later == null ? null : later.earlierTerminal(),
                        share,
                        power,
                        progress.nth(size - 1 - interval, size)));
        solvedFor = share;
    }

    private IntervalSolve solve(int interval, @Nullable Scale terminal, double share, int power, Progress progress) {
        return new IntervalSolve(
                outlines.get(interval), guesses.get(interval), terminal, backward(share, interval), power, progress);
    }

    @Override
    public Posterior run(
            List<Lanes> carried, double share, int lastOutput, @Nullable Listener listener, Progress progress) {
        int power = carried.stream().mapToInt(Lanes::order).max().orElseThrow();
        for (int round = 0; round < ROUNDS; round++) {
            caution *= round > 0 ? 16 : 1;
            if (round > 0 || solves.isEmpty() || solvedFor > share) {
                sweepBack(share, power, progress.part(0, 0.45));
            }
            List<List<Marginal>> marginals = new ArrayList<>();
            List<StateTable> tables = listener == null ? List.of() : StateTable.forTimes(times.length, carried.get(0));
            Account worst = null;
            for (Lanes lanes : carried) {
                List<Marginal> laws = new ArrayList<>();
                Progress part = progress.part(0.45, 1).nth(marginals.size(), carried.size());
                Account account = sweepForward(lanes, share, laws, marginals.isEmpty() ? tables : List.of(), part);
                // The ranges of a day's intervals can add up to twice the day's own, so a quarter is all that may go.
                if (!(account.lostShare() <= Math.max(share / 4, 1e-160))) {
                    break;
                }
                worst = worst == null || account.lostShare() > worst.lostShare() ? account : worst;
                marginals.add(laws.subList(0, lastOutput + 1));
            }
            if (worst != null && marginals.size() == carried.size()) {
                if (listener != null) {
                    StateTable.deliver(marginals.get(0), tables, listener);
                }
                double log = solves.stream()
                        .mapToDouble(IntervalSolve::logProbability)
                        .sum();
                return new Posterior(
                        marginals, new Evidence(log, guessed.logTypical(), 1, 0), worst.joining(busiest.mostJoined));
            }
        }
        throw new SolveException("the tolerance " + Limits.rough(setup.tolerance())
                + " cannot be met: some count calls for a queue that the counts before it make all but impossible;"
                + " check the counts, the staff and the units");
    }

    /** Adds the law at each time to a list, and the joint law to the tables if there are any. */
    private Account sweepForward(
            Lanes lanes, double share, List<Marginal> laws, List<StateTable> tables, Progress progress) {
        Account account = Account.EMPTY;
        Boundary boundary = Boundary.opening(solves.get(0).upper, lanes);
        double allowed = share / (16.0 * size);
        int counted = 0;
        for (int interval = 0; interval < size; interval++) {
            IntervalSolve solve = solves.get(interval);
            account = account.plus(looseness(boundary, solve), 0);
            double factor = 1;
            while (factor <= COVER && boundary.above(solve.upper, factor) > allowed / 2) {
                factor *= 2;
            }
            Lanes.Carried start = boundary.over(solve.upper, factor);
            double cutOff = boundary.above(solve.upper, factor);
            if (factor > COVER) {
                double[] found = foundStart(boundary, solve);
                double[] old = guesses.get(interval);
                guesses.set(
                        interval,
                        asGuess(
                                interval,
                                IntStream.range(0, old.length)
                                        .mapToDouble(row -> old[row] + found[row])
                                        .toArray()));
                Scale terminal = interval + 1 < size ? solves.get(interval + 1).earlierTerminal() : null;
                start = boundary.rescaled(found, guesses.get(interval));
                solve = solve(interval, terminal, share, lanes.order(), Progress.silent());
                cutOff = 0;
            }
            int earlier = counted;
            int[] outputs = outputs(interval);
            IntervalSolve.Forward forward = solve.carry(
                    lanes.carrying(start),
                    allowed / factor,
                    tables.isEmpty()
                            ? null
                            : (own, law, weight) -> {
                                if (outputs[own] >= 0) {
                                    tables.get(outputs[own]).add(law, weight, earlier);
                                }
                            },
                    progress.nth(interval, size));
            if (forward == null) {
                return account.plus(1, 0);
            }
            IntStream.range(0, outputs.length)
                    .filter(own -> outputs[own] >= 0)
                    .forEach(own -> laws.add(forward.laws().get(own).with(earlier, null)));
            account = account.then(forward.account()).plus(cutOff, 0);
            boundary = end(forward, lanes);
            counted += outlines.get(interval).condition().count();
        }
        return account;
    }

    /** The share of the law that is owed to the terminal vector being too high. */
    private static double looseness(Boundary boundary, IntervalSolve solve) {
        double sum = 0;
        for (int row = 0; row < solve.upper.length; row++) {
            sum += solve.upper[row] > 0 ? boundary.mass(row) * solve.slack[row] / solve.upper[row] : 0;
        }
        return sum;
    }

    /** The start given the earlier counts alone, scaled to be as likely to give the later ones as g is. */
    private static double[] foundStart(Boundary boundary, IntervalSolve solve) {
        double[] found = new double[solve.start.length];
        Arrays.setAll(
                found, row -> solve.upper[row] > 0 ? boundary.mass(row) / solve.upper[row] * solve.start[row] : 0);
        return found;
    }

    /** The index among the day's times of each of an interval's, or a negative number. A shared end is the earlier's. */
    private int[] outputs(int interval) {
        double[] own = outlines.get(interval).times();
        return IntStream.range(0, own.length)
                .map(i -> i == 0 && interval > 0 ? -1 : Arrays.binarySearch(times, own[i]))
                .toArray();
    }

    private Boundary end(IntervalSolve.Forward forward, Lanes lanes) {
        Marginal last = forward.laws().get(forward.laws().size() - 1);
        // Many short intervals can build up a large mean that no single one has seen.
        double centre = lanes.centred() && last.moment(1) > Lanes.CENTRE_FROM ? last.moment(1) : last.centre();
        double range = Math.min(last.range(), busiest.range(lanes.tally(), last.time()));
        return Boundary.of(forward.ends(), forward.weights(), centre, range);
    }

    @Override
    public List<PathEvents> draw(int count, long seed, Progress progress) {
        run(List.of(Lanes.PROBABILITY), setup.strictest(), 0, null, progress.part(0, 0.2));
        SplittableRandom seeds = new SplittableRandom(seed);
        SplittableRandom random = seeds.split();
        int[] rows = new int[count];
        Arrays.setAll(rows, path -> PathGroups.choose(solves.get(0).upper, random));
        List<PathEvents> paths = List.of();
        for (int interval = 0; interval < size; interval++) {
            List<PathEvents> later = solves.get(interval)
                    .draw(rows, seeds.nextLong(), progress.part(0.2, 1).nth(interval, size));
            for (int path = 0; path < count; path++) {
                rows[path] = later.get(path).lastRow();
                if (interval > 0) {
                    paths.get(path).append(later.get(path));
                }
            }
            paths = interval == 0 ? later : paths;
        }
        return paths;
    }
}

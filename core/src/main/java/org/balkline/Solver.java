package org.balkline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.balkline.analysis.DemandFitter;
import org.balkline.analysis.Implausibility;
import org.balkline.analysis.MomentSolver;
import org.balkline.analysis.TallyDistribution;
import org.balkline.day.DayCounts;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.inference.Engines;
import org.balkline.inference.Evidence;
import org.balkline.inference.Inference;
import org.balkline.inference.Marginal;
import org.balkline.inference.Question;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Solves queues. A solver is immutable and safe to share between threads. It prints nothing, and holds no threads or
 * native memory between solves. Results are the same to the bit on any number of threads.
 *
 * <p>Every solve throws {@link InvalidInputException} for input that is impossible or past a limit, and
 * {@link SolveException} if the tolerance cannot be met or the heap is too small. An interrupt of the calling thread
 * ends it with a {@link java.util.concurrent.CancellationException}, and leaves the flag set. Callbacks run on the
 * calling thread.
 */
public final class Solver {
    private static final int DEFAULT_INTERVALS = 100;

    /** About the share of a long solve that the tilt and the guide take. */
    private static final double PLANNING = 0.15;

    /** Changed only before a solver takes it. */
    private static final class Settings {
        int moments = 2;
        double @Nullable [] times;
        double tolerance = 1e-10;

        @Nullable
        Backend backend;

        @Nullable
        Engine engine;

        boolean proved;
        boolean waits;
        int threads;

        @Nullable
        ForkJoinPool pool;

        DoubleConsumer progress = fraction -> {};
    }

    private final Settings settings;

    private Solver(Settings settings) {
        this.settings = settings;
    }

    /** {@return a solver with J = 2, 101 even times, a tolerance of 1e-10, the fastest back end and every core} */
    public static Solver create() {
        return new Solver(new Settings());
    }

    /**
     * {@return a copy that computes factorial moments of the number who balked up to an order}
     *
     * @param order J, from 0 to 31; the mean needs 1 and the variance 2
     */
    public Solver withMoments(int order) {
        return with(copy -> copy.moments = Require.count("moments", order, 0, Limits.MOMENTS));
    }

    /**
     * {@return a copy that reports at these times}
     *
     * @param times up to 100,001 times from 0 to the horizon, in any order and with any repeats
     */
    public Solver withTimes(double... times) {
        if (times.length > Limits.TIMES) {
            throw new InvalidInputException(
                    "times", "there are " + times.length + ", more than the limit of " + Limits.TIMES);
        }
        return with(copy -> copy.times = Arrays.stream(times)
                .map(time -> Require.nonNegative("times", time))
                .toArray());
    }

    /**
     * {@return a copy that keeps the error of each value within a tolerance, on the scale max(1, |value|)}
     *
     * @param tolerance from 1e-13 to 0.1
     */
    public Solver withTolerance(double tolerance) {
        if (tolerance > 0 && tolerance < Limits.TIGHTEST_TOLERANCE) {
            throw new InvalidInputException(
                    "tolerance",
                    Require.show(tolerance) + " cannot be met in double precision; the tightest is "
                            + Require.show(Limits.TIGHTEST_TOLERANCE));
        }
        Require.between("tolerance", tolerance, Limits.TIGHTEST_TOLERANCE, Limits.LOOSEST_TOLERANCE);
        return with(copy -> copy.tolerance = tolerance);
    }

    /**
     * {@return a copy that runs on one back end and no other}
     *
     * @param backend the back end
     * @throws SolveException with the reason, if it does not work here
     */
    public Solver withBackend(Backend backend) {
        Kernels.of(backend.toString());
        return with(copy -> copy.backend = backend);
    }

    /**
     * {@return a copy that uses one engine and no other} A solve that a window cannot do throws {@link SolveException}.
     * {@link Engine#SADDLE} hands such a solve to a window instead, as {@link Solution#engine} then shows.
     *
     * @param engine the engine
     */
    public Solver withEngine(Engine engine) {
        return with(copy -> copy.engine = Objects.requireNonNull(engine));
    }

    /**
     * {@return a copy that uses only the engines whose error bound is proved} They take longer on large days.
     *
     * @throws InvalidInputException if {@link Engine#SADDLE} was asked for
     */
    public Solver withProvedBound() {
        return with(copy -> copy.proved = true);
    }

    /** {@return a copy that also computes the time that customers spend waiting and in service} */
    public Solver withWaits() {
        return with(copy -> copy.waits = true);
    }

    /**
     * {@return a copy that uses at most this many threads for a solve, the calling thread included}
     *
     * @param threads at least 1
     */
    public Solver withThreads(int threads) {
        return with(copy -> copy.threads = Require.count("threads", threads, 1, Limits.THREADS));
    }

    /**
     * {@return a copy that takes its other threads from this pool instead of the common one} Unless
     * {@link #withThreads} says otherwise, a solve uses as many threads as the pool's parallelism.
     *
     * @param pool the caller's pool, which the solver never shuts down
     */
    public Solver withPool(ForkJoinPool pool) {
        return with(copy -> copy.pool = Objects.requireNonNull(pool));
    }

    /**
     * {@return a copy that reports its progress}
     *
     * @param listener receives the estimated fraction done, which rises from 0 and ends at 1
     */
    public Solver withProgress(DoubleConsumer listener) {
        return with(copy -> copy.progress = Objects.requireNonNull(listener));
    }

    /** {@return the listener of {@link #withProgress}, so that work of several solves can report as one} */
    public DoubleConsumer progress() {
        return settings.progress;
    }

    /**
     * {@return the law given what was counted}
     *
     * @param queue the model
     * @param observation the counts
     */
    public Solution given(BalkingQueue queue, Observation observation) {
        return solve(queue, observation, null);
    }

    /**
     * {@return the law given what was counted, with the joint law streamed on the way} With counts by interval or
     * demand that varies, the joint laws of all times are in memory at once.
     *
     * @param queue the model
     * @param observation the counts
     * @param each called once for each distinct time, in rising order
     */
    public Solution given(BalkingQueue queue, Observation observation, Consumer<JointLaw> each) {
        return solve(queue, observation, Objects.requireNonNull(each));
    }

    /**
     * {@return the law given that exactly K customers joined by the horizon}
     *
     * @param queue the model
     * @param joined K
     */
    public Solution givenJoined(BalkingQueue queue, int joined) {
        return solve(queue, Observation.joined(joined), null);
    }

    /**
     * {@return the law given K, with the joint law streamed on the way} It is a little slower, and each joint law
     * holds its memory only while the caller keeps it.
     *
     * @param queue the model
     * @param joined K
     * @param each called once for each distinct time, in rising order
     */
    public Solution givenJoined(BalkingQueue queue, int joined, Consumer<JointLaw> each) {
        return solve(queue, Observation.joined(joined), Objects.requireNonNull(each));
    }

    /**
     * {@return the law without the condition} It needs only a one-dimensional chain, so it is cheap.
     *
     * @param queue the model
     */
    public Solution unconditioned(BalkingQueue queue) {
        return solve(queue, Observation.none(), null);
    }

    /**
     * {@return the law without the condition, with the joint law streamed on the way} It costs about as much as a
     * solve with the condition.
     *
     * @param queue the model
     * @param each called once for each distinct time, in rising order
     */
    public Solution unconditioned(BalkingQueue queue, Consumer<JointLaw> each) {
        return solve(queue, Observation.none(), Objects.requireNonNull(each));
    }

    /**
     * {@return the distribution of the number who join by the horizon, without the condition} It costs about a third
     * of a solve with the condition.
     *
     * @param queue the model
     */
    public CountDistribution joinedDistribution(BalkingQueue queue) {
        List<CountDistribution> found = new ArrayList<>();
        withMoments(0).withTimes(queue.horizon()).solve(queue, Observation.none(), law -> found.add(law.joined()));
        return found.get(0);
    }

    /**
     * {@return the distribution of the number who balked by a time, given K} It costs 10 to 50 solves, and more
     * where balks far outnumber joins.
     *
     * @param queue the model
     * @param joined K
     * @param time t, from 0 to the horizon
     */
    public CountDistribution balkedDistribution(BalkingQueue queue, int joined, double time) {
        return balkedDistribution(queue, Observation.joined(joined), time);
    }

    /**
     * {@return the distribution of the number who balked by a time, without the condition}
     *
     * @param queue the model
     * @param time t, from 0 to the horizon
     */
    public CountDistribution balkedDistribution(BalkingQueue queue, double time) {
        return balkedDistribution(queue, Observation.none(), time);
    }

    /**
     * {@return the distribution of the number who balked by a time, given what was counted}
     *
     * @param queue the model
     * @param observation the counts
     * @param time t, from 0 to the horizon
     */
    public CountDistribution balkedDistribution(BalkingQueue queue, Observation observation, double time) {
        return distribution(queue, observation, Tally.BALKED, time);
    }

    /**
     * {@return the distribution of the number who balked or reneged by a time, given what was counted}
     *
     * @param queue the model
     * @param observation the counts
     * @param time t, from 0 to the horizon
     */
    public CountDistribution lostDistribution(BalkingQueue queue, Observation observation, double time) {
        return distribution(queue, observation, Tally.LOST, time);
    }

    /**
     * {@return the distribution of the number who balked by each time asked for, in the order asked} The times share
     * their work, so a hundred cost only a few times as much as one.
     *
     * @param queue the model
     * @param observation the counts
     */
    public List<CountDistribution> balkedDistributions(BalkingQueue queue, Observation observation) {
        return distributions(queue, observation, Tally.BALKED);
    }

    /**
     * {@return the distribution of the number who balked or reneged by each time asked for, in the order asked}
     *
     * @param queue the model
     * @param observation the counts
     */
    public List<CountDistribution> lostDistributions(BalkingQueue queue, Observation observation) {
        return distributions(queue, observation, Tally.LOST);
    }

    /**
     * {@return the distribution of the number in the system at each time asked for, in the order asked}
     *
     * @param queue the model
     * @param observation the counts
     */
    public List<CountDistribution> inSystemDistributions(BalkingQueue queue, Observation observation) {
        return ask(queue, counts(queue, observation), (question, progress) -> {
            List<Marginal> laws = question.carry(Lanes.PROBABILITY, null, progress);
            return Arrays.stream(outputs(question))
                    .mapToObj(laws::get)
                    .map(law -> new CountDistribution(law.firstInSystem(), law.inSystem()))
                    .toList();
        });
    }

    /**
     * Streams the generating function π*(z, t | K) of the number who balked.
     *
     * @param queue the model
     * @param joined K
     * @param z a point with |z| ≤ 1
     * @param each called once for each distinct time, in rising order
     */
    public void generatingFunction(BalkingQueue queue, int joined, Complex z, Consumer<GeneratingFunction> each) {
        generatingFunction(queue, Observation.joined(joined), z, each);
    }

    /**
     * Streams the generating function p*(z, t) of the number who balked, without the condition.
     *
     * @param queue the model
     * @param z a point with |z| ≤ 1
     * @param each called once for each distinct time, in rising order
     */
    public void generatingFunction(BalkingQueue queue, Complex z, Consumer<GeneratingFunction> each) {
        generatingFunction(queue, Observation.none(), z, each);
    }

    /**
     * Streams the generating function of the number who balked, given what was counted.
     *
     * @param queue the model
     * @param observation the counts
     * @param z a point with |z| ≤ 1
     * @param each called once for each distinct time, in rising order
     */
    public void generatingFunction(
            BalkingQueue queue, Observation observation, Complex z, Consumer<GeneratingFunction> each) {
        double size = Math.hypot(z.re(), z.im());
        // A point made from a cosine and a sine can lie a rounding error outside the circle.
        if (!(size <= 1 + 1e-15)) {
            throw new InvalidInputException("z", "must have a modulus of at most 1, but has " + Require.show(size));
        }
        Lanes lanes = Lanes.generatingFunction(Tally.BALKED, List.of(z), Lanes.CountDetail.JOINT);
        ask(
                queue,
                counts(queue, observation),
                (question, progress) -> question.carry(
                        lanes, atTimes(question, law -> each.accept(new GeneratingFunction(law))), progress));
    }

    /**
     * {@return days drawn from the law given K, exactly but for the tolerance} The same seed gives the same paths. Each
     * costs about K^1.5 steps on one thread, which is a second or two at K = 100,000.
     *
     * @param queue the model
     * @param joined K
     * @param count how many
     * @param seed any number
     */
    public List<SamplePath> samplePaths(BalkingQueue queue, int joined, int count, long seed) {
        return samplePaths(queue, Observation.joined(joined), count, seed);
    }

    /**
     * {@return days drawn from the law given what was counted} The same seed gives the same paths.
     *
     * @param queue the model
     * @param observation the counts
     * @param count how many
     * @param seed any number
     */
    public List<SamplePath> samplePaths(BalkingQueue queue, Observation observation, int count, long seed) {
        Require.count("paths", count, 0, Limits.SAMPLE_PATHS);
        return withTimes()
                .ask(
                        queue,
                        counts(queue, observation).forPaths(),
                        (question, progress) ->
                                question
                                        .inference(Lanes.PROBABILITY, settings.tolerance)
                                        .draw(count, seed, progress)
                                        .stream()
                                        .map(path -> new SamplePath(path, queue.initialInSystem()))
                                        .toList());
    }

    /**
     * {@return the arrival rates under which the model expects exactly these counts} The answer rests on the queue's
     * joining rule and on Poisson arrivals.
     *
     * @param queue the model, whose own arrival rates are ignored
     * @param meanJoined for each period, the mean number seen to join
     * @throws InvalidInputException if a count is at or above what the servers can admit
     */
    public DemandFit fit(BalkingQueue queue, double... meanJoined) {
        if (meanJoined.length != queue.periodCount()) {
            throw new InvalidInputException(
                    "joined", "has " + meanJoined.length + " counts for " + queue.periodCount() + " periods");
        }
        double[] counts = Arrays.stream(meanJoined)
                .map(count -> Require.nonNegative("joined", count))
                .toArray();
        return run((workspace, progress) -> {
            DemandFitter demand = new DemandFitter(queue, counts, progress);
            return new DemandFit(queue.withArrivalRates(demand.rates), demand.sensitivities);
        });
    }

    private Solution solve(BalkingQueue queue, Observation observation, @Nullable Consumer<JointLaw> each) {
        DayCounts counts = counts(queue, observation);
        return ask(queue, counts, (question, progress) -> {
            MomentSolver.Solved solved = new MomentSolver(question, settings.waits, progress)
                    .solve(
                            settings.moments,
                            each == null
                                    ? null
                                    : atTimes(question, law -> each.accept(new JointLaw(law, counts.countsJoins()))));
            Evidence evidence = question.reported(solved.posterior().evidence());
            List<String> warnings = Implausibility.warnings(question, evidence);
            return new Solution(solved, evidence, outputs(question), warnings, backend(), question.workspace);
        });
    }

    private CountDistribution distribution(BalkingQueue queue, Observation observation, Tally tally, double time) {
        return withTimes(time).distributions(queue, observation, tally).get(0);
    }

    private List<CountDistribution> distributions(BalkingQueue queue, Observation observation, Tally tally) {
        return ask(
                queue,
                counts(queue, observation),
                (question, progress) -> TallyDistribution.of(question, tally, outputs(question), progress).stream()
                        .map(count -> new CountDistribution(count.first(), count.probabilities()))
                        .toList());
    }

    private static DayCounts counts(BalkingQueue queue, Observation observation) {
        return DayCounts.of(observation, observation.key(), queue.horizon());
    }

    /** The index among a question's distinct times of each time asked for. */
    private int[] outputs(Question question) {
        return Arrays.stream(times(question.queue)).mapToInt(question::indexOf).toArray();
    }

    /** The method always visits 0 and the horizon, which the caller may not have asked for. */
    private Inference.Listener atTimes(Question question, Consumer<Marginal> each) {
        BitSet wanted = new BitSet();
        Arrays.stream(outputs(question)).forEach(wanted::set);
        return (output, law) -> {
            if (wanted.get(output)) {
                each.accept(law);
            }
        };
    }

    private <T> T ask(BalkingQueue queue, DayCounts counts, BiFunction<Question, Progress, T> work) {
        double[] times = times(queue);
        return run((workspace, progress) -> work.apply(
                new Question(
                        queue,
                        counts,
                        times,
                        new Engines(workspace, settings.engine, settings.proved, settings.tolerance),
                        progress.part(0, PLANNING)),
                progress.part(PLANNING, 1)));
    }

    <T> T run(BiFunction<Workspace, Progress, T> work) {
        Progress progress = new Progress(settings.progress);
        progress.report(0);
        T result = HeapBudget.guard(() -> {
            try (Workspace workspace = workspace()) {
                return work.apply(workspace, progress.part(0, 0.999));
            }
        });
        progress.report(1);
        return result;
    }

    /** The engine that was asked for, if one was. */
    @Nullable
    Engine engine() {
        return settings.engine;
    }

    double tolerance() {
        return settings.tolerance;
    }

    double[] times(BalkingQueue queue) {
        double horizon = queue.horizon();
        double[] times = settings.times;
        if (times == null) {
            times = new double[DEFAULT_INTERVALS + 1];
            Arrays.setAll(times, i -> i == DEFAULT_INTERVALS ? horizon : horizon * i / DEFAULT_INTERVALS);
        }
        for (double time : times) {
            if (time > horizon) {
                throw new InvalidInputException(
                        "times", Require.show(time) + " is past the horizon " + Require.show(horizon));
            }
        }
        return times;
    }

    private Backend backend() {
        return settings.backend != null ? settings.backend : Backend.fastest();
    }

    private Workspace workspace() {
        ForkJoinPool pool = settings.pool;
        int all = pool != null ? pool.getParallelism() : Runtime.getRuntime().availableProcessors();
        return new Workspace(
                Kernels.of(backend().toString()),
                pool != null ? pool : ForkJoinPool.commonPool(),
                settings.threads > 0 ? settings.threads : all);
    }

    private Solver with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.moments = settings.moments;
        copy.times = settings.times;
        copy.tolerance = settings.tolerance;
        copy.backend = settings.backend;
        copy.engine = settings.engine;
        copy.proved = settings.proved;
        copy.waits = settings.waits;
        copy.threads = settings.threads;
        copy.pool = settings.pool;
        copy.progress = settings.progress;
        change.accept(copy);
        if (copy.proved && copy.engine == Engine.SADDLE) {
            throw new InvalidInputException(
                    "engine", "saddle only estimates its error, so it cannot give a proved bound");
        }
        return new Solver(copy);
    }
}

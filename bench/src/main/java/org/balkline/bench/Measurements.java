package org.balkline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.balkline.Backend;
import org.balkline.bench.BaselineBenchmark.Baseline;
import org.balkline.bench.KernelBenchmark.Load;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs a benchmark in a JVM of its own the first time that it is asked for, so every ratio comes from one run. */
final class Measurements {
    /** How many JMH iterations to spend. Each lasts 0.4 s, or one operation if that takes longer. */
    enum Effort {
        FULL(4, 5),
        SLOW(1, 3),
        TURN(1, 1),
        ONCE(0, 1);

        private final int warmUps;
        private final int iterations;

        Effort(int warmUps, int iterations) {
            this.warmUps = warmUps;
            this.iterations = iterations;
        }
    }

    /** The median time of one operation, the range of the iterations relative to it, and its cell updates. */
    record Timing(double seconds, double spread, double updates) {
        double updatesPerSecond() {
            return updates / seconds;
        }
    }

    static final int CORES = Runtime.getRuntime().availableProcessors();
    /** JMH's own output, with every iteration. */
    static final String LOG = "bench/target/jmh.log";

    private static final int TURNS = 5;

    private final Map<List<Object>, Timing> done = new HashMap<>();
    private boolean logBegun;

    Timing kernel(Backend backend, Load load) {
        return measure(KernelBenchmark.class, Effort.FULL, Map.of("backend", backend.name(), "load", load.name()));
    }

    Timing peak() {
        return measure(PeakBenchmark.class, Effort.FULL, Map.of());
    }

    Timing solve(String scenario, Effort effort) {
        return solve(scenario, Backend.fastest(), CORES, effort);
    }

    Timing solve(String scenario, Backend backend, int threads, Effort effort) {
        return measure(SolveBenchmark.class, effort, solving(scenario, backend, threads));
    }

    /** One timing for each number of threads. They take turns, so that drift in the machine's speed falls on all. */
    List<Timing> solveInTurns(String scenario, List<Integer> threads) {
        List<List<Timing>> turns = new ArrayList<>();
        threads.forEach(count -> turns.add(new ArrayList<>()));
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < threads.size(); i++) {
                turns.get(i)
                        .add(run(
                                SolveBenchmark.class,
                                Effort.TURN,
                                solving(scenario, Backend.fastest(), threads.get(i))));
            }
        }
        return turns.stream().map(Measurements::median).toList();
    }

    private static Map<String, Object> solving(String scenario, Backend backend, int threads) {
        return Map.of("scenario", scenario, "backend", backend.name(), "threads", threads);
    }

    private static Timing median(List<Timing> turns) {
        List<Timing> sorted = turns.stream()
                .sorted(Comparator.comparingDouble(Timing::seconds))
                .toList();
        Timing middle = sorted.get(TURNS / 2);
        double range = sorted.get(TURNS - 1).seconds() - sorted.get(0).seconds();
        return new Timing(middle.seconds(), range / middle.seconds(), middle.updates());
    }

    Timing baseline(Baseline baseline, String scenario, Effort effort) {
        return measure(BaselineBenchmark.class, effort, Map.of("scenario", scenario, "baseline", baseline.name()));
    }

    Timing process(String arguments, Effort effort) {
        return measure(ProcessBenchmark.class, effort, Map.of("arguments", arguments));
    }

    private Timing measure(Class<?> benchmark, Effort effort, Map<String, Object> parameters) {
        return done.computeIfAbsent(List.of(benchmark, parameters), key -> run(benchmark, effort, parameters));
    }

    private Timing run(Class<?> benchmark, Effort effort, Map<String, Object> parameters) {
        TimeValue iteration = TimeValue.milliseconds(400);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .warmupIterations(effort.warmUps)
                .warmupTime(iteration)
                .measurementIterations(effort.iterations)
                .measurementTime(iteration)
                .timeout(TimeValue.hours(2))
                .jvmArgsAppend("-Xmx1g")
                .shouldFailOnError(true);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        try (PrintStream log = new PrintStream(new FileOutputStream(LOG, logBegun), true, UTF_8)) {
            logBegun = true;
            OutputFormat format = OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL);
            return timing(new Runner(options.build(), format).runSingle());
        } catch (IOException | RunnerException e) {
            throw new IllegalStateException(benchmark.getSimpleName() + parameters + " failed; see " + LOG, e);
        }
    }

    private static Timing timing(RunResult result) {
        var times = result.getPrimaryResult().getStatistics();
        var updates = result.getSecondaryResults().get("updates");
        double median = times.getPercentile(50);
        return new Timing(
                median,
                times.getN() > 1 ? (times.getMax() - times.getMin()) / median : Double.NaN,
                updates == null ? 0 : updates.getStatistics().getMax());
    }
}

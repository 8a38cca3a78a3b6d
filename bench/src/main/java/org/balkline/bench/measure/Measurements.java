package org.balkline.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.balkline.Backend;
import org.balkline.bench.measure.BaselineBenchmark.Baseline;
import org.balkline.bench.measure.CountKernelBenchmark.Load;
import org.balkline.bench.measure.FrequencyKernelBenchmark.TileShape;
import org.jspecify.annotations.Nullable;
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
public final class Measurements {
    /** How many JMH iterations to spend. Each lasts 0.25 s, or one operation if that takes longer. */
    public enum Effort {
        KERNEL(4, 3),
        QUICK(6, 3),
        SLOW(1, 2),
        ONCE(0, 1);

        private final int warmUps;
        private final int iterations;

        Effort(int warmUps, int iterations) {
            this.warmUps = warmUps;
            this.iterations = iterations;
        }
    }

    /** JMH's own output, with every iteration. */
    private static final Path LOG = Cases.SCRATCH.resolve("jmh.log");

    /** Whether each benchmark runs only once, to see that it works. */
    public final boolean trial;

    private final Map<List<Object>, Timing> done = new HashMap<>();
    private boolean logBegun;
    private @Nullable Launcher checkout;
    private @Nullable Launcher release;

    public Measurements(boolean trial) {
        this.trial = trial;
    }

    public Launcher checkout() {
        checkout = checkout != null ? checkout : Launcher.ofThisCheckout(trial);
        return checkout;
    }

    public Launcher release() {
        release = release != null ? release : Launcher.ofRelease(trial);
        return release;
    }

    public Timing kernel(Backend backend, Load load) {
        return measure(
                CountKernelBenchmark.class, Effort.KERNEL, Map.of("backend", backend.name(), "load", load.name()));
    }

    public Timing kernel(Backend backend, TileShape shape) {
        return measure(
                FrequencyKernelBenchmark.class,
                Effort.KERNEL,
                Map.of("backend", backend.name(), "shape", shape.name()));
    }

    /** One core's multiply-adds a second, or NaN without the C library that counts them. */
    public double peak() {
        if (!Backend.NATIVE.isAvailable()) {
            return Double.NaN;
        }
        Timing timing = measure(PeakBenchmark.class, Effort.QUICK, Map.of());
        return timing.multiplyAdds() / timing.seconds();
    }

    public Timing solve(SolveChoice choice, Effort effort) {
        Map<String, Object> parameters = new HashMap<>(choice.parameters());
        parameters.put("engine", choice.engine());
        return measure(SolveBenchmark.class, effort, parameters);
    }

    public Timing solveByRelease(SolveChoice choice, Effort effort) {
        release();
        return measure(ReleaseBenchmark.class, effort, choice.parameters());
    }

    public Timing baseline(Baseline baseline, String scenario, Effort effort) {
        return measure(BaselineBenchmark.class, effort, Map.of("scenario", scenario, "baseline", baseline.name()));
    }

    private Timing measure(Class<?> benchmark, Effort effort, Map<String, Object> parameters) {
        Effort spent = trial ? Effort.ONCE : effort;
        return done.computeIfAbsent(List.of(benchmark, spent, parameters), key -> run(benchmark, spent, parameters));
    }

    private Timing run(Class<?> benchmark, Effort effort, Map<String, Object> parameters) {
        TimeValue iteration = TimeValue.milliseconds(250);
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
        try (PrintStream log = new PrintStream(new FileOutputStream(LOG.toFile(), logBegun), true, UTF_8)) {
            logBegun = true;
            OutputFormat format = OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL);
            RunResult result = new Runner(options.build(), format).runSingle();
            double seconds = result.getPrimaryResult().getStatistics().getPercentile(50);
            return new Timing(seconds, counter(result, "updates"), counter(result, "multiplyAdds"));
        } catch (IOException | RunnerException e) {
            throw new IllegalStateException(benchmark.getSimpleName() + parameters + " failed; see " + LOG, e);
        }
    }

    private static double counter(RunResult result, String name) {
        var counter = result.getSecondaryResults().get(name);
        return counter == null ? 0 : counter.getStatistics().getMax();
    }
}

package org.balkline.bench.measure;

import org.balkline.Solver;
import org.balkline.bench.baseline.BaselineResult;
import org.balkline.bench.baseline.PaperProcedure;
import org.balkline.bench.baseline.SparseUniformization;
import org.balkline.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One whole solve by a baseline. A wrong answer fails the benchmark. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class BaselineBenchmark {
    /** The baselines. */
    public enum Baseline {
        PAPER,
        EJML
    }

    @Param("paper-rate-1.5")
    public String scenario;

    @Param
    public Baseline baseline;

    private Scenario loaded;
    private int joined;
    private BaselineResult answer;

    @Setup
    public void load() {
        loaded = Cases.read(scenario);
        joined = loaded.joined().orElseThrow();
    }

    @Benchmark
    public void run() {
        answer = switch (baseline) {
            case PAPER -> PaperProcedure.solve(loaded.queue(), joined, loaded.moments(), loaded.times());
            case EJML -> SparseUniformization.solve(loaded.queue(), joined, loaded.moments(), loaded.times());
        };
    }

    @TearDown
    public void check() {
        double difference = answer.difference(loaded.configure(Solver.create()).givenJoined(loaded.queue(), joined));
        if (!(difference < 1e-9)) {
            throw new IllegalStateException(baseline + " differs from the solver by " + difference + " on " + scenario);
        }
    }
}

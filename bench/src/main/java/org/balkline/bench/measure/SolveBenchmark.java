package org.balkline.bench.measure;

import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One whole solve: the guide, both sweeps and the summaries. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class SolveBenchmark {
    @Param(Cases.LARGE_1000)
    public String scenario;

    @Param(SolveChoice.ANY_ENGINE)
    public String engine;

    @Param
    public Backend backend;

    @Param("1")
    public int threads;

    private Scenario loaded;
    private Solver solver;

    @Setup
    public void load() {
        loaded = Cases.read(scenario);
        solver = loaded.configure(Solver.create()).withBackend(backend).withThreads(threads);
        if (!engine.equals(SolveChoice.ANY_ENGINE)) {
            solver = solver.withEngine(Engine.valueOf(engine));
        }
    }

    @Benchmark
    public Solution run(WorkDone work) {
        Solution solution = solver.given(loaded.queue(), loaded.observation());
        work.updates = solution.cellUpdates();
        return solution;
    }
}

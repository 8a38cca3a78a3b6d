package org.balkline.bench.measure;

import java.util.Map;
import org.balkline.Backend;
import org.balkline.Engine;

/**
 * One way to solve a scenario.
 *
 * @param scenario as {@link Cases} names it
 * @param engine an {@link Engine}'s name, or {@link #ANY_ENGINE}
 */
public record SolveChoice(String scenario, String engine, Backend backend, int threads) {
    public static final int CORES = Runtime.getRuntime().availableProcessors();
    static final String ANY_ENGINE = "auto";

    /** With all that the solver would choose by itself. */
    public static SolveChoice of(String scenario) {
        return new SolveChoice(scenario, ANY_ENGINE, Backend.fastest(), CORES);
    }

    public SolveChoice on(Engine only) {
        return new SolveChoice(scenario, only.name(), backend, threads);
    }

    public SolveChoice on(Backend only) {
        return new SolveChoice(scenario, engine, only, threads);
    }

    public SolveChoice onThreads(int count) {
        return new SolveChoice(scenario, engine, backend, count);
    }

    /** For JMH, without the engine, which the release is left to choose. */
    Map<String, Object> parameters() {
        return Map.of("scenario", scenario, "backend", backend.name(), "threads", threads);
    }
}

package org.balkline.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.SparkSession;
import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.Solver;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * What one Spark task works with.
 *
 * @param solver keeps to the task's cores, and stops when the task is killed
 * @param folder holds the scenario's files until the scope is closed
 */
record TaskScope(ScenarioSource source, Solver solver, Path folder) implements AutoCloseable {
    private static final String BACKEND = "spark.balkline.backend";
    private static final String ENGINE = "spark.balkline.engine";
    private static final String PROVED = "spark.balkline.proved";

    /** What the driver sends, from which each task opens its scope. */
    record Recipe(
            PackedScenario scenario,
            @Nullable Backend backend,
            @Nullable Engine engine,
            boolean proved) implements Serializable {
        static Recipe of(PackedScenario scenario, SparkSession session) {
            var recipe = new Recipe(
                    scenario,
                    choice(session, BACKEND, Backend.values()),
                    choice(session, ENGINE, Engine.values()),
                    Boolean.TRUE.equals(choice(session, PROVED, new Boolean[] {true, false})));
            if (recipe.proved && recipe.engine == Engine.SADDLE) {
                throw new BadInput(PROVED + ": rules out the engine saddle, whose error is only estimated");
            }
            return recipe;
        }

        /** The value of a setting, or null for auto. */
        private static <T> @Nullable T choice(SparkSession session, String setting, T[] choices) {
            String name = session.conf().get(setting, "auto");
            if (name.equals("auto")) {
                return null;
            }
            return Arrays.stream(choices)
                    .filter(each -> String.valueOf(each).equalsIgnoreCase(name))
                    .findAny()
                    .orElseThrow(() -> new BadInput(setting + ": must be auto or one of " + List.of(choices)
                            + ", but is " + BadInput.quote(name)));
        }

        TaskScope open() throws IOException {
            TaskContext task = TaskContext.get();
            Path folder = Files.createTempDirectory("balkline");
            Solver solver = Solver.create().withThreads(task.cpus()).withProgress(done -> {
                // Spark only raises a flag, unless the job asks for interrupts.
                if (task.isInterrupted()) {
                    throw new TaskKilledException();
                }
            });
            solver = backend == null ? solver : solver.withBackend(backend);
            solver = engine == null ? solver : solver.withEngine(engine);
            return new TaskScope(scenario.unpack(folder), proved ? solver.withProvedBound() : solver, folder);
        }
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(folder.toFile());
    }

    /** A result's cell, in which any file has the name that it has on the driver. */
    @Nullable
    Object asOnDriver(@Nullable Object cell) {
        return cell instanceof String text ? text.replace(folder.toString(), "") : cell;
    }
}

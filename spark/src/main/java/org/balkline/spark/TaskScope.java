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

    /** What the driver sends, from which each task opens its scope. */
    record Recipe(PackedScenario scenario, @Nullable Backend backend) implements Serializable {
        static Recipe of(PackedScenario scenario, SparkSession session) {
            String name = session.conf().get(BACKEND, "auto");
            if (name.equals("auto")) {
                return new Recipe(scenario, null);
            }
            Backend backend = Arrays.stream(Backend.values())
                    .filter(each -> each.toString().equals(name))
                    .findAny()
                    .orElseThrow(() -> new BadInput(BACKEND + ": must be auto or one of " + List.of(Backend.values())
                            + ", but is " + BadInput.quote(name)));
            return new Recipe(scenario, backend);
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
            return new TaskScope(
                    scenario.unpack(folder), backend == null ? solver : solver.withBackend(backend), folder);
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

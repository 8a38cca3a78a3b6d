package org.balkline.bench.measure;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.balkline.Backend;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** {@link SolveBenchmark} for the release. Its classes have the names of ours, so they get a loader of their own. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ReleaseBenchmark {
    @Param(Cases.LARGE_1000)
    public String scenario;

    @Param
    public Backend backend;

    @Param("1")
    public int threads;

    private Object solver;
    private Object queue;
    private Object observation;

    @Setup
    public void load() throws IOException, ReflectiveOperationException {
        URL[] jar = {Launcher.RELEASE_JAR.toUri().toURL()};
        ClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
        Object loaded = loader.loadClass("org.balkline.scenario.Scenario")
                .getMethod("read", Path.class, Map.class)
                .invoke(null, Cases.file(scenario), Cases.settings(scenario));
        queue = call(loaded, "queue");
        observation = call(loaded, "observation");
        Class<?> solvers = loader.loadClass("org.balkline.Solver");
        Object kernel = loader.loadClass("org.balkline.Backend")
                .getField(backend.name())
                .get(null);
        solver = call(loaded, "configure", solvers.getMethod("create").invoke(null));
        solver = call(call(solver, "withBackend", kernel), "withThreads", threads);
    }

    @Benchmark
    public void run(WorkDone work) throws ReflectiveOperationException {
        work.updates = (Long) call(call(solver, "given", queue, observation), "cellUpdates");
    }

    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?>[] types = new Class<?>[arguments.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = arguments[i] instanceof Integer ? int.class : arguments[i].getClass();
        }
        return target.getClass().getMethod(name, types).invoke(target, arguments);
    }
}
